import { seededRandom } from '../../packages/fmm/test/clouds.js';

export const SOLVERS = ['bem', 'hpc', 'spectral', 'mfs', 'lbm', 'two-phase', 'coupled', 'sigma', 'ale', 'auto'];

export interface RandomCase {
  readonly definition: Record<string, unknown>;
  /** Of whatever moves the water, from crest to trough. */
  readonly height: number;
  readonly period: number;
  /** Whether nothing gives it energy or takes any away at its ends. */
  readonly closed: boolean;
}

class Dice {
  private readonly next: () => number;

  constructor(seed: number) {
    this.next = seededRandom(seed);
  }

  between = (low: number, high: number): number => Number((low + (high - low) * this.next()).toPrecision(4));
  chance = (share: number): boolean => this.next() < share;
  pick = <Item>(...items: Item[]): Item => items[Math.floor(items.length * this.next())];
}

type Sizes = Record<'depth' | 'wavelength' | 'period' | 'height' | 'length' | 'width', number>;

function drive(
  dice: Dice,
  { depth, period, height, length }: Sizes,
): { waves?: object; initial?: object[]; motion?: object } {
  const initial = dice.chance(0.6) ? [{ type: 'waves' }] : [];
  const components = [1, 0.8].map((share) => ({ amplitude: height / 4, period: share * period, phase: 100 * share }));
  return dice.pick<ReturnType<typeof drive>>(
    { waves: { type: 'regular', height, period, heading: dice.pick(0, 0, 180) }, initial },
    { waves: { type: 'irregular', significantHeight: height / 2, peakPeriod: period, seed: 3 }, initial },
    { waves: { type: 'components', components } },
    { waves: { type: 'paddle', kind: dice.pick('piston', 'flap'), amplitude: height / 3, period } },
    { initial: [{ type: 'standing', amplitude: height / 2, mode: dice.pick(1, 2, 3) }] },
    { initial: [{ type: 'solitary', height: Math.min(height, 0.5 * depth), crest: length / 2 }] },
    { initial: [{ type: 'block', x: [0, length / 4], z: [0, height] }] },
    { motion: { surge: { amplitude: height / 8, period } } },
  );
}

function body(dice: Dice, { depth, wavelength, period, height, length, width }: Sizes): object {
  const size = dice.between(0.2, 0.35) * Math.min(depth, wavelength / 2, width || Infinity);
  const [x, draft] = [dice.between(0.5, 0.6) * length, dice.between(0.8, 1.4) * size];
  const shape = width
    ? dice.pick<object>(
        { shape: 'cylinder', radius: size, at: [x, 0] },
        { shape: 'cylinder', radius: size, draft, at: [x, 0.1 * width] },
        { shape: 'sphere', radius: size, at: [x, 0, dice.pick(0, -1.8 * size)] },
      )
    : dice.pick<object>(
        { shape: 'circle', radius: size, at: [x, 0, dice.pick(0, -1.8 * size)] },
        { shape: 'barge', beam: 3 * size, draft, bilgeRadius: size / 4, at: [x, 0] },
        { shape: 'box', size: [2 * size, size, size], at: [x, 0, size / 2 - depth] },
      );
  const forced = { heave: { amplitude: Math.min(height, size) / 5, period } };
  return {
    name: 'body',
    ...shape,
    ...dice.pick<object>({}, {}, { motion: forced }, { motion: 'free', modes: ['heave'] }),
  };
}

/** From a bench to the open coast, and from gentle to nearly breaking. Its solver may lack one of its features. */
export function randomCase(solver: string, seed: number): RandomCase {
  const dice = new Dice(seed);
  const [depth, kh] = [dice.pick(0.2, 1, 8, 40) * dice.between(0.7, 1.4), dice.between(0.5, 3.5)];
  const [wavelength, period] = [
    (2 * Math.PI * depth) / kh,
    2 * Math.PI * Math.sqrt(depth / (9.81 * kh * Math.tanh(kh))),
  ];
  const height = dice.between(0.1, 0.7) * 0.14 * wavelength * Math.tanh(kh);
  const [length, width] = [
    dice.between(1, 3) * wavelength,
    dice.chance(0.35) ? dice.between(0.3, 0.8) * wavelength : 0,
  ];
  const sizes = { depth, wavelength, period, height, length, width };
  const [{ motion, ...driven }, bodies] = [drive(dice, sizes), dice.chance(0.4) ? [body(dice, sizes)] : []];
  const bed = dice.chance(0.3) && [
    [0.65 * length, depth],
    [0.95 * length, dice.between(0.4, 0.9) * depth],
  ];
  const definition = {
    solver: /lbm|two-phase|coupled/.test(solver) ? { method: solver, backend: 'wasm' } : solver,
    resolution: dice.pick('coarse', 'coarse', 'normal'),
    tank: { length, width: width || undefined, motion, ...(bed ? { bed } : { depth }) },
    ...driven,
    bodies,
    gauges: { near: 0.2 * length, far: [0.85 * length, 0.2 * width] },
    probes: { under: [0.25 * length, 0, -0.6 * depth] },
  };
  return {
    definition,
    height,
    period,
    closed: !driven.waves && !motion && !JSON.stringify(bodies).includes('amplitude'),
  };
}
