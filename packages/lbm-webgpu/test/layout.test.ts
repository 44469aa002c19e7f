import { expect, it } from 'vitest';
import { DIRECTIONS, opposite, PARAMETER_WORDS, PARAMETERS, weightsOf } from '../src/lattice/layout.js';
import { rustLayout, rustTwoPhaseLayout } from './rust-layout.js';

it('gives Rust the layout of TypeScript', () => expect(rustLayout()).toMatchFileSnapshot('../rust/src/layout.rs'));

it('gives Rust the layout of the two-phase lattice', () =>
  expect(rustTwoPhaseLayout()).toMatchFileSnapshot('../rust/src/two_phase/layout.rs'));

it.each([9, 19] as const)('has an isotropic lattice of %i directions, in opposite pairs', (count) => {
  const moment = (xPower: number, zPower: number): number =>
    weightsOf(count).reduce((total, w, i) => total + w * DIRECTIONS[i][0] ** xPower * DIRECTIONS[i][2] ** zPower, 0);
  const found = [moment(0, 0), moment(1, 0), moment(2, 0), moment(1, 1), moment(2, 2), moment(0, 4)];
  expect(found).toEqual([1, 0, 1 / 3, 0, 1 / 9, 1 / 3].map((value) => expect.closeTo(value, 14)));
  DIRECTIONS.forEach((vector, i) =>
    expect(vector.map((part, k) => part + DIRECTIONS[opposite(i)][k])).toEqual([0, 0, 0]),
  );
});

it('has room for the parameters', () => {
  const { vectors, floats, integers } = PARAMETERS;
  expect(4 * vectors.length + floats.length + integers.length).toBeLessThanOrEqual(PARAMETER_WORDS);
});
