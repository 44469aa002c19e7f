import { InputError, type Vector } from '@wave/fields';
import { dot, vectorAt } from '../boundary/vector.js';
import { JET_SIZE } from '../laplace/kernel.js';

/** One of the kernel's interior results, carried over a short `offset` by its Taylor series. */
export function shiftedJet(
  jets: Float64Array,
  index: number,
  offset: Vector,
): { value: number; gradient: Vector; hessian: Float64Array } {
  const jet = jets.subarray(JET_SIZE * index, JET_SIZE * (index + 1));
  const [first, hessian] = [vectorAt(jet.subarray(1), 0), jet.subarray(4)];
  const [x, y, z] = first.map((part, axis) => part + dot(vectorAt(hessian, axis), offset));
  return { value: jet[0] + (dot(first, offset) + dot([x, y, z], offset)) / 2, gradient: [x, y, z], hessian };
}

export function requirePresent(present: number, time: number): void {
  if (time !== present) throw new InputError(`This flow is known at t = ${present} s only, not at ${time} s.`);
}
