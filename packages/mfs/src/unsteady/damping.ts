import { angularFrequency } from '@wave/theory';
import { endAbsorber, localAbsorber, RampedWaves, type Absorber, type SurfaceValues } from '@wave/theory/surface';
import { RippleFilter } from '../surface/filter.js';
import type { Node } from '../surface/nodes.js';
import type { Layout } from '../tank/layout.js';

/** The filter's rate, over the frequency of the shortest wave. */
export const FILTER_RATE = 0.3;

/** The highest wavenumber that the nodes hold around one of them, and its frequency as the tank sees it. */
export function shortestWave(
  { bed, domain, problem, scales }: Layout,
  { spacing }: Node,
): { k: number; omega: number } {
  const k = Math.PI * Math.hypot(1 / spacing[0], domain.part === 'strip' ? 0 : 1 / spacing[1]);
  return { k, omega: angularFrequency(k, bed.most, problem.water.gravity) + (scales.speed * Math.PI) / spacing[0] };
}

export function absorbersOf({ problem, domain: { ends, sides, ring }, places }: Layout): Absorber[] {
  const waves = new RampedWaves(problem.waves, problem.ramp);
  // A stream's disturbance dies out all round, with no constant left in its potential.
  const atEnd = ({ zone, outward, generates }: (typeof ends)[0]): Absorber =>
    problem.tank.kind === 'basin' && problem.tank.speed
      ? localAbsorber(places, zone, (x) => outward * (x - zone.start))
      : endAbsorber(places, zone, outward, generates ? waves : undefined);
  return [
    ...ends.map(atEnd),
    ...(sides ? [localAbsorber(places, sides, (_, y) => Math.abs(y) - sides.start)] : []),
    ...(ring ? [localAbsorber(places, ring, (x, y) => Math.hypot(x, y) - ring.start)] : []),
  ];
}

const halves = (values: Float64Array): SurfaceValues => ({
  elevation: values.subarray(0, values.length / 2),
  potential: values.subarray(values.length / 2),
});

/** The zones and the filter. */
export class Damping {
  readonly filter: RippleFilter;
  private readonly absorbers: Absorber[];

  constructor(private readonly layout: Layout) {
    const rates = Float64Array.from(layout.nodes, (node) => FILTER_RATE * shortestWave(layout, node).omega);
    this.filter = new RippleFilter(layout.nodes, layout.mirrors, rates);
    this.absorbers = absorbersOf(layout);
  }

  ratesOf(time: number, state: Float64Array): Float64Array {
    const all = new Float64Array(state.length);
    const [values, rates] = [halves(state), halves(all)];
    // Only a pressure beach would ask for the velocity.
    for (const absorber of this.absorbers) absorber.addRates(time, values, new Float64Array(), rates);
    if (this.layout.options.filter ?? true)
      for (const key of ['elevation', 'potential'] as const) this.filter.addRates(values[key], rates[key]);
    return all;
  }
}
