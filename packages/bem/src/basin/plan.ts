import { depthAt, depthRange, type Basin, type Bed, type Resolution, type Slide, type TankProblem } from '@wave/fields';
import { angularFrequency, defaultZone, wavenumber } from '@wave/theory';
import { findScales } from '../layout/scales.js';
import type { BemSettings } from '../options.js';

export type BasinProblem = TankProblem & { readonly tank: Basin & { readonly width: number } };

export type Range = readonly [low: number, high: number];

/** A part of the surface that needs a finer grid, with the spacing there along x and y. */
export interface Window {
  readonly ranges: readonly [x: Range, y: Range];
  readonly sizes: readonly [number, number];
}

/** An absorbing zone beyond an end of the tank. */
export interface Zone {
  readonly start: number;
  /** Negative at low x. */
  readonly length: number;
  /** At its far end: m/s of a pressure that opposes the flux, or in a towed tank the rate in 1/s at which waves die. */
  readonly strength: number;
  /** The cosines along y of which its absorbing piston is made; 0 without one. */
  readonly modes: number;
}

/** All that follows from a problem and its settings, and holds through a run. */
export interface BasinPlan {
  readonly problem: BasinProblem;
  readonly settings: BemSettings;
  /** Of the tank with its zones, and the spacing along each outside any window. */
  readonly open: Window;
  readonly windows: readonly Window[];
  readonly zones: readonly (Zone | undefined)[];
  readonly depth: number;
  readonly wavelength: number;
  readonly speed: number;
  readonly perWave: number;
  readonly mirrored: boolean;
  /** The depth of a level bed that an image stands for. */
  readonly imageDepth?: number;
}

const PER_WAVE = { coarse: 9, normal: 13, fine: 18 };
/** The lengths of the waves that a slide makes, in its own lengths: the shortest over it and far from it, and the longest. */
const SLIDE_WAVES = { near: 1.6, far: 5, longest: 6 };
/** A feature of this length needs the grid of a wave that is so many times as long. */
const FEATURES = { cushionEdge: 13, ridge: 2.5 };
const MOST_MODES = 12;
const SHOAL_WINDOWS = 64;

const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);

/** The lengths along x and y of the waves that are expected throughout the tank, and the longest of them. */
function waveLengths({ tank, bed, waves, paddle, initial, water }: BasinProblem, depth: number) {
  const towed = tank.speed && (2 * Math.PI * tank.speed ** 2) / water.gravity;
  const others = [
    ...(towed ? [Math.min(towed, tank.length)] : []),
    ...(tank.slide ? [SLIDE_WAVES.far * tank.slide.length] : []),
  ];
  const given = [...(waves ? [waves] : []), ...initial];
  const along = [...given.map(({ detailLength }) => detailLength), ...others];
  const across = [
    ...initial.map(({ detailLength, heading }) => detailLength / Math.abs(sine(heading))),
    ...(paddle?.headings ?? []).map((heading) => (waves?.length ?? Infinity) / Math.abs(sine(heading))),
    ...others,
    bed.kind === 'profile' && bed.ridgeWidth ? FEATURES.ridge * bed.ridgeWidth : Infinity,
    bed.kind === 'profile' && bed.grid ? 2 * Math.min(...along) : Infinity,
  ];
  const longest = Math.max(
    ...given.map(({ kind, length }) => (kind === 'solitary' ? length / 2 : length)),
    ...others,
    SLIDE_WAVES.longest * (tank.slide?.length ?? 0),
  );
  const shortest = Math.min(...along, tank.length);
  // Elements much longer than they are wide, or than the water is deep, lose their order.
  return {
    along: Math.min(shortest, 20 * depth),
    across: Math.min(...across, 3 * shortest),
    longest: longest || tank.length,
  };
}

function featureWindows(problem: BasinProblem, perWave: number): Window[] {
  const { tank, cushions = [], duration } = problem;
  const windows = cushions.map(({ centre, size, edge }): Window => {
    const range = (axis: number): Range => [
      centre[axis] - size[axis] / 2 - 2 * edge[axis],
      centre[axis] + size[axis] / 2 + 2 * edge[axis],
    ];
    const spacing = (axis: number): number => (FEATURES.cushionEdge * edge[axis]) / perWave;
    return { ranges: [range(0), range(1)], sizes: [spacing(0), spacing(1)] };
  });
  if (!tank.slide) return windows;
  const { x, length, width, acceleration } = tank.slide;
  // Farther on it is too deep to make short waves.
  const travel = Math.min(4 * length, (acceleration * duration ** 2) / 2);
  const size = (SLIDE_WAVES.near * length) / perWave;
  const end = x + Math.sign(slideSlope(problem.bed, tank.slide)) * travel;
  const track: Range = [Math.min(x, end) - length, Math.max(x, end) + length];
  return [...windows, { ranges: [track, [-0.6 * width, 0.6 * width]], sizes: [size, (size * width) / length] }];
}

/** A paddle's waves shorten and sharpen as they shoal. The first and the last window reach through the zones. */
function shoalWindows(problem: BasinProblem, resolution: Resolution): Window[] {
  const { tank, bed, paddle } = problem;
  if (!paddle || bed.kind === 'level') return [];
  const { spacingAt } = findScales({ ...problem, bodies: [] }, bed, resolution);
  const edge = (k: number): number => tank.start + (tank.length * k) / SHOAL_WINDOWS;
  return Array.from({ length: SHOAL_WINDOWS }, (_, k) => ({
    ranges: [
      [k > 0 ? edge(k) : -Infinity, k < SHOAL_WINDOWS - 1 ? edge(k + 1) : Infinity],
      [-tank.width / 2, tank.width / 2],
    ],
    sizes: [spacingAt(depthAt(bed, [edge(k + 0.5), 0])), Infinity],
  }));
}

/** The rise of the depth with x under a slide at its start. */
export const slideSlope = (bed: Bed, { x, length }: Slide): number =>
  (depthAt(bed, [x + length / 2, 0]) - depthAt(bed, [x - length / 2, 0])) / length;

function endZone(problem: BasinProblem, { options }: BemSettings, wavelength: number, end: number): Zone | undefined {
  const { tank, bed, water } = problem;
  if (tank.ends[end] !== 'beach' || problem.neighbours?.[end]) return undefined;
  const [start, outward] = [tank.start + end * tank.length, 2 * end - 1];
  const depth = depthAt(bed, [start, tank.width / 2]);
  const zone = defaultZone({ wavelength, depth, gravity: water.gravity, length: options.beach?.length ?? wavelength });
  const k = (2 * Math.PI) / wavelength;
  // The pressure μ ∂φ/∂n damps at the rate μ k tanh(kh)/2. A stream carries waves through a zone once, at its own speed.
  const usual = tank.speed ? (12 * tank.speed) / zone.length : zone.strength / (k * Math.tanh(k * depth));
  const piston = !tank.speed && (options.beach?.piston ?? true);
  const modes = piston ? Math.min(MOST_MODES, 1 + Math.floor((2 * tank.width) / wavelength)) : 0;
  return { start, length: outward * zone.length, strength: options.beach?.strength ?? usual, modes };
}

function isMirrored({ paddle, initial, cushions = [], bed }: BasinProblem): boolean {
  const headings = paddle?.headings ?? [];
  const twins = (own: (typeof cushions)[0], other: (typeof cushions)[0]): boolean =>
    [own.centre[0], -own.centre[1], own.pressure, ...own.size, ...own.edge].join() ===
    [other.centre[0], other.centre[1], other.pressure, ...other.size, ...other.edge].join();
  return (
    (bed.kind === 'level' || bed.grid?.symmetric !== false) &&
    !paddle?.focus?.[1] &&
    headings.every((heading) => headings.some((other) => Math.abs(heading + other) < 1e-9)) &&
    initial.every(({ heading }) => Math.abs(cosine(heading)) === 1) &&
    cushions.every((own) => cushions.some((other) => twins(own, other)))
  );
}

export function planBasin(problem: BasinProblem, settings: BemSettings): BasinPlan {
  const [{ tank, bed, water, waves, initial }, { resolution, options }] = [problem, settings];
  const depth = depthRange(bed)[1];
  const { along, across, longest } = waveLengths(problem, depth);
  const perWave = typeof resolution === 'string' ? PER_WAVE[resolution] : along / resolution.spacing;
  const zones = [0, 1].map((end) => endZone(problem, settings, longest, end));
  const [low, high] = zones.map((zone, end) => tank.start + end * tank.length + (zone?.length ?? 0));
  const omega = angularFrequency((2 * Math.PI) / along, depth, water.gravity);
  const speeds = [...(waves ? [waves] : []), ...initial].map(({ length, period }) => length / period);
  return {
    ...{ problem, settings, zones, depth, perWave, wavelength: longest },
    open: {
      ranges: [
        [low, high],
        [-tank.width / 2, tank.width / 2],
      ],
      sizes: [along / perWave, (typeof resolution === 'string' ? across : along) / perWave],
    },
    windows: [...shoalWindows(problem, resolution), ...featureWindows(problem, perWave)],
    speed: Math.max(omega / wavenumber(omega, depth, water.gravity), ...speeds),
    mirrored: options.images && isMirrored(problem),
    imageDepth: options.images && bed.kind === 'level' && !tank.slide ? depth : undefined,
  };
}
