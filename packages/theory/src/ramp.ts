/** A factor that rises from 0 to 1 over `duration`, level to second order at both ends; with its derivatives. */
export function ramp(time: number, duration: number): { value: number; rate: number; acceleration: number } {
  if (time >= duration) return { value: 1, rate: 0, acceleration: 0 };
  const s = Math.max(0, time / duration);
  return {
    value: s ** 3 * (10 - 15 * s + 6 * s * s),
    rate: (30 * s * s * (1 - s) ** 2) / duration,
    acceleration: (60 * s * (1 - s) * (1 - 2 * s)) / duration ** 2,
  };
}
