import type { Bed, Slide } from '@wave/fields';
import { slideSlope } from './plan.js';

/** The share of its height at which the shape of Enet and Grilli (2007) is cut off. */
const CUT = 0.717;
const REACH = 2 * Math.acosh(1 / CUT);

const softPlus = (value: number, scale: number): number =>
  Math.max(0, value) + scale * Math.log1p(Math.exp(-Math.abs(value) / scale));

/** Along the slope: s = (uₜ²/a₀) ln cosh(a₀t/uₜ). */
export function slideTravel({ acceleration, terminalSpeed }: Slide, time: number): number {
  const phase = Math.abs((acceleration * time) / terminalSpeed);
  return (terminalSpeed ** 2 / acceleration) * (phase + Math.log1p(Math.exp(-2 * phase)) - Math.LN2);
}

/**
 * The height that a slide adds to the bed. Across the slope its thickness is T (sech kξ · sech ly − ε)/(1 − ε). Its rim is
 * rounded over about a `spacing`, in a way that keeps its volume, so that it passes the nodes smoothly.
 */
export function slideHeight(bed: Bed, slide: Slide, spacing: number): (x: number, y: number, time: number) => number {
  const [{ length, width, thickness }, angle] = [slide, Math.atan(slideSlope(bed, slide))];
  const [cos, sin, downhill] = [Math.cos(angle), Math.sin(angle), Math.sign(angle)];
  const scale = (0.3 * spacing * REACH * CUT * Math.tanh(REACH / 2)) / (length * (1 - CUT));
  const across = (along: number, y: number): number => {
    const shape = (1 / (Math.cosh((REACH * along) / length) * Math.cosh((REACH * y) / width)) - CUT) / (1 - CUT);
    return thickness * (2 * softPlus(shape, scale) - softPlus(shape, Math.SQRT2 * scale));
  };
  return (x, y, time) => {
    const ahead = (x - slide.x) / cos - downhill * slideTravel(slide, time);
    if (Math.abs(ahead) > 4 * length || Math.abs(y) > 4 * width) return 0;
    let found = 0;
    for (let turn = 0; turn < 12; turn++) found = across(ahead - (found * sin) / cos, y);
    return found / cos;
  };
}
