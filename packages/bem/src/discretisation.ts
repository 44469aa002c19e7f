import { type Absorber, RampedWaves } from '@wave/theory/surface';
import { Boundary } from './boundary/boundary.js';
import { numberUnknowns, type Unknowns } from './laplace/unknowns.js';
import { chooseLayout, type Layout } from './layout/layout.js';
import { splineFamily, type BemSettings } from './options.js';
import { createAbsorbers } from './surface/absorbers.js';
import { SurfaceMetric } from './surface/metric.js';
import type { BemProblem } from './problem.js';

/** A problem on its grid, before anything is integrated. */
export interface Discretisation {
  readonly layout: Layout;
  readonly boundary: Boundary;
  readonly unknowns: Unknowns;
  readonly perWave: number;
  readonly metric: SurfaceMetric;
  readonly absorbers: readonly Absorber[];
}

export function discretise(problem: BemProblem, settings: BemSettings): Discretisation {
  const layout = chooseLayout(problem, settings);
  const boundary = new Boundary(layout.enclosure, splineFamily(settings.options));
  return {
    layout,
    boundary,
    unknowns: numberUnknowns(boundary, layout.images),
    perWave: layout.scales.perWave,
    metric: new SurfaceMetric(boundary),
    absorbers: createAbsorbers(
      layout.domain,
      layout.enclosure.plan.points,
      new RampedWaves(problem.waves, problem.ramp),
    ),
  };
}
