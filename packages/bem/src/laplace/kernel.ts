import { loadKernel, type HeapArray, type Kernel } from '@wave/runtime';
import type { Boundary } from '../boundary/boundary.js';
import { interleave } from '../boundary/vector.js';
import type { Unknowns } from './unknowns.js';

interface BemExports {
  create_kernel(
    elements: number,
    elementCount: number,
    basis: number,
    images: number,
    imageCount: number,
    farOrder: number,
    nearReach: number,
  ): number;
  assemble(kernel: number, controls: number, targets: number, targetCount: number, dense: boolean): void;
  integrate(kernel: number, potential: number, flux: number, out: number): void;
  far_positions(kernel: number, out: number): void;
  far_strengths(kernel: number, potential: number, flux: number, charges: number, dipoles: number): void;
  bilinear_block(
    kernel: number,
    targets: number,
    targetCount: number,
    elements: number,
    elementCount: number,
    out: number,
  ): void;
  evaluate_interior(kernel: number, potential: number, flux: number, points: number, count: number, out: number): void;
}

/** φ and ∂φ/∂n by their controls. */
export interface Densities {
  readonly potential: Float64Array;
  readonly flux: Float64Array;
}

/** Elements further than `reach` of their sides from a target act on it through `order`² Gauss points. */
export interface FarRule {
  readonly order: 2 | 3;
  readonly reach: number;
}

/** The far rule's error goes as spacing / reach³, so a reach that grows with the resolution keeps fourth order. */
export function farRuleFor(elementsPerWave: number): FarRule {
  return { order: 2, reach: Math.max(2, Math.min(6, elementsPerWave / 7)) };
}

/** The potential, its gradient and its Hessian. */
export const JET_SIZE = 13;

type Doubles = HeapArray<Float64Array>;

/** The WebAssembly side: integrals over the elements that carry unknowns. Returned arrays are reused. */
export class IntegralKernel {
  private readonly address: number;
  private readonly arrays: Record<'controls' | 'targets' | 'potential' | 'flux' | 'integrals', Doubles>;
  private far?: Record<'positions' | 'charges' | 'dipoles', Doubles>;

  static async load(boundary: Boundary, unknowns: Unknowns, rule: FarRule, threads?: number): Promise<IntegralKernel> {
    const module = await loadKernel<BemExports>(new URL('../../wasm/bem.wasm', import.meta.url), { threads });
    return new IntegralKernel(module, boundary, unknowns, rule);
  }

  private constructor(
    private readonly module: Kernel<BemExports>,
    private readonly boundary: Boundary,
    private readonly unknowns: Unknowns,
    private readonly rule: FarRule,
  ) {
    const { elements, controls, targets, reflections } = unknowns;
    const compact = new Int32Array(boundary.controlCount);
    controls.forEach((control, index) => (compact[control] = index));
    const indices = this.copy(
      Int32Array,
      elements.flatMap((element) => [...element.controls].map((control) => compact[control])),
    );
    const [basis, images] = [boundary.patches[0].basis, reflections.flat()].map((values) =>
      this.copy(Float64Array, values),
    );
    this.address = module.call((wasm) =>
      wasm.create_kernel(
        indices.address,
        elements.length,
        basis.address,
        images.address,
        reflections.length,
        rule.order,
        rule.reach,
      ),
    );
    [indices, basis, images].forEach((array) => array.release());
    this.arrays = {
      controls: this.doubles(3 * controls.length),
      targets: this.doubles(3 * targets.length),
      potential: this.doubles(controls.length),
      flux: this.doubles(controls.length),
      integrals: this.doubles(targets.length),
    };
  }

  private doubles(length: number): Doubles {
    return this.module.allocate(Float64Array, length);
  }

  private copy(type: Int32ArrayConstructor | Float64ArrayConstructor, values: ArrayLike<number>): HeapArray<unknown> {
    const array = this.module.allocate<Int32Array | Float64Array>(type, values.length);
    array.view.set(values);
    return array;
  }

  /** Calls the kernel with arrays that last for the call, and returns a copy of the one that it fills. */
  private withTemporaries(
    inputs: HeapArray<unknown>[],
    length: number,
    action: (wasm: BemExports, out: number) => void,
  ): Float64Array {
    const out = this.doubles(length);
    this.module.call((wasm) => action(wasm, out.address));
    const result = out.view.slice();
    [...inputs, out].forEach((array) => array.release());
    return result;
  }

  private get farArrays(): NonNullable<IntegralKernel['far']> {
    const count = this.unknowns.elements.length * this.rule.order ** 2;
    return (this.far ??= {
      positions: this.doubles(3 * count),
      charges: this.doubles(count),
      dipoles: this.doubles(3 * count),
    });
  }

  /** Integrates for the boundary's present place, and returns the targets. */
  assemble(dense: boolean): Float64Array {
    const { controls, targets } = this.arrays;
    interleave(this.boundary.geometry, this.unknowns.controls, controls.view);
    interleave(this.boundary.positions, this.unknowns.targets, targets.view);
    this.module.call((wasm) =>
      wasm.assemble(this.address, controls.address, targets.address, this.unknowns.targets.length, dense),
    );
    return targets.view;
  }

  /** Sets the densities for the calls that follow. */
  setDensities({ potential, flux }: Densities): void {
    const { controls } = this.unknowns;
    for (let i = 0; i < controls.length; i++) {
      this.arrays.potential.view[i] = potential[controls[i]];
      this.arrays.flux.view[i] = flux[controls[i]];
    }
  }

  /** ∫ (G ∂φ/∂n − φ ∂G/∂n) at the targets; without a dense assembly, less the sum over the far points. */
  integrate(): Float64Array {
    const { potential, flux, integrals } = this.arrays;
    this.module.call((wasm) => wasm.integrate(this.address, potential.address, flux.address, integrals.address));
    return integrals.view;
  }

  farPositions(): Float64Array {
    const { positions } = this.farArrays;
    this.module.call((wasm) => wasm.far_positions(this.address, positions.address));
    return positions.view;
  }

  farStrengths(): { charges: Float64Array; dipoles: Float64Array } {
    const [{ potential, flux }, { charges, dipoles }] = [this.arrays, this.farArrays];
    this.module.call((wasm) =>
      wasm.far_strengths(this.address, potential.address, flux.address, charges.address, dipoles.address),
    );
    return { charges: charges.view, dipoles: dipoles.view };
  }

  /** For each target and element, the integrals of G and then of ∂G/∂n against each corner's bilinear function. */
  bilinearBlock(targets: readonly number[], elements: readonly number[]): Float64Array {
    const [rows, columns] = [targets, elements].map((indices) => this.copy(Int32Array, indices));
    return this.withTemporaries([rows, columns], 8 * targets.length * elements.length, (wasm, out) =>
      wasm.bilinear_block(this.address, rows.address, targets.length, columns.address, elements.length, out),
    );
  }

  /** `JET_SIZE` values for each point, which must lie inside the boundary. */
  interior(points: ArrayLike<number>): Float64Array {
    const [{ potential, flux }, input, count] = [this.arrays, this.copy(Float64Array, points), points.length / 3];
    return this.withTemporaries([input], JET_SIZE * count, (wasm, out) =>
      wasm.evaluate_interior(this.address, potential.address, flux.address, input.address, count, out),
    );
  }

  dispose(): void {
    this.module.dispose();
  }
}
