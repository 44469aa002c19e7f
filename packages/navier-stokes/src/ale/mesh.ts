import { InputError } from '@wave/fields';

export interface Face {
  /** Anticlockwise seen from outside the owner. */
  readonly corners: readonly number[];
  readonly owner: number;
  /** The cell on its other side, or the name of the boundary that it belongs to. */
  readonly beyond: number | string;
}

/** Star-shaped polyhedra of any kind. */
export interface Polyhedra {
  /** x, y, z of each vertex. */
  readonly points: Float64Array;
  readonly faces: readonly Face[];
  /** For each vertex, the first of those that always move alike. By default each moves alone. */
  readonly twins?: ArrayLike<number>;
}

/** A mesh in flat arrays. Faces between cells come first, then those of boundaries, and last the empty ones. */
export class Topology {
  readonly faces: readonly Face[];
  readonly cells: number;
  readonly interior: number;
  /** All but the empty faces, which are the front and the back of a plane flow. */
  readonly active: number;
  readonly planar: boolean;
  readonly dimensions: 2 | 3;
  readonly twins: Int32Array;
  readonly starts: Int32Array;
  readonly corners: Int32Array;
  readonly owners: Int32Array;
  readonly neighbours: Int32Array;

  constructor({ points, faces, twins }: Polyhedra, isEmpty: (boundary: string) => boolean) {
    const rankOf = ({ beyond }: Face): number => (typeof beyond === 'number' ? 0 : isEmpty(beyond) ? 2 : 1);
    const groups = [0, 1, 2].map((rank) => faces.filter((face) => rankOf(face) === rank));
    [this.faces, this.interior, this.active] = [groups.flat(), groups[0].length, groups[0].length + groups[1].length];
    this.planar = groups[2].length > 0;
    this.dimensions = this.planar ? 2 : 3;
    this.twins = Int32Array.from({ length: points.length / 3 }, (_, vertex) => twins?.[vertex] ?? vertex);
    this.owners = Int32Array.from(this.faces, ({ owner }) => owner);
    this.neighbours = Int32Array.from(groups[0], ({ beyond }) => Number(beyond));
    this.cells =
      1 + [this.owners, this.neighbours].reduce((most, all) => all.reduce((a, b) => Math.max(a, b), most), -1);
    this.starts = new Int32Array(faces.length + 1);
    this.faces.forEach(({ corners }, face) => (this.starts[face + 1] = this.starts[face] + corners.length));
    this.corners = new Int32Array(this.starts[faces.length]);
    this.faces.forEach(({ corners }, face) => this.corners.set(corners, this.starts[face]));
    const stray = this.corners.find((vertex) => !(vertex in this.twins));
    if (stray !== undefined)
      throw new InputError(`A face has the vertex ${stray}, but there are ${this.twins.length}.`, ['mesh']);
  }

  /** The cells on the two sides of each interior face, in turn. */
  links(): Int32Array {
    return new Int32Array(2 * this.interior).map((_, n) => (n & 1 ? this.neighbours : this.owners)[n >> 1]);
  }

  /** The corners of each cell's faces, anticlockwise seen from outside it. */
  shells(): (readonly number[])[][] {
    const shells = Array.from({ length: this.cells }, (): (readonly number[])[] => []);
    for (const { corners, owner, beyond } of this.faces) {
      shells[owner].push(corners);
      if (typeof beyond === 'number') shells[beyond].push(corners.toReversed());
    }
    return shells;
  }
}
