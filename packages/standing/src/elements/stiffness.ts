import { symmetricModes } from '@wave/numerics';
import { loadKernel, Scratch, type Kernel } from '@wave/runtime';
import { rowsOf, transposed, type Table } from '../separable.js';
import type { Line } from './lines.js';
import type { Mesh } from './mesh.js';

interface Exports {
  assemble(mesh: number, rules: number, depths: number, factors: number): void;
  stiffness(tables: number, interior: number, surface: number, out: number, count: number, top: boolean): void;
  solve_flat(mesh: number, axes: number, data: number, count: number): void;
}

/** Of the horizontal factors of all the elements. */
const factorLength = ({ lines: [x, y] }: Mesh): number => (x.size >> 2) * (y.size > 1 ? 25 * (y.size >> 2) : 1) * 125;

/** The five vertical factors, as `Band` in the kernel. */
function bandsOf(line: Line): number[] {
  const factors = [
    [0, 0, 0],
    [1, 0, 1],
    [0, 1, 1],
    [1, 1, 0],
    [1, 1, 2],
  ] as const;
  const tables = factors.map(([first, second, power]) => rowsOf(line.integrals(first, second, power)));
  return Array.from({ length: ((line.size + 3) / 4) * 180 }, (_, n) => {
    const [first, below, term] = [4 * Math.floor(n / 180), 4 - (Math.floor(n / 20) % 9), (n >> 2) % 5];
    return tables[term][first + (n % 4)]?.[first - below] ?? 0;
  });
}

/** Of the first `size` nodes: the modes of ∫ L′L′ over ∫ LL. */
export function modesOf(line: Line, size = line.size): { values: number[]; vectors: Table } {
  const [stiffness, mass] = ([1, 0] as const).map((order) =>
    rowsOf(line.integrals(order, order))
      .slice(0, size)
      .map((row) => row.subarray(0, size)),
  );
  const { values, vectors } = symmetricModes(stiffness, mass);
  return { values, vectors: { rows: size, columns: size, values: vectors } };
}

/** The matrix of equation 6 of Rycroft and Wilkening (2013). Each method takes any number of vectors in turn. */
export class Stiffness {
  private readonly scratch: Scratch;
  private readonly addresses: Record<'mesh' | 'rules' | 'factors' | 'tables', number>;
  private flatAxes?: number;

  private constructor(
    private readonly kernel: Kernel<Exports>,
    private readonly mesh: Mesh,
  ) {
    const [[x, y, z], scratch] = [mesh.lines, (this.scratch = new Scratch(kernel))];
    const own = scratch.upload('mesh', Uint32Array.of(x.size, y.size, mesh.layers / 4)).address;
    const [rules, bands] = [[...x.rule(), ...y.rule()], bandsOf(z)].map(
      (values, k) => scratch.upload(`table ${k}`, Float64Array.from(values)).address,
    );
    const factors = kernel.allocate(Float64Array, factorLength(mesh)).address;
    const tables = scratch.upload('tables', Uint32Array.of(own, factors, bands)).address;
    this.addresses = { mesh: own, rules, factors, tables };
  }

  static async create(mesh: Mesh, threads?: number): Promise<Stiffness> {
    return new Stiffness(await loadKernel(new URL('../../wasm/standing.wasm', import.meta.url), { threads }), mesh);
  }

  /** Of the water, at each column. */
  setDepths(depths: Float64Array): void {
    const [{ mesh, rules, factors }, { address }] = [this.addresses, this.scratch.upload('surface', depths)];
    this.kernel.call((exports) => exports.assemble(mesh, rules, address, factors));
  }

  /** Absent values are zero. The result is valid until the next call. */
  private product(interior: Float64Array | undefined, surface: Float64Array | undefined, top: boolean): Float64Array {
    const [{ scratch }, { layers, columns }] = [this, this.mesh];
    const length = surface?.length ?? (interior?.length ?? 0) / layers;
    const [inner, outer] = [
      interior && scratch.upload('interior', interior),
      surface && scratch.upload('surface', surface),
    ];
    const { address, view } = scratch.reserve('out', Float64Array, length * (top ? 4 : layers));
    this.kernel.call((exports) =>
      exports.stiffness(
        this.addresses.tables,
        inner?.address ?? 0,
        outer?.address ?? 0,
        address,
        length / columns,
        top,
      ),
    );
    return view;
  }

  multiply = (interior: Float64Array, out: Float64Array): void => out.set(this.product(interior, undefined, false));

  /** What values on the surface add to the rows of the interior. */
  load = (surface: Float64Array, out: Float64Array): void => out.set(this.product(undefined, surface, false));

  /** The rows of the surface: the integral of the flux with each of its functions (eq. 10). */
  weakFlux(interior: Float64Array, surface: Float64Array, out: Float64Array): void {
    const rows = this.product(interior, surface, true);
    for (let n = 0; n < out.length; n++) out[n] = rows[4 * n];
  }

  private uploadFlatAxes(): number {
    const { lines, depth, layers } = this.mesh;
    const tables = lines.flatMap((line, axis) => {
      const { values, vectors } = modesOf(line, axis === 2 ? layers : line.size);
      return [
        ...transposed(vectors).values,
        ...vectors.values,
        ...values.map((value) => value * (axis === 2 ? 1 / depth : depth)),
      ];
    });
    return this.scratch.upload('axes', Float64Array.from(tables)).address;
  }

  /** The inverse of `multiply` under still water. */
  solveFlat = (interior: Float64Array, out: Float64Array): void => {
    const [axes, { address, view }] = [(this.flatAxes ??= this.uploadFlatAxes()), this.scratch.upload('out', interior)];
    const count = interior.length / (this.mesh.columns * this.mesh.layers);
    this.kernel.call((exports) => exports.solve_flat(this.addresses.mesh, axes, address, count));
    out.set(view);
  };

  dispose(): void {
    this.kernel.dispose();
  }
}
