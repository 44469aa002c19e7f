import { invertDense } from '@wave/numerics';
import type { Boundary } from '../boundary/boundary.js';
import { clusters } from './clusters.js';
import type { IntegralKernel } from './kernel.js';
import type { Unknowns } from './unknowns.js';

export interface BlockShape {
  /** The most unknowns that a block answers for. */
  readonly size: number;
  /** Layers of neighbours that it also takes into account. */
  readonly overlap: number;
}

interface Block {
  /** Its own unknowns first. */
  readonly members: Int32Array;
  /** The rows of the inverse for its own unknowns. */
  readonly inverse: Float64Array;
}

/**
 * The near field as a preconditioner: overlapping blocks of the system, each inverted (restricted additive Schwarz).
 * They are integrated with bilinear densities, whose unknowns act locally, unlike those of a spline.
 */
export class Preconditioner {
  private readonly blocks: Block[];
  private readonly elementsAt: number[][];
  private readonly gathered: Float64Array;

  constructor(
    boundary: Boundary,
    private readonly unknowns: Unknowns,
    kernel: IntegralKernel,
    solidAngles: Float64Array,
    { size, overlap }: BlockShape,
  ) {
    this.elementsAt = Array.from(unknowns.targets, () => []);
    unknowns.elements.forEach(({ corners }, element) =>
      corners.forEach((vertex) => this.elementsAt[unknowns.ofVertex[vertex]].push(element)),
    );
    const coordinates = boundary.positions.map((values) => Array.from(unknowns.targets, (vertex) => values[vertex]));
    this.blocks = clusters([...unknowns.targets.keys()], coordinates, size).map((own) => {
      let members = own;
      for (let layer = 0; layer < overlap; layer++) members = this.withNeighbours(members);
      const inverse = invertDense(this.blockMatrix(members, kernel, solidAngles));
      return { members: Int32Array.from(members), inverse: inverse.slice(0, own.length * members.length) };
    });
    this.gathered = new Float64Array(this.blocks.reduce((most, { members }) => Math.max(most, members.length), 0));
  }

  private elementsAround(members: number[]): number[] {
    return [...new Set(members.flatMap((member) => this.elementsAt[member]))];
  }

  private withNeighbours(members: number[]): number[] {
    const { elements, ofVertex } = this.unknowns;
    const corners = this.elementsAround(members).flatMap((element) => [...elements[element].corners]);
    return [...new Set([...members, ...corners.map((vertex) => ofVertex[vertex])])];
  }

  private blockMatrix(members: number[], kernel: IntegralKernel, solidAngles: Float64Array): Float64Array[] {
    const { elements, ofVertex, surfaceCount } = this.unknowns;
    const [around, columnOf] = [
      this.elementsAround(members),
      new Map(members.map((member, column) => [member, column])),
    ];
    const integrals = kernel.bilinearBlock(members, around);
    const rows = members.map(() => new Float64Array(members.length));
    around.forEach((element, index) =>
      elements[element].corners.forEach((vertex, corner) => {
        const [column, onSurface] = [columnOf.get(ofVertex[vertex]), elements[element].patch.part === 'surface'];
        // At the waterline the wall's potential is known.
        if (column === undefined || onSurface !== ofVertex[vertex] < surfaceCount) return;
        rows.forEach((row, i) => {
          const at = 8 * (i * around.length + index) + corner;
          row[column] += onSurface ? integrals[at] : -integrals[at + 4];
        });
      }),
    );
    members.forEach((member, i) => (rows[i][i] -= member < surfaceCount ? 0 : solidAngles[member]));
    return rows;
  }

  apply(residual: Float64Array, out: Float64Array): void {
    const { gathered } = this;
    for (const { members, inverse } of this.blocks) {
      const width = members.length;
      for (let j = 0; j < width; j++) gathered[j] = residual[members[j]];
      for (let i = 0; i * width < inverse.length; i++) {
        let total = 0;
        for (let j = 0; j < width; j++) total += inverse[i * width + j] * gathered[j];
        out[members[i]] = total;
      }
    }
  }
}
