import { GridInterpolator } from '@wave/bspline';
import { controlOf, createLine, elementBasis, elementCount, type ElementFamily, type Line } from './line.js';

/** The free surface, the tank's walls, its bed, or the body of that index. */
export type Part = 'surface' | 'wall' | 'bed' | number;

export interface PatchShape {
  readonly part: Part;
  /** `rows[v][u]` of vertices, ordered so that x_u × x_v points out of the water. */
  readonly rows: readonly ArrayLike<number>[];
  readonly periodic: boolean;
}

export interface Element {
  readonly patch: Patch;
  /** Its 16 controls in the whole boundary's numbering, along u first. */
  readonly controls: Int32Array;
  /** The vertices at (u, v) = (0, 0), (1, 0), (0, 1), (1, 1). */
  readonly corners: Int32Array;
}

/** A structured block of the boundary. Each patch has its own nodes, so an edge between two has double nodes. */
export class Patch {
  readonly part: Part;
  readonly u: Line;
  readonly v: Line;
  readonly basis: Float64Array;
  /** The vertex at each node, along u first. */
  readonly vertices: Int32Array;
  readonly controlCount: number;
  readonly elements: readonly Element[];
  private readonly grid: GridInterpolator;
  private readonly values: Float64Array;
  private readonly lines: { values: Float64Array; result: Float64Array }[];

  constructor(
    { part, rows, periodic }: PatchShape,
    family: ElementFamily,
    readonly firstNode: number,
    readonly firstControl: number,
  ) {
    this.part = part;
    [this.u, this.v] = [createLine(family, rows[0].length, periodic), createLine(family, rows.length, false)];
    this.basis = elementBasis[family];
    this.vertices = Int32Array.from(rows.flatMap((row) => Array.from(row)));
    this.controlCount = this.u.controlCount * this.v.controlCount;
    this.grid = new GridInterpolator(this.u, this.v);
    this.values = new Float64Array(this.vertices.length);
    this.lines = [this.u, this.v].map(({ count }) => ({
      values: new Float64Array(count),
      result: new Float64Array(count),
    }));
    const [across, count] = [elementCount(this.u), elementCount(this.u) * elementCount(this.v)];
    const indices = new Int32Array(20 * count);
    this.elements = Array.from({ length: count }, (_, index) =>
      this.element(index % across, Math.floor(index / across), indices, 20 * index),
    );
  }

  private element(i: number, j: number, indices: Int32Array, start: number): Element {
    const [{ u, v }, controls, corners] = [
      this,
      indices.subarray(start, start + 16),
      indices.subarray(start + 16, start + 20),
    ];
    for (let k = 0; k < 16; k++)
      controls[k] = this.firstControl + controlOf(v, j, k >> 2) * u.controlCount + controlOf(u, i, k & 3);
    for (let k = 0; k < 4; k++) corners[k] = this.vertices[(j + (k >> 1)) * u.count + ((i + (k & 1)) % u.count)];
    return { patch: this, controls, corners };
  }

  /** This patch's values of a quantity given at all vertices. The array is reused by the next call. */
  gather(atVertices: Float64Array): Float64Array {
    for (let node = 0; node < this.values.length; node++) this.values[node] = atVertices[this.vertices[node]];
    return this.values;
  }

  /** This patch's part of an array over all nodes. */
  nodesOf(atNodes: Float64Array): Float64Array {
    return atNodes.subarray(this.firstNode, this.firstNode + this.vertices.length);
  }

  /** Writes this patch's part of `controls` from its nodal values. */
  interpolate(values: Float64Array, controls: Float64Array): void {
    this.grid.interpolate(values, controls.subarray(this.firstControl, this.firstControl + this.controlCount));
  }

  /** Applies an operation to every grid line along u (0) or v (1). Its result array starts as zeros. */
  mapLines(
    direction: 0 | 1,
    values: Float64Array,
    out: Float64Array,
    operation: (line: Line, values: Float64Array, result: Float64Array) => void,
  ): void {
    const [line, across] = direction === 0 ? [this.u, this.v] : [this.v, this.u];
    const [stride, lineStride] = direction === 0 ? [1, this.u.count] : [this.u.count, 1];
    const buffers = this.lines[direction];
    for (let j = 0; j < across.count; j++) {
      for (let i = 0; i < line.count; i++) buffers.values[i] = values[j * lineStride + i * stride];
      operation(line, buffers.values, buffers.result.fill(0));
      for (let i = 0; i < line.count; i++) out[j * lineStride + i * stride] = buffers.result[i];
    }
  }

  /** Writes this patch's nodes of the derivatives along u and v, of a quantity given at all vertices. */
  differentiate(atVertices: Float64Array, alongU: Float64Array, alongV: Float64Array): void {
    const values = this.gather(atVertices);
    this.mapLines(0, values, this.nodesOf(alongU), slopesOf);
    this.mapLines(1, values, this.nodesOf(alongV), slopesOf);
  }
}

const slopesOf = (line: Line, values: Float64Array, slopes: Float64Array): void => line.differentiate(values, slopes);
