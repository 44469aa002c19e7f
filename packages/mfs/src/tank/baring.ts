import { bodyBounds, bodyDistance } from '@wave/mesh';
import type { Layout } from './layout.js';

/** Water must cover the bed and the bodies by this share of what it does at rest. */
const LEAST_COVER = 0.1;

/** Given the heights of the nodes, the name of what the surface has come down to, if anything. */
export function baring({ nodes, bed, problem }: Layout): (heights: Float64Array) => string | undefined {
  const depths = nodes.map(({ x, y }) => bed.depthAt(x, y));
  const bodies = problem.bodies
    .filter(({ shape }) => shape.kind !== 'cylinder')
    .map((body) => ({ name: body.name, cover: -bodyBounds(body)[1][2], distance: bodyDistance(body) }));
  return (heights) =>
    heights.some((z, i) => z + depths[i] < LEAST_COVER * depths[i])
      ? 'the bed'
      : bodies.find(({ cover, distance }) =>
          heights.some(
            (z, i) => z + cover < LEAST_COVER * cover && distance(nodes[i].x, nodes[i].y, z) < LEAST_COVER * cover,
          ),
        )?.name;
}
