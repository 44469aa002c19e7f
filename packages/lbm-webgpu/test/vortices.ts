/** Vortices in a uniform stream, whose fate is known; for the tests and the validation. */
import type { Vector } from '@wave/fields';
import type { Lattice, LatticeOptions } from '../src/index.js';
import { given, PERIODIC, stream, using } from './flows.js';

const SIDES = { x: PERIODIC, y: PERIODIC, z: PERIODIC };
const velocityOf = async (lattice: Lattice): Promise<Float64Array> => (await lattice.fields())[2].values;

export const largestDifference = (a: Float64Array, b: ArrayLike<number>): number =>
  a.reduce((most, value, k) => Math.max(most, Math.abs(value - b[k])), 0);

/**
 * Taylor–Green vortices of unit amplitude in a unit box, after a stream has carried them for a quarter of a second: as
 * the whole flow, or as the perturbation of that stream. The step falls as the square of the spacing.
 */
export async function carriedVortices(
  cells: number,
  form: 'whole' | 'equilibrium' | 'force',
  choices: Pick<LatticeOptions, 'collision' | 'smagorinsky'> & { rows?: number } = { smagorinsky: 0 },
): Promise<{ found: Float64Array; exact: Float64Array }> {
  const [k, viscosity, time, { rows = 1 }] = [2 * Math.PI, 0.01, 0.25, choices];
  const carrier: Vector = [1, rows > 1 ? 0.3 : 0, 0.5];
  const vortices = (x: number, z: number, t: number, base: Vector): number[] => {
    const [a, b, size] = [k * (x - carrier[0] * t), k * (z - carrier[2] * t), Math.exp(-2 * viscosity * k * k * t)];
    const [u, w] = [size * Math.sin(a) * Math.cos(b), -size * Math.cos(a) * Math.sin(b)];
    return [base[0] + u, base[1], base[2] + w, (size ** 2 * (Math.cos(2 * a) + Math.cos(2 * b))) / 4];
  };
  const options: LatticeOptions = {
    ...{ counts: [cells, rows, cells], spacing: 1 / cells, step: 1 / cells ** 2, viscosity, density: 1, sides: SIDES },
    ...{ collision: 'recursive', ...choices },
    start: given((x, _, z) => vortices(x, z, 0, form === 'whole' ? carrier : [0, 0, 0])),
    background: form === 'whole' ? undefined : { flow: stream(carrier), every: Infinity, form },
  };
  const found = await using(options, (lattice) => lattice.advance(time * cells ** 2).then(() => velocityOf(lattice)));
  const exact = found.map((_, at) => {
    const n = Math.floor(at / 3);
    return vortices(((n % cells) + 0.5) / cells, (Math.floor(n / cells / rows) + 0.5) / cells, time, carrier)[at % 3];
  });
  return { found, exact };
}

/** Of the vortex below, at a place relative to its centre: the stream of 1 m/s, swirl, and the pressure that holds it. */
function gaussianVortex(x: number, z: number): number[] {
  const [radius, swirl] = [0.1, 0.3];
  const shape = Math.exp((1 - (x * x + z * z) / radius ** 2) / 2);
  return [1 - (swirl * shape * z) / radius, 0, (swirl * shape * x) / radius, -((swirl * shape) ** 2) / 2];
}

/** Velocities and pressure along the axis of a channel at some times, less those of the exact vortex. */
async function vortexErrors(
  lattice: Lattice,
  centre: number,
): Promise<{ x: number; swirl: number; pressure: number }[]> {
  const places = Array.from({ length: 240 * 5 }, (_, n): Vector => [(n % 240) / 80, 0, 0.05 * Math.floor(n / 240)]);
  const [velocity, pressure] = [new Float64Array(3 * places.length), new Float64Array(places.length)];
  (await lattice.flow()).sample(0, Float64Array.from(places.flat()), { velocity, pressure });
  return places.map(([x, , z], n) => {
    const [[u, , w, p], [peak, , , low]] = [gaussianVortex(x - centre, z), [0.3, 0, 0, gaussianVortex(0, 0)[3]]];
    const swirl = Math.hypot(velocity[3 * n] - u, velocity[3 * n + 2] - w) / peak;
    return { x, swirl, pressure: Math.abs((pressure[n] - p) / low) };
  });
}

/**
 * A vortex enters a finer grid from x = 1 to 2 m and leaves it again. Returns the worst errors over its own largest swirl
 * and suction: within the vortex at the end, and in what it leaves behind at any time.
 */
export function crossingVortex(
  cellsToRadius: number,
  ratio?: 2 | 3 | 4,
): Promise<Record<'vortex' | 'wake' | 'sound', number>> {
  const spacing = 0.1 / cellsToRadius;
  const options: LatticeOptions = {
    ...{ counts: [30 * cellsToRadius, 1, 12 * cellsToRadius], spacing, origin: [0, 0, -0.6], step: 0.05 * spacing },
    ...{ viscosity: 1e-6, smagorinsky: 0, density: 1, collision: 'recursive', sides: SIDES },
    start: given((x, _, z) => gaussianVortex(x - 0.5, z)),
    nested: ratio && [
      {
        box: [
          [1, 0, -0.3],
          [2, 0, 0.3],
        ],
        ratio,
      },
    ],
  };
  return using(options, async (lattice) => {
    const worst = { vortex: 0, wake: 0, sound: 0 };
    for (let stage = 1; stage <= 20; stage++) {
      await lattice.advance(20 * cellsToRadius);
      const centre = 0.5 + stage / 10;
      for (const { x, swirl, pressure } of await vortexErrors(lattice, centre)) {
        if (x < centre - 0.5)
          [worst.wake, worst.sound] = [Math.max(worst.wake, swirl), Math.max(worst.sound, pressure)];
        else if (stage === 20) worst.vortex = Math.max(worst.vortex, swirl);
      }
    }
    return worst;
  });
}
