import type { Resolution, TankProblem, Wave } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { angularFrequency, wavenumber } from '@wave/theory';
import type { TankBed } from '../solids/bed.js';

/** Nodes to a wave's detail length. */
const PER_WAVE = { coarse: 8, normal: 12, fine: 18 };

/** The lengths and times of a problem, and the grid that a resolution asks for. */
export interface Scales {
  /** Of the longest wave, in the deepest water. */
  readonly wavelength: number;
  /** The shortest time in which the surface changes. */
  readonly period: number;
  readonly height: number;
  /** Of the stream. */
  readonly speed: number;
  readonly perWave: number;
  /** In open water, and over each body. */
  readonly spacing: number;
  readonly overBodies: readonly number[];
}

export const speedOf = ({ tank }: TankProblem): number => (tank.kind === 'basin' && tank.speed) || 0;

/** Of the waves that keep pace with a body: U² k = g tanh kh. */
function followingWavelength(speed: number, depth: number, gravity: number): number {
  let k = gravity / speed ** 2;
  for (let round = 0; round < 200; round++) k = (gravity * Math.tanh(k * depth)) / speed ** 2;
  return (2 * Math.PI) / k;
}

/** The length of a wave that needs as fine a grid as the hump over a body, which widens with its depth and its length. */
function humpLength(body: TankProblem['bodies'][0]): number {
  if (body.shape.kind === 'cylinder') return Infinity;
  const [low, high] = bodyBounds(body);
  const depth = Math.min(-(low[2] + high[2]) / 2, -3 * high[2]);
  return 3.5 * Math.sqrt(depth * Math.max(depth, Math.min(5 * depth, (high[0] - low[0]) / 2)));
}

export function findScales(problem: TankProblem, bed: TankBed, resolution: Resolution = 'normal'): Scales {
  const [{ tank, waves, initial, water, bodies }, speed] = [problem, speedOf(problem)];
  const omega = (length: number, depth: number): number =>
    angularFrequency((2 * Math.PI) / length, depth, water.gravity);
  const calm = speed
    ? followingWavelength(speed, bed.most, water.gravity)
    : tank.kind === 'basin'
      ? tank.length
      : tank.radius;
  const given: Pick<Wave, 'length' | 'detailLength' | 'period' | 'height'>[] = [...(waves ? [waves] : []), ...initial];
  const present =
    given.length > 0
      ? given
      : [{ length: calm, detailLength: calm, period: (2 * Math.PI) / omega(calm, bed.most), height: 0 }];
  const detail = Math.min(...present.map(({ detailLength }) => detailLength));
  const shoaled = (2 * Math.PI) / wavenumber(omega(detail, bed.most), bed.least, water.gravity);
  const humps = bodies.map(humpLength);
  const perWave =
    typeof resolution === 'string'
      ? PER_WAVE[resolution]
      : Math.min(shoaled, ...(speed ? humps : [])) / resolution.spacing;
  const spacing = typeof resolution === 'string' ? shoaled / perWave : resolution.spacing;
  return {
    wavelength: Math.max(...present.map(({ length }) => length)),
    period: Math.min(...present.map((wave) => (wave.period * wave.detailLength) / wave.length)),
    height: [...new Set(present)].reduce((sum, { height }) => sum + height, 0),
    speed,
    perWave,
    spacing,
    overBodies: humps.map((length) => Math.min(spacing, length / perWave)),
  };
}
