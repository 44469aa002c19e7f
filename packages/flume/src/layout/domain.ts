import { depthAt, type Motion, type TankEnd } from '@wave/fields';
import { bodyBounds, Chain, sectionChain } from '@wave/mesh';
import { defaultZone } from '@wave/theory';
import { findFloaters } from '../floating/floater.js';
import type { Solid } from '../geometry/solid.js';
import type { FlumeOptions, FlumeProblem } from '../options.js';
import { findDrivers, wavelengthAt, type Driver } from './drivers.js';
import { depthProfile } from './shores.js';

/** One end of the tank, and what lies beyond it. */
export interface End {
  readonly kind: TankEnd;
  /** +1 at high x, −1 at low x. */
  readonly outward: number;
  /** The x of the end itself, and of the wall behind its zone. */
  readonly x: number;
  readonly wall: number;
  readonly depth: number;
  readonly zone?: { readonly type: 'relaxation' | 'pressure'; readonly length: number; readonly strength: number };
  /** The length of the longest waves, at an end that follows a neighbour. */
  readonly followed?: number;
  /** The speed of an absorbing piston is the sum of these times the elevations. */
  readonly pistonWeights?: Float64Array;
}

/** Deep water is given a bed this many wavelengths, and this many sizes of a body, under all that is in it. */
const DEEP = { wavelengths: 1, bodies: 6 };

export function withFiniteDepth(problem: FlumeProblem): FlumeProblem {
  const { bed, bodies, probes = [], water, tank } = problem;
  if (bed.kind !== 'level' || bed.depth < Infinity) return problem;
  const lengths = findDrivers(problem).map((driver) => wavelengthAt(driver, Infinity, water.gravity));
  const longest = Math.max(...lengths, tank.ends.every((end) => end === 'wall') ? 2 * tank.length : 0);
  const bounds = bodies.map(bodyBounds);
  const lowest = Math.min(0, ...probes.map(([, , z]) => z), ...bounds.map(([low]) => low[2]));
  const clear = Math.max(
    DEEP.wavelengths * longest,
    ...bounds.map(([low, high]) => DEEP.bodies * Math.max(high[0] - low[0], -low[2])),
  );
  return { ...problem, bed: { kind: 'level', depth: clear - lowest } };
}

export function findEnds(problem: FlumeProblem, drivers: Driver[], options: FlumeOptions): End[] {
  const { tank, bed, water, paddle, neighbours } = problem;
  return tank.ends.map((kind, index) => {
    const [x, outward] = [tank.start + index * tank.length, 2 * index - 1];
    const [depth, { gravity }] = [depthAt(bed, [x, 0]), water];
    const end = { kind, outward, x, wall: x, depth };
    if (depth <= 0) return { ...end, kind: 'wall' };
    const {
      type = 'relaxation',
      length,
      strength,
    } = kind === 'beach' ? (options.beach ?? {}) : { length: options.generationLength };
    if ((kind !== 'beach' && (kind !== 'waves' || paddle)) || length === 0) return end;
    // The `length` of a solitary wave holds all of it, and so spans about two waves of its shape.
    const wavelength = Math.max(
      ...drivers.map((driver) => wavelengthAt(driver, depth, gravity) / (driver.solitary ? 2 : 1)),
    );
    if (neighbours?.[index]) return { ...end, kind: 'wall', followed: wavelength };
    const zone = defaultZone({ wavelength, depth, gravity, length });
    // The pressure μ ∂φ/∂z damps at the rate μ k tanh(kh)/2.
    const k = (2 * Math.PI) / wavelength;
    const usual = type === 'pressure' ? (2 * zone.strength) / (k * Math.tanh(k * depth)) : zone.strength;
    return {
      ...end,
      wall: x + outward * zone.length,
      zone: { type, length: zone.length, strength: strength ?? usual },
    };
  });
}

/** `[x, z]` of the bed towards −x, level beyond the tank and reaching past its walls. */
export function bedCorners(problem: FlumeProblem, ends: readonly End[]): [number, number][] {
  const { tank } = problem;
  const beyond = ({ wall, outward, depth }: End): number[] => [wall + outward * (tank.length + Math.abs(depth)), depth];
  const all = [beyond(ends[0]), ...depthProfile(problem), beyond(ends[1])];
  const level = (i: number): boolean => all[i - 1]?.[1] === all[i][1] && all[i + 1]?.[1] === all[i][1];
  return all.flatMap(([x, depth], i): [number, number][] => (level(i) ? [] : [[x, -depth]])).reverse();
}

function wallsAt(end: End, { paddle }: FlumeProblem, options: FlumeOptions, reach: number): Solid[] {
  const { kind, outward, wall, depth } = end;
  const chain = new Chain(
    [
      [0, outward * reach],
      [0, -outward * reach],
    ],
    false,
  );
  const fixed: Solid = {
    name: `the wall at ${outward < 0 ? 'low' : 'high'} x`,
    kind: 'wall',
    chain,
    origin: [wall, 0],
  };
  if (kind === 'beach' && options.beach?.piston)
    return [{ ...fixed, name: 'the absorbing piston', piston: (outward + 1) / 2 }];
  if (kind !== 'waves') return [fixed];
  if (!paddle) return [{ ...fixed, kind: 'inlet' }];
  const { hingeDepth, amplitude, period, phase } = paddle;
  const swing = (size: number): Motion['surge'] => ({ amplitude: -outward * size, period, phase });
  if (hingeDepth === undefined) return [{ ...fixed, name: 'the paddle', motion: { surge: swing(amplitude) } }];
  const motion = { pitch: swing((Math.atan(amplitude / hingeDepth) * 180) / Math.PI) };
  const flap: Solid = { ...fixed, name: 'the paddle', origin: [wall, -hingeDepth], motion };
  if (hingeDepth >= depth) return [flap];
  return [
    { ...flap, heights: [-hingeDepth, Infinity] },
    { ...fixed, heights: [-Infinity, -hingeDepth] },
  ];
}

/** The bed, the walls, and then the bodies in their order. */
export function findSolids(problem: FlumeProblem, ends: readonly End[], options: FlumeOptions): Solid[] {
  const corners = bedCorners(problem, ends);
  const floaters = findFloaters(problem);
  const reach = 3 * Math.max(...corners.map(([, z]) => -z));
  return [
    { name: 'the bed', kind: 'bed', chain: new Chain(corners, false), origin: [0, 0] },
    ...ends.flatMap((end) => (end.kind === 'periodic' ? [] : wallsAt(end, problem, options, reach))),
    ...problem.bodies.flatMap(({ name, shape, reference: [x, , z], motion }, index): Solid[] =>
      shape.kind === 'box' || shape.kind === 'section'
        ? [{ name, kind: 'body', chain: sectionChain(shape), origin: [x, z], motion, floater: floaters[index] }]
        : [],
    ),
  ];
}
