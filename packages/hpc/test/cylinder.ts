/** A cylinder of unit radius in water of unit density without a surface (Tong et al. 2021, section 5.1). */
import { Chain, circleSection, type ChainPoint } from '@wave/mesh';
import type { LaplaceSolver } from '../src/index.js';

const SPACING = 6 / 14;
const SAMPLES = 360;

function around(solver: LaplaceSolver, half: number, [x, z]: number[], levels: number) {
  const box = new Chain(
    [
      [-half, half],
      [half, half],
      [half, -half],
      [-half, -half],
    ],
    true,
  );
  const circle = new Chain(
    circleSection(1).corners.map(([dx, dz, radius]) => [x + dx, z + dz, radius]),
    true,
  );
  const factors = solver.factorise({
    // The box is immersed too. On the base grid its own error, 6 × 10⁻⁷, would hide that of level 4.
    boundaries: [
      { curve: box, given: 'value', levels: 1 },
      { curve: circle, given: 'flux', levels },
    ],
    spacing: SPACING,
  });
  return {
    factors,
    points: Array.from({ length: SAMPLES }, (_, i) => circle.at((circle.length * (i + 0.5)) / SAMPLES)),
  };
}

const forceOf = (points: ChainPoint[], pressure: (point: ChainPoint) => number): number =>
  points.reduce((total, point) => total - (pressure(point) * point.tangentZ * 2 * Math.PI) / SAMPLES, 0);

/** In a stream of unit acceleration: the relative errors of the potential on it and of its force, 2π. */
export function fixedCylinder(solver: LaplaceSolver, levels: number, centre = [0, 0]) {
  const { factors, points } = around(solver, 3, centre, levels);
  const exact = ({ x, z }: ChainPoint): number =>
    (x - centre[0]) * (1 + 1 / ((x - centre[0]) ** 2 + (z - centre[1]) ** 2));
  const solution = factors.solve((point, boundary) => (boundary === 0 ? exact(point) : 0));
  const errors = points.map((point) => solution.at(point.x, point.z).value - exact(point));
  return {
    unknowns: factors.unknowns,
    potential: Math.hypot(...errors) / Math.hypot(...points.map(exact)),
    force: Math.abs(forceOf(points, ({ x, z }) => -solution.at(x, z).value) / (2 * Math.PI) - 1),
  };
}

/**
 * At x = −4 cos ωt: its force over π times the amplitude of its acceleration, which should be −cos ωt. The pressure is
 * −Ψ + V·∇φ − ½|∇φ|², where Ψ = φₜ + V·∇φ has the flux of the acceleration.
 */
export function surgingCylinder(solver: LaplaceSolver, levels: number, angle: number): number {
  const [place, speed, acceleration] = [-4 * Math.cos(angle), 4 * Math.sin(angle), 4 * Math.cos(angle)];
  const { factors, points } = around(solver, 10, [place, 0], levels);
  const [potential, rate] = [speed, acceleration].map((size) =>
    factors.solve(
      ({ x, z, tangentZ }, boundary) => -size * (boundary === 0 ? (x - place) / ((x - place) ** 2 + z * z) : tangentZ),
    ),
  );
  const force = forceOf(points, ({ x, z }) => {
    const velocity = potential.at(x, z);
    return -rate.at(x, z).value + speed * velocity.x - (velocity.x ** 2 + velocity.z ** 2) / 2;
  });
  return force / (4 * Math.PI);
}
