import { gaussLegendre } from '@wave/numerics';

/**
 * The linear resistance of a spheroid of unit length, over ρg times its volume (Havelock 1931):
 *
 *   R = 128π²ρg c³A² ∫ exp(−2kf sec²θ) J²₃⁄₂(kc secθ) sec²θ dθ,   1/A = 4e/(1 − e²) − 2 ln((1 + e)/(1 − e))
 *
 * with e its eccentricity, c = e/2, k = g/U² and f the depth of its axis.
 */
export function havelockResistance(diameter: number, depth: number, froude: number): number {
  const [e, k] = [Math.sqrt(1 - diameter ** 2), 1 / froude ** 2];
  const inverse = (4 * e) / (1 - e * e) - 2 * Math.log((1 + e) / (1 - e));
  const integral = gaussLegendre(200).reduce((sum, { point, weight }) => {
    const secant = 1 / Math.cos((point * Math.PI) / 2);
    const z = (k * e * secant) / 2;
    const besselSquared = (2 / (Math.PI * z)) * (Math.sin(z) / z - Math.cos(z)) ** 2;
    return sum + (Math.PI / 2) * weight * Math.exp(-2 * k * depth * secant ** 2) * besselSquared * secant ** 2;
  }, 0);
  return (128 * Math.PI ** 2 * (e / 2) ** 3 * integral) / inverse ** 2 / ((Math.PI / 6) * diameter ** 2);
}
