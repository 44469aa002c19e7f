import { createFmm, type Fmm } from '@wave/fmm';
import { loadKernel, Scratch, type Kernel } from '@wave/runtime';
import { inOrder, joined, STRIDES, type Sheet, type Terms } from './sheet.js';

interface Exports {
  assemble(list: number, at: number, count: number, weights: number, width: number, matrix: number, row: number): void;
  evaluate(list: number, at: number, count: number, jets: number, width: number, strengths: number): void;
  subtract_product(size: number, matrix: number, input: number, output: number): void;
  factorise(size: number, matrix: number, pivots: number, scales: number): void;
  solve(size: number, factors: number, pivots: number, values: number, transposed: boolean): void;
}

/** The values in a jet: φ; then ∂x, ∂y, ∂z; then ∂xx, ∂yy, ∂zz, ∂xy, ∂xz, ∂yz. */
export type Width = 1 | 4 | 10;

/** A potential, as strengths of 1/r at points and for each unit of area on panels. */
export interface SourceField {
  readonly sheets: readonly Sheet[];
  readonly strengths: Float64Array;
  /** Is added to it. */
  readonly constant?: number;
}

/** The multipole method is the faster where the pairs are this many times the points. */
const MULTIPOLE = { pairsPerPoint: 3000, tolerance: 1e-9 };
/** Strengths that cancel magnify its error. So it must match the direct sum this well, at as many targets. */
const SPOT_CHECK = { tolerance: 1e-6, targets: 32 };

export const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The kernels, and the sums that they make. */
export class Engine {
  readonly scratch: Scratch;
  multipoleSums = 0;

  private constructor(
    readonly kernel: Kernel<Exports>,
    private readonly fmm: Fmm,
  ) {
    this.scratch = new Scratch(kernel);
  }

  static async create(threads?: number): Promise<Engine> {
    const fmm = await createFmm({ tolerance: MULTIPOLE.tolerance, threads, backend: 'wasm' });
    const kernel = loadKernel<Exports>(new URL('../../wasm/mfs.wasm', import.meta.url), { threads });
    kernel.catch(() => fmm.dispose());
    return new Engine(await kernel, fmm);
  }

  /** The address of the list that the kernels take. */
  upload(terms: readonly Terms[], starts = new Uint32Array(1)): number {
    const list = (['points', 'panels'] as const).flatMap((kind) => {
      const all = joined(terms.filter((own) => own.kind === kind).map(({ coordinates }) => coordinates));
      return [this.scratch.upload(kind, all).address, all.length / STRIDES[kind]];
    });
    const { address } = this.scratch.upload('starts', starts);
    return this.scratch.upload('list', Uint32Array.of(...list, address, starts.length)).address;
  }

  /** The jet at each of `targets`. `termsOf` may leave some singularities out. */
  evaluate(
    field: SourceField,
    targets: Float64Array,
    width: Width,
    termsOf = ({ terms }: Sheet) => terms,
  ): Float64Array {
    let first = 0;
    const parts = inOrder(field.sheets).map((sheet) => {
      const [terms, own] = [termsOf(sheet), field.strengths.subarray(first, (first += sheet.count))];
      return { ...terms, strengths: new Float64Array(terms.owners.length).map((_, k) => own[terms.owners[k]]) };
    });
    const points = parts.filter(({ kind }) => kind === 'points');
    const fast = width < 10 && this.sumByMultipoles(points, targets, width);
    const jets = this.sum(parts.slice(fast ? points.length : 0), targets, width);
    return jets.map((value, k) => value + (fast ? fast[k] : 0) + (k % width ? 0 : (field.constant ?? 0)));
  }

  private sum(
    parts: readonly (Terms & { strengths: Float64Array })[],
    targets: Float64Array,
    width: Width,
  ): Float64Array {
    const [{ scratch }, count, list] = [this, targets.length / 3, this.upload(parts)];
    const strengths = scratch.upload('strengths', joined(parts.map((part) => part.strengths)));
    const [at, jets] = [scratch.upload('targets', targets), scratch.reserve('jets', Float64Array, width * count)];
    this.kernel.call((wasm) => wasm.evaluate(list, at.address, count, jets.address, width, strengths.address));
    return jets.view.slice();
  }

  /** Undefined where the direct sum is the faster or the more exact. */
  private sumByMultipoles(parts: Parameters<Engine['sum']>[0], targets: Float64Array, width: Width) {
    const [charges, count] = [joined(parts.map(({ strengths }) => strengths)), targets.length / 3];
    if (charges.length * count <= MULTIPOLE.pairsPerPoint * (charges.length + count)) return undefined;
    if (!Number.isFinite(largest(charges) + largest(targets))) return undefined;
    const plan = this.fmm.plan({ sources: joined(parts.map(({ coordinates }) => coordinates)), targets });
    const { potential, gradient = potential } = plan.evaluate({ charges, gradient: width > 1 });
    plan.dispose();
    const jets = new Float64Array(width * count).map((_, k) => {
      const [target, part] = [Math.floor(k / width), k % width];
      return 4 * Math.PI * (part === 0 ? potential[target] : gradient[3 * target + part - 1]);
    });
    const spots = Array.from({ length: SPOT_CHECK.targets }, (_, k) =>
      Math.floor(((k + 0.5) * count) / SPOT_CHECK.targets),
    );
    const pick = (values: Float64Array, size: number) =>
      joined(spots.map((n) => values.subarray(size * n, size * (n + 1))));
    const [direct, own] = [this.sum(parts, pick(targets, 3), width), pick(jets, width)];
    if (largest(own.map((value, k) => value - direct[k])) > SPOT_CHECK.tolerance * largest(jets)) return undefined;
    this.multipoleSums++;
    return jets;
  }

  dispose(): void {
    this.kernel.dispose();
    this.fmm.dispose();
  }
}
