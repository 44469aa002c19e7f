import { loadKernel, type HeapArray, type Kernel } from '@wave/runtime';
import type { Shell } from '../boundary/shell.js';
import { interleave } from '../boundary/vector.js';
import type { Blocks } from './blocks.js';
import type { Share } from './division.js';
import { cornerUnknowns, type Unknowns } from './unknowns.js';

interface BemExports {
  create_kernel(
    elements: number,
    elementCount: number,
    basis: number,
    images: number,
    imageCount: number,
    nearReach: number,
  ): number;
  share_elements(kernel: number, elements: number, count: number, rank: number, ranks: number): void;
  assemble(kernel: number, controls: number, targets: number, targetCount: number, dense: boolean): void;
  integrate(kernel: number, potential: number, flux: number, out: number): void;
  far_positions(kernel: number, out: number): void;
  far_strengths(kernel: number, potential: number, flux: number, charges: number, dipoles: number): void;
  invert_blocks(
    kernel: number,
    blocks: number,
    blockCount: number,
    indices: number,
    indexCount: number,
    corners: number,
    fluxCount: number,
    solidAngles: number,
  ): void;
  precondition(kernel: number, residual: number, out: number): void;
  evaluate_interior(kernel: number, potential: number, flux: number, points: number, count: number, out: number): void;
}

/** φ and ∂φ/∂n by their controls. */
export interface Densities {
  readonly potential: Float64Array;
  readonly flux: Float64Array;
}

export const SHORTEST_REACH = 2;

/**
 * Elements further than this many of their sides from a target act on it through 2 × 2 Gauss points. That rule's
 * error goes as spacing / reach³, so a reach that grows with the resolution keeps fourth order. At the longest
 * it leaves an RMS error under 10⁻⁵ of the flux.
 */
export const nearReachFor = (elementsPerWave: number): number =>
  Math.max(SHORTEST_REACH, Math.min(4, elementsPerWave / 7));

export const FAR_POINTS = 4;

/** The potential, its gradient and its Hessian. */
export const JET_SIZE = 13;

type Doubles = HeapArray<Float64Array>;

export const loadModule = <Exports>(threads?: number): Promise<Kernel<Exports>> =>
  loadKernel<Exports>(new URL('../../wasm/bem.wasm', import.meta.url), { threads });

export function copyTo(
  module: Kernel<unknown>,
  type: Int32ArrayConstructor | Float64ArrayConstructor,
  values: ArrayLike<number>,
): HeapArray<unknown> {
  const array = module.allocate<Int32Array | Float64Array>(type, values.length);
  array.view.set(values);
  return array;
}

/** The WebAssembly side: integrals over the elements that carry unknowns. Returned arrays are reused. */
export class IntegralKernel {
  private readonly address: number;
  private readonly arrays: Record<
    'controls' | 'targets' | 'potential' | 'flux' | 'integrals' | 'preconditioned',
    Doubles
  >;
  private ownCount = 0;
  private far?: Record<'positions' | 'charges' | 'dipoles', Doubles>;

  static async load(boundary: Shell, unknowns: Unknowns, nearReach: number, threads?: number): Promise<IntegralKernel> {
    return new IntegralKernel(await loadModule<BemExports>(threads), boundary, unknowns, nearReach);
  }

  private constructor(
    private readonly module: Kernel<BemExports>,
    private readonly boundary: Shell,
    private readonly unknowns: Unknowns,
    nearReach: number,
  ) {
    const { elements, controls, targets, reflections } = unknowns;
    const compact = new Int32Array(boundary.controlCount);
    controls.forEach((control, index) => (compact[control] = index));
    const indices = module.allocate(Int32Array, 16 * elements.length);
    elements.forEach((element, i) =>
      element.controls.forEach((control, k) => (indices.view[16 * i + k] = compact[control])),
    );
    const [basis, images] = [boundary.patches[0].basis, reflections.flat()].map((values) =>
      copyTo(module, Float64Array, values),
    );
    this.address = module.call((wasm) =>
      wasm.create_kernel(
        indices.address,
        elements.length,
        basis.address,
        images.address,
        reflections.length,
        nearReach,
      ),
    );
    [indices, basis, images].forEach((array) => array.release());
    this.arrays = {
      controls: this.doubles(3 * controls.length),
      targets: this.doubles(3 * targets.length),
      potential: this.doubles(controls.length),
      flux: this.doubles(controls.length),
      preconditioned: this.doubles(targets.length),
      integrals: this.doubles(targets.length),
    };
  }

  private doubles(length: number): Doubles {
    return this.module.allocate(Float64Array, length);
  }

  private get farArrays(): NonNullable<IntegralKernel['far']> {
    const count = this.ownCount * FAR_POINTS;
    return (this.far ??= {
      positions: this.doubles(3 * count),
      charges: this.doubles(count),
      dipoles: this.doubles(3 * count),
    });
  }

  /** Its far points are those of the share that it has when they are first asked for. */
  share({ elements, rank, ranks }: Share): void {
    const list = copyTo(this.module, Int32Array, elements);
    this.module.call((wasm) => wasm.share_elements(this.address, list.address, elements.length, rank, ranks));
    list.release();
    this.ownCount = elements.length;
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

  /** This rank's part of ∫ (G ∂φ/∂n − φ ∂G/∂n) at the targets; without a dense assembly, less the sum over the far points. */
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

  /** Builds the preconditioner for the boundary as last assembled. */
  invertBlocks({ ranges, indices }: Blocks, solidAngles: Float64Array): void {
    const { elements, surfaceCount } = this.unknowns;
    // −1 where an element's density is known, as the wall's potential is at the waterline.
    const corners = cornerUnknowns(this.unknowns).flatMap((own, element) =>
      own.map((unknown) => ((elements[element].patch.part === 'surface') === unknown < surfaceCount ? unknown : -1)),
    );
    const [lists, angles] = [
      [ranges, indices, corners].map((values) => copyTo(this.module, Int32Array, values)),
      copyTo(this.module, Float64Array, solidAngles),
    ];
    const [blocks, members, columns] = lists.map(({ address }) => address);
    this.module.call((wasm) =>
      wasm.invert_blocks(
        this.address,
        blocks,
        ranges.length / 4,
        members,
        indices.length,
        columns,
        surfaceCount,
        angles.address,
      ),
    );
    [...lists, angles].forEach((array) => array.release());
  }

  precondition(residual: Float64Array): Float64Array {
    const { integrals, preconditioned } = this.arrays;
    integrals.view.set(residual);
    this.module.call((wasm) => wasm.precondition(this.address, integrals.address, preconditioned.address));
    return preconditioned.view;
  }

  /** `JET_SIZE` values for each point, which must lie inside the boundary. */
  interior(points: ArrayLike<number>): Float64Array {
    const [{ potential, flux }, count] = [this.arrays, points.length / 3];
    const [input, out] = [copyTo(this.module, Float64Array, points), this.doubles(JET_SIZE * count)];
    this.module.call((wasm) =>
      wasm.evaluate_interior(this.address, potential.address, flux.address, input.address, count, out.address),
    );
    const jets = out.view.slice();
    [input, out].forEach((array) => array.release());
    return jets;
  }

  dispose(): void {
    this.module.dispose();
  }
}
