import { dot, vectorAt } from '@wave/fields/vector';
import type { WaterMesh } from '@wave/mesh/water';
import { Sheets } from './sheets.js';

type Row = Map<number, number>;

const addTo = (row: Row, column: number, value: number): Row => row.set(column, (row.get(column) ?? 0) + value);

/**
 * How far a smooth function stands above its linear interpolant, on average around each vertex.
 * Added to the values under an integral, it cancels their error of second order, k²h²/16 of a wave. Over a
 * side from a to b the gap is (∇f_a − ∇f_b)·(b − a)/8, and over a triangle it is the mean of its three sides'.
 */
export class Bulge {
  private readonly starts = [0];
  private readonly columns: Int32Array;
  private readonly weights: Float64Array;
  private readonly out: Float64Array;

  constructor(mesh: WaterMesh) {
    const sheets = new Sheets(mesh);
    const facets = sheets.facets(mesh.points);
    const around = sheets.vertices.map((): number[] => []);
    sheets.triangles.forEach((node, corner) => around[node].push(Math.floor(corner / 3)));
    const areaOf = (triangles: readonly number[]): number =>
      triangles.reduce((sum, triangle) => sum + facets.areas[triangle], 0);
    // For each node, the share of each vertex around it in its gradient.
    const gradients = around.map((triangles) =>
      triangles.flatMap((triangle) =>
        vectorAt(mesh.triangles, triangle).map((vertex, k) => ({
          vertex,
          share: facets.areas[triangle] / areaOf(triangles),
          gradient: facets.gradient(triangle, Number(k === 0), Number(k === 1), Number(k === 2)),
        })),
      ),
    );
    const [rows, areas] = [
      Array.from({ length: mesh.points.length / 3 }, (): Row => new Map()),
      new Float64Array(mesh.points.length / 3),
    ];
    facets.areas.forEach((area, triangle) => {
      const gap: Row = new Map();
      vectorAt(sheets.triangles, triangle).forEach((node, k) => {
        const [towards, from] = [facets.opposite(triangle, k + 2), facets.opposite(triangle, k + 1)];
        for (const { vertex, share, gradient } of gradients[node])
          addTo(gap, vertex, (share * (dot(gradient, towards) - dot(gradient, from))) / 24);
      });
      for (const vertex of vectorAt(mesh.triangles, triangle)) {
        areas[vertex] += area;
        for (const [column, value] of gap) addTo(rows[vertex], column, area * value);
      }
    });
    rows.forEach(({ size }, k) => this.starts.push(this.starts[k] + size));
    this.out = new Float64Array(rows.length);
    this.columns = Int32Array.from(rows.flatMap((row) => [...row.keys()]));
    this.weights = Float64Array.from(rows.flatMap((row, k) => [...row.values()].map((value) => value / areas[k])));
  }

  /** The values with their bulges, in an array that is reused. */
  raise(values: Float64Array): Float64Array {
    const { starts, columns, weights, out } = this;
    for (let vertex = 0; vertex < values.length; vertex++) {
      let total = values[vertex];
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++) total += weights[k] * values[columns[k]];
      out[vertex] = total;
    }
    return out;
  }
}
