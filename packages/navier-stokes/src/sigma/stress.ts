import { wallDrag } from '../common/friction.js';
import type { Layout } from '../tank/layout.js';
import { SIDES } from '../tank/plan.js';
import type { Rim, SigmaGrid } from './grid.js';

/**
 * The explicit diffusion by the full stress τ = ν(∇u + ∇uᵀ) (Lin and Li 2002, eqs. 19, 30-32). The force on a node's box
 * is Σ (τ_face − τ_node)·S, in which a boundary counts only by how its traction differs from the node's.
 */
export class Stress {
  /** τₙₙ at the surface, which the pressure there balances. */
  readonly normalStress: Float64Array;
  private readonly gradient: Float64Array;
  private readonly force: Float64Array;
  private readonly face = new Float64Array(9);
  private readonly normal = new Float64Array(3);
  private readonly traction = new Float64Array(3);
  private readonly walls: readonly Rim[];

  constructor(
    private readonly grid: SigmaGrid,
    private readonly layout: Layout,
  ) {
    [this.gradient, this.force] = [9, 3].map((width) => new Float64Array(width * grid.nodes));
    this.normalStress = new Float64Array(grid.columns);
    this.walls = grid.rims.filter(({ side }) => side >= SIDES || layout.sides[side] === 'wall');
  }

  /** Between two nodes, with the area vector of their face. `face` holds by how much its gradient exceeds their mean. */
  private exchange(from: number, to: number, x: number, y: number, z: number): void {
    const { gradient: g, face: f, force } = this;
    const a = 9 * from;
    const b = 9 * to;
    for (let i = 0; i < 3; i++) {
      const row = 3 * i;
      const extra = (f[row] + f[i]) * x + (f[row + 1] + f[3 + i]) * y + (f[row + 2] + f[6 + i]) * z;
      const half =
        0.5 *
        ((g[b + row] + g[b + i] - g[a + row] - g[a + i]) * x +
          (g[b + row + 1] + g[b + 3 + i] - g[a + row + 1] - g[a + 3 + i]) * y +
          (g[b + row + 2] + g[b + 6 + i] - g[a + row + 2] - g[a + 6 + i]) * z);
      force[3 * from + i] += half + extra;
      force[3 * to + i] += half - extra;
    }
  }

  private addSideFaces(velocity: Float64Array): void {
    const { gradient, face } = this;
    const { links, levels, shares, totals, points } = this.grid;
    for (const { from, to, axis, gap, width } of links) {
      face.fill(0);
      for (let k = 0; k < levels; k++) {
        const a = from * levels + k;
        const b = to * levels + k;
        const rise = points[3 * b + 2] - points[3 * a + 2];
        for (let i = 0; i < 3; i++)
          face[3 * i + axis] =
            (velocity[3 * b + i] -
              velocity[3 * a + i] -
              0.5 * rise * (gradient[9 * a + 3 * i + 2] + gradient[9 * b + 3 * i + 2])) /
              gap -
            0.5 * (gradient[9 * a + 3 * i + axis] + gradient[9 * b + 3 * i + axis]);
        const area = 0.5 * width * shares[k] * (totals[from] + totals[to]);
        this.exchange(a, b, axis ? 0 : area, axis ? area : 0, 0);
      }
    }
  }

  private addLevelFaces(velocity: Float64Array): void {
    const { gradient, face, grid } = this;
    const { columns, levels, sigma, totals, surface } = grid;
    for (let column = 0; column < columns; column++)
      for (let k = 0, a = column * levels; k + 1 < levels; k++, a++) {
        const x = -grid.slope(column, 0, (sigma[k] + sigma[k + 1]) / 2);
        const y = -grid.slope(column, 1, (sigma[k] + sigma[k + 1]) / 2);
        const overThickness = 1 / (totals[column] * (sigma[k + 1] - sigma[k]));
        for (let i = 0; i < 3; i++) {
          const excess =
            (velocity[3 * a + 3 + i] - velocity[3 * a + i]) * overThickness -
            0.5 * (gradient[9 * a + 3 * i + 2] + gradient[9 * a + 3 * i + 11]);
          face[3 * i] = x * excess;
          face[3 * i + 1] = y * excess;
          face[3 * i + 2] = excess;
        }
        const area = surface.areas[column];
        this.exchange(a, a + 1, area * x, area * y, area);
      }
  }

  /** Sets `normal` from an outward area vector, and returns the area. */
  private orient(x: number, y: number, z: number): number {
    const area = Math.sqrt(x * x + y * y + z * z);
    this.normal[0] = x / area;
    this.normal[1] = y / area;
    this.normal[2] = z / area;
    return area;
  }

  /** Takes away the shear on a boundary, and returns τₙₙ/ν. */
  private release(node: number, area: number): number {
    const { gradient, normal, traction, force } = this;
    let along = 0;
    for (let i = 0; i < 3; i++) {
      traction[i] = 0;
      for (let j = 0; j < 3; j++)
        traction[i] += (gradient[9 * node + 3 * i + j] + gradient[9 * node + 3 * j + i]) * normal[j];
      along += traction[i] * normal[i];
    }
    for (let i = 0; i < 3; i++) force[3 * node + i] -= area * (traction[i] - along * normal[i]);
    return along;
  }

  /** There τₙₙ comes by continuity from derivatives along the surface. The one-sided ∂w/∂z would feed on its own pressure. */
  private releaseSurface(node: number, area: number): number {
    const excess = 2 * (this.gradient[9 * node] + this.gradient[9 * node + 4] + this.gradient[9 * node + 8]);
    for (let i = 0; i < 3; i++) this.force[3 * node + i] -= area * excess * this.normal[i];
    return this.release(node, area) - excess;
  }

  private volumeOf(node: number): number {
    const { levels, surface, shares, totals } = this.grid;
    const column = Math.floor(node / levels);
    return surface.areas[column] * totals[column] * shares[node % levels];
  }

  /** The law of the wall, from the first node inside. It slows that node and the wall's own alike. */
  private rub(velocity: Float64Array, node: number, inner: number, distance: number, area: number): void {
    const [{ normal, traction, force }, { viscosity }] = [this, this.layout.problem.water];
    const across =
      velocity[3 * inner] * normal[0] + velocity[3 * inner + 1] * normal[1] + velocity[3 * inner + 2] * normal[2];
    for (let i = 0; i < 3; i++) traction[i] = velocity[3 * inner + i] - across * normal[i];
    const drag = (area * wallDrag('turbulent', Math.hypot(...traction), distance, viscosity)) / viscosity;
    const share = this.volumeOf(node) / (this.volumeOf(node) + this.volumeOf(inner));
    for (let i = 0; i < 3; i++) {
      force[3 * node + i] -= share * drag * traction[i];
      force[3 * inner + i] -= (1 - share) * drag * traction[i];
    }
  }

  private addBoundaries(velocity: Float64Array): void {
    const [{ grid }, { friction, problem }] = [this, this.layout];
    const { columns, levels, sigma, shares, totals, surface } = grid;
    for (let column = 0; column < columns; column++) {
      const [plan, bed] = [surface.areas[column], column * levels];
      const top = this.orient(-plan * grid.slope(column, 0, 1), -plan * grid.slope(column, 1, 1), plan);
      this.normalStress[column] = problem.water.viscosity * this.releaseSurface(bed + levels - 1, top);
      const area = this.orient(plan * grid.slope(column, 0, 0), plan * grid.slope(column, 1, 0), -plan);
      if (friction.bed !== 'noSlip') this.release(bed, area);
      if (friction.bed === 'turbulent')
        this.rub(velocity, bed, bed + 1, (sigma[1] * totals[column] * plan) / area, area);
    }
    if (friction.walls === 'noSlip') return;
    for (const { column, axis, outward, inner, gap, width } of this.walls) {
      this.orient(axis ? 0 : outward, axis ? outward : 0, 0);
      for (let k = 0; k < levels; k++) {
        const area = width * shares[k] * totals[column];
        this.release(column * levels + k, area);
        if (friction.walls === 'turbulent') this.rub(velocity, column * levels + k, inner * levels + k, gap, area);
      }
    }
  }

  diffuse(velocity: Float64Array, step: number): void {
    const [{ grid, force }, { viscosity }] = [this, this.layout.problem.water];
    grid.gradient(velocity, 3, this.gradient);
    force.fill(0);
    this.addSideFaces(velocity);
    this.addLevelFaces(velocity);
    this.addBoundaries(velocity);
    for (let column = 0, n = 0; column < grid.columns; column++)
      for (let k = 0; k < grid.levels; k++) {
        const gain = (viscosity * step) / (grid.surface.areas[column] * grid.totals[column] * grid.shares[k]);
        for (let i = 0; i < 3; i++, n++) velocity[n] += gain * force[n];
      }
  }
}
