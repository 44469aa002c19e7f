import { InputError } from '@wave/fields';
import { Chain, type ChainPoint } from '@wave/mesh';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { createLaplaceSolver, tankModes, type LaplaceDomain } from '../src/index.js';
import { fixedCylinder, surgingCylinder } from './cylinder.js';

const solver = await createLaplaceSolver();
afterAll(() => solver.dispose());

const SQUARE: [number, number][] = [
  [0, 1],
  [1, 1],
  [1, 0],
  [0, 0],
];
const square = (changes: Partial<LaplaceDomain> = {}, curve = new Chain(SQUARE, true)): LaplaceDomain => ({
  boundaries: [{ curve, given: 'value' }],
  spacing: 0.1,
  ...changes,
});

it('converges on a cylinder at between third and fourth order, with few unknowns', () => {
  const [coarse, fine] = [1, 3].map((levels) => fixedCylinder(solver, levels, [0.13, 0.07]));
  expect(Math.log2(coarse.potential / fine.potential) / 2).toBeGreaterThan(3.4);
  expect(fine.force).toBeLessThan(1e-5);
  expect(fine.unknowns / coarse.unknowns).toBeLessThan(4);
});

it('loses no digits on deep trees', () => {
  expect(fixedCylinder(solver, 6).potential).toBeLessThan(1e-6);
});

it('gives the added mass of a surging cylinder wherever it cuts the grid', () => {
  const property = fc.property(fc.double({ min: 0, max: 6.3, noNaN: true }), (angle) => {
    expect(surgingCylinder(solver, 2, angle)).toBeCloseTo(-Math.cos(angle), 3);
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

it('finds a harmonic function in polygons with any mix of conditions, on stretched cells too', () => {
  const exact = ({ x, z }: Pick<ChainPoint, 'x' | 'z'>) => Math.exp(x) * Math.cos(z);
  const flux = ({ x, z, tangentX, tangentZ }: ChainPoint) =>
    -Math.exp(x) * (Math.cos(z) * tangentZ + Math.sin(z) * tangentX);
  const sides = fc.array(fc.tuple(fc.integer({ min: 80, max: 100 }), fc.boolean()), { minLength: 3, maxLength: 7 });
  const property = fc.property(sides, fc.nat(62), fc.constantFrom(1, 0.7, 1.5), (sides, turn, aspect) => {
    const corners = sides.map(([radius], i): [number, number] => {
      const angle = turn / 10 + (2 * Math.PI * i) / sides.length;
      return [(radius / 100) * Math.sin(angle), (radius / 100) * Math.cos(angle)];
    });
    const boundaries = sides.map(([, free], i) => ({
      curve: new Chain([corners[i], corners[(i + 1) % sides.length]], false),
      given: free && i > 0 ? ('flux' as const) : ('value' as const),
      levels: 1,
    }));
    const factors = solver.factorise({ boundaries, spacing: 0.08, aspect });
    const { value, x, z } = factors
      .solve((point, i) => (boundaries[i].given === 'flux' ? flux : exact)(point))
      .at(0.1, 0.05);
    const errors = [
      value - exact({ x: 0.1, z: 0.05 }),
      x - exact({ x: 0.1, z: 0.05 }),
      z + Math.exp(0.1) * Math.sin(0.05),
    ];
    expect(Math.hypot(...errors)).toBeLessThan(2e-3);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

it('keeps a solution after its factors are replaced, and refuses the old factors', () => {
  const factors = solver.factorise(square());
  const solution = factors.solve(({ x, z }) => x * z);
  solver.factorise(square({ spacing: 0.2 }));
  expect(solution.at(0.3, 0.4)).toMatchObject({ value: expect.closeTo(0.12, 8), xz: expect.closeTo(1, 6) });
  expect(solution.at(9, 9).value).toBeNaN();
  expect(() => factors.solve(() => 0)).toThrow('replaced');
});

it.each<[LaplaceDomain, string]>([
  [square({}, new Chain(SQUARE.toReversed(), true)), 'clockwise'],
  [square({}, new Chain(SQUARE, false)), 'where none starts'],
  [square({ boundaries: [{ curve: new Chain(SQUARE, true), given: 'flux' }] }), 'free constant'],
  [square({ spacing: 1e-7 }), 'Choose a larger one'],
  [square({ spacing: NaN }), 'spacing'],
  [square({ aspect: 20 }), 'from 0.1 to 10'],
  [square({ expansion: 0 }), 'from 1 to 6'],
])('refuses a faulty domain (%#)', (domain, words) => {
  expect(() => solver.factorise(domain)).toThrow(InputError);
  expect(() => solver.factorise(domain)).toThrow(words);
});

it('has the eigenvalues of Tong et al. (2021), and the natural frequencies of the tank', async () => {
  const tank = { columns: 12, rows: 6, spacing: 1 / 3, levels: 2 };
  for (const walls of ['flux', 'ghosts'] as const) {
    const modes = await tankModes({ ...tank, walls });
    expect(modes.at(-1)?.frequency).toBeCloseTo(16.49, 1.7);
    expect(modes.find(({ frequency }) => frequency > 0.01)?.frequency).toBeCloseTo(
      Math.sqrt(9.81 * (Math.PI / 4) * Math.tanh(Math.PI / 2)),
      2,
    );
    expect(Math.max(...modes.map(({ growth }) => growth))).toBeLessThan(1e-4);
  }
  expect((await tankModes({ ...tank, walls: 'value' })).at(-1)?.frequency).toBeGreaterThan(1e7);
  await expect(tankModes({ ...tank, columns: 500 })).rejects.toThrow('from 2 to 250');
});
