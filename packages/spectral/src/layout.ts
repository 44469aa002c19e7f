import { InputError, shortNumber, type Basin, type SolverSettings, type TankProblem, type Wave } from '@wave/fields';
import { angularFrequency, dampingProfile, defaultZone, followingStrength, ramp } from '@wave/theory';
import type { Box } from './grid.js';
import { defaultSpectralOptions, type SpectralOptions } from './options.js';

export type FlatProblem = TankProblem & { readonly tank: Basin; readonly bed: { readonly depth: number } };

/** A tank in a periodic box. Zones lie beyond its open ends, and a wall is a mirror. */
export interface Layout {
  readonly problem: FlatProblem;
  readonly options: SpectralOptions & Required<Pick<SpectralOptions, keyof typeof defaultSpectralOptions>>;
  readonly box: Box;
  /** Of the local integrals, if they are taken. */
  readonly reach?: number;
  /** How many times the box holds the tank. */
  readonly copies: number;
  readonly zoneLength: number;
  /** Of the highest waves; the period of the shortest that matter; and the longest step. */
  readonly height: number;
  readonly period: number;
  readonly longestStep: number;
  /** The place that a coordinate is an image of, and −1 if that turns it round. */
  fold(at: number, axis: number): [place: number, sign: number];
  /** At a folded x: the rate of relaxation, the share of the made waves in its target, and the share of a starting wave. */
  zoneAt(x: number): Record<'rate' | 'made' | 'started', number>;
}

/** Points to a wave, before padding. */
const PER_WAVE = { coarse: 7, normal: 10, fine: 16 };
/** Half the seam beyond a zone, in which its waves fade, over the length of that zone. */
const SEAM = 0.25;
/** Of the local integrals, in wavelengths: along a line, and in the plane. */
export const REACH = [4, 1];
/** From this ka the third order is not enough. */
const STEEP = 0.2;
const MOST_POINTS = 2 ** 22;

/** The least multiple of 4 with no factors but 2, 3 and 5. */
function smoothCount(least: number): number {
  const isSmooth = (count: number): boolean =>
    count === 1 || [2, 3, 5].some((factor) => count % factor === 0 && isSmooth(count / factor));
  let count = Math.max(4, Math.ceil(Math.min(least, 4 * MOST_POINTS) / 4 - 1e-9));
  while (!isSmooth(count)) count++;
  return 4 * count;
}

function scalesOf({ tank, bed, water, waves, initial }: FlatProblem) {
  const all: Wave[] = [...new Set([...(waves ? [waves] : []), ...initial])];
  const detail = Math.min(tank.length, ...all.map((wave) => wave.detailLength));
  const wavelength = Math.max(detail, ...all.map(({ kind, length }) => (kind === 'solitary' ? length / 2 : length)));
  const height = all.reduce((total, wave) => total + wave.height, 0);
  const k = (2 * Math.PI) / wavelength;
  return {
    ...{ detail, wavelength, height, steepness: (k * height) / (2 * Math.tanh(k * bed.depth)) },
    period: (2 * Math.PI) / angularFrequency((2 * Math.PI) / detail, bed.depth, water.gravity),
    oblique: all.some((wave) => wave.shortCrested === true || wave.heading % 180 !== 0),
  };
}

function countsFor(
  lengths: readonly number[],
  spacing: number,
  oblique: boolean,
  given?: Box['counts'],
): Box['counts'] {
  const counts =
    given ??
    ([smoothCount((2 * lengths[0]) / spacing), oblique ? smoothCount((2 * lengths[1]) / spacing) : 1] as const);
  if (counts[0] % 4 || counts[0] < 8 || (counts[1] % 4 && (counts[1] !== 1 || oblique)))
    throw new InputError(
      `points is [${counts.join(', ')}], but each must be a multiple of 4. For waves along x, the second may be 1.`,
      ['solver', 'points'],
    );
  if (counts[0] * counts[1] > MOST_POINTS)
    throw new InputError(
      `The grid needs ${shortNumber(counts[0] * counts[1], 2)} points; ${MOST_POINTS} is the most. Make the tank smaller, or choose a coarser resolution.`,
      ['resolution'],
    );
  return counts;
}

export function layOut(
  problem: FlatProblem,
  { resolution = 'normal', step, options: given }: SolverSettings<SpectralOptions>,
): Layout {
  const [{ tank, bed, water }, { detail, wavelength, height, steepness, period, oblique }] = [
    problem,
    scalesOf(problem),
  ];
  const options = {
    ...given,
    tolerance: given?.tolerance ?? defaultSpectralOptions.tolerance,
    filter: given?.filter ?? defaultSpectralOptions.filter,
  };
  const medium = { wavelength, depth: bed.depth, gravity: water.gravity };
  const zoneLength = defaultZone(medium).length;
  const [strength, open] = [
    followingStrength({ ...medium, length: zoneLength }),
    tank.ends.map((end) => end === 'waves' || end === 'beach'),
  ];
  const [low, high] = open.map(
    (own, end) => tank.start + end * tank.length + (own ? (2 * end - 1) * (1 + SEAM) * zoneLength : 0),
  );
  const [mirrored, half] = [[tank.ends.includes('wall'), tank.ends[0] !== 'periodic'], (tank.width ?? 1) / 2];
  const [origin, ends] = [[low, -half] as const, [high, half]];
  const lengths = [0, 1].map((axis) => (mirrored[axis] ? 2 : 1) * (ends[axis] - origin[axis])) as [number, number];
  const counts = countsFor(
    lengths,
    typeof resolution === 'string' ? detail / PER_WAVE[resolution] : resolution.spacing,
    oblique,
    options.points,
  );
  return {
    ...{ problem, options, height, period, box: { origin, lengths, counts } },
    reach:
      (options.integrals ?? (counts[1] === 1 || steepness > STEEP))
        ? REACH[Number(counts[1] > 1)] * wavelength
        : undefined,
    copies: (mirrored[0] ? 2 : 1) * (mirrored[1] ? 2 : 1),
    zoneLength: open.includes(true) ? zoneLength : 0,
    // The zones act between steps, which must therefore follow the waves.
    longestStep: Math.min(step ?? Infinity, period / (open.includes(true) ? 12 : 2)),
    fold: (at, axis) => (mirrored[axis] && at > ends[axis] ? [2 * ends[axis] - at, -1] : [at, 1]),
    zoneAt(x) {
      const end = Number(x > tank.start + tank.length / 2);
      const beyond = open[end] ? ((2 * end - 1) * (x - tank.start - end * tank.length)) / zoneLength : 0;
      const started = 1 - ramp(beyond - 1, SEAM).value;
      return { rate: strength * dampingProfile(beyond), made: tank.ends[end] === 'waves' ? started : 0, started };
    },
  };
}
