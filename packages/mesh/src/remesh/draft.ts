import type { Vector } from '@wave/fields';
import { distance, dot, norm, vectorAt } from '@wave/fields/vector';
import { areaVector, type Corners } from '../triangles/geometry.js';
import type { Reference } from './reference.js';

export interface Vertex {
  readonly number: number;
  point: Vector;
  /** The wanted length of its edges. */
  size: number;
  faces: Face[];
  /** Its neighbours along creases and rims, with the curve of each such edge. */
  readonly links: Map<Vertex, number>;
  pinned: boolean;
}

export interface Face {
  corners: readonly [Vertex, Vertex, Vertex];
  /** The triangle of the reference under it. */
  source: number;
  alive: boolean;
}

/** The curve of edges that must stay as they are. */
export const LOCKED = -1;

/** 1 for an equilateral triangle, 0 for a flat one, and negative for one that faces away from `facing`. */
export function qualityOf(corners: Corners, facing: Vector): number {
  const [[a, b, c], area] = [corners, areaVector(corners)];
  const squares = distance(a, b) ** 2 + distance(b, c) ** 2 + distance(c, a) ** 2;
  return (4 * Math.sqrt(3) * (dot(area, facing) > 0.5 * norm(area) ? norm(area) : -norm(area))) / squares;
}

export const placesOf = ({ corners: [a, b, c] }: Pick<Face, 'corners'>): Corners => [a.point, b.point, c.point];

export const neighboursOf = (vertex: Vertex): Vertex[] => {
  const found: Vertex[] = [];
  for (const { corners } of vertex.faces)
    for (const other of corners) if (other !== vertex && !found.includes(other)) found.push(other);
  return found;
};

export const facesBetween = (a: Vertex, b: Vertex): Face[] => a.faces.filter(({ corners }) => corners.includes(b));

export function replaced({ corners: [a, b, c] }: Face, old: Vertex, by: Vertex): Face['corners'] {
  return [a === old ? by : a, b === old ? by : b, c === old ? by : c];
}

export function link(a: Vertex, b: Vertex, curve: number): void {
  a.links.set(b, curve);
  b.links.set(a, curve);
}

/** A mesh that is being changed. */
export class Draft {
  private allVertices: Vertex[] = [];
  private allFaces: Face[] = [];
  private made = 0;

  constructor(
    readonly reference: Reference,
    locked: (from: Vector, to: Vector) => boolean,
  ) {
    const { points, triangles } = reference.mesh;
    for (let k = 0; 3 * k < points.length; k++)
      this.addVertex(vectorAt(points, k), 0).pinned = reference.corners.has(k);
    const at = (corner: number): Vertex => this.allVertices[triangles[corner]];
    for (let k = 0; k < triangles.length; k += 3) this.addFace([at(k), at(k + 1), at(k + 2)], k / 3);
    for (const { ends, onRim, curve } of reference.features) {
      const [a, b] = ends.map((end) => this.allVertices[end]);
      link(a, b, onRim && locked(a.point, b.point) ? LOCKED : curve);
      if (a.links.get(b) === LOCKED) a.pinned = b.pinned = true;
    }
  }

  get vertices(): readonly Vertex[] {
    return (this.allVertices = this.allVertices.filter(({ faces }) => faces.length > 0));
  }

  get faces(): readonly Face[] {
    return (this.allFaces = this.allFaces.filter(({ alive }) => alive));
  }

  /** Each once. */
  get edges(): [Vertex, Vertex][] {
    const edges: [Vertex, Vertex][] = [];
    for (const { corners } of this.faces) {
      for (let k = 0; k < 3; k++) {
        const a = corners[k];
        const b = corners[(k + 1) % 3];
        if (a.number < b.number || (a.links.size > 0 && facesBetween(a, b).length === 1)) edges.push([a, b]);
      }
    }
    return edges;
  }

  addVertex(point: Vector, size: number): Vertex {
    const vertex: Vertex = { number: this.made++, point, size, faces: [], links: new Map(), pinned: false };
    this.allVertices.push(vertex);
    return vertex;
  }

  addFace(corners: Face['corners'], source: number): void {
    const face = { corners, source, alive: true };
    this.allFaces.push(face);
    for (const corner of corners) corner.faces.push(face);
  }

  removeFace(face: Face): void {
    face.alive = false;
    for (const corner of face.corners) corner.faces.splice(corner.faces.indexOf(face), 1);
  }

  /** That of a face, or that which it would have with other corners. */
  quality(face: Face, corners = face.corners): number {
    return qualityOf(placesOf({ corners }), this.reference.nearest.normals[face.source]);
  }

  /** The nearest point of the patch under a face, on the side that it faces. */
  foot({ source }: Face, place: Vector): { point: Vector; triangle: number } {
    const { nearest, patches, bent } = this.reference;
    // Edits only mix points of the same patch.
    if (!bent.has(patches[source])) return { point: place, triangle: source };
    const accept = (other: number): boolean =>
      patches[other] === patches[source] && dot(nearest.normals[other], nearest.normals[source]) > -0.2;
    return nearest.find(place, accept) ?? { point: place, triangle: source };
  }
}
