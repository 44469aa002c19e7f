/** The flat interface at rest. */

/**
 * The share of water at a distance from the surface, in cells: ½(1 − tanh y) with y = 2x/W, shifted by what the lattice's
 * Laplacian adds at second order, so that it is at rest on the grid too.
 */
export function profile(distance: number, width: number): number {
  const y = (2 * distance) / width;
  const share = 1 / (1 + Math.exp(2 * (y + (4 * Math.tanh(y) - 2 * y) / (3 * width ** 2))));
  return share < 1e-12 ? 0 : share;
}

/** The share of water that a sharp surface would leave in a cell of this phase. */
export const sharpened = (phase: number, width: number): number =>
  phase <= 0 || phase >= 1
    ? Math.round(Math.max(0, Math.min(1, phase)))
    : Math.max(0, Math.min(1, 0.5 + (width / 4) * Math.log(phase / (1 - phase))));

/** The k for which k Σ|∇φ|² across it is 1, by central differences. It tends to 3W/2 on a fine grid. */
export function stressCoefficient(width: number): number {
  let total = 0;
  for (let x = -5 * width; x <= 5 * width; x++) total += ((profile(x + 1, width) - profile(x - 1, width)) / 2) ** 2;
  return 1 / total;
}

/** Half the mobility in a step at which the shortest wave would grow: Mλ(kλ + 2β) = 2, with λ = 16/3. */
export const mostMobility = (width: number): number => 1 / ((16 / 3) * (8 * width + 24 / width));
