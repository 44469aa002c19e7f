import type { Boundary } from '../boundary/boundary.js';
import type { BoundarySolution } from '../laplace/laplace-solver.js';

/** The nodes of the walls that meet each surface vertex: one on a shore, two in a corner. */
function wallNodes(boundary: Boundary): number[][] {
  const [nx, ny] = boundary.normals;
  const nodes = Array.from({ length: boundary.surfaceCount }, (): number[] => []);
  for (const { part, vertices, firstNode } of boundary.patches) {
    vertices.forEach((vertex, index) => {
      const node = firstNode + index;
      if (part === 'surface' || vertex >= boundary.surfaceCount) return;
      if (nodes[vertex].every((other) => nx[node] * nx[other] + ny[node] * ny[other] < 0.5)) nodes[vertex].push(node);
    });
  }
  return nodes;
}

/**
 * The velocity on the free surface, from the gradient of the surface potential ψ and the normal flux:
 *
 *   u = ∇ψ − w ∇η        w − u·∇η = √(1 + |∇η|²) ∂φ/∂n
 *
 * This is the skew-frame formula of Fochesato et al. (2005) for a single-valued surface. At a wall, whose flux is
 * known exactly, that flux replaces the one-sided derivative of ψ.
 */
export class SurfaceVelocity {
  private readonly walls: number[][];

  constructor(private readonly boundary: Boundary) {
    this.walls = wallNodes(boundary);
  }

  find(solution: BoundarySolution, gradient: Float64Array, slope: Float64Array, velocity: Float64Array): void {
    const [nx, ny] = this.boundary.normals;
    this.walls.forEach((nodes, i) => {
      let [u, v, freeX, freeY] = [gradient[2 * i], gradient[2 * i + 1], slope[2 * i], slope[2 * i + 1]];
      const flux = solution.surfaceFlux[i] * Math.sqrt(1 + freeX * freeX + freeY * freeY);
      for (const node of nodes) {
        const excess = u * nx[node] + v * ny[node] - solution.solidFlux[node];
        const across = freeX * nx[node] + freeY * ny[node];
        u -= excess * nx[node];
        v -= excess * ny[node];
        freeX -= across * nx[node];
        freeY -= across * ny[node];
      }
      const w = (flux + u * slope[2 * i] + v * slope[2 * i + 1]) / (1 + freeX * freeX + freeY * freeY);
      velocity[3 * i] = u - w * freeX;
      velocity[3 * i + 1] = v - w * freeY;
      velocity[3 * i + 2] = w;
    });
  }
}
