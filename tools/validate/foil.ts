/** A NACA 0012 foil of unit chord along x, with its nose at the origin, in a stream of unit speed. */
import type { Flow, Vector } from '@wave/fields';
import type { Solid } from '@wave/lbm-webgpu';
import type { Panel } from '@wave/mesh';

/** The four-digit section, with the last coefficient that closes its tail. */
const halfThickness = (x: number): number =>
  0.6 * (0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));

/** The upper side, as x and z. */
const outline = (count: number): [number, number][] =>
  Array.from({ length: count + 1 }, (_, k) => (1 - Math.cos((Math.PI * k) / count)) / 2).map((x) => [
    x,
    halfThickness(x),
  ]);

export function nacaFoil(spacing: number, span: number): Solid {
  const [corners, fine] = [outline(240), outline(Math.ceil(4 / spacing))];
  const distance = (x: number, _: number, z: number): number => {
    let least = Infinity;
    for (let k = 0; k + 1 < corners.length; k++) {
      const [run, rise] = [corners[k + 1][0] - corners[k][0], corners[k + 1][1] - corners[k][1]];
      const [px, pz] = [x - corners[k][0], Math.abs(z) - corners[k][1]];
      const along = Math.max(0, Math.min(1, (px * run + pz * rise) / (run ** 2 + rise ** 2)));
      least = Math.min(least, (px - along * run) ** 2 + (pz - along * rise) ** 2);
    }
    return (x > 0 && x < 1 && Math.abs(z) < halfThickness(x) ? -1 : 1) * Math.sqrt(least);
  };
  const strips = Math.round(span / spacing);
  const panels = fine.slice(1).flatMap(([x, z], k) =>
    Array.from({ length: 2 * strips }, (_, n): Panel => {
      const [[x0, z0], side] = [fine[k], n % 2 ? -1 : 1];
      return {
        centre: [(x + x0) / 2, ((n >> 1) + 0.5) * spacing - span / 2, (side * (z + z0)) / 2],
        area: [(z0 - z) * spacing, 0, side * (x - x0) * spacing],
      };
    }),
  );
  const bounds: [Vector, Vector] = [
    [0, -Infinity, -0.06],
    [1, Infinity, 0.06],
  ];
  return { distance, bounds, wall: 'turbulent', reference: [0.25, 0, 0], panels };
}

type Complex = readonly [number, number];
const plus = ([a, b]: Complex, real: number): Complex => [a + real, b];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const over = (top: Complex, [c, d]: Complex): Complex => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];

/** The fit of O'Reilly et al. (2022): a circle of this radius and centre, and the power that gives its tail 8.5°. */
const KARMAN_TREFFTZ = { radius: 0.273, centre: -0.019, power: 1.9528, tail: 0.998 };

/** Its tail is singular, and would set the lift if it lay in the water. Shrunk by this, it lies within the section. */
const SHRINK = 0.9;

/** u − iw without circulation, from (z − λa)/(z + λa) = ((ζ − a)/(ζ + a))^λ and W = (ζ − ζc)e^(−iθ) + R²e^(iθ)/(ζ − ζc). */
function conjugateVelocity(x: number, height: number, angle: number): Complex {
  const { radius, centre, power, tail } = KARMAN_TREFFTZ;
  const a = radius + centre;
  const z: Complex = [x / SHRINK - tail + power * a, height / SHRINK];
  const [real, imaginary] = over(plus(z, -power * a), plus(z, power * a));
  const root = polar(Math.hypot(real, imaginary) ** (1 / power), Math.atan2(imaginary, real) / power);
  const zeta = over(times([a, 0], plus(root, 1)), [1 - root[0], -root[1]]);
  const doublet = over(polar(radius ** 2, angle), times(plus(zeta, -centre), plus(zeta, -centre)));
  const stretch = over(plus(times(z, z), -((power * a) ** 2)), plus(times(zeta, zeta), -a * a));
  return over([Math.cos(angle) - doublet[0], -Math.sin(angle) - doublet[1]], stretch);
}

/** Potential flow round the Kármán–Trefftz foil that is nearest to the section, at unit density. */
export const foilFlow = (angle: number): Pick<Flow, 'sample'> => ({
  sample(_, points, { velocity, velocityGradient, pressure }) {
    for (let n = 0; 3 * n < points.length; n++) {
      const [x, z, reach] = [points[3 * n], points[3 * n + 2], 1e-6];
      const [[u, down], ahead, behind] = [0, reach, -reach].map((by) => conjugateVelocity(x + by, z, angle));
      const [xx, xz] = [(ahead[0] - behind[0]) / (2 * reach), (behind[1] - ahead[1]) / (2 * reach)];
      velocity?.set([u, 0, -down], 3 * n);
      velocityGradient?.set([xx, 0, xz, 0, 0, 0, xz, 0, -xx], 9 * n);
      if (pressure) pressure[n] = (1 - u * u - down * down) / 2;
    }
  },
});
