import { depthAt, depthRange, type Body, type TankProblem, type TriangleMesh } from '@wave/fields';
import { bodyBounds, bodyMesh, sectionChain } from '@wave/mesh';
import type { RunPlan } from '@wave/tank';
import { ShapeUtils, Vector2 } from 'three';
import type { Heights, Scene } from '../messages.js';

const COUNTS = { basin: [121, 41], flume: [401, 1] } as const;
/** Of the length: the width at which a flume is drawn, and the depth of deep water. */
const SHARES = { flume: 0.05, deep: 0.03 };

function extentOf({ tank }: TankProblem): Pick<Heights, 'x' | 'y' | 'counts'> {
  if (tank.kind === 'openSea')
    return { x: [-tank.radius, tank.radius], y: [-tank.radius, tank.radius], counts: [81, 81] };
  const side = (tank.width ?? SHARES.flume * tank.length) / 2;
  return {
    x: [tank.start, tank.start + tank.length],
    y: [-side, side],
    counts: tank.width ? COUNTS.basin : COUNTS.flume,
  };
}

function placesOf({ x, y, counts }: ReturnType<typeof extentOf>): [number, number][] {
  const at = ([low, high]: Heights['x'], index: number, count: number): number =>
    low + (high - low) * (count > 1 ? index / (count - 1) : 0.5);
  return Array.from({ length: counts[0] * counts[1] }, (_, n) => [
    at(x, n % counts[0], counts[0]),
    at(y, Math.floor(n / counts[0]), counts[1]),
  ]);
}

/** The waves are shown as they will be, unless the run starts from others. */
function startingSurface({ initial, waves, blocks = [] }: TankProblem, places: [number, number][]): Float64Array {
  const [z, elevation] = [0, 1].map(() => new Float64Array(places.length));
  for (const wave of initial.length > 0 || !waves ? initial : [waves]) {
    wave.sampleSurface(0, Float64Array.from(places.flat()), { elevation });
    elevation.forEach((own, i) => (z[i] += own));
  }
  const holds = (range: readonly number[] | undefined, at: number): boolean =>
    !range || (at >= range[0] && at <= range[1]);
  return z.map((own, i) =>
    Math.max(
      own,
      ...blocks.flatMap((block) => (holds(block.x, places[i][0]) && holds(block.y, places[i][1]) ? block.z[1] : [])),
    ),
  );
}

function prism(outline: readonly (readonly number[])[], [low, high]: Heights['y']): TriangleMesh {
  const corners = outline.map(([x, z]) => new Vector2(x, z));
  const caps = ShapeUtils.triangulateShape(corners, []).flat();
  const { length } = corners;
  const sides = corners.flatMap((_, k) => [
    k,
    (k + 1) % length,
    length + k,
    length + k,
    (k + 1) % length,
    length + ((k + 1) % length),
  ]);
  return {
    points: Float64Array.from([low, high].flatMap((y) => corners.flatMap((corner) => [corner.x, y, corner.y]))),
    triangles: Uint32Array.from([...caps, ...caps.map((corner) => corner + length), ...sides]),
  };
}

function meshOf({ shape, ...body }: Body, y: Heights['y'], heights: readonly [number, number]): TriangleMesh {
  return shape.kind === 'section'
    ? prism(sectionChain(shape).polyline(), [1.02 * y[0], 1.02 * y[1]])
    : bodyMesh({ ...body, shape }, heights);
}

export function sceneOf({ problem, estimate, case: { gauges } }: RunPlan): Scene {
  const extent = extentOf(problem);
  const [places, { bodies, bed, waves }] = [placesOf(extent), problem];
  const keel = Math.max(0, ...bodies.map((body) => -bodyBounds(body)[0][2]).filter(Number.isFinite));
  const floor =
    depthRange(bed)[1] < Infinity
      ? depthRange(bed)[1]
      : Math.max(SHARES.deep * (extent.x[1] - extent.x[0]), 2 * keel, 2 * (waves?.height ?? 0));
  const surface = startingSurface(problem, places);
  const amplitude = surface.reduce((most, z) => Math.max(most, Math.abs(z)), (waves?.height ?? 0) / 2);
  return {
    bed: { ...extent, z: Float64Array.from(places, (place) => -Math.min(floor, depthAt(bed, place))) },
    surface: { ...extent, z: surface },
    bodies: bodies.map((body) => {
      const { points, triangles } = meshOf(body, extent.y, [-floor, Math.max(3 * amplitude, 0.3 * floor)]);
      return { name: body.name, at: body.reference, points, triangles };
    }),
    gauges: Object.values(gauges).map((at) => (typeof at === 'number' ? [at, 0] : at)),
    amplitude,
    deep: depthRange(bed)[1] === Infinity,
    steady: estimate.steady ?? false,
  };
}
