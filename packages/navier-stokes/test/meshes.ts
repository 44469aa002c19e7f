import type { Vector } from '@wave/fields';
import { prismMesh, type Polyhedra } from '../src/index.js';

/** A fixed scatter in [−0.5, 0.5). */
export const scatter = (seed: number): number => ((((Math.sin(seed * 12.9898) * 43758.5453) % 1) + 1) % 1) - 0.5;

/**
 * The unit cube, as prisms over triangles, quadrilaterals and hexagons whose inner corners are shaken. `count` is even.
 * Its sides are `west`, `east`, `south` and `north`.
 */
export function mixedCube(count: number, shake = 0.3, seed = 0): Polyhedra {
  const at = (i: number, j: number): number => i * (count + 1) + j;
  const polygons = Array.from({ length: count * count }, (_, n) => [Math.floor(n / count), n % count]).flatMap(
    ([i, j]) => {
      const [a, b, c, d] = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
      if (j % 3 === 0)
        return [
          [a, b, c],
          [a, c, d],
        ];
      if (j % 3 === 1) return [[a, b, c, d]];
      return i % 2 === 0 ? [[a, b, at(i + 2, j), at(i + 2, j + 1), c, d]] : [];
    },
  );
  const indices = (corner: number): number[] => [Math.floor(corner / (count + 1)), corner % (count + 1)];
  return prismMesh({
    polygons,
    layers: count,
    place(corner, level): Vector {
      const [x, y] = indices(corner).map(
        (n, axis) => (n + (n % count ? shake * scatter(seed + 2 * corner + axis) : 0)) / count,
      );
      return [x, y, level / count];
    },
    boundary(from, to) {
      const [[i, j], [k]] = [indices(from), indices(to)];
      return i === k ? (i === 0 ? 'west' : 'east') : j === 0 ? 'south' : 'north';
    },
  });
}

export const onSides = <Value>(value: Value): Record<string, Value> => ({
  west: value,
  east: value,
  south: value,
  north: value,
});

export const largest = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((most, own) => Math.max(most, Math.abs(own)), 0);
