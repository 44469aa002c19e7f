import { expect, it } from 'vitest';
import { createField, depthAt, InputError, SimulationStopped, type Bed } from '../src/index.js';

it('interpolates a bed between its corners and holds it level beyond', () => {
  const bed: Bed = {
    kind: 'profile',
    corners: [
      [2, 1],
      [6, 0.2],
      [8, 0.6],
    ],
  };
  expect([-Infinity, 2, 3, 6, 7.5, 8, 99].map((x) => depthAt(bed, [x, 5]))).toEqual(
    [1, 1, 0.8, 0.2, 0.5, 0.6, 0.6].map((depth) => expect.closeTo(depth, 12)),
  );
});

it('gives a field its unit, and refuses values that do not fit its support', () => {
  const grid = { kind: 'grid', origin: [0, 0, 0], spacing: [1, 1, 1], counts: [2, 3, 1] } as const;
  expect(createField('velocity', grid, new Float64Array(18))).toMatchObject({ unit: 'm/s', components: 3 });
  expect(() => createField('pressure', grid, new Float64Array(18))).toThrow(InputError);
});

it('says when and where a simulation stopped', () => {
  expect(new SimulationStopped('it broke.', 1.23456, [2, -1e-17, 0]).message).toBe(
    'At t = 1.235 s, near x = 2 m, y = 0 m: it broke.',
  );
});
