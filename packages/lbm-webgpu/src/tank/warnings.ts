import { depthAt, shortNumber, type Body } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { hasEddyViscosity } from '../lattice/options.js';
import { SEALED } from '../moving/distance-table.js';
import { ownStep, waveSpeed, type Domain } from './domain.js';
import { moves } from './moving.js';
import type { LbmSettings } from './options.js';
import type { BasinProblem } from './scales.js';

/** The cell Reynolds numbers up to which a dam break is known to run without an eddy viscosity. */
const STABLE_REYNOLDS = { trt: 20, srt: 50, mrt: 1000, recursive: 1000 };
/** Sound must outrun the longest wave by this factor, for that wave's speed to be within 1%. */
const LEAST_SOUND_RATIO = 7;
/** The period's error is about 0.3 (kΔx)², which is 1% here. */
const LEAST_CELLS_PER_WAVE = 35;

const metres = (length: number): string => `${shortNumber(length, 3)} m`;

function* stabilityWarnings(
  problem: BasinProblem,
  { options }: LbmSettings,
  { scales, spacing, step }: Domain,
): Generator<string> {
  const speed = waveSpeed(problem, scales);
  const ratio = spacing / (Math.sqrt(3) * step * speed);
  if (ratio < LEAST_SOUND_RATIO) {
    const found = `With a step of ${shortNumber(step, 3)} s, sound in the lattice is only ${shortNumber(ratio, 2)} times as fast as the longest wave, and ${LEAST_SOUND_RATIO} is needed`;
    yield `${found}. The water will be springy and the run may be unstable. Shorten time.step to ${shortNumber(ownStep(problem, scales, spacing), 2)} s, or leave it out.`;
  }
  const reynolds = (speed * spacing) / problem.water.viscosity;
  if (
    (!hasEddyViscosity(options.collision) || options.smagorinsky === 0) &&
    reynolds > STABLE_REYNOLDS[options.collision]
  ) {
    const size = Number.isFinite(reynolds) ? shortNumber(reynolds, 2) : 'infinite';
    yield `Without an eddy viscosity the run may be unstable: the cell Reynolds number is ${size}, beyond ${STABLE_REYNOLDS[options.collision]}. Use the collision mrt with its default smagorinsky.`;
  }
}

function* bodyWarnings({ bed, tank }: BasinProblem, { spacing }: Domain, body: Body): Generator<string> {
  const [low, high] = bodyBounds(body);
  const sizes = (tank.width === undefined ? [0, 2] : [0, 1, 2])
    .map((axis) => high[axis] - low[axis])
    .sort((a, b) => a - b);
  if (sizes[1] < 4 * spacing)
    yield `${body.name} is under 4 cells across, too few for its loads. Make the spacing ${metres(sizes[1] / 8)} or less.`;
  else if (moves(body) && sizes[0] < SEALED * spacing)
    yield `${body.name} is ${metres(sizes[0])} thick, less than two cells. It moves the water as if it were ${metres(SEALED * spacing)} thick, and a cell wider all round.`;
  else if (sizes[0] < spacing * (1 - 1e-6))
    yield `${body.name} is ${metres(sizes[0])} thick, less than a cell. It is sealed, but blocks the flow as if it were ${metres(spacing)} thick.`;
  const cells = sizes[1] / spacing;
  const excess = tank.width === undefined ? 0.3 * (20 / cells) : 0.5 * (12 / cells) ** 1.5;
  // These fit the worst of the validation's bodies.
  if (moves(body) && excess > 0.1)
    yield `${body.name} is ${Math.round(cells)} cells across, so its added mass may be ${shortNumber(100 * excess, 1)}% too high, and its natural periods too long. Refine the grid, or use bem unless the waves break.`;
  if (body.free && low[2] < 0 && low[2] > -spacing)
    yield `${body.name} floats ${metres(-low[2])} deep, less than a cell, so its motions are only indicative. Make the spacing ${metres(-low[2] / 2)} or less.`;
  const gap = low[2] + depthAt(bed, body.reference);
  if (gap > 0.01 * spacing && gap < 2 * spacing)
    yield `The gap of ${metres(gap)} under ${body.name} is under 2 cells, so the flow and the uplift there are unreliable. Make the spacing ${metres(gap / 2)} or less.`;
}

export function* gridWarnings(problem: BasinProblem, domain: Domain): Generator<string> {
  const [{ scales, spacing, counts }, { width }] = [domain, problem.tank];
  const shortest = Math.min(...scales.waves.map(({ detailLength }) => detailLength));
  if (shortest < LEAST_CELLS_PER_WAVE * spacing)
    yield `A wave spans ${Math.round(shortest / spacing)} cells, so it will be over 1% slow and will lose height. Make the spacing ${metres(shortest / LEAST_CELLS_PER_WAVE)} or less.`;
  if (width !== undefined && Math.abs((counts[1] * spacing) / width - 1) > 0.02)
    yield `The grid is ${metres(counts[1] * spacing)} wide in place of ${metres(width)}. Choose a spacing that divides both length and width.`;
  for (const body of problem.bodies) yield* bodyWarnings(problem, domain, body);
}

function* outflowWarnings({ tank, bed }: BasinProblem): Generator<string> {
  const depths = tank.ends.map((end, index) =>
    end === 'outflow' ? depthAt(bed, [tank.start + index * tank.length, 0]) : 0,
  );
  if (Math.max(...depths) > 0)
    yield `The outflow is a free fall, so the ${metres(Math.max(...depths))} of water there will drain. To hold a level, put a sill before it or make that end a beach.`;
}

export const findWarnings = (problem: BasinProblem, settings: LbmSettings, domain: Domain): string[] => [
  ...stabilityWarnings(problem, settings, domain),
  ...gridWarnings(problem, domain),
  ...outflowWarnings(problem),
];
