import { DIMENSIONLESS } from './case.js';

/** The solitary wave and the 1:15 ridge of Fochesato, Grilli and Guyenne (2005), in a tank twice as wide as the ridge. */
export const ridge = (ridgeWidth: number) => ({
  water: DIMENSIONLESS,
  tank: {
    length: 19,
    width: 2 * ridgeWidth,
    ridgeWidth,
    bed: [
      [5.225, 1],
      [19, 1 - 13.775 / 15],
    ],
  },
  initial: [{ type: 'solitary', height: 0.6, crest: 5.785, depth: 1 }],
  time: { duration: 10 },
});
