/** Bodies of revolution about the x axis, centred on half their length. */
import { InputError, type Hull } from '@wave/fields';
import { mapPoints } from './geometry.js';
import { revolve } from './primitives.js';

interface Size {
  readonly length: number;
  readonly diameter: number;
}

/** Sides of a quarter ellipse, and around the axis. */
const SIDES = { quarter: 48, around: 96 };
/** In diameters. */
const LONGEST = 50;

/** [radius, x], from the axis at `tip` to the full radius at `shoulder`. */
const quarter = (tip: number, shoulder: number, radius: number): [number, number][] =>
  Array.from({ length: SIDES.quarter + 1 }, (_, k) => {
    const angle = (Math.PI * k) / (2 * SIDES.quarter);
    return [radius * Math.sin(angle), shoulder + (tip - shoulder) * Math.cos(angle)];
  });

/** A cylinder between two half spheroids, whose lengths are `bow`, towards −x, and `stern`. */
function cappedCylinder({ length, diameter }: Size, bow: number, stern: number): Hull {
  const [from, to, radius] = [bow - length / 2, length / 2 - stern, diameter / 2];
  const parts = to - from > 1e-9 * length ? Math.ceil((2 * (to - from)) / radius) : 0;
  const middle = Array.from({ length: parts }, (_, k) => [radius, from + ((to - from) * (k + 1)) / parts] as const);
  const profile = [
    ...quarter(-length / 2, from, radius),
    ...middle,
    ...quarter(length / 2, to, radius)
      .reverse()
      .slice(1),
  ];
  return { kind: 'mesh', ...mapPoints(revolve(profile, SIDES.around), ([a, b, c]) => [c, a, b]) };
}

function requireLength(shape: string, { length, diameter }: Size, least: number): void {
  if (length >= least * diameter && length <= LONGEST * diameter) return;
  const limits = `from ${least} to ${LONGEST} times its diameter of ${diameter} m`;
  throw new InputError(
    `The length is ${length} m, but that of a ${shape} must be ${limits}. Change one, or give a mesh.`,
    ['length'],
  );
}

/** Along x, and centred on its reference point. */
export function spheroidHull(size: Size): Hull {
  requireLength('spheroid', size, 1);
  return { ...cappedCylinder(size, size.length / 2, size.length / 2), halfAxes: [size.length / 2, size.diameter / 2] };
}

/** With a hemisphere for its bow, and half a spheroid of one and a half diameters for its stern (Lalli 1997). */
export function streamlinedHull(size: Size): Hull {
  requireLength('streamlined body', size, 2);
  return cappedCylinder(size, size.diameter / 2, 1.5 * size.diameter);
}
