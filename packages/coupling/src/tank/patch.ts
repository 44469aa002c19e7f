import { SimulationStopped, type Body, type Flow, type FlowSamples, type Simulation } from '@wave/fields';
import { createLattice, type Background, type Lattice } from '@wave/lbm-webgpu';
import { bodyPanels } from '@wave/mesh';
import { createDriver, type Driver } from '../driver.js';
import type { PatchPlan } from './patch-plan.js';
import type { BasinProblem } from './split.js';

/** The error of the background over the speed of the waves' water. */
const TOLERANCE = 2e-3;
/** Of the panels on which the waves' own pressure is summed, in cells. */
const PANEL_CELLS = 2;
const RIM_POINTS = 9;

/**
 * The viscous perturbation around some submerged bodies (Janßen, Grilli and Krafczyk 2010; O'Reilly et al. 2022). Its
 * background has no pressure, so its loads and pressures are additions to those of potential flow.
 */
export class Patch {
  private constructor(
    readonly plan: PatchPlan,
    private readonly driver: Driver,
    readonly lattice: Lattice,
  ) {}

  static async create(
    problem: BasinProblem,
    plan: PatchPlan,
    base: Simulation,
    form: Background['form'],
  ): Promise<Patch> {
    const driver = await createDriver(base, plan.options, { ...problem, tolerance: TOLERANCE * plan.speed });
    const flow: Background['flow'] = {
      sample: (time, points, { velocity, velocityGradient }) =>
        driver.sample(time, points, { velocity, velocityGradient }),
    };
    return new Patch(plan, driver, await createLattice({ ...plan.options, background: { flow, form } }));
  }

  holds(point: ArrayLike<number>): boolean {
    const [[low, high], flume] = [this.plan.box, this.plan.options.counts[1] === 1];
    return low.every((from, axis) => (flume && axis === 1) || (point[axis] > from && point[axis] < high[axis]));
  }

  /** Call once the base has moved to a new time. */
  update = (): Promise<void> => this.driver.update();

  async advanceTo(time: number): Promise<void> {
    const [{ lattice }, [low, high]] = [this, this.plan.box];
    await this.update();
    const points = Array.from({ length: RIM_POINTS }, (_, k) => [
      low[0] + ((high[0] - low[0]) * k) / (RIM_POINTS - 1),
      (low[1] + high[1]) / 2,
    ]);
    const elevation = new Float64Array(RIM_POINTS);
    this.driver.sampleSurface(time, Float64Array.from(points.flat()), { elevation });
    const top = Math.max(...(this.plan.options.solids?.map(({ bounds }) => bounds?.[1][2] ?? -Infinity) ?? []));
    const [x, y] = points[elevation.findIndex((z) => z < (top + high[2]) / 2)] ?? [];
    if (x !== undefined)
      throw new SimulationStopped(
        `a trough comes too near ${this.plan.bodies[0].name} for its viscous patch. Use the solver lbm, or patch: none.`,
        time,
        [x, y, high[2]],
      );
    await lattice.advance(Math.max(0, Math.round(time / this.plan.options.step) - lattice.steps));
  }

  /** For each of its bodies. */
  async loads(): Promise<Float64Array> {
    const { counts, spacing } = this.plan.options;
    return (await this.lattice.loads()).map((load) => load / (counts[1] === 1 ? spacing : 1));
  }

  /** Those of the undisturbed waves and of still water, on a body that the base does not know. */
  passingLoads(body: Body): Float64Array {
    const [{ box, options }, loads] = [this.plan, new Float64Array(6)];
    const panels = bodyPanels(body, PANEL_CELLS * options.spacing, [box[0][2], box[1][2]]);
    const pressure = new Float64Array(panels.length);
    this.driver.sample(0, Float64Array.from(panels.flatMap(({ centre }) => centre)), { pressure });
    panels.forEach(({ centre, area }, n) => {
      // The water does not reach a face that lies on the bed.
      if (centre[2] < box[0][2] + 1e-6 * options.spacing) return;
      for (let axis = 0; axis < 3; axis++) {
        const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
        const arm = (k: number): number => centre[k] - body.reference[k];
        loads[axis] -= pressure[n] * area[axis];
        loads[3 + axis] -= pressure[n] * (arm(next) * area[last] - arm(last) * area[next]);
      }
    });
    return loads;
  }

  /** The total flow, for points that it holds. */
  async flow(base: Flow): Promise<Flow> {
    const own = await this.lattice.flow();
    return {
      sampleSurface: (...given) => base.sampleSurface(...given),
      sample(time, points, out: FlowSamples) {
        own.sample(time, points, out);
        if (!out.pressure) return;
        const pressure = new Float64Array(out.pressure.length);
        base.sample(time, points, { pressure });
        out.pressure.forEach((added, n, all) => (all[n] = added + pressure[n]));
      },
    };
  }
}
