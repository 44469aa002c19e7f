import { depthAt } from '@wave/fields';
import { partOf, shoreMarkers } from '../geometry/outline.js';
import type { Instant } from '../surface/dynamics.js';

/** Water that is shallower than this share of the distance between its markers is a film. */
const THINNEST = 0.1;

/**
 * The flow at an x in the film at the tip of a swash; undefined elsewhere. No circle fits in there to give the
 * derivatives of φ. But the velocity is that of the surface, and the pressure is hydrostatic.
 */
export function filmAt({ outline, surface }: Instant, x: number) {
  const placed = shoreMarkers(outline).length > 0 ? outline.pieceAt(x, outline.layout.spacing[0]) : undefined;
  if (!placed) return undefined;
  const [{ piece }, at] = [placed, placed.locate(Math.max(placed.low, Math.min(placed.high, x)))];
  const [level, gap] = [placed.evaluate(placed.z, at), placed.evaluate(placed.x, at, 1)];
  if (!(level + depthAt(outline.layout.problem.bed, [x, 0]) < THINNEST * gap)) return undefined;
  const [u, w, potential] = [...surface.velocity.map((part) => part.term(0)), outline.state.potential].map((values) =>
    piece.line.polynomials(partOf(piece, values)),
  );
  const [xx, xz] = [u, w].map((own) => placed.evaluate(own, at, 1) / gap);
  const [value, alongX, alongZ] = [potential, u, w].map((own) => placed.evaluate(own, at));
  return { level, jet: { value, x: alongX, z: alongZ, xx, xz } };
}
