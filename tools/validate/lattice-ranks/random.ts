import { InputError } from '@wave/fields';
import { planRun, readCase } from '@wave/tank';
import { seededRandom } from '../../../packages/fmm/test/clouds.js';

const SPACING = 0.05;
const MOST_UPDATES = 1.5e7;

function drawCase(random: () => number, kind: number): object {
  const between = (low: number, high: number): number => Number((low + random() * (high - low)).toFixed(3));
  const pick = <Choice>(...choices: Choice[]): Choice => choices[Math.floor(random() * choices.length)];
  const [length, width, depth] = [
    between(1.65, 3),
    pick(undefined, undefined, between(0.2, 0.7), 1.65),
    between(0.25, 0.4),
  ];
  const place = (z: number): number[] => [between(0.15, 0.85) * length, between(-0.3, 0.3) * (width ?? 0), z];
  const block = (top: number, from = between(0, 0.6) * length) => ({
    ...{ type: 'block', x: [from, from + between(0.2, 0.4) * length], z: [0, top] },
    y: width && pick(undefined, [-width / 2, between(0, 0.4) * width]),
  });
  const swing = (amplitude: number) => ({ amplitude: between(0.3, 1) * amplitude, period: between(0.8, 1.5) });
  const waves = { type: 'regular', height: between(0.03, 0.08), period: between(0.7, 1) };
  const slope = [
    [between(0.2, 0.6) * length, depth],
    [length, -between(0.05, 0.2)],
  ];
  const kinds: { tank: object; initial?: object[]; waves?: object }[] = [
    { tank: { depth: 0 }, initial: [block(between(0.3, 0.5))] },
    { tank: { depth: 0 }, initial: [block(between(0.3, 0.5)), block(0.25)] },
    { tank: { depth, ends: ['periodic', 'periodic'] }, initial: [block(0.25, pick(0, 0.6 * length))] },
    { tank: { depth, motion: { surge: swing(0.05), pitch: swing(3), roll: width && swing(3) } } },
    { tank: { depth }, waves: { ...waves, heading: pick(0, 180), current: pick(undefined, 0.15) } },
    { tank: { bed: slope }, initial: [{ type: 'solitary', height: 0.3 * depth, crest: 0.3 * length }] },
    {
      tank: {
        bed: [
          [between(0.3, 0.7) * length, -0.2],
          [0.71 * length, 0],
        ],
        inflow: { discharge: between(0.04, 0.1) },
      },
    },
  ];
  const { tank, ...water } = kinds[kind % kinds.length];
  const shape = (): object =>
    pick<object>(
      { shape: 'box', size: [between(0.02, 0.5), between(0.3, 0.6) * (width ?? 1), between(0.1, 0.3)] },
      { shape: width ? 'sphere' : 'circle', radius: between(0.08, 0.16) },
    );
  const motion = pick<unknown>('fixed', 'fixed', 'free', { surge: swing(0.1), heave: swing(0.04) });
  const bodies = pick([], [motion], [motion, 'fixed']).map((own, k) => ({
    ...{ name: `body${k}`, ...shape(), at: place(between(-0.1, 0.1)), motion: own },
  }));
  return {
    solver: {
      method: 'lbm',
      ...{ tracker: pick('massExchange', 'plic'), collision: pick('mrt', 'mrt', 'recursive') },
      walls: pick('auto', 'auto', 'slip', 'noSlip', 'turbulent'),
    },
    resolution: { spacing: width ? SPACING : SPACING / 2 },
    tank: { length, width, freeboard: 0.6, ...tank },
    ...{ ...water, bodies, probes: { one: place(0.02), other: place(0.1) } },
    time: { duration: between(0.4, 1.5), ramp: 0.3 },
  };
}

function isQuick(text: string): boolean {
  try {
    const { estimate, problem } = planRun(readCase(text).case);
    return (estimate.unknowns * problem.duration) / estimate.step < MOST_UPDATES;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A small tank with any mix of the solver's features. Seeds take each kind of tank in turn. */
export function randomCase(seed: number): string {
  const random = seededRandom(seed);
  for (;;) {
    const text = JSON.stringify(drawCase(random, seed));
    if (isQuick(text)) return text;
  }
}
