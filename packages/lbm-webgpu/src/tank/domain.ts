import { depthAt, InputError, shortNumber, type Vector } from '@wave/fields';
import { defaultZone, followingStrength, throughCurrent } from '@wave/theory';
import { LEAST_SMOOTHING } from '../moving/fleet.js';
import { moves } from './moving.js';
import type { LbmSettings } from './options.js';
import { findScales, type BasinProblem, type Scales } from './scales.js';
import { chooseSpacing } from './spacing.js';

export interface Zone {
  readonly length: number;
  /** In 1/s, at its far end. */
  readonly strength: number;
  /** Whether it lies within the tank, as one that follows a neighbour does. */
  readonly within?: boolean;
}

/** The grid and the time step that a problem gets. */
export interface Domain {
  readonly scales: Scales;
  readonly spacing: number;
  readonly counts: readonly [number, number, number];
  readonly origin: Vector;
  readonly step: number;
  /** Beyond each end. */
  readonly zones: readonly (Zone | undefined)[];
  readonly walls: Readonly<Record<'sides' | 'bed' | 'bodies', 'slip' | 'noSlip' | 'turbulent'>>;
  /** In seconds. */
  readonly smoothing: number;
}

/** Where √(g·head) Δx/ν is below this, cells are thinner than the boundary layer. */
const RESOLVED_REYNOLDS = 20;
const LEAST_CELLS = 4;

/** √(g·head), the speed of the longest wave. A dam's front runs twice as fast. */
export const waveSpeed = ({ water }: BasinProblem, { head }: Scales): number => Math.sqrt(water.gravity * head);

/**
 * Sound outruns the longest wave at least tenfold, so water is compressed by 1% at most and that wave is 0.5% slow.
 * The ratio grows with the grid, so that these errors fall as fast as the spacing.
 */
export function ownStep(problem: BasinProblem, scales: Scales, spacing: number): number {
  const ratio = Math.max(10, 2 * Math.sqrt(scales.head / spacing));
  return spacing / (Math.sqrt(3) * ratio * waveSpeed(problem, scales));
}

function endZone(
  problem: BasinProblem,
  { waves, radiated, wavelength, floor }: Scales,
  spacing: number,
  index: number,
): Zone | undefined {
  const [{ tank, bed, water }, kind] = [problem, problem.tank.ends[index]];
  const depth = Math.min(-floor, depthAt(bed, [tank.start + index * tank.length, 0]));
  if ((kind !== 'waves' && kind !== 'beach') || !(depth > 0)) return undefined;
  const neighbour = problem.neighbours?.[index];
  if (neighbour) {
    const own = { wavelength, depth, gravity: water.gravity, length: neighbour.length };
    return { length: own.length, strength: followingStrength(own), within: true };
  }
  // Damping level and velocity alike reflects no long wave, so a solitary wave or a bore needs only a short zone.
  const periodic = radiated.length > 0 || waves.some((wave) => wave.kind !== 'solitary');
  const wanted = periodic ? 1.5 * wavelength : Math.min(wavelength / 2, 12 * depth);
  const { length, strength } = defaultZone({
    wavelength,
    depth,
    gravity: water.gravity,
    length: spacing * Math.max(8, Math.round(wanted / spacing)),
  });
  // A made wave crosses its zone once, where an absorbed one crosses it twice.
  return { length, strength: kind === 'waves' ? 2 * strength : strength };
}

/**
 * A cell that sticks to a wall stands for a boundary layer far thicker than the true one, so walls slip where they can.
 * But a stream that slips along a body does not separate, and gives too little drag; and a bore that slips over the water
 * before it throws too strong a jet. A dry bed slips, as the tip of a front is only a cell or two thick.
 */
function chooseWalls(
  problem: BasinProblem,
  scales: Scales,
  spacing: number,
  given: LbmSettings['options']['walls'],
): Domain['walls'] {
  const resolved = waveSpeed(problem, scales) * spacing < RESOLVED_REYNOLDS * problem.water.viscosity;
  const wall = (sticks: boolean) => (given !== 'auto' ? given : sticks || resolved ? 'noSlip' : 'slip');
  const [falls, fed] = [(problem.blocks?.length ?? 0) > 0, problem.tank.inflow !== undefined];
  // Friction on the bed sets how far a broken wave runs.
  if (problem.takeover && given === 'auto' && !resolved && problem.water.viscosity > 0)
    return { sides: 'slip', bed: 'turbulent', bodies: 'noSlip' };
  return {
    sides: wall(false),
    bed: wall(falls && !fed && scales.floor < 0),
    bodies: wall(falls || fed || throughCurrent(problem) !== 0),
  };
}

export function findDomain(problem: BasinProblem, { resolution, step: given, options }: LbmSettings): Domain {
  const [{ tank }, scales] = [problem, findScales(problem)];
  if ((tank.freeboard ?? Infinity) < scales.level * (1 - 1e-9)) {
    const message = `tank.freeboard is ${tank.freeboard} m, but the water reaches ${shortNumber(scales.level)} m. Raise it.`;
    throw new InputError(message, ['tank', 'freeboard']);
  }
  const spacing = chooseSpacing(problem, scales, resolution);
  if (Math.min(tank.length, scales.level - scales.floor) < LEAST_CELLS * spacing) {
    const most = shortNumber(Math.min(tank.length, scales.level - scales.floor) / LEAST_CELLS, 3);
    throw new InputError(
      `The spacing of ${shortNumber(spacing)} m leaves fewer than ${LEAST_CELLS} cells across the water. Make it ${most} m or less.`,
      ['resolution'],
    );
  }
  const zones = [0, 1].map((index) => endZone(problem, scales, spacing, index));
  const added = zones.map((zone) => (zone && !zone.within ? zone.length : 0));
  const top = tank.freeboard ?? scales.ceiling + 3 * spacing;
  const counts = [
    Math.round((tank.length + added[0] + added[1]) / spacing),
    tank.width === undefined ? 1 : Math.max(2, Math.round(tank.width / spacing)),
    Math.max(Math.round((top - scales.floor) / spacing), Math.ceil((scales.level - scales.floor) / spacing - 1e-9)),
  ] as const;
  const step = given ?? ownStep(problem, scales, spacing);
  // The lattice's slow sound sets how high and short an impact is, until it has crossed the water.
  const crossing = (Math.sqrt(3) * step * scales.head) / spacing;
  // A hundredth of a period takes 0.1% off an amplitude.
  const periods = [...scales.waves.map(({ period }) => period), ...scales.periods];
  const smoothing = options.smoothing ?? Math.min(crossing, ...periods.map((period) => period / 100));
  return {
    scales,
    spacing,
    counts,
    origin: [tank.start - added[0], (-counts[1] * spacing) / 2, scales.floor],
    step,
    zones,
    walls: chooseWalls(problem, scales, spacing, options.walls),
    smoothing: Math.max(smoothing, problem.bodies.some(moves) ? LEAST_SMOOTHING * step : 0),
  };
}
