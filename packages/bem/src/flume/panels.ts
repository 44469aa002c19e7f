import type { Panels } from '@wave/bspline';
import { stillOutline, type Harmonic, type Layout, type Outline } from '@wave/flume';
import { gaussLegendre } from '@wave/numerics';
import { Curves, grevillePoints, type Shape, type Site } from '../plane/curves.js';
import { Placement, type CurveIntegrals, type Green } from '../plane/integrals.js';
import type { Densities } from '../plane/operator.js';
import { jetAt } from './jet.js';
import { StretchBasis } from './stretch-basis.js';

export interface PanelOptions {
  readonly collocation: number;
  readonly tolerance: number;
  readonly images: boolean;
}

/** The lid of the strip stands this share of the depth above the highest crest. */
const HEADROOM = 0.1;

/** Where the equations of one curve are imposed. */
function collocationPoints(panels: Panels, closed: boolean, perPanel: number): number[] {
  const { breaks, count, controlCount, terms } = panels;
  if (perPanel === 1) return closed ? Array.from({ length: controlCount }, (_, i) => i) : grevillePoints(panels);
  // The two halves at the ends of a ring of even degree are one panel.
  const edges = closed && terms % 2 ? [...breaks.slice(1, -1), breaks[1] + controlCount] : breaks;
  const rule = gaussLegendre(Math.max(perPanel, Math.ceil(controlCount / count)));
  const points = edges.slice(1).flatMap((to, p) => rule.map(({ point }) => edges[p] + point * (to - edges[p])));
  return closed ? points.map((point) => point % controlCount) : points;
}

/** The curves of a flume that need panels. A level bed at the lowest depth needs none: it is a mirror. */
export class FlumePanels {
  readonly curves: Curves;
  readonly sites: Site[];
  /** By the number of the stretch; they follow the pieces of the surface among the curves. */
  readonly bases = new Map<number, { basis: StretchBasis; curve: number }>();

  constructor(
    readonly layout: Layout,
    private readonly options: PanelOptions,
  ) {
    const [{ pieces, settings, floor, problem }, still] = [layout, stillOutline(layout)];
    still.stretches.forEach((placed, index) => {
      const { stretch, from, to } = placed;
      const onFloor =
        stretch.solid.kind === 'bed' &&
        stretch.nodes.every((share) => placed.at(from + share * (to - from)).z < floor * (1 - 1e-9));
      if (onFloor && options.images && !problem.tank.motion?.pitch) return;
      this.bases.set(index, {
        basis: new StretchBasis(stretch, settings.options.order),
        curve: pieces.length + this.bases.size,
      });
    });
    const curves = [
      ...pieces.map(({ line, period }) => ({ panels: line.panels, closed: period > 0 })),
      ...[...this.bases.values()].map(({ basis }) => ({ panels: basis.panels, closed: false })),
    ];
    const shapes = this.shapes(still);
    this.curves = new Curves(curves, shapes);
    this.sites = curves
      .flatMap(({ panels, closed }, curve) =>
        collocationPoints(panels, closed, options.collocation).map((parameter) => ({
          curve,
          parameter,
          x: panels.evaluate(shapes[curve].x, parameter),
        })),
      )
      .sort((a, b) => a.x - b.x);
  }

  private shapes({ pieces, stretches }: Outline): Shape[] {
    return [...pieces, ...[...this.bases].map(([index, { basis }]) => basis.shape(stretches[index]))];
  }

  private green({ state }: Outline): Green {
    const { floor, pieces, spacing } = this.layout;
    if (pieces[0].period) return { kind: 'periodic', size: pieces[0].period, floor };
    const size = state.z.reduce((a, b) => Math.max(a, b), 0) + Math.max(-HEADROOM * floor, spacing[0]) - floor;
    return { kind: 'strip', size, floor, reach: ((2 * size) / Math.PI) * Math.log(1 / this.options.tolerance) };
  }

  place(outline: Outline): Placement {
    return new Placement(this.curves, this.curves.geometry(this.shapes(outline)), this.green(outline));
  }

  /** The function with the given φ and ∂φ/∂n on the boundary. */
  harmonic(
    integrals: CurveIntegrals,
    outline: Outline,
    placement: Placement,
    { potential, flux }: Densities,
  ): Harmonic {
    const { layout, curves, bases } = this;
    const [surfaceFlux, polynomials] = [new Float64Array(layout.markerCount), [] as Float64Array[]];
    layout.pieces.forEach(({ line, first }, curve) =>
      surfaceFlux.set(line.atPoints(curves.controlsOf(curve, flux)), first),
    );
    const at: Harmonic['at'] = (x, z) =>
      jetAt(outline, x, z, (points) => integrals.potentials(placement, potential, flux, points));
    return {
      surfaceFlux,
      at,
      onStretch(placed, s) {
        const own = bases.get(outline.stretches.indexOf(placed));
        if (!own) {
          const point = placed.at(s);
          const jet = at(point.x, point.z);
          return [jet.value, jet.x * point.tangentX + jet.z * point.tangentZ];
        }
        const [{ panels }, length] = [own.basis, placed.to - placed.from];
        const [values, share] = [
          (polynomials[own.curve] ??= panels.polynomials(curves.controlsOf(own.curve, potential))),
          (s - placed.from) / length,
        ];
        return [panels.evaluate(values, share), panels.evaluate(values, share, 1) / length];
      },
    };
  }
}
