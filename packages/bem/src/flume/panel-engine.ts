import { partOf, type LaplaceEngine, type LaplaceSolve, type Outline } from '@wave/flume';
import { CurveOperator } from '../plane/operator.js';
import type { FlumePanels } from './panels.js';

/** Laplace's equation in a flume, by Green's identity on B-spline panels (Colicchio and Landrini 2003). */
export class PanelEngine implements LaplaceEngine {
  private constructor(
    private readonly panels: FlumePanels,
    private readonly operator: CurveOperator,
  ) {}

  static async create(panels: FlumePanels, gaussPoints: number, threads?: number): Promise<PanelEngine> {
    const givesFlux = panels.curves.curves.map((_, curve) => curve >= panels.layout.pieces.length);
    return new PanelEngine(
      panels,
      await CurveOperator.create(panels.curves, panels.sites, givesFlux, gaussPoints, threads),
    );
  }

  factorise(outline: Outline): LaplaceSolve {
    const [{ layout, curves, bases }, placement] = [this.panels, this.panels.place(outline)];
    const solve = this.operator.factorise(placement);
    return (potential, flux) => {
      const onSurface = layout.pieces.map((piece) => piece.line.controls(partOf(piece, potential)));
      const onSolids = [...bases].map(([index, { basis }]) => {
        const placed = outline.stretches[index];
        return basis.fit(placed, (s) => flux(placed, placed.at(s)));
      });
      return this.panels.harmonic(
        this.operator.integrals,
        outline,
        placement,
        solve(curves.gather([...onSurface, ...onSolids])),
      );
    };
  }

  dispose(): void {
    this.operator.dispose();
  }
}
