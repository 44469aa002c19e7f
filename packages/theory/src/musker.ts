const profile = (y: number): number =>
  5.424 * Math.atan((2 * y - 8.15) / 16.7) + 9.6 * Math.log10(y + 10.6) - 2 * Math.log10(y * y - 8.15 * y + 86);

/** Below this y⁺ the fit's rounded constants matter, and u⁺ = y⁺ holds to 0.1%. */
const VISCOUS = 1;

/**
 * The mean velocity u⁺ = u/u_τ of a turbulent boundary layer on a smooth wall at y⁺ = y u_τ/ν, from the viscous sublayer
 * to the logarithmic region (Musker 1979).
 */
export const muskerVelocity = (distance: number): number =>
  distance < VISCOUS ? distance : profile(distance) - profile(VISCOUS) + VISCOUS;
