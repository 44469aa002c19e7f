/**
 * Nanoseconds of one thread on the reference processor; for a flume, then for a basin. The first are for a step of a
 * cell: of water, of the surface under each tracker, of any kind, and in a zone besides.
 */
export const COST = {
  wet: [7, 16],
  massExchange: [50, 110],
  plic: [110, 300],
  dry: [0.3, 0.3],
  zone: [3, 5],
  /** For a step of each face of a cell in the surface of a moving body. */
  moving: [1200, 3000],
  /** Once for each cell: at the start, and when ranks move their cuts. */
  setUp: [400, 900],
};
