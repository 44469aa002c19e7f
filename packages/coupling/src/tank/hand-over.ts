import { depthAt, type Budget, type Flow, type QualityMeasure, type Takeover, type Vector } from '@wave/fields';
import { fillOf } from '../flows/fill.js';
import { ThinnedFlow } from '../flows/thinned.js';
import { thinningFor } from '../start.js';
import { wavesOf, type BasinProblem } from './split.js';

const SAMPLES = 1000;
/** A small breaker, as in the backwash of a high wave, does not refine the lattice beyond this share of that wave. */
const LEAST_HEIGHT = 0.7;

/** The height of the waves along the line through a place, and the speed along the tank under their highest crest. */
export function measureBreaker(problem: BasinProblem, flow: Flow, time: number, [x, y]: Vector) {
  const { tank, bed } = problem;
  const places = Array.from(
    { length: SAMPLES },
    (_, k) => [tank.start + (tank.length * (k + 0.5)) / SAMPLES, y] as const,
  );
  const [elevation, velocity] = [new Float64Array(SAMPLES), new Float64Array(3)];
  flow.sampleSurface(time, Float64Array.from(places.flat()), { elevation });
  const wet = [...elevation].map((z, k) => (z > 1e-9 - depthAt(bed, places[k]) ? z : 0));
  const [crest, trough] = [Math.max(0, ...wet), Math.min(0, ...wet)];
  const height = Math.max(crest - trough, ...wavesOf(problem).map((wave) => LEAST_HEIGHT * wave.height));
  flow.sample(time, Float64Array.of(...places[Math.max(0, wet.indexOf(crest))], crest - height / 4), { velocity });
  // A wave may break in a zone, which is no part of the tank that is split.
  return { x: Math.max(tank.start, Math.min(tank.start + tank.length, x)), height, speed: velocity[0] };
}

/** For potential flow, and for a lattice, which is told its cells before it asks for their flow. */
export function takeoversFrom(problem: BasinProblem, flow: Flow, time: number, height: number): Takeover[] {
  let thinned = flow;
  const fill: Takeover['fill'] = (cells) => {
    thinned = new ThinnedFlow(flow, time, thinningFor(cells, problem));
    return fillOf(flow, time, problem.bed, cells);
  };
  const forLattice: Flow = {
    sampleSurface: (...given) => flow.sampleSurface(...given),
    sample: (...given) => thinned.sample(...given),
  };
  return [flow, forLattice].map((own) => ({ time, height, fill, flow: own }));
}

/** Still water, from which the solvers start that a saved state will then overwrite. */
export function stillTakeovers(time: number, height: number): Takeover[] {
  const still: Takeover = {
    ...{ time, height, fill: () => (_, __, z) => Number(z < 0) },
    flow: { sampleSurface: () => undefined, sample: () => undefined },
  };
  return [still, still];
}

/** Relative changes of volume and energy. Waves without a volume are measured by that which their energy displaces. */
export function budgetChanges({ water }: BasinProblem, before: Budget, after: Budget): [number, number] {
  const displaced = Math.sqrt((before.energy * before.area) / (water.density * water.gravity));
  const scale = Math.abs(before.volume) > 0.1 * displaced ? Math.abs(before.volume) : displaced;
  return [(after.volume - before.volume) / scale, after.energy / before.energy - 1];
}

export const handOverMeasures = ([volume, energy]: ArrayLike<number> & Iterable<number>): QualityMeasure[] => [
  { name: 'Change of volume at the hand-over', value: volume, limit: 0.005, advice: 'Choose a finer resolution.' },
  { name: 'Change of energy at the hand-over', value: energy, limit: 0.02, advice: 'Choose a finer resolution.' },
];
