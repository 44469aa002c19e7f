import { depthAt, type Body } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { wavenumber } from '@wave/theory';
import type { FlumeProblem, FlumeSettings } from '../options.js';
import { excursion, harmonicRatio, wavelengthAt, type Driver } from './drivers.js';
import { SizeProfile } from './grading.js';
import { findShores } from './shores.js';

const REFINEMENT = { coarse: 0.7, normal: 1, fine: Math.SQRT2 };
/** At `normal`: markers to a wavelength, to the shortest harmonic that matters, across a body, along a tank, and to a flap's depth. */
const MARKERS = { wave: 20, harmonic: 8, body: 14, tank: 24, flap: 6 };
/** At `normal`: steps to a period, and to that of the highest harmonic that matters. */
const STEPS = { wave: 32, harmonic: 8 };
/** Harmonics matter down to these shares of the first. */
const SMALLEST = { bound: 0.05, free: 0.1 };
/** No long wave needs more markers than this to a depth, and none passes a depth under this many of its heights. */
const SHARPEST = { markers: 5, depth: 1.25, harmonics: 5 };
/** Even on a steep slope a solitary wave has broken by this many of its heights of depth. */
const SHALLOWEST = 0.4;
/** The least depth that sets the spacing near a shore, as a share of that offshore; and the markers to it on the shore. */
const SHORE = { share: 0.1, markers: 4 };
const MOST_FREE_HARMONICS = 4;
const GROWTH = 0.08;
const SAMPLES = 3000;

/** The grid and the step that the waves and bodies of a problem call for. */
export interface Scales {
  /** Of the markers, along x. */
  readonly spacing: SizeProfile;
  readonly step: number;
  /** How many times finer than `normal`. */
  readonly refinement: number;
}

const harmonicCount = (ratio: number, smallest: number): number =>
  1 + Math.log(smallest) / Math.log(Math.max(0, ratio));

/** The larger of a body's wet width and height. */
export function bodySize(body: Body, { bed, tank }: FlumeProblem): number {
  const [low, high] = bodyBounds(body);
  const width = Math.min(high[0], tank.start + tank.length) - Math.max(low[0], tank.start);
  return Math.max(width, Math.min(0, high[2]) - Math.max(low[2], -depthAt(bed, body.reference)));
}

export const panelSize = (body: Body, problem: FlumeProblem): number => bodySize(body, problem) / MARKERS.body;

/** At the samples: the depth over the bed and any submerged bodies, and the spacing that those and the bodies need. */
function surroundings(problem: FlumeProblem, places: number[], least: number): { depths: number[]; limits: number[] } {
  const { tank, bed, bodies, paddle } = problem;
  const interval = places[1] - places[0];
  const depths = places.map((x) =>
    Math.max(least, depthAt(bed, [Math.max(tank.start, Math.min(tank.start + tank.length, x)), 0])),
  );
  const limits = places.map(() => tank.length / MARKERS.tank);
  for (const { x, slope } of findShores(problem)) {
    // The backwash is sharp on a steep shore. A mild one has many markers over this depth already.
    const i = Math.round((x - places[0]) / interval);
    limits[i] = Math.min(limits[i], least / (SHORE.markers * Math.min(1, Math.sqrt(3 * slope))));
  }
  if (paddle?.hingeDepth !== undefined) {
    // A flap's local flow is as short as its depth, however long its waves.
    const wall = tank.ends[0] === 'waves' ? 0 : SAMPLES;
    limits[wall] = Math.min(limits[wall], Math.min(paddle.hingeDepth, depths[wall]) / MARKERS.flap);
  }
  for (const body of bodies) {
    const [[low, high], size] = [bodyBounds(body), bodySize(body, problem)];
    const [sideways, upward] = excursion(body.motion, size / 2);
    const cover = -high[2] - upward;
    // The water turns sharply round a shallow keel, and a light body answers to each error there.
    const afloat = Math.min(size / MARKERS.body, body.free ? Math.max(-0.75 * low[2], size / 100) : Infinity);
    const wanted = cover > 0 ? Math.max(cover / 2, Math.min(cover, size / MARKERS.body)) : afloat;
    places.forEach((x, i) => {
      if (x < low[0] - sideways - interval || x > high[0] + sideways + interval) return;
      limits[i] = Math.min(limits[i], wanted);
      // A short body does not give the waves time to shoal.
      if (cover > 0) depths[i] = Math.min(depths[i], Math.max(cover, (4 * cover ** 2) / size));
    });
  }
  return { depths, limits: limits.map((limit, i) => Math.min(limit, depths[i])) };
}

/**
 * Waves grow no shorter towards a shore than they are at this depth: on a slope s they go as J₀(2ω√(x/gs)), whose
 * first node lies at 1.45 g s²/ω² of water. Higher waves are left to markers that adapt.
 */
function shoreDepth(problem: FlumeProblem, drivers: Driver[]): number {
  const depths = findShores(problem).flatMap(({ slope }) =>
    drivers.map(({ omega, height, depth }) =>
      Math.min(
        depth,
        Math.max(
          SHARPEST.depth * height,
          SHORE.share * depth,
          (1.45 * problem.water.gravity * slope ** 2) / omega ** 2,
        ),
      ),
    ),
  );
  return depths.length > 0 ? Math.min(...depths) : 0;
}

/** The spacing that one driver needs at each sample, and its step. */
function needsOf(
  driver: Driver,
  places: number[],
  depths: number[],
  gravity: number,
  adaptive: boolean,
): { sizes: number[]; step: number } {
  const { solitary, omega } = driver;
  if (solitary) {
    const reached = depths.map((depth) => Math.max(depth, (adaptive ? SHARPEST.depth : SHALLOWEST) * driver.height));
    const details = reached.map((depth) => solitary.detailLength * Math.min(1, depth / driver.depth) ** 1.5);
    const times = details.map(
      (detail, i) => (detail / solitary.length) * solitary.period * Math.sqrt(driver.depth / reached[i]),
    );
    return { sizes: details.map((detail) => detail / MARKERS.wave), step: Math.min(...times) / STEPS.wave };
  }
  const ratios = depths.map((depth) => harmonicRatio(driver, depth, gravity));
  // Harmonics that were bound on a shoal run free in the deeper water beyond it.
  const [peaks, origin] = [
    [...ratios],
    Math.max(
      0,
      places.findIndex((x) => x >= driver.x),
    ),
  ];
  for (let i = origin + 1; i < peaks.length; i++) peaks[i] = Math.max(peaks[i], peaks[i - 1]);
  for (let i = origin - 1; i >= 0; i--) peaks[i] = Math.max(peaks[i], peaks[i + 1]);
  const lengths = depths.map((depth) => wavelengthAt(driver, depth, gravity));
  const bound = depths.map((depth, i) => {
    const finest = Math.max(depth, SHARPEST.depth * driver.height) / SHARPEST.markers;
    const most = Math.max(SHARPEST.harmonics, lengths[i] / (MARKERS.harmonic * finest));
    return Math.min(most, harmonicCount(ratios[i], SMALLEST.bound));
  });
  const sizes = depths.map((depth, i) => {
    const released = Math.max(peaks[i] - ratios[i], driver.rough ? ratios[i] : 0);
    const free = Math.min(MOST_FREE_HARMONICS, harmonicCount(released, SMALLEST.free));
    const shortest = Math.min(lengths[i] / bound[i], (2 * Math.PI) / wavenumber(free * omega, depth, gravity));
    return Math.min(lengths[i] / MARKERS.wave, shortest / MARKERS.harmonic);
  });
  const steps = Math.max(STEPS.wave, STEPS.harmonic * Math.max(...bound));
  return { sizes, step: (2 * Math.PI) / (omega * steps) };
}

/** `range` is the tank with its zones. `adaptive` markers will crowd by themselves where a wave grows sharp. */
export function findScales(
  problem: FlumeProblem,
  drivers: Driver[],
  range: readonly [number, number],
  { resolution }: FlumeSettings,
  adaptive: boolean,
): Scales {
  const places = Array.from({ length: SAMPLES + 1 }, (_, i) => range[0] + ((range[1] - range[0]) * i) / SAMPLES);
  const { depths, limits } = surroundings(problem, places, shoreDepth(problem, drivers));
  const needs = drivers.map((driver) => needsOf(driver, places, depths, problem.water.gravity, adaptive));
  const normal = limits.map((limit, i) => Math.min(limit, ...needs.map(({ sizes }) => sizes[i])));
  const given = typeof resolution === 'string' ? undefined : resolution.spacing;
  const refinement = typeof resolution === 'string' ? REFINEMENT[resolution] : Math.min(...normal) / resolution.spacing;
  return {
    spacing: new SizeProfile(range, SAMPLES, GROWTH / refinement, (_, __, i) => given ?? normal[i] / refinement),
    step: Math.min(...needs.map(({ step }) => step)) / Math.max(refinement, REFINEMENT.coarse),
    refinement,
  };
}
