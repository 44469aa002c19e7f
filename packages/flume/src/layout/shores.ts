import { depthAt, shortNumber, type KeyPath } from '@wave/fields';
import type { FlumeProblem } from '../options.js';

/** Where the bed rises through still water. */
export interface Shore {
  readonly x: number;
  /** Its rise over its run. */
  readonly slope: number;
}

/** The mildest slope whose thin wedge of water the panels hold. */
const MILDEST = 1 / 50;

/** `[x, depth]` from one end of the tank to the other. */
export function depthProfile({ tank, bed }: FlumeProblem): (readonly [number, number])[] {
  const [low, high] = [tank.start, tank.start + tank.length].map((x) => [x, depthAt(bed, [x, 0])] as const);
  return [low, ...(bed.kind === 'level' ? [] : bed.corners.filter(([x]) => x > low[0] && x < high[0])), high];
}

export function findShores(problem: FlumeProblem): Shore[] {
  const profile = depthProfile(problem);
  return profile.slice(1).flatMap(([x, depth], i) => {
    const [before, earlier] = profile[i];
    const rate = (depth - earlier) / (x - before);
    return earlier > 0 === depth > 0 ? [] : [{ x: x - depth / rate, slope: Math.abs(rate) }];
  });
}

/** What a bed that is partly dry must be for a shoreline to move on it. */
export function* shoreRefusals(problem: FlumeProblem): Generator<[message: string, path: KeyPath]> {
  const [profile, shores, { tank }] = [depthProfile(problem), findShores(problem), problem];
  const [path, dry] = [['tank', 'bed'], [profile[0], profile[profile.length - 1]].map(([, depth]) => depth <= 0)];
  const level = profile.find(([, depth]) => depth === 0);
  if (level)
    yield [
      `The bed has a corner or an end at still water level, at x = ${level[0]} m. Continue its slope above the run-up.`,
      path,
    ];
  else if (shores.length === 0 || shores.length !== dry.filter(Boolean).length)
    yield ['The land must lie at the ends of the tank, with one body of water between. Use the solver lbm.', path];
  for (const { x, slope } of shores.filter((shore) => shore.slope < MILDEST * (1 - 1e-9)))
    yield [
      `The shore at x = ${shortNumber(x)} m slopes at 1:${shortNumber(1 / slope, 3)}, and 1:${1 / MILDEST} is the mildest. Use the solver lbm.`,
      path,
    ];
  if (tank.ends.some((end, k) => dry[k] && end !== 'wall' && end !== 'beach'))
    yield ['An end on dry land must be a wall or a beach. Change the ends, or the bed.', ['tank', 'ends']];
  if (problem.water.surfaceTension)
    yield ['A shoreline takes no surface tension. Leave it out.', ['water', 'surfaceTension']];
}
