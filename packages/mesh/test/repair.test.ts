import type { PanelMesh, Vector } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hydrostatics, measureMesh, repairMesh, type RepairSettings } from '../src/index.js';
import { areaVector, cornersOf, meshBounds, oppositeSides, triangleCount } from '../src/triangles/geometry.js';

type Polygon = Vector[];

/** Its faces at the low and the high x, y and z, in that order. */
function box(low: Vector, high: Vector): Polygon[] {
  const corner = (bits: number): Vector => [
    [low, high][bits & 1][0],
    [low, high][(bits >> 1) & 1][1],
    [low, high][bits >> 2][2],
  ];
  return ['0462', '1375', '0154', '2673', '0231', '4576'].map((face) => [...face].map((bits) => corner(Number(bits))));
}

const split = (faces: Polygon[]): Polygon[] =>
  faces.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
const moved = (faces: Polygon[], move: (place: Vector) => Vector): Polygon[] => faces.map((face) => face.map(move));
const ring = (count: number, radius: number, z: number): Polygon =>
  Array.from({ length: count }, (_, k) => [
    radius * Math.cos((2 * Math.PI * k) / count),
    radius * Math.sin((2 * Math.PI * k) / count),
    z,
  ]);
const band = (lower: Polygon, upper: Polygon): Polygon[] =>
  lower.map((point, k) => [point, lower[(k + 1) % lower.length], upper[(k + 1) % lower.length], upper[k]]);
const polygonArea = (count: number, radius: number): number =>
  (count / 2) * radius ** 2 * Math.sin((2 * Math.PI) / count);

function soup(faces: Polygon[]): PanelMesh {
  let next = 0;
  return { points: Float64Array.from(faces.flat(2)), panels: faces.map((face) => face.map(() => next++)) };
}

/** Checks that the result is a solid. */
function repaired(faces: Polygon[], settings?: RepairSettings) {
  const { hull, repairs } = repairMesh(soup(faces), settings);
  expect(oppositeSides(hull).includes(-1)).toBe(false);
  const areas = Array.from({ length: triangleCount(hull) }, (_, k) => Math.hypot(...areaVector(cornersOf(hull, k))));
  expect(Math.min(...areas)).toBeGreaterThan(1e-9);
  const { volume } = hydrostatics({ name: '', shape: hull, reference: [0, 0, -(settings?.waterline ?? 0)] });
  return {
    kinds: repairs.map(({ kind }) => kind),
    notes: repairs.map(({ note }) => note),
    volume,
    bounds: meshBounds(hull),
  };
}

const BOX = split(box([-2, -1, -1], [2, 1, 1]));
const WETTED = box([-2, -1, -1], [2, 1, 0]);
const sheet = (z: number, inset = 0): Polygon => box([inset - 2, inset - 1, -1], [2 - inset, 1 - inset, z])[5];

it.each<[string, Polygon[], string[], RepairSettings?]>([
  ['nothing', BOX, []],
  ['y up', moved(BOX, ([x, y, z]) => [x, z, -y]), [], { up: 'y' }],
  ['feet', moved(BOX, ([x, y, z]) => [x / 0.3048, y / 0.3048, z / 0.3048]), [], { units: 'ft' }],
  ['millimetres', moved(BOX, ([x, y, z]) => [1000 * x, 1000 * y, 1000 * z]), ['units']],
  ['a missing triangle', BOX.toSpliced(8, 1), ['hole']],
  ['two that touch at a point', BOX.toSpliced(8, 1).toSpliced(3, 1), ['hole']],
  ['a reversed triangle', BOX.with(8, BOX[8].toReversed()), ['reversed']],
  ['all reversed', BOX.map((face) => face.toReversed()), ['reversed']],
  ['a triangle twice, and a point', [...BOX, BOX[0], [BOX[0][0], BOX[0][0], BOX[0][0]]], ['degenerate', 'repeated']],
  ['a loose deck', [...BOX, sheet(-0.5)], ['inner']],
  ['a loose lid in a whole hull', [...BOX, sheet(1e-9)], ['lid']],
  ['a joined deck', [...box([-2, -1, -1], [2, 1, -0.5]), ...box([-2, -1, -0.5], [2, 1, 1]).toSpliced(4, 1)], ['inner']],
  ['a tank inside', [...BOX, ...box([0, 0, -0.8], [1, 0.5, -0.2])], ['inner']],
  ['an open top', WETTED.slice(0, 5), ['freeboard']],
  ['an open top and a deck', [...WETTED.slice(0, 5), sheet(-0.5)], ['freeboard', 'inner']],
  ['a lid', WETTED, ['lid', 'freeboard']],
  ['a lid just above', [...WETTED.slice(0, 5), sheet(1e-9, 0.1)], ['lid', 'freeboard']],
  ['a lid just below', box([-2, -1, -1], [2, 1, -1e-9]), ['lid', 'freeboard']],
  ['another origin', box([-2, -1, 1], [2, 1, 2]), ['lid', 'freeboard'], { waterline: 2 }],
  ['a foot on the bed', BOX.toSpliced(8, 2), ['base'], { bed: -1 }],
  [
    'a T-junction',
    [...BOX.toSpliced(8, 2), box([-2, -1, -1], [0.3, 1, 1])[4], box([0.3, -1, -1], [2, 1, 1])[4]],
    ['seam'],
  ],
  ['a fin on deck', [...BOX, [BOX[10][0], BOX[10][1], [0, -1, 3]]], ['cut', 'freeboard']],
])('makes a box of one with %s', (_, faces, kinds, settings) => {
  expect(repaired(faces, settings)).toMatchObject({ kinds, volume: expect.closeTo(8, 9) });
});

it('measures a file as it is, and gives places in its own axes', () => {
  const faces = moved(BOX, ([x, y, z]) => [1000 * x, 1000 * z, -1000 * y]);
  const bounds = { min: [-2, -1, -1], max: [2, 1, 1] };
  expect(measureMesh(soup(faces), { up: 'y' })).toEqual({ panels: 12, area: 40, volume: 16, bounds });
  expect(repaired(faces.toSpliced(8, 1), { up: 'y' }).notes[1]).toBe('Filled 1 hole at [-666.67, -1000, -333.33].');
});

it('raises the sides of a hull with a moonpool by two drafts', () => {
  const [outer, inner] = [ring(12, 2, -1), ring(12, 1, -1)];
  const { volume, bounds } = repaired([
    ...band(outer, ring(12, 2, 0)),
    ...band(inner, outer),
    ...band(ring(12, 1, 0), inner),
  ]);
  expect([volume, bounds[1][2]]).toEqual([expect.closeTo(polygonArea(12, 2) - polygonArea(12, 1), 9), 2]);
});

it('stitches a bottom and a side that divide their circle differently', () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 50 }), fc.integer({ min: 10, max: 50 }), (around, across) => {
      const bottom = ring(across, 1, -2).map((point, k, all): Polygon => [[0, 0, -2], point, all.at(k - 1) ?? point]);
      const sides = [
        ...band(ring(around, 1, -2), ring(around, 1, -1.8)),
        ...band(ring(around, 1, -1.8), ring(around, 1, 0)),
      ];
      expect(repaired([...bottom, ...sides]).volume / (2 * polygonArea(around, 1))).toBeCloseTo(1, 1.9);
    }),
    { seed: 2, numRuns: 40 },
  );
});

it('unites boxes that overlap or share planes, to the volume that their cells have', () => {
  const corner = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2));
  // Staggered sizes, so that none touch along an edge alone.
  const boxes = fc.tuple(corner, corner, corner).map((lows) =>
    lows.map(([x, y, z], k): [Vector, Vector] => [
      [2 * x, 2 * y + k, 2 * z - 12],
      [2 * x + 3, 2 * y + k + 7, 2 * z - 8],
    ]),
  );
  fc.assert(
    fc.property(boxes, (list) => {
      const centres = Array.from({ length: 14 ** 3 }, (_, n) => [
        (n % 14) + 0.5,
        (Math.floor(n / 14) % 14) + 0.5,
        -Math.floor(n / 196) - 0.5,
      ]);
      const filled = centres.filter((at) =>
        list.some(([low, high]) => at.every((own, k) => own > low[k] && own < high[k])),
      );
      const corners = list.flatMap(([low, high]) => [...new Set(box(low, high).flat().map(String))]);
      fc.pre(new Set(corners).size === corners.length);
      expect(repaired(list.flatMap(([low, high]) => box(low, high))).volume).toBeCloseTo(filled.length, 1);
    }),
    { seed: 3, numRuns: 40 },
  );
});

it('runs an open brace into the columns that it stops short of', () => {
  const brace = moved(band(ring(12, 0.3, -1.99), ring(12, 0.3, 1.99)), ([x, y, z]) => [z, y, -x - 2]);
  const { volume, kinds } = repaired([...box([-3, -1, -3], [-2, 1, 1]), ...box([2, -1, -3], [3, 1, 1]), ...brace]);
  expect([kinds, volume]).toEqual([['joint', 'overlap'], expect.closeTo(12 + 4 * polygonArea(12, 0.3), 3)]);
});

it.each<[Polygon[], RegExp]>([
  [moved(WETTED.slice(0, 5), ([x, y, z]) => [x, z, -y]), /hole of 4 edges.*at \[-?2, 0, -1\]\. If y points up/],
  [box([-2, -1, -2], [2, 1, -1]).slice(0, 5), /the top, 1 m under water/],
  [BOX.toSpliced(8, 2), /It is the bottom/],
  [[...BOX, [BOX[8][0], BOX[8][1], [-2, 0, -4]]], /water on both faces of the triangle at \[-2, 0, -2\]/],
  [[...BOX, sheet(-3)], /sheet without thickness at \[.*, -3\]/],
  [[...box([0, 0, -2], [1, 1, -1]), ...box([1, 1, -2], [2, 2, -1])], /4 triangles share the edge at \[1, 1, -1.5\]/],
  [
    [
      ring(12, 1, -2).toReversed(),
      ...moved([...band(ring(12, 1, -2), ring(12, 1, -1)), ...band(ring(12, 1, -1), ring(12, 1, 0))], (place) =>
        String(place) === '1,0,-1' ? [-2, 0.1, -1.2] : place,
      ),
    ],
    /passes through itself at/,
  ],
  [[...box([0, 0, -2], [3, 1, -1]), ...box([0, 0, -2], [1, 3, -1])], / at \[/],
  [[sheet(0)], /Give the hull, not its lid/],
])('refuses what it cannot mend, with the place %#', (faces, message) => {
  expect(() => repairMesh(soup(faces))).toThrow(message);
});
