import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bargeSection, circleSection, lewisSection, polygonSection, sectionChain, type Chain } from '../src/index.js';

/** Under z = 0, as −∮ z dx. */
function wetArea(chain: Chain): number {
  const step = chain.length / 20_000;
  let area = 0;
  for (let s = step / 2; s < chain.length; s += step) area -= Math.min(0, chain.at(s).z) * chain.at(s).tangentX * step;
  return area;
}

it('gives the distance from a circle and from a box, negative inside', () => {
  const [circle, box] = [sectionChain(circleSection(1.5)), sectionChain({ kind: 'box', size: [2, 9, 1] })];
  const coordinate = fc.integer({ min: -300, max: 300 }).map((value) => value / 100);
  const property = fc.property(coordinate, coordinate, (x, z) => {
    const beyond = [Math.abs(x) - 1, Math.abs(z) - 0.5];
    expect(circle.distance(x, z)).toBeCloseTo(Math.hypot(x, z) - 1.5, 9);
    expect(box.distance(x, z)).toBeCloseTo(
      Math.hypot(...beyond.map((part) => Math.max(0, part))) + Math.min(0, Math.max(...beyond)),
      9,
    );
  });
  fc.assert(property, { seed: 7 });
  expect([circle.length, circle.kinks.length, box.kinks.length]).toEqual([expect.closeTo(3 * Math.PI, 12), 0, 4]);
});

it('gives a barge and Lewis forms the beam, the draft and the area that are asked for', () => {
  const barge = sectionChain(bargeSection({ beam: 4, draft: 1, bilgeRadius: 0.5 }));
  expect(wetArea(barge)).toBeCloseTo(4 - (2 - Math.PI / 2) / 4, 3);
  const property = fc.property(
    fc.integer({ min: 10, max: 40 }),
    fc.integer({ min: 65, max: 99 }),
    (tenths, hundredths) => {
      const [beam, areaCoefficient] = [tenths / 10, hundredths / 100];
      const chain = sectionChain(lewisSection({ beam, draft: 1, areaCoefficient }));
      expect([wetArea(chain) / beam, chain.distance(0, -1), chain.distance(beam / 2, 0)]).toEqual(
        [areaCoefficient, 0, 0].map((value) => expect.closeTo(value, 3)),
      );
    },
  );
  fc.assert(property, { seed: 8, numRuns: 12 });
});

it('takes a polygon in either sense, and names the corner of one that cannot be', () => {
  const corners = [
    [0, 0],
    [2, 0],
    [0, -1],
  ] as const;
  for (const given of [corners, corners.toReversed(), [...corners, corners[0]]])
    expect(wetArea(sectionChain(polygonSection(given)))).toBeCloseTo(1, 3);
  expect(() =>
    polygonSection([
      [0, 0],
      [1, 1],
      [1, 0],
      [0, 1],
    ]),
  ).toThrow('corners[0] at [0, 0] starts an edge that meets');
  expect(() =>
    polygonSection([
      [0, 0, 2],
      [1, 0],
      [0, 1],
    ]),
  ).toThrow('Lower their radii');
});
