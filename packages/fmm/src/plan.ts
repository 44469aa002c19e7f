import { InputError } from '@wave/fields';
import type { HeapArray, Kernel } from '@wave/runtime';

export interface FmmPoints {
  /** x, y, z of each source. */
  readonly sources: Float64Array;
  /** x, y, z of each target; the sources if absent. */
  readonly targets?: Float64Array;
}

export interface FmmStrengths {
  /** One for each source. */
  readonly charges?: Float64Array;
  /** Three for each source. */
  readonly dipoles?: Float64Array;
  /** Whether to return the gradient too. */
  readonly gradient?: boolean;
}

export interface FmmResult {
  readonly potential: Float64Array;
  /** Three values for each target, when asked for. */
  readonly gradient?: Float64Array;
}

export interface FmmPlan {
  evaluate(strengths: FmmStrengths & { gradient: true }): Required<FmmResult>;
  evaluate(strengths: FmmStrengths): FmmResult;
  dispose(): void;
}

export interface FmmExports {
  create_plan(sources: number, sourceCount: number, targets: number, targetCount: number, tolerance: number): number;
  evaluate(plan: number, charges: number, dipoles: number, potential: number, gradient: number): void;
  dispose_plan(plan: number): void;
}

/** Squares and cubes of distances must stay finite. */
const LARGEST_VALUE = 1e100;
/** Points, expansions and interaction lists of more would not fit a module's 4 GiB. */
const MOST_POINTS = 1e7;

function requireUsable(name: string, values: Float64Array, length: number, rule: string): void {
  if (values.length !== length) throw new InputError(`${name} has ${values.length} values, but needs ${rule}.`);
  for (let index = 0; index < length; index++) {
    if (!(Math.abs(values[index]) <= LARGEST_VALUE)) {
      throw new InputError(`${name}[${index}] is ${values[index]}, but must be finite and within ±${LARGEST_VALUE}.`);
    }
  }
}

function countPoints(name: string, points: Float64Array): number {
  const count = Math.floor(points.length / 3);
  if (count > MOST_POINTS) throw new InputError(`${name} has ${count} points; a plan takes ${MOST_POINTS} at most.`);
  requireUsable(name, points, 3 * count, 'three for each point');
  return count;
}

type Reserve = (content: Float64Array | number) => HeapArray<Float64Array>;

/** Runs `action` with arrays in the kernel's memory, each a copy of given values or of a given length. */
function withArrays<Result>(kernel: Kernel<FmmExports>, action: (reserve: Reserve) => Result): Result {
  const arrays: HeapArray<Float64Array>[] = [];
  try {
    return action((content) => {
      const array = kernel.allocate(Float64Array, typeof content === 'number' ? content : content.length);
      if (typeof content !== 'number') array.view.set(content);
      arrays.push(array);
      return array;
    });
  } finally {
    arrays.forEach((array) => array.release());
  }
}

export function createPlan(kernel: Kernel<FmmExports>, { sources, targets }: FmmPoints, tolerance: number): FmmPlan {
  const sourceCount = countPoints('sources', sources);
  const targetCount = targets ? countPoints('targets', targets) : sourceCount;
  const empty = sourceCount === 0 || targetCount === 0;
  let disposed = false;
  const plan = withArrays(kernel, (reserve) => {
    const from = reserve(sources).address;
    const to = targets ? reserve(targets).address : from;
    return empty ? 0 : kernel.call((wasm) => wasm.create_plan(from, sourceCount, to, targetCount, tolerance));
  });

  function evaluate({ charges, dipoles, gradient }: FmmStrengths): FmmResult {
    if (disposed) throw new InputError('This plan was disposed of. Make a new one.');
    if (!charges && !dipoles) throw new InputError('Nothing to sum: give charges, dipoles or both.');
    if (charges) requireUsable('charges', charges, sourceCount, `${sourceCount}, one for each source`);
    if (dipoles) requireUsable('dipoles', dipoles, 3 * sourceCount, `${3 * sourceCount}, three for each source`);
    return withArrays(kernel, (reserve) => {
      const [from, along] = [charges, dipoles].map((values) => (values ? reserve(values).address : 0));
      const [potential, slopes] = [reserve(targetCount), gradient ? reserve(3 * targetCount) : undefined];
      if (!empty) kernel.call((wasm) => wasm.evaluate(plan, from, along, potential.address, slopes?.address ?? 0));
      return { potential: potential.view.slice(), ...(slopes && { gradient: slopes.view.slice() }) };
    });
  }

  return {
    evaluate: evaluate as FmmPlan['evaluate'],
    dispose() {
      if (!disposed && !empty && kernel.alive) kernel.call((wasm) => wasm.dispose_plan(plan));
      disposed = true;
    },
  };
}
