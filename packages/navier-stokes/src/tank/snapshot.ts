import { createField, depthRange, type SurfaceMesh, type SurfaceSnapshot, type VolumeGrid } from '@wave/fields';
import type { ColumnFlow } from './flow.js';
import { placeIn } from './loads.js';
import type { Place } from './locator.js';
import { SAMPLE } from './model.js';
import { SIDES } from './plan.js';

/** The flow throughout the tank, on an even grid with about as many points as the solver's. */
function volumeFields(flow: ColumnFlow): SurfaceSnapshot['volume'] {
  const { problem, scales, levels, plan } = flow.layout;
  const [{ tank, bed }, single] = [problem, plan.flat];
  const top = plan.cells.reduce(
    (most, _, cell) => Math.max(most, flow.heightAt(placeIn(plan, cell, () => 0.25))),
    scales.height,
  );
  const origin = [tank.start, single ? 0 : -(tank.width ?? 0) / 2, -depthRange(bed)[1]] as const;
  const spans = [tank.length, -2 * origin[1], top - origin[2]];
  const [along, across, up] = [
    ...spans.slice(0, 2).map((span) => Math.ceil(span / scales.spacing) + 1),
    2 * levels.length,
  ];
  const [dx, dy, dz] = [along, across, up].map((count, axis) => spans[axis] / (count - 1) || scales.spacing);
  const grid: VolumeGrid = { kind: 'grid', origin, spacing: [dx, dy, dz], counts: [along, across, up] };
  const [points, velocity, pressure, fill] = [3, 3, 1, 1].map((width) => new Float64Array(width * along * across * up));
  for (let n = 0; n < fill.length; n++)
    points.set(
      [
        origin[0] + dx * (n % along),
        origin[1] + dy * (Math.floor(n / along) % across),
        origin[2] + dz * Math.floor(n / along / across),
      ],
      3 * n,
    );
  flow.sample(flow.time, points, { velocity, pressure, fill });
  return [
    createField('fill', grid, fill),
    createField('velocity', grid, velocity),
    createField('pressure', grid, pressure),
  ];
}

/** The free surface and the wetted walls of the bodies. */
export function takeSnapshot(flow: ColumnFlow): SurfaceSnapshot {
  const { plan, levels } = flow.layout;
  const [points, faces, elevation, velocity, pressure]: number[][] = [[], [], [], [], []];
  const numbers = new Map<number, number>();
  function pointAt(cell: number, vertex: number, layer: number): number {
    const key = vertex * levels.length + layer;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const place: Place = placeIn(plan, cell, (own) => Number(own === vertex));
    const [level, values] = [levels[layer], flow.at(place, levels[layer])];
    points.push(place.x, place.y, level * flow.heightAt(place) - (1 - level) * flow.depthAt(place));
    velocity.push(...values.subarray(SAMPLE.velocity, SAMPLE.velocity + 3));
    pressure.push(level === 1 ? 0 : values[SAMPLE.pressure]);
    numbers.set(key, numbers.size);
    return elevation.push(flow.heightAt(place)) - 1;
  }
  plan.cells.forEach((corners, cell) =>
    faces.push(...corners.map((vertex) => pointAt(cell, vertex, levels.length - 1))),
  );
  for (const { cell, from, to } of plan.edges.filter(({ side }) => side >= SIDES))
    for (let layer = 0; layer + 1 < levels.length; layer++)
      faces.push(
        pointAt(cell, from, layer),
        pointAt(cell, to, layer),
        pointAt(cell, to, layer + 1),
        pointAt(cell, from, layer + 1),
      );
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points: Float64Array.from(points),
    cornersPerFace: 4,
    faces: Uint32Array.from(faces),
  };
  return {
    mesh,
    fields: [
      createField('elevation', mesh, Float64Array.from(elevation)),
      createField('velocity', mesh, Float64Array.from(velocity)),
      createField('pressure', mesh, Float64Array.from(pressure)),
    ],
    volume: volumeFields(flow),
  };
}
