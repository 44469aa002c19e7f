import { InputError, shortNumber, type Box, type Section } from '@wave/fields';
import { Chain, cornerGeometry, type Corner } from './chain.js';

const LEWIS_EDGES = 48;

const rectangle = (width: number, [low, high]: readonly number[], bottom = 0, top = bottom): Corner[] => [
  [-width / 2, high, top],
  [-width / 2, low, bottom],
  [width / 2, low, bottom],
  [width / 2, high, top],
];

/** Wall-sided hulls rise this far, which no unbroken wave that spares their keel overtops. */
const deckHeight = (beam: number, draft: number): number => Math.max(beam, 2 * draft);

/** Centred on its reference point. */
export const circleSection = (radius: number): Section => ({
  kind: 'section',
  corners: rectangle(2 * radius, [-radius, radius], radius),
});

/** About the middle of its waterline. */
export function bargeSection({
  beam,
  draft,
  bilgeRadius = 0,
}: {
  beam: number;
  draft: number;
  bilgeRadius?: number;
}): Section {
  const most = Math.min(beam / 2, draft);
  if (bilgeRadius > most)
    throw new InputError(`bilgeRadius is ${bilgeRadius} m, but this hull has room for ${most} m. Lower it.`, [
      'bilgeRadius',
    ]);
  return { kind: 'section', corners: rectangle(beam, [-draft, deckHeight(beam, draft)], bilgeRadius, 0) };
}

/**
 * The form of Lewis (1929), about the middle of its waterline, with upright sides above it:
 *
 *   x = M((1 + a₁) sin ϑ − a₃ sin 3ϑ)        z = −M((1 − a₁) cos ϑ + a₃ cos 3ϑ)
 *
 * Its outline is the polygon of its tangents, rounded so that the arcs nearly meet.
 */
export function lewisSection({
  beam,
  draft,
  areaCoefficient,
}: Record<'beam' | 'draft' | 'areaCoefficient', number>): Section {
  const [skew, fullness] = [(beam / 2 - draft) / (beam / 2 + draft), (4 * areaCoefficient) / Math.PI];
  const c = 3 + fullness + (1 - fullness) * skew ** 2;
  const a3 = (3 - c + Math.sqrt(9 - 2 * c)) / c;
  const a1 = skew * (1 + a3);
  const scale = beam / 2 / (1 + a1 + a3);
  const lines = Array.from({ length: 2 * LEWIS_EDGES + 1 }, (_, k) => {
    const angle = (Math.PI / 2) * (k / LEWIS_EDGES - 1);
    const [sin, cos, sin3, cos3] = [Math.sin(angle), Math.cos(angle), Math.sin(3 * angle), Math.cos(3 * angle)];
    const point = [scale * ((1 + a1) * sin - a3 * sin3), -scale * ((1 - a1) * cos + a3 * cos3)];
    return { point, tangent: [(1 + a1) * cos - 3 * a3 * cos3, (1 - a1) * sin + 3 * a3 * sin3] };
  });
  if (
    !lines.every(({ point }, k) => point[1] < 1e-9 * draft && (k - LEWIS_EDGES) * point[0] >= 0) ||
    !(a3 < (1 - Math.abs(a1)) / 3)
  ) {
    const form = `a beam of ${shortNumber(beam / draft, 3)} drafts`;
    throw new InputError(
      `areaCoefficient is ${areaCoefficient}, which no Lewis form with ${form} has. Bring it nearer to 0.8.`,
      ['areaCoefficient'],
    );
  }
  const corners = lines.slice(1).map(({ point: b, tangent: v }, k): Corner => {
    const { point: a, tangent: u } = lines[k];
    const cross = u[0] * v[1] - u[1] * v[0];
    const share = ((b[0] - a[0]) * v[1] - (b[1] - a[1]) * v[0]) / cross;
    const meeting = [a[0] + share * u[0], a[1] + share * u[1]];
    const [toA, toB, chord] = [
      [a, meeting],
      [b, meeting],
      [a, b],
    ].map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1]));
    // Across a point of inflection the tangents meet outside the piece.
    if (!(toA + toB < 1.05 * chord)) return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    return [
      meeting[0],
      meeting[1],
      Math.min(toA, toB) / Math.tan(Math.abs(Math.atan2(cross, u[0] * v[0] + u[1] * v[1])) / 2),
    ];
  });
  const deck = deckHeight(beam, draft);
  return { kind: 'section', corners: [[-beam / 2, deck], ...corners, [beam / 2, deck]] };
}

function edgesCross(corners: readonly Corner[], i: number, j: number): boolean {
  const [a, b, c, d] = [i, i + 1, j, j + 1].map((k) => corners[k % corners.length]);
  const side = (p: Corner, q: Corner, r: Corner): number =>
    (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  const overlap = (axis: 0 | 1): boolean =>
    Math.max(a[axis], b[axis]) >= Math.min(c[axis], d[axis]) &&
    Math.max(c[axis], d[axis]) >= Math.min(a[axis], b[axis]);
  return overlap(0) && overlap(1) && side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0;
}

/** From corners in either sense; the first may be repeated at the end. */
export function polygonSection(given: readonly Corner[]): Section {
  const fail = (index: number, fault: string): never => {
    throw new InputError(`corners[${index}] at [${given[index].slice(0, 2).join(', ')}] ${fault}.`, ['corners', index]);
  };
  const same = (a: Corner, b?: Corner): boolean => a[0] === b?.[0] && a[1] === b[1];
  const corners = same(given[0], given.at(-1)) ? given.slice(0, -1) : given;
  const repeated = corners.findIndex((corner, i) => same(corner, corners[i - 1]));
  if (repeated >= 0) fail(repeated, 'repeats the one before it. Remove it');
  if (corners.length < 3)
    throw new InputError(`There are ${corners.length} corners, and a polygon needs 3.`, ['corners']);
  const geometry = cornerGeometry(corners, true);
  geometry.forEach(({ length, setback, turn }, i) => {
    if (Math.abs(turn) > Math.PI - 1e-9) fail(i, 'turns straight back. Give the body a thickness');
    for (let j = i + 2; j < corners.length - Number(i === 0); j++)
      if (edgesCross(corners, i, j))
        fail(i, `starts an edge that meets the one from corners[${j}]. List them in turn round the body`);
    const needed = setback + geometry[(i + 1) % corners.length].setback;
    if (needed > length * (1 + 1e-9))
      fail(
        i,
        `starts an edge of ${shortNumber(length)} m, but its rounded ends need ${shortNumber(needed)} m. Lower their radii`,
      );
  });
  const anticlockwise = geometry.reduce((total, { turn }) => total + turn, 0) > 0;
  return { kind: 'section', corners: anticlockwise ? corners : corners.toReversed() };
}

/** The outline of a body across a flume, about its reference point. It starts at its top. */
export function sectionChain(shape: Box | Section): Chain {
  const corners =
    shape.kind === 'box' ? rectangle(shape.size[0], [-shape.size[2] / 2, shape.size[2] / 2]) : shape.corners;
  const highest = Math.max(...corners.map(([, z]) => z));
  // Of several at the top, the one from which the outline goes down.
  const first = corners.findIndex(([, z], i) => z === highest && corners[(i + 1) % corners.length][1] < highest);
  return new Chain([...corners.slice(first), ...corners.slice(0, first)], true);
}
