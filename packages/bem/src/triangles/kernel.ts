import type { WaterMesh } from '@wave/mesh/water';
import type { HeapArray, Kernel } from '@wave/runtime';
import type { Blocks } from '../laplace/blocks.js';
import type { Share } from '../laplace/division.js';
import { copyTo, JET_SIZE, loadModule, type Densities } from '../laplace/kernel.js';
import type { OperatorKernel } from '../laplace/operator.js';

type Export = (...addresses: (number | boolean)[]) => number;
type Step = 'create' | 'share' | 'assemble' | 'integrate' | 'precondition' | 'inside';
type Exports = Record<
  `${Step}_triangles` | 'triangle_positions' | 'triangle_strengths' | 'invert_triangle_blocks',
  Export
>;

/** ∂φ/∂n has a value at each vertex of the free surface, and then at each corner of each solid triangle. */
export const fluxCount = ({ surfaceCount, triangles, parts }: WaterMesh): number =>
  surfaceCount + triangles.length - 3 * parts[0].to;

/** The WebAssembly side: integrals over flat triangles. Returned arrays are reused. */
export class TriangleKernel implements OperatorKernel {
  private readonly address: number;
  /** Of the far rule, at the vertices and then the centroids: those that this rank sums. */
  private ownPoints = new Int32Array();
  private far?: Record<'positions' | 'charges' | 'dipoles', Float64Array>;
  private readonly arrays: Record<
    'points' | 'potential' | 'flux' | 'integrals' | 'preconditioned' | 'positions' | 'charges' | 'dipoles',
    HeapArray<Float64Array>
  >;

  /** `points` are the mesh's present ones, whenever it is assembled. */
  static async load(
    mesh: WaterMesh,
    points: Float64Array,
    reflections: readonly (readonly number[])[],
    threads?: number,
  ): Promise<TriangleKernel> {
    return new TriangleKernel(await loadModule<Exports>(threads), mesh, points, reflections);
  }

  private constructor(
    private readonly module: Kernel<Exports>,
    private readonly mesh: WaterMesh,
    private readonly points: Float64Array,
    reflections: readonly (readonly number[])[],
  ) {
    const [vertices, faces] = [points.length / 3, mesh.triangles.length / 3];
    const given = [
      copyTo(module, Int32Array, [vertices, mesh.surfaceCount, faces, mesh.parts[0].to, reflections.length]),
      copyTo(module, Int32Array, mesh.triangles),
      copyTo(module, Float64Array, reflections.flat()),
    ];
    this.address = module.call((wasm) => wasm.create_triangles(...given.map(({ address }) => address)));
    given.forEach((array) => array.release());
    const doubles = (length: number): HeapArray<Float64Array> => module.allocate(Float64Array, length);
    this.arrays = {
      points: doubles(3 * vertices),
      potential: doubles(vertices),
      flux: doubles(fluxCount(mesh)),
      integrals: doubles(vertices),
      preconditioned: doubles(vertices),
      positions: doubles(3 * (vertices + faces)),
      charges: doubles(vertices + faces),
      dipoles: doubles(3 * (vertices + faces)),
    };
  }

  private call(name: keyof Exports, ...values: (HeapArray<unknown> | number | boolean)[]): void {
    const numbers = values.map((value) => (typeof value === 'object' ? value.address : value));
    this.module.call((wasm) => wasm[name](this.address, ...numbers));
  }

  /** A vertex goes with the first triangle that has it. */
  share({ elements, rank, ranks }: Share): void {
    const list = copyTo(this.module, Int32Array, elements);
    this.call('share_triangles', list, elements.length, rank, ranks);
    list.release();
    const [own, firstWith] = [new Set(Array.from(elements)), new Int32Array(this.points.length / 3).fill(-1)];
    this.mesh.triangles.forEach((vertex, k) => firstWith[vertex] < 0 && (firstWith[vertex] = Math.floor(k / 3)));
    const vertices = [...firstWith.keys()].filter((vertex) => own.has(firstWith[vertex]));
    this.ownPoints = Int32Array.from([...vertices, ...[...own].map((triangle) => firstWith.length + triangle)]);
    const room = (width: number): Float64Array => new Float64Array(width * this.ownPoints.length);
    this.far = { positions: room(3), charges: room(1), dipoles: room(3) };
  }

  private own(name: 'positions' | 'charges' | 'dipoles', width: number): Float64Array {
    const [all, out] = [this.arrays[name].view, this.far?.[name] ?? new Float64Array()];
    for (let i = 0; i < this.ownPoints.length; i++)
      for (let k = 0; k < width; k++) out[width * i + k] = all[width * this.ownPoints[i] + k];
    return out;
  }

  assemble(dense: boolean): Float64Array {
    this.arrays.points.view.set(this.points);
    this.call('assemble_triangles', this.arrays.points, dense);
    return this.points;
  }

  setDensities({ potential, flux }: Densities): void {
    this.arrays.potential.view.set(potential);
    this.arrays.flux.view.set(flux);
  }

  integrate(): Float64Array {
    const { potential, flux, integrals } = this.arrays;
    this.call('integrate_triangles', potential, flux, integrals);
    return integrals.view;
  }

  farPositions(): Float64Array {
    this.call('triangle_positions', this.arrays.positions);
    return this.own('positions', 3);
  }

  farStrengths(): { charges: Float64Array; dipoles: Float64Array } {
    const { potential, flux, charges, dipoles } = this.arrays;
    this.call('triangle_strengths', potential, flux, charges, dipoles);
    return { charges: this.own('charges', 1), dipoles: this.own('dipoles', 3) };
  }

  /** Builds the preconditioner for the boundary as last assembled. */
  invertBlocks({ ranges, indices }: Blocks, solidAngles: Float64Array): void {
    const [blocks, members] = [ranges, indices].map((values) => copyTo(this.module, Int32Array, values));
    const angles = copyTo(this.module, Float64Array, solidAngles);
    this.call('invert_triangle_blocks', blocks, ranges.length / 4, members, indices.length, angles);
    [blocks, members, angles].forEach((array) => array.release());
  }

  precondition(residual: Float64Array): Float64Array {
    const { integrals, preconditioned } = this.arrays;
    integrals.view.set(residual);
    this.call('precondition_triangles', integrals, preconditioned);
    return preconditioned.view;
  }

  /** `JET_SIZE` values for each point, which must lie inside the boundary. */
  interior(points: ArrayLike<number>): Float64Array {
    const [input, out] = [
      copyTo(this.module, Float64Array, points),
      this.module.allocate(Float64Array, (JET_SIZE * points.length) / 3),
    ];
    this.call('inside_triangles', this.arrays.potential, this.arrays.flux, input, points.length / 3, out);
    const jets = out.view.slice();
    [input, out].forEach((array) => array.release());
    return jets;
  }

  dispose(): void {
    this.module.dispose();
  }
}
