import type { Vector } from '@wave/fields';
import { add, addScaled, cross, dot, scale, subtract, transform, vectorAt } from '@wave/fields/vector';

/** An edge of a cell, between two of its own vertices, and the part of the dual face that it pierces. */
interface DualEdge {
  readonly from: number;
  readonly to: number;
  readonly along: Vector;
  dual: Vector;
}

const mean = (all: readonly Vector[]): Vector => scale(all.reduce(add), 1 / all.length);

/** The barycentric dual joins the middles of edges, faces and cells. */
function dualEdges(shell: readonly (readonly number[])[], places: readonly Vector[], centre: Vector): DualEdge[] {
  const edges: DualEdge[] = [];
  for (const corners of shell) {
    const middle = mean(corners.map((own) => places[own]));
    corners.forEach((start, n) => {
      const end = corners[(n + 1) % corners.length];
      const [from, to] = start < end ? [start, end] : [end, start];
      const halfway = scale(add(places[from], places[to]), 0.5);
      let edge = edges.find((own) => own.from === from && own.to === to);
      if (!edge) edges.push((edge = { from, to, along: subtract(places[to], places[from]), dual: [0, 0, 0] }));
      edge.dual = addScaled(
        edge.dual,
        cross(subtract(centre, halfway), subtract(middle, halfway)),
        start < end ? 0.5 : -0.5,
      );
    });
  }
  return edges.filter(({ along, dual }) => dot(along, dual) > 0);
}

/**
 * The stiffness GᵀHG of one cell, for the vertex-based compatible discrete operator (Bonelle and Ern 2014). G takes
 * differences δ along edges t. With dual faces f, the gradient g = Σ f δ / V is exact for linear fields, and
 *
 *   δᵀHδ = V g·λg + Σ (f·λf / f·t) (δ − t·g)²
 *
 * On a box that is the seven-point Laplacian. `shell` numbers the vertices as `points` does.
 */
export function cellStiffness(
  shell: readonly (readonly number[])[],
  points: Float64Array,
  stiffness: (place: Vector) => readonly Vector[],
): { vertices: number[]; matrix: Float64Array } {
  const vertices: number[] = [];
  const local = shell.map((corners) =>
    corners.map((own) => (vertices.includes(own) ? vertices.indexOf(own) : vertices.push(own) - 1)),
  );
  const [count, places] = [vertices.length, vertices.map((vertex) => vectorAt(points, vertex))];
  const centre = mean(places);
  const [edges, tensor] = [dualEdges(local, places, centre), stiffness(centre)];
  const volume = edges.reduce((total, { along, dual }) => total + dot(along, dual), 0) / 3;
  const gradients = places.map((): Vector => [0, 0, 0]);
  for (const { from, to, dual } of edges) {
    gradients[from] = addScaled(gradients[from], dual, -1 / volume);
    gradients[to] = addScaled(gradients[to], dual, 1 / volume);
  }
  const [matrix, misses] = [new Float64Array(count * count), new Float64Array(count)];
  gradients.forEach((own, a) => {
    const flux = transform(tensor, own);
    for (let b = 0; b < count; b++) matrix[a * count + b] = volume * dot(flux, gradients[b]);
  });
  for (const { from, to, along, dual } of edges) {
    const weight = dot(dual, transform(tensor, dual)) / dot(dual, along);
    for (let a = 0; a < count; a++) misses[a] = Number(a === to) - Number(a === from) - dot(along, gradients[a]);
    for (let a = 0; a < count; a++)
      for (let b = 0; b < count; b++) matrix[a * count + b] += weight * misses[a] * misses[b];
  }
  return { vertices, matrix };
}
