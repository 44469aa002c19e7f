import type { Flow, FlowSamples, Simulation, SurfaceSamples } from '@wave/fields';
import { ThinnedFlow, type Thinning } from './flows/thinned.js';
import { thinningFor, type Cells, type Setting } from './start.js';

/**
 * A running simulation as a flow that can drive a lattice: the target of its zones, or its background. Leave out their
 * `every`. Then step the simulation, call `update`, and advance the lattice to the same time.
 */
export interface Driver extends Flow {
  update(): Promise<void>;
}

/** Answers with the flow that it was last given, whatever the time. */
export class PresentFlow implements Flow {
  private present?: readonly [Flow, number];

  constructor(private readonly thinning?: Thinning) {}

  async follow(simulation: Pick<Simulation, 'flow' | 'time'>): Promise<void> {
    const [flow, { time }] = [await simulation.flow(), simulation];
    this.present = [this.thinning ? new ThinnedFlow(flow, time, this.thinning) : flow, time];
  }

  sampleSurface(_: number, points: Float64Array, out: SurfaceSamples): void {
    this.present?.[0].sampleSurface(this.present[1], points, out);
  }

  sample(_: number, points: Float64Array, out: FlowSamples): void {
    this.present?.[0].sample(this.present[1], points, out);
  }
}

/** `cells` are those that it will drive. */
export async function createDriver(
  simulation: Pick<Simulation, 'flow' | 'time'>,
  cells: Cells,
  setting: Setting,
): Promise<Driver> {
  const flow = new PresentFlow(thinningFor(cells, setting));
  await flow.follow(simulation);
  return Object.assign(flow, { update: () => flow.follow(simulation) });
}
