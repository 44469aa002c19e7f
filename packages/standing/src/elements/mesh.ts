import { InputError, type PeriodicBox } from '@wave/fields';
import { Line } from './lines.js';

export interface Mesh {
  /** Along x and y in metres, and upward in shares of the local depth. */
  readonly lines: readonly [Line, Line, Line];
  /** Of the bed, or of the level below which no wave of the box is felt. */
  readonly depth: number;
  readonly columns: number;
  /** Unknown nodes in a column. */
  readonly layers: number;
}

/** Each element of a column is this much thicker than the one above it, as waves die away downward. */
const GROWTH = 1.7;
/** kh beyond which tanh kh is 1 to twelve digits. */
const DEEP = 14.2;
export const MOST_LAYERS = 128;

/** From 0 to 1. The top element is no thicker than it is wide. */
function gradedEdges(width: number): number[] {
  const tiers = Math.max(1, Math.ceil(Math.log(1 + (GROWTH - 1) / width) / Math.log(GROWTH) - 1e-9));
  return Array.from({ length: tiers + 1 }, (_, k) => 1 - (GROWTH ** (tiers - k) - 1) / (GROWTH ** tiers - 1));
}

const evenEdges = (elements: number, length: number): number[] =>
  Array.from({ length: elements + 1 }, (_, k) => k && (k * length) / elements);

export function meshOf({ lengths, counts, depth: given, even }: PeriodicBox, layers?: number): Mesh {
  const [multiple, axes] = [even ? 8 : 4, counts[1] === 1 ? [0] : [0, 1]];
  if (!axes.every((axis) => counts[axis] >= 8 && counts[axis] % multiple === 0))
    throw new InputError(
      `The box has ${counts.join(' × ')} points, but elements need multiples of ${multiple} from 8.`,
      ['points'],
    );
  const depth = Math.min(given, (DEEP * Math.max(...axes.map((axis) => lengths[axis]))) / (2 * Math.PI));
  const width = Math.min(...axes.map((axis) => (4 * lengths[axis]) / counts[axis]));
  const [x, y] = counts.map(
    (count, axis) => new Line(evenEdges(Math.floor(count / multiple), (4 * lengths[axis]) / multiple), !even),
  );
  const upward = new Line(layers ? evenEdges(layers / 4, 1) : gradedEdges(width / depth));
  return { lines: [x, y, upward], depth, columns: x.size * y.size, layers: upward.size - 1 };
}
