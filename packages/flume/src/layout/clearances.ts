import { InputError, shortNumber } from '@wave/fields';
import type { ChainPoint } from '@wave/mesh';
import { forcedPose, solidDistance, toWorld, type Pose, type Solid } from '../geometry/solid.js';
import type { FlumeProblem } from '../options.js';
import { bodySize } from './scales.js';
import type { Surroundings, WetPart } from './wetting.js';

/** A body must cross the surface more steeply than this, in degrees. */
const FLATTEST_WATERLINE = 30;
/** The least distance of a top, a keel or a corner from the surface, and of a moving body from a solid, in its sizes. */
const CLEARANCE = 0.02;
const SAMPLES = { outline: 96, period: 48 };

export function outlinePoints({ chain }: Solid, pose: Pose): ChainPoint[] {
  const even = Array.from({ length: SAMPLES.outline }, (_, i) => (chain.length * i) / SAMPLES.outline);
  return [...even, ...chain.kinks.map(({ at }) => at)].map((s) => toWorld(pose, chain.at(s)));
}

/** The least distance from a body to another solid, as both go through their motions. */
function gapBetween(body: Solid, other: Solid, { startPose }: Surroundings): number {
  const periods = [body, other].flatMap(({ motion = {} }) => Object.values(motion).map(({ period }) => period));
  const count = periods.length === 0 ? 1 : SAMPLES.period * new Set(periods).size ** 2;
  const gaps = Array.from({ length: count }, (_, k) => {
    const [own, theirs] = [body, other].map((solid) =>
      solid.floater
        ? startPose(solid)
        : forcedPose(solid.origin, solid.motion, (k * Math.max(0, ...periods)) / SAMPLES.period, 0),
    );
    return Math.min(...outlinePoints(body, own).map(({ x, z }) => solidDistance(other, theirs, x, z)));
  });
  return Math.min(...gaps);
}

function checkBody(
  body: Solid,
  size: number,
  around: Surroundings,
  parts: WetPart[],
  fail: (fault: string) => never,
): void {
  const [least, pose] = [CLEARANCE * size, around.startPose(body)];
  const heights = outlinePoints(body, pose).map(({ z }) => z);
  const corners = body.chain.kinks
    .filter(({ turn }) => Math.abs(turn) > 0.1)
    .map(({ at }) => toWorld(pose, body.chain.at(at)).z);
  if (!parts.some(({ solid }) => solid === body)) fail('is not in the water. Lower it with at, or use the solver lbm');
  const close = [Math.min(...heights), Math.max(...heights), ...corners].find((z) => Math.abs(z) < least);
  if (close !== undefined)
    fail(
      `has an edge at z = ${shortNumber(Number(close.toFixed(9)))} m, and waves would break over one within ${shortNumber(least, 2)} m of the surface. Move it, or use the solver lbm`,
    );
  for (const other of around.solids.filter(
    (other) => other !== body && (body.motion ?? body.floater ?? other.motion),
  )) {
    const gap = gapBetween(body, other, around);
    if (gap < least)
      fail(
        `${gap > 0 ? `comes within ${shortNumber(gap, 2)} m of` : 'strikes'} ${other.name}; ${shortNumber(least, 2)} m must stay between them. Move it, or lessen the motion`,
      );
  }
}

/** Refuses bodies whose water a single-valued surface cannot follow. */
export function checkClearances(
  problem: FlumeProblem,
  around: Surroundings,
  parts: WetPart[],
  waterlines: { part: WetPart; end: number }[],
): void {
  around.solids
    .filter(({ kind }) => kind === 'body')
    .forEach((body, index) => {
      const fail = (fault: string): never => {
        throw new InputError(`The body ${body.name} ${fault}.`, ['bodies', index]);
      };
      checkBody(body, bodySize(problem.bodies[index], problem), around, parts, fail);
      for (const { part, end } of waterlines.filter(({ part }) => part.solid === body)) {
        const angle = (Math.asin(Math.min(1, Math.abs(part.points[end].tangentZ))) * 180) / Math.PI;
        if (angle < FLATTEST_WATERLINE - 1e-6)
          fail(
            `meets the surface at ${shortNumber(angle, 2)}°, but needs ${FLATTEST_WATERLINE}° or more. Change its draft or its shape`,
          );
      }
    });
  if (waterlines.length === 0 && problem.tank.ends[0] !== 'periodic')
    throw new InputError('The bodies cover the whole surface. Make them narrower.', ['bodies']);
}

/** The least of the depths, the gaps beside bodies, and the bodies' thicknesses. */
export function narrowestPassage(around: Surroundings, parts: WetPart[]): number {
  const bodies = around.solids.filter(({ kind }) => kind === 'body');
  const bed = around.solids[0].chain.polyline().map(([, z]) => -z);
  const widths = bodies.flatMap((body) => {
    const [points, outline] = [outlinePoints(body, around.startPose(body)), body.chain.polyline()];
    const area = outline.slice(1).reduce((total, [x, z], i) => total + (outline[i][0] * z - x * outline[i][1]) / 2, 0);
    const cover = -Math.max(...points.map(({ z }) => z));
    const gaps = around.solids.filter((other) => other !== body).map((other) => gapBetween(body, other, around));
    return [(2 * area) / body.chain.length, cover, ...gaps].filter((width) => width > 1e-6 * body.chain.length);
  });
  const drafts = parts.flatMap(({ solid, points }) =>
    solid.kind === 'body' && points.some(({ z }) => Math.abs(z) < 1e-6 * solid.chain.length)
      ? [-Math.min(...outlinePoints(solid, around.startPose(solid)).map(({ z }) => z))]
      : [],
  );
  return Math.min(...bed, ...widths, ...drafts);
}
