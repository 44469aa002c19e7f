import { type Body, type Motion, type TankProblem } from '@wave/fields';
import { toBase64 } from '@wave/io';
import { bodyBounds } from '@wave/mesh';
import type { Frames, Results } from '@wave/tank';
import { oscillationAt } from '@wave/theory';
import { formatNumber, html, type Html } from './html.js';
import { bedLine, groundOutline, outline, rectangle, SAND, STEEL, type Point, type Range } from './outlines.js';
import { sidePoses } from './poses.js';
import type { ProfileFilm } from './profile-player.js';

type Solid = ProfileFilm['solids'][0];

/** Of the picture: its height over its width, and the least share of its height that the highest wave takes. */
const ASPECT = { least: 0.22, most: 0.5 };
const LEAST_WAVE_SHARE = 0.04;
/** A paddle's thickness over the tank's length. */
const PLATE = 0.006;

/** Where there is no surface, under a body or behind a paddle, a frame holds zeros. They take the nearest level. */
function closeGaps(frame: Float64Array): Float64Array {
  const [closed, wet] = [frame.slice(), [...frame.keys()].filter((i) => frame[i] !== 0)];
  wet.forEach((i, n) => closed.fill(frame[i], n === 0 ? 0 : (wet[n - 1] + i + 1) >> 1));
  return closed;
}

function moving(corners: Point[], [x, z]: Point, motion: Motion, times: readonly number[], ramp: number): Solid {
  const poses = times.map((time) => {
    const [surge, heave, pitch] = [motion.surge, motion.heave, motion.pitch].map(
      (mode) => oscillationAt(mode, time, ramp)[0],
    );
    return [x + surge, z + heave, (pitch * Math.PI) / 180];
  });
  return { colour: STEEL, corners: corners.map(([a, b]) => [a - x, b - z]), poses };
}

/** One that moves has its corners from its reference point. */
export function sideSolid(results: Results, body: Body, corners: Point[]): Solid {
  const [poses, [x, , z]] = [sidePoses(results, body), body.reference];
  return { colour: STEEL, corners: poses ? corners.map(([a, b]) => [a - x, b - z]) : corners, poses };
}

/** The paddle as a plate that the water stays in front of, and the wall under a flap's hinge. */
function paddleSolids({ paddle, tank, ramp }: TankProblem, x: Range, z: Range, times: readonly number[]): Solid[] {
  if (!paddle || tank.kind !== 'basin') return [];
  const [{ amplitude, hingeDepth }, end] = [paddle, tank.ends.indexOf('waves')];
  const [face, inward, top] = [x[end], 1 - 2 * end, 2 * z[1] - z[0]];
  const behind = (share: number, heights: Range): Point[] =>
    rectangle([face, face - inward * share * tank.length], heights);
  const motion =
    hingeDepth === undefined
      ? { surge: { ...paddle, amplitude: inward * amplitude } }
      : { pitch: { ...paddle, amplitude: (inward * Math.atan(amplitude / hingeDepth) * 180) / Math.PI } };
  const foot = -(hingeDepth ?? -z[0]);
  const placed = (share: number): Solid => moving(behind(share, [foot, top]), [face, foot], motion, times, ramp);
  return [
    { ...placed(1), colour: '#fff' },
    placed(PLATE),
    { colour: STEEL, corners: behind(1, [Math.min(z[0], foot), foot]) },
  ];
}

/** Down to the bed, unless the waves would then be too low to see. */
function heightRange({ bed, bodies }: TankProblem, x: Range, peak: number): Range {
  const deepest = -Math.min(...bedLine(bed, x).map(([, z]) => z));
  const keel = Math.max(0, ...bodies.map((body) => -bodyBounds(body)[0][2]));
  const wanted = Math.max(1.5 * keel, Math.min((2 * peak) / LEAST_WAVE_SHARE, (x[1] - x[0]) * ASPECT.most));
  const depth = Math.min(1.06 * deepest, wanted);
  return [-depth, Math.max(1.5 * peak, (bodies.length > 0 ? 0.25 : 0.1) * depth)];
}

export function profileFilm(
  results: Results,
  problem: TankProblem,
  gauges: number[],
): { film: ProfileFilm; caption: Html } {
  const { times, elevations, counts, x: tank } = results.frames;
  const length = tank[1] - tank[0];
  const peak = peakOf(elevations);
  const z = heightRange(problem, tank, peak);
  // Room for a paddle's backward stroke.
  const extra = problem.paddle ? Math.ceil((counts[0] - 1) * (0.01 + (1.5 * problem.paddle.amplitude) / length)) : 0;
  const [before, count, interval] = [
    (problem.waves?.heading ?? 0) % 360 ? 0 : extra,
    counts[0] + extra,
    length / (counts[0] - 1),
  ];
  const x: Range = [tank[0] - before * interval, tank[1] + (extra - before) * interval];
  const levels = new Int16Array(times.length * count);
  elevations.forEach((frame, i) => {
    const padded = new Float64Array(count);
    padded.set(frame, before);
    levels.set(
      closeGaps(padded).map((eta) => Math.round((32767 * eta) / peak)),
      i * count,
    );
  });
  const natural = (z[1] - z[0]) / (x[1] - x[0]);
  const aspect = Math.min(ASPECT.most, Math.max(ASPECT.least, natural));
  const solids = [
    ...problem.bodies.map((body) => sideSolid(results, body, outline(body, 2, [-Infinity, Infinity]))),
    ...paddleSolids(problem, tank, z, times),
    { colour: SAND, corners: groundOutline(problem.bed, x, z[0]) },
  ];
  const caption = html`From the side, x from ${formatNumber(tank[0], 3)} to ${formatNumber(tank[1], 3)} m and z from
  ${formatNumber(z[0], 3)} to ${formatNumber(z[1], 3)} m${gauges.length > 0 && ', with the gauges in red'}.
  ${aspect !== natural && `Heights are drawn ${formatNumber(aspect / natural, 2)} times their size.`}
  ${problem.tank.kind === 'basin' && problem.tank.motion && 'The view moves with the tank.'}`;
  return { film: { x, z, aspect, count, data: toBase64(levels), peak, solids, gauges }, caption };
}

/** The largest size of any elevation; a millimetre in still water. */
export const peakOf = (elevations: Frames['elevations']): number =>
  elevations.reduce((most, frame) => frame.reduce((most, eta) => Math.max(most, Math.abs(eta)), most), 0) || 1e-3;
