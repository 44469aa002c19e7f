import type { Outcome } from '../case.js';
import { compareCurves, hemisphere } from '../hulls.js';

/** WAMIT, as run by the WEC-Sim developers (2016). */
const PUBLISHED = [
  [1, 169, 26.99, 32.56, 152.2, 88.35, 41.64],
  [1.3, 163.6, 100.6, 42.4, 119, 94.29, 29.01],
  [1.6, 115.6, 169.4, 40.29, 103.9, 80.14, 19.59],
  [2, 64.01, 175.9, 29.39, 101.8, 52.4, 11.33],
];
const PEAKS = [172.7, 182, 42.97, 264.6, 95.22, 78.47];

export const validate = (): Promise<Outcome> => compareCurves(hemisphere(), PUBLISHED, PEAKS);
