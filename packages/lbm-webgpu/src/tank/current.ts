import type { Flow, Wave } from '@wave/fields';
import { ramp } from '@wave/theory';

/** The waves fade over this share of their zone, to meet the beach behind it. */
const SEAM = 0.2;

/**
 * With a current the lattice is a ring: what leaves the beach enters the generating zone. This is the target of both. The
 * waves are in it from a zone's `edge` outwards over its `length`, which is negative at low x, and the current everywhere.
 */
export function wavesOnCurrent(waves: Wave, current: number, rampSeconds: number, edge: number, length: number): Flow {
  const share = (time: number, x: number): number =>
    (x - edge) / length < 0
      ? 0
      : ramp(time, rampSeconds).value * ramp(Math.max(0, 1 - (x - edge) / length), SEAM).value;
  const reached = (time: number, points: Float64Array, width: number) => {
    const all = Array.from({ length: points.length / width }, (_, n) => ({ n, own: share(time, points[width * n]) }));
    const chosen = all.filter(({ own }) => own > 0);
    return {
      chosen,
      places: new Float64Array(width * chosen.length).map(
        (_, k) => points[width * chosen[Math.floor(k / width)].n + (k % width)],
      ),
    };
  };
  return {
    sampleSurface(time, points, out) {
      const { chosen, places } = reached(time, points, 2);
      const elevation = new Float64Array(chosen.length);
      waves.sampleSurface(time, places, { elevation });
      out.elevation?.fill(0);
      chosen.forEach(({ n, own }, k) => out.elevation?.set([own * elevation[k]], n));
    },
    sample(time, points, out) {
      const { chosen, places } = reached(time, points, 3);
      const velocity = new Float64Array(places.length);
      waves.sample(time, places, { velocity });
      out.velocity?.forEach((_, k, all) => (all[k] = k % 3 === 0 ? current : 0));
      chosen.forEach(({ n, own }, k) =>
        out.velocity?.set(
          [current + own * (velocity[3 * k] - current), own * velocity[3 * k + 1], own * velocity[3 * k + 2]],
          3 * n,
        ),
      );
    },
  };
}

/** A flow with a uniform current added. */
export const withCurrent = (flow: Pick<Flow, 'sample'>, current: number): Pick<Flow, 'sample'> => ({
  sample(time, points, out) {
    out.velocity?.fill(0);
    flow.sample(time, points, out);
    out.velocity?.forEach((part, k, all) => (all[k] = k % 3 === 0 ? part + current : part));
  },
});
