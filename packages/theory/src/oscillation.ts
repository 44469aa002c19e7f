import type { Oscillation } from '@wave/fields';
import { ramp } from './ramp.js';

/** The displacement of a forced motion that grows over `rampSeconds`, with its rate and acceleration. */
export function oscillationAt(
  oscillation: Oscillation | undefined,
  time: number,
  rampSeconds: number,
): [value: number, rate: number, acceleration: number] {
  if (!oscillation) return [0, 0, 0];
  const [{ amplitude, period, phase = 0 }, omega] = [oscillation, (2 * Math.PI) / oscillation.period];
  const angle = 2 * Math.PI * (time / period + phase / 360);
  const [sin, cos] = [amplitude * Math.sin(angle), amplitude * omega * Math.cos(angle)];
  const { value, rate, acceleration } = ramp(rampSeconds > 0 ? time : 0, rampSeconds);
  return [value * sin, rate * sin + value * cos, (acceleration - omega ** 2 * value) * sin + 2 * rate * cos];
}
