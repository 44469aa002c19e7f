/**
 * The wave height over the stroke at still water level, by linear theory (Biésel and Suquet 1951), for a flap that is
 * hinged at the depth d. A piston is a flap with d infinite.
 *
 *   H/S = 4 sinh kh (sinh kh − (cosh kh − cosh k(h − d)) / kd) / (sinh 2kh + 2kh)
 */
export function paddleTransfer(wavenumber: number, depth: number, hingeDepth = Infinity): number {
  // In ratios to cosh kh, which cannot overflow.
  const [kh, kd] = [Math.min(wavenumber * depth, 1e6), wavenumber * hingeDepth];
  const [tanh, decay] = [Math.tanh(kh), Math.exp(-2 * kh)];
  const atHinge = (Math.exp(-kd) + Math.exp(kd - 2 * kh)) / (1 + decay);
  const stroke = tanh - (kd === Infinity ? 0 : (1 - atHinge) / kd);
  return (2 * tanh * stroke) / (tanh + (4 * kh * decay) / (1 + decay) ** 2);
}
