import { depthAt, type Motion, type Wave } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { angularFrequency, groupSpeed, wavenumber } from '@wave/theory';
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
  const drivers = [
    ...given,
    ...(waves?.kind === 'irregular' ? [shortWaves(given[0], waves, water.gravity)] : []),
    ...forced(tank.motion, tank.start, tank.length / 2, RESONANCE),
    ...bodies.flatMap((body) => {
      const [low, high] = bodyBounds(body);
      return forced(body.motion, body.reference[0], (high[0] - low[0]) / 2, 1.5);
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
