import { PlacedStretch, stillOutline, type Layout, type Outline } from '@wave/flume';
import type { Curve } from '../boundary/boundary.js';
import {
  CORNER_LEVELS,
  sampleSides,
  smoothRanges,
  traceCurve,
  type Sampling,
  type Side,
} from '../boundary/sampling.js';
import { LEANING } from '../grid/lattice.js';

/** Cells on the bed and the walls are this many times smaller than their depth, or as fine as those of the surface. */
const CELLS_DOWN = 4;

export interface SolidCurve extends Curve {
  readonly placed: PlacedStretch;
}

/** The points of a smooth part of a stretch, continued straight past its kinks. */
function between({ stretch, pose }: PlacedStretch, from: number, to: number): Curve['at'] {
  const part = new PlacedStretch(stretch, pose, from, to);
  return (s) => part.at(s);
}

/** A small body far under the surface needs finer cells than the waves do. They are then no larger than its panels. */
function bodyCell(panel: number, spacing: number): number {
  return LEANING * panel >= spacing ? spacing : Math.max(panel / LEANING, spacing / 2 ** CORNER_LEVELS);
}

/** The part of a sampling between two arc lengths. */
function clip({ breaks, sizes }: Sampling, from: number, to: number): Sampling {
  const gap = 1e-9 * (to - from);
  const first = Math.max(
    1,
    breaks.findIndex((s) => s > from + gap),
  );
  const last = Math.min(
    breaks.length - 2,
    breaks.findLastIndex((s) => s < to - gap),
  );
  return {
    breaks: [from, ...breaks.slice(first, last + 1), to],
    sizes: sizes.slice(first - 1, Math.max(first, last + 1)),
  };
}

/** The spacing that each solid needs along all of it that may get wet, which holds through a run. */
export class SolidSamplings {
  private readonly parts: { stretch: number; sampling: Sampling }[];

  constructor(layout: Layout, spacing: number) {
    const sides = stillOutline(layout).stretches.flatMap((placed, stretch) => {
      const { solid, side, ends, ties, nodes } = placed.stretch;
      const range = ends.map((at, end) => (ties[end] === undefined ? at : side[end]));
      const panel = (ends[1] - ends[0]) * Math.max(...nodes.slice(1).map((share, k) => share - nodes[k]));
      const usualSize: Side['usualSize'] = ({ z }) =>
        solid.kind === 'body' ? bodyCell(panel, spacing) : Math.max(spacing, -z / CELLS_DOWN);
      return smoothRanges(solid.chain, range).map((own) => ({
        ...own,
        stretch,
        usualSize,
        given: 'flux' as const,
        at: between(placed, own.from, own.to),
      }));
    });
    this.parts = sampleSides(sides, spacing).map((sampling, k) => ({ stretch: sides[k].stretch, sampling }));
  }

  /** The wet, smooth parts of the solids at one instant. */
  curves({ stretches }: Outline): SolidCurve[] {
    return this.parts.flatMap(({ stretch, sampling }) => {
      const [placed, { breaks }] = [stretches[stretch], sampling];
      const [from, to] = [Math.max(placed.from, breaks[0]), Math.min(placed.to, breaks[breaks.length - 1])];
      if (to - from < 1e-9 * (placed.to - placed.from)) return [];
      return [{ ...traceCurve('flux', between(placed, from, to), clip(sampling, from, to)), placed }];
    });
  }
}
