import { depthAt, InputError, shortNumber, type Estimate, type SolverSettings } from '@wave/fields';
import { lbm } from '@wave/lbm-webgpu';
import { PresentFlow } from '../driver.js';
import { stillTakeovers } from './hand-over.js';
import { latticeSettings, type CoupledOptions } from './options.js';
import type { PatchPlan } from './patch-plan.js';
import { findSplit, partOf, wavesOf, type BasinProblem } from './split.js';

/** Waves are expected to break where they are this share of the depth high. */
const BREAKER_INDEX = 0.8;
/** For one step of a cell of a patch, its background included; in a flume, then in a basin. */
const PATCH_SECONDS = [2.5e-8, 5e-8];
const PATCH_BYTES = 300;
const SAMPLES = 500;

/** The lattice that would take over where shoaling breaks the waves; undefined if the water is nowhere that shallow. */
function expectedLattice(problem: BasinProblem, settings: SolverSettings<CoupledOptions>): Estimate | undefined {
  const [{ tank, bed }, height] = [problem, Math.max(0, ...wavesOf(problem).map((wave) => wave.height))];
  const places = Array.from({ length: SAMPLES + 1 }, (_, k) => tank.start + (tank.length * k) / SAMPLES);
  const shallow = places.filter((x) => BREAKER_INDEX * depthAt(bed, [x, 0]) < height);
  if (height === 0 || shallow.length === 0) return undefined;
  const x = shallow.reduce((a, b) => (depthAt(bed, [b, 0]) > depthAt(bed, [a, 0]) ? b : a));
  const split = findSplit(problem, { x, height, speed: 1 }, settings.options?.edge);
  const part = partOf(problem, split, true, stillTakeovers(0, height)[1], { flow: new PresentFlow() });
  try {
    return lbm.estimate(part, latticeSettings(settings));
  } catch (error) {
    // Too large a lattice is refused now, and not when the wave has come.
    if (error instanceof InputError && error.path[0] !== 'resolution') return undefined;
    throw error;
  }
}

export function estimateRun(
  problem: BasinProblem,
  settings: SolverSettings<CoupledOptions>,
  potential: Estimate,
  patches: readonly PatchPlan[],
): Estimate {
  const [lattice, handOver] = [expectedLattice(problem, settings), settings.options?.handOver ?? 'touchdown'];
  const cells = patches.map(({ options: { counts } }) => counts[0] * counts[1] * counts[2]);
  const updates = patches.reduce((total, { options }, k) => total + (cells[k] * problem.duration) / options.step, 0);
  const described = patches.map(
    ({ bodies, options: { counts, spacing } }) =>
      `${counts.filter((count) => count > 1).join(' × ')} cells of ${shortNumber(spacing, 3)} m around ${bodies.map(({ name }) => name).join(', ')}`,
  );
  return {
    ...potential,
    bytes: potential.bytes + (lattice?.bytes ?? 0) + cells.reduce((total, count) => total + PATCH_BYTES * count, 0),
    // Potential flow takes its short steps, and the lattice any, for only a part of the run.
    seconds: potential.seconds + (lattice?.seconds ?? 0) + updates * PATCH_SECONDS[Number(!!problem.tank.width)],
    choices: {
      ...potential.choices,
      'hand-over': `at the ${handOver} of the first breaker${lattice ? `, to about ${lattice.choices.grid}` : ', if there is one'}`,
      ...(patches.length > 0 && { 'viscous patches': described.join('; ') }),
    },
  };
}
