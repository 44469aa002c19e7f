import type { SigmaGrid } from './grid.js';

/** Velocities through the faces of the nodes' boxes: along each link, and w − u·∇z above each node. */
export class Faces {
  readonly all: Float64Array;
  readonly along: Float64Array;
  readonly up: Float64Array;

  constructor(private readonly grid: SigmaGrid) {
    const count = grid.links.length * grid.levels;
    this.all = new Float64Array(count + grid.nodes);
    [this.along, this.up] = [this.all.subarray(0, count), this.all.subarray(count)];
  }

  /** A uniform flow has no divergence, whatever the bed and the surface. */
  interpolate(velocity: Float64Array): void {
    const { along, up } = this;
    const { links, levels, nodes, points, surface } = this.grid;
    for (let node = 0; node < nodes; node += levels)
      for (let n = node; n + 1 < node + levels; n++) up[n] = 0.5 * (velocity[3 * n + 2] + velocity[3 * n + 5]);
    for (let link = 0; link < links.length; link++) {
      const { from, to, axis, width } = links[link];
      const fromShare = width / (8 * surface.areas[from]);
      const toShare = width / (8 * surface.areas[to]);
      for (let k = 0, a = from * levels, b = to * levels; k < levels; k++, a++, b++) {
        along[link * levels + k] = 0.5 * (velocity[3 * a + axis] + velocity[3 * b + axis]);
        if (k + 1 === levels) break;
        const rises = points[3 * b + 2] + points[3 * b + 5] - points[3 * a + 2] - points[3 * a + 5];
        up[a] -= fromShare * rises * (velocity[3 * a + axis] + velocity[3 * a + 3 + axis]);
        up[b] -= toShare * rises * (velocity[3 * b + axis] + velocity[3 * b + 3 + axis]);
      }
    }
  }

  /** Adds what remains of `defects` when each face forgets at the lower of its nodes' `rates`. */
  addRemembered(defects: Faces, rates: Float64Array, share: number): void {
    const { along, up } = this;
    const { links, levels, nodes } = this.grid;
    for (let n = 0; n + 1 < nodes; n++) up[n] += defects.up[n] / (1 + share * Math.min(rates[n], rates[n + 1]));
    for (let link = 0, n = 0; link < links.length; link++) {
      const { from, to } = links[link];
      for (let k = 0; k < levels; k++, n++)
        along[n] += defects.along[n] / (1 + share * Math.min(rates[from * levels + k], rates[to * levels + k]));
    }
  }

  /** Adds the volume that leaves each node's box sideways in a second. */
  addSideOutflow(out: Float64Array): void {
    const { links, levels, shares, totals } = this.grid;
    for (let link = 0, n = 0; link < links.length; link++) {
      const { from, to, width } = links[link];
      const section = 0.5 * width * (totals[from] + totals[to]);
      for (let k = 0; k < levels; k++, n++) {
        const flux = section * shares[k] * this.along[n];
        out[from * levels + k] += flux;
        out[to * levels + k] -= flux;
      }
    }
  }
}
