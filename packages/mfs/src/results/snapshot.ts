import { createField, type SurfaceMesh, type SurfaceSnapshot, type Vector } from '@wave/fields';
import { joined } from '../laplace/sheet.js';
import { centresOf, type Face } from '../solids/solid.js';
import { lifted } from '../surface/nodes.js';
import { inPile } from '../tank/between.js';
import type { Layout } from '../tank/layout.js';
import type { SourceFlow } from './flow.js';
import type { Moment } from './moment.js';

/** The plain grid over the whole width. Corners in a pile move out to its wall, and cells all in it go. */
function surfaceGrid(layout: Layout): { places: Float64Array; faces: number[] } {
  const [
    {
      edges: [xs, own],
      domain: { part, ring, x },
      problem: { tank, bodies },
    },
    covered,
  ] = [layout, inPile(layout)];
  const side = tank.kind === 'basin' ? (tank.width ?? 1) / 2 : 0;
  const ys =
    part === 'strip'
      ? [-side, side]
      : [
          ...(part === 'half'
            ? own
                .slice(1)
                .map((y) => -y)
                .reverse()
            : []),
          ...own,
        ];
  const corners = ys.flatMap((y) => xs.map((at) => [at, y]));
  const faces = corners.flatMap((_, k) => {
    const face = [k, k + 1, k + 1 + xs.length, k + xs.length];
    if ((k + 1) % xs.length === 0 || face[2] >= corners.length) return [];
    const beyond = ring && face.some((n) => Math.hypot(...corners[n]) > x[1]);
    return beyond || face.every((n) => covered(corners[n][0], corners[n][1])) ? [] : face;
  });
  const outOfPiles = ([a, b]: number[]): number[] =>
    bodies.reduce(
      ([at, y], { shape, reference }) => {
        const angle = Math.atan2(y - reference[1], at - reference[0]);
        const within = shape.kind === 'cylinder' && Math.hypot(at - reference[0], y - reference[1]) < shape.radius;
        return within
          ? [reference[0] + shape.radius * Math.cos(angle), reference[1] + shape.radius * Math.sin(angle)]
          : [at, y];
      },
      [a, b],
    );
  return { places: joined(corners.map(outOfPiles)), faces };
}

const mirrored = ([x, y, z]: Vector): Vector => [x, -y, z];

/** The surface, and the bodies' faces. Each of those has its own corners, which hold the flow at its middle. */
export function takeSnapshot(layout: Layout, { solids }: Moment, flow: SourceFlow): SurfaceSnapshot {
  const [{ places, faces: cells }, { problem, domain }] = [surfaceGrid(layout), layout];
  const heights = new Float64Array(places.length / 2);
  flow.surfaceOver(places, { elevation: heights });
  const own = solids.slice(0, problem.bodies.length).flatMap(({ faces }) => faces);
  const image = (face: Face): Face => ({
    ...face,
    centre: mirrored(face.centre),
    corners: face.corners.map(mirrored).reverse(),
  });
  const [faces, surface] = [
    [...own, ...(domain.part === 'whole' ? [] : own.map(image))],
    lifted(places, (i) => heights[i]),
  ];
  const [velocity, pressure] = [3, 1].map((size) => new Float64Array(size * (heights.length + faces.length)));
  flow.sampleAnywhere(joined([surface, centresOf(faces)]), { velocity, pressure });
  const points = joined([surface, ...faces.flatMap(({ corners }) => corners.toReversed())]);
  const sampleOf = (point: number): number =>
    point < heights.length ? point : heights.length + ((point - heights.length) >> 2);
  const spread = (values: Float64Array, size: number): Float64Array =>
    new Float64Array((size * points.length) / 3).map(
      (_, k) => values[size * sampleOf(Math.floor(k / size)) + (k % size)],
    );
  const corners = Array.from({ length: 4 * faces.length }, (_, k) => heights.length + k);
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points,
    cornersPerFace: 4,
    faces: Uint32Array.from([...cells, ...corners]),
  };
  const elevation = new Float64Array(points.length / 3).map((_, i) => heights[i] ?? 0);
  const weight = problem.water.density * problem.water.gravity;
  const pressures = spread(pressure, 1).map((own, i) =>
    i < heights.length ? 0 : own - weight * (points[3 * i + 2] - faces[sampleOf(i) - heights.length].centre[2]),
  );
  return {
    mesh,
    fields: [
      createField('elevation', mesh, elevation),
      createField('velocity', mesh, spread(velocity, 3)),
      createField('pressure', mesh, pressures),
    ],
  };
}
