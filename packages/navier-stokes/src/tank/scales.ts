import { depthAt, depthRange, type Basin, type Resolution, type TankProblem, type Wave } from '@wave/fields';
import { angularFrequency, wavenumber } from '@wave/theory';

export type BasinProblem = TankProblem & { readonly tank: Basin };

/** What the grid and the step follow. */
export interface Scales {
  /** The lengths of the shortest wave that matters, and of the longest. */
  readonly detail: number;
  readonly wavelength: number;
  /** The time in which the shortest passes, whether it is free or bound to a longer one. */
  readonly period: number;
  readonly height: number;
  /** Of the water, at most. */
  readonly speed: number;
  readonly spacing: number;
  /** Points to the shortest wave. Bodies and layers are refined in step with it. */
  readonly fineness: number;
}

const PER_WAVE = { coarse: 24, normal: 40, fine: 64 };
/** A given spacing may be far from any wave's. */
const FINENESS = { least: 16, most: 128 };
/** From this Ursell number HL²/h³, a shoal sets free harmonics up to the third. */
const SHEDDING = 25;

export const sourcesOf = ({ waves, initial }: TankProblem): Wave[] => [
  ...new Set([...(waves ? [waves] : []), ...initial]),
];

/** A wave's detail on the shallowest bed. A free third harmonic is small, and gets half the points. */
function shoaledDetail({ kind, detailLength, length, period, height }: Wave, { bed, water }: TankProblem): number {
  const [least, most] = depthRange(bed);
  if (least === most) return detailLength;
  if (kind === 'solitary') return (detailLength * least) / most;
  const lengthAt = (omega: number, depth: number): number => (2 * Math.PI) / wavenumber(omega, depth, water.gravity);
  const shoaled = lengthAt((2 * Math.PI) / period, least);
  const sheds = (height * shoaled ** 2) / least ** 3 > SHEDDING;
  return Math.min(
    detailLength * Math.min(1, shoaled / length),
    sheds ? 2 * lengthAt((6 * Math.PI) / period, most) : Infinity,
  );
}

/** A moving tank and a tilting bed make waves too. */
function forcedWaves({ tank, bed, water }: BasinProblem): { length: number; height: number }[] {
  const [depth] = depthRange(bed);
  const shaken = Object.values(tank.motion ?? {}).map(({ amplitude, period }) => ({
    // The third mode of the tank rings as well.
    length: Math.min(
      (2 * Math.PI) / wavenumber((2 * Math.PI) / period, depth, water.gravity),
      tank.length,
      tank.width ?? Infinity,
    ),
    height: 4 * amplitude,
  }));
  if (!tank.tilt) return shaken;
  const { hinge, rise, duration } = tank.tilt;
  const made = duration * Math.sqrt(water.gravity * depthAt(bed, [hinge, 0]));
  // Its front steepens into waves some depths long.
  return [
    ...shaken,
    { length: Math.min(hinge - tank.start, Math.max(made / 2, 4 * depth), 16 * depth), height: Math.abs(rise) / 2 },
  ];
}

export function scalesOf(problem: BasinProblem, resolution: Resolution): Scales {
  const [{ tank, bed, water }, sources, forced] = [problem, sourcesOf(problem), forcedWaves(problem)];
  const [least, most] = depthRange(bed);
  const lengths = forced.map(({ length }) => length);
  const detail = Math.min(2 * tank.length, ...lengths, ...sources.map((wave) => shoaledDetail(wave, problem)));
  const wavelength = Math.max(
    detail,
    ...sources.map(({ kind, length }) => (kind === 'solitary' ? length / 2 : length)),
  );
  const height = [...sources, ...forced].reduce((total, wave) => total + wave.height, 0);
  const [k, solitary] = [(2 * Math.PI) / wavelength, sources.some(({ kind }) => kind === 'solitary')];
  const spacing = typeof resolution === 'string' ? detail / PER_WAVE[resolution] : resolution.spacing;
  return {
    ...{
      detail,
      wavelength,
      height,
      spacing,
      fineness: Math.max(FINENESS.least, Math.min(FINENESS.most, detail / spacing)),
    },
    period: Math.min(
      (2 * Math.PI) / angularFrequency((2 * Math.PI) / detail, most, water.gravity),
      ...sources.map(({ detailLength, length, period }) => (detailLength * period) / length),
    ),
    speed: ((solitary ? height : height / 2) * water.gravity * k) / angularFrequency(k, least, water.gravity),
  };
}
