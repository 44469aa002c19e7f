import { streamFunctionWave } from '@wave/theory';
import { DIMENSIONLESS } from './case.js';

const SIZE = { height: 0.597, length: 2 * Math.PI };

/** The deep-water wave of ka = 0.2985 of Fructus, Clamond, Grue and Kristiansen (2005), with k = g = 1. */
export const STOKES = streamFunctionWave({ ...SIZE, ...DIMENSIONLESS, depth: Infinity });

/** A periodic box of it, with its sides in wavelengths. */
export const stokesBox = ([length, width]: number[], points: number[], periods: number, tolerance = 1e-8) => ({
  solver: { method: 'spectral', points, integrals: true, filter: false, tolerance },
  water: DIMENSIONLESS,
  tank: { length: length * SIZE.length, width: width * SIZE.length, depth: 'infinite', ends: ['periodic', 'periodic'] },
  waves: { type: 'regular', ...SIZE },
  initial: [{ type: 'waves' }],
  time: { duration: periods * STOKES.period },
});
