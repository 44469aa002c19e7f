import type { Vector } from '@wave/fields';
import { distance, dot, scale, subtract, unit } from '@wave/fields/vector';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { createLaplaceSolver, sourceHeight, type LaplaceProblem } from '../src/index.js';
import { Engine } from '../src/laplace/engine.js';
import { reflections } from '../src/laplace/mirrors.js';
import { joined, Sheet } from '../src/laplace/sheet.js';

const [laplace, engine] = [await createLaplaceSolver({ threads: 1 }), await Engine.create(2)];
afterAll(() => [laplace, engine].forEach((own) => own.dispose()));

/** Evenly over the unit sphere. */
const spiral = (count: number): Vector[] =>
  Array.from({ length: count }, (_, k) => {
    const z = 1 - (2 * k + 1) / count;
    return [Math.sqrt(1 - z * z) * Math.cos(2.39996 * k), Math.sqrt(1 - z * z) * Math.sin(2.39996 * k), z];
  });

/** A sphere that moves along x has φ = −x/2r³. */
const moving = (points: Vector[]) => ({
  points: joined(points),
  normals: joined(points),
  flux: Float64Array.from(points, ([x]) => x),
});
const errorAhead = (problem: LaplaceProblem): number =>
  Math.abs(laplace.solve(problem).evaluate(Float64Array.of(2, 0, 0)).potential[0] / -0.125 - 1);

it('places sources within a sphere, and gives its flow', () => {
  const solution = laplace.solve({ boundary: [moving(spiral(200))], checks: [moving(spiral(77))] });
  const { potential, gradient } = solution.evaluate(Float64Array.of(2, 0, 0, 0, 1, 0));
  expect(potential[0]).toBeCloseTo(-0.125, 5);
  expect(gradient[3]).toBeCloseTo(-0.5, 4);
  expect(solution.residual).toBeLessThan(1e-4);
  expect(solution.warnings).toEqual([]);
});

it('finds the field of any charge outside a ball from its potential on it', () => {
  const points = spiral(150);
  const coordinate = fc.double({ min: -1, max: 1, noNaN: true });
  const direction = fc.tuple(coordinate, coordinate, coordinate).filter((own) => Math.hypot(...own) > 0.1);
  const property = fc.property(direction, direction, (towards, inside) => {
    const [charge, target] = [scale(unit(towards), 3), scale(inside, 0.4)];
    const potential = Float64Array.from(points, (point) => 1 / distance(point, charge));
    const solution = laplace.solve({
      boundary: [{ points: joined(points), normals: joined(points).map((part) => -part), potential }],
    });
    expect(solution.evaluate(Float64Array.from(target)).potential[0] * distance(target, charge)).toBeCloseTo(1, 3);
  });
  fc.assert(property, { seed: 11, numRuns: 8 });
});

/** The half of a sphere with y > 0, between meridians and parallels about x. */
function halfSphere(count: number, closed: boolean): LaplaceProblem {
  const at = (i: number, j: number): Vector => {
    const [a, b] = [i, j].map((k) => (Math.PI * k) / count);
    return [Math.cos(a), Math.sin(a) * Math.sin(b), -Math.sin(a) * Math.cos(b)];
  };
  const quads = Array.from({ length: count ** 2 }, (_, k) => [k % count, Math.floor(k / count)]).map(([i, j]) => [
    at(i, j),
    at(i + 1, j),
    at(i + 1, j + 1),
    at(i, j + 1),
  ]);
  const flux = Float64Array.from(quads, ([a, b, c, d]) => {
    const [u, v] = [subtract(c, a), subtract(d, b)];
    return (u[1] * v[2] - u[2] * v[1]) / Math.sqrt(dot(u, u) * dot(v, v) - dot(u, v) ** 2);
  });
  return { boundary: [{ panels: joined(quads.flat()), flux, closed }], mirrors: { y: 0 } };
}

it('converges at second order on the panels of a closed body', () => {
  const [coarse, fine] = [10, 20].map((count) => errorAhead(halfSphere(count, true)));
  expect(fine).toBeLessThan(0.012);
  expect(coarse / fine).toBeGreaterThan(3.5);
});

it('gives the derivatives of a panel, near and far, as a fine sum of sources does', () => {
  const corners: Vector[] = [
    [0, 0, 0],
    [1, 0, 0.5],
    [1, 0.8, 0.5],
    [0, 0.8, 0],
  ];
  const [count, area] = [200, 0.8 * Math.hypot(1, 0.5)];
  const points = Array.from({ length: count ** 2 }, (_, k) => [
    ((k % count) + 0.5) / count,
    (0.8 * (Math.floor(k / count) + 0.5)) / count,
  ]).map(([x, y]) => [x, y, x / 2]);
  const sum = {
    sheets: [new Sheet('points', joined(points))],
    strengths: new Float64Array(count ** 2).fill(area / count ** 2),
  };
  for (const target of [
    [0.3, 0.2, 0.5],
    [1.4, -0.3, -0.2],
    [0.5, 0.4, -0.1],
    [3, 2, 2],
    [20, 5, -9],
  ]) {
    const [own, summed] = [{ sheets: [new Sheet('panels', joined(corners))], strengths: Float64Array.of(1) }, sum].map(
      (field) => engine.evaluate(field, Float64Array.from(target), 10),
    );
    for (const [from, to] of [
      [0, 1],
      [1, 4],
      [4, 10],
    ])
      expect(
        Math.hypot(...own.map((value, k) => value - summed[k]).subarray(from, to)) /
          Math.hypot(...summed.subarray(from, to)),
      ).toBeLessThan(2e-3);
  }
});

it('sums by multipoles where there are many points', () => {
  const [sources, targets] = [joined(spiral(7000)), joined(spiral(7000).map((point) => scale(point, 1.2)))];
  // An even shell is one source at its centre.
  const jets = engine.evaluate(
    { sheets: [new Sheet('points', sources)], strengths: new Float64Array(7000).fill(1 / 7000) },
    targets,
    4,
  );
  expect(engine.multipoleSums).toBe(1);
  expect(jets[4 * 3000]).toBeCloseTo(1 / 1.2, 5);
  expect(jets[4 * 3000 + 3]).toBeCloseTo(-targets[3 * 3000 + 2] / 1.2 ** 3, 5);
});

function freeWave(count: number, height = sourceHeight({ wavelength: 1, spacing: [1 / count, 1 / count] })) {
  const line = Array.from({ length: 2 * count + 1 }, (_, k) => k / count);
  const at = (z: number): Float64Array => joined(line.flatMap((x) => line.map((y) => [x, y, z])));
  const phases = at(0)
    .filter((_, k) => k % 3 === 0)
    .map((x) => 2 * Math.PI * x);
  const solution = laplace.solve({
    boundary: [
      {
        points: at(0),
        normals: at(0).map((_, k) => -((k % 3) >> 1)),
        sources: at(height),
        potential: phases.map(Math.sin),
      },
    ],
  });
  const { gradient } = solution.evaluate(at(0));
  return {
    ...solution,
    error: Math.hypot(...phases.map((phase, i) => gradient[3 * i] / (2 * Math.PI) - Math.cos(phase))) / line.length,
  };
}

it('gives a free wave to fourth order from sources at the calibrated height', () => {
  const [coarse, fine] = [6, 12].map((count) => freeWave(count));
  expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(4, 0);
  // The ratio of the extreme singular values is 9e6.
  expect(Math.log10(coarse.condition / 9e6)).toBeCloseTo(0, 0);
});

it('warns of a large condition number, and refuses a singular system', () => {
  expect(freeWave(8, 0.85).warnings[0]).toMatch(/condition number is about/);
  expect(() => freeWave(8, 2)).toThrow(/beyond 500000000000000\. Move the sources closer/);
  expect(() => laplace.solve({ boundary: [moving([...spiral(30), spiral(30)[3]])] })).toThrow('no two points coincide');
});

it('warns of a miss between the points, and refuses noise', () => {
  const shallow = (radius: number): LaplaceProblem => ({
    boundary: [{ ...moving(spiral(100)), sources: joined(spiral(100)).map((part) => radius * part) }],
    checks: [moving(spiral(77))],
  });
  expect(laplace.solve(shallow(0.72)).warnings[0]).toMatch(/missed by 0\.0\d+ of their size/);
  expect(() => laplace.solve(shallow(0.93))).toThrow('Add points');
});

it.each([
  [{ flux: new Float64Array(3) }, 'boundary.0.flux has 3 values, but needs 20'],
  [{ flux: new Float64Array(20).fill(NaN) }, 'must be finite'],
  [{ potential: new Float64Array(20) }, 'a potential or a flux, and not both'],
  [{ normals: new Float64Array(60) }, 'Normal 0 of boundary.0 is zero'],
  [{ points: new Float64Array(3 * 12_001) }, 'must have from 1 to 12000'],
  [{ panels: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0.3, 0, 1, 0) }, 'is warped'],
])('names a fault in the boundary %#', (change, words) =>
  expect(() => laplace.solve({ boundary: [{ ...moving(spiral(20)), ...change }] })).toThrow(words),
);

it('lists the images between two mirrors', () => {
  const images = reflections(0.25, { planes: [0, 1], within: [-2, 3] }).map(([sign, shift]) => sign * 0.25 + shift);
  expect(images.sort((a, b) => a - b)).toEqual([-1.75, -0.25, 0.25, 1.75, 2.25]);
});
