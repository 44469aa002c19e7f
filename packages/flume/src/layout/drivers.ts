import { depthAt, MODES, type Motion, type Wave } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { angularFrequency, groupSpeed, wavenumber } from '@wave/theory';
import { findFloaters, type Floater } from '../floating/floater.js';
import type { FlumeProblem } from '../options.js';
import { depthProfile } from './shores.js';

/** Something that makes waves. */
export interface Driver {
  /** Its frequency, in rad/s. */
  readonly omega: number;
  readonly height: number;
  /** Where its waves start, and the depth there. */
  readonly x: number;
  readonly depth: number;
  /** Whether it sheds free harmonics of its own, as all do but a wave theory. */
  readonly rough: boolean;
  readonly solitary?: Wave;
}

/** In a moving tank the waves may grow to this many times the stroke. */
const RESONANCE = 6;
/** In units of √(half beam/g). A slower swing makes no waves to speak of. */
const LONGEST_SWING = 60;
/** A body that is let go sheds waves of all lengths. If a wall returns them, the grid is that for this many times its frequency. */
const RELEASE = 2.5;

/** The largest displacement that a motion gives to points within `reach` of its centre. */
export function excursion({ surge, heave, pitch }: Motion = {}, reach: number): [x: number, z: number] {
  const swing = reach * Math.min(2, ((pitch?.amplitude ?? 0) * Math.PI) / 180);
  return [(surge?.amplitude ?? 0) + swing, (heave?.amplitude ?? 0) + swing];
}

function crestOf(wave: Wave, { tank }: FlumeProblem): number {
  const points = Float64Array.from({ length: 802 }, (_, i) => (i % 2 ? 0 : tank.start + (tank.length * i) / 800));
  const elevation = new Float64Array(401);
  wave.sampleSurface(0, points, { elevation });
  return points[2 * elevation.indexOf(Math.max(...elevation))];
}

/** Those of a sea that are shorter than its peak. They are low, and bind little. */
function shortWaves(peak: Driver, { detailLength, length }: Wave, gravity: number): Driver {
  const omega = angularFrequency((2 * Math.PI) / detailLength, peak.depth, gravity);
  return { ...peak, omega, height: (peak.height * detailLength) / (4 * length) };
}

/**
 * The swing of a free body in each mode in which it is let go; or in heave, if nothing else moves the water.
 * Its added mass is taken as that of a plate on the surface.
 */
function freeSwings(floater: Floater, { water }: FlumeProblem, alone: boolean): Motion {
  const [{ rigid, body, modes }, [low, high]] = [floater, bodyBounds(floater.body)];
  const [half, draft, start] = [(high[0] - low[0]) / 2, Math.min(0, high[2]) - low[2], rigid.start()];
  const added = [draft ** 2, 0, half ** 2, 0, half ** 4 / 8].map((own) => (Math.PI / 2) * water.density * own);
  const { mass } = rigid.equations(rigid.pose(0, start));
  const swings = floater.resistances(start).flatMap(({ stiffness }, k) => {
    const [mode, amplitude] = [MODES[modes[k]], Math.abs(body.free?.start?.[MODES[modes[k]]] ?? 0)];
    const period = 2 * Math.PI * Math.sqrt((mass[k][k] + added[modes[k]]) / stiffness);
    const swinging =
      period < LONGEST_SWING * Math.sqrt(half / water.gravity) && (amplitude > 0 || (alone && mode === 'heave'));
    return swinging ? [[mode, { amplitude, period }] as const] : [];
  });
  return Object.fromEntries(swings);
}

export function findDrivers(problem: FlumeProblem): Driver[] {
  const { tank, bed, waves, initial, bodies, paddle, water } = problem;
  const deepest = depthProfile(problem).reduce((most, [, depth]) => Math.max(most, depth), 0);
  const from = (x: number, period: number, height: number, rough: boolean): Driver => ({
    omega: (2 * Math.PI) / period,
    height,
    x,
    depth: depthAt(bed, [x, 0]) > 0 ? depthAt(bed, [x, 0]) : deepest,
    rough,
  });
  const forced = (motion: Motion | undefined, x: number, reach: number, gain: number): Driver[] =>
    Object.entries(motion ?? {}).map(([mode, oscillation]) =>
      from(x, oscillation.period, gain * Math.max(...excursion({ [mode]: oscillation }, reach)), true),
    );
  const given = [...new Set([...(waves ? [waves] : []), ...initial])].map((wave): Driver => {
    const entrance = tank.start + (wave === waves && tank.ends[1] === 'waves' ? tank.length : 0);
    if (wave.kind !== 'solitary')
      return from(entrance, wave.period, wave.height, wave.kind === 'standing' || !!paddle || bodies.length > 0);
    return {
      ...from(wave === waves ? entrance : crestOf(wave, problem), wave.period, wave.height, false),
      solitary: wave,
    };
  });
  const floaters = findFloaters(problem);
  const drivers = [
    ...given,
    ...(waves?.kind === 'irregular' ? [shortWaves(given[0], waves, water.gravity)] : []),
    ...forced(tank.motion, tank.start, tank.length / 2, RESONANCE),
    ...bodies.flatMap((body, index) => {
      const [[low, high], floater] = [bodyBounds(body), floaters[index]];
      const motion = floater ? freeSwings(floater, problem, given.length === 0) : body.motion;
      const own = forced(motion, body.reference[0], (high[0] - low[0]) / 2, 1.5);
      const overtones = own.map((driver) => ({ ...driver, omega: RELEASE * driver.omega, height: 0 }));
      return floater && tank.ends.includes('wall') ? [...own, ...overtones] : own;
    }),
  ];
  // Still water needs some scale, and a moving tank rings in its first mode.
  const ringing =
    (2 * Math.PI) / angularFrequency(Math.PI / tank.length, from(tank.start, 1, 0, true).depth, water.gravity);
  const height = drivers.reduce((most, driver) => Math.max(most, driver.height), 0);
  return drivers.length === 0 || tank.motion ? [...drivers, from(tank.start, ringing, height, true)] : drivers;
}

export function wavelengthAt({ omega, solitary, depth: own }: Driver, depth: number, gravity: number): number {
  return solitary ? solitary.length * Math.sqrt(depth / own) : (2 * Math.PI) / wavenumber(omega, depth, gravity);
}

/**
 * About the ratio of each bound harmonic to the one before, once a driver's wave has shoaled to a depth. For low
 * waves it is Stokes's r = ka (3 − tanh² kh) / (4 tanh³ kh); r/(1 + r) follows it into the cnoidal range.
 */
export function harmonicRatio(driver: Driver, depth: number, gravity: number): number {
  const [k, own] = [depth, driver.depth].map((h) => wavenumber(driver.omega, h, gravity));
  const shoaled =
    (driver.height / 2) * Math.sqrt(groupSpeed(own, driver.depth, gravity) / groupSpeed(k, depth, gravity));
  const [steepness, tanh] = [Math.min(k * shoaled, 0.44 * Math.tanh(k * depth)), Math.tanh(k * depth)];
  const ratio = (steepness * (3 - tanh ** 2)) / (4 * tanh ** 3);
  return Math.min(0.88, Math.max(ratio / (1 + ratio), steepness));
}
