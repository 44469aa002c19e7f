import type { Cushion } from '@wave/fields';

/**
 * The steady wave resistance of a cushion in the middle of a channel by linear theory (Newman and Poole 1962), at unit
 * density. Each transverse mode l has one wave with D = gk tanh kh − U²m² = 0, where k² = m² + l², and adds
 * m k tanh(kh) |P|² / (W |∂D/∂m|), with P the Fourier transform of the pressure.
 */
export function linearResistance(
  { size, edge, pressure }: Cushion,
  { width, depth, speed, gravity }: Record<'width' | 'depth' | 'speed' | 'gravity', number>,
): number {
  const transform = (k: number, axis: number): number =>
    k === 0
      ? size[axis]
      : (Math.PI * edge[axis] * Math.sin((k * size[axis]) / 2)) / Math.sinh((Math.PI * k * edge[axis]) / 2);
  let total = 0;
  for (let mode = -60; mode <= 60; mode++) {
    const across = (2 * Math.PI * mode) / width;
    const lift = (m: number): number => Math.hypot(m, across) * Math.tanh(Math.hypot(m, across) * depth);
    const excess = (m: number): number => gravity * lift(m) - (speed * m) ** 2;
    let m = 1e3;
    for (let turn = 0; turn < 500; turn++) m = Math.sqrt(gravity * lift(m)) / speed;
    const slope = (excess(1.0001 * m) - excess(0.9999 * m)) / (0.0002 * m);
    total += (m * lift(m) * (pressure * transform(m, 0) * transform(across, 1)) ** 2) / (width * Math.abs(slope));
  }
  return total;
}
