import { partOfState, piecewiseFlow, prefixedState } from '@wave/fields';
import type { Body, Flow, SavedState, Simulation, SurfaceSnapshot } from '@wave/fields';
import type { Patch } from './patch.js';
import type { CoupledSimulation } from './simulation.js';
import type { BasinProblem } from './split.js';

/** A run with viscous patches. A patch ends when a lattice with a surface takes over its place. */
export class PatchedSimulation implements Simulation {
  readonly bounds: Simulation['bounds'];

  /** `unknown` are the bodies that potential flow leaves out. */
  constructor(
    private readonly problem: BasinProblem,
    private readonly base: CoupledSimulation,
    private readonly all: readonly Patch[],
    private readonly unknown: readonly Body[],
  ) {
    this.bounds = base.bounds;
  }

  get time(): number {
    return this.base.time;
  }

  get delay(): number {
    return this.base.delay;
  }

  private get patches(): Patch[] {
    return this.all.filter(({ plan }) => plan.box.every(([x]) => !this.base.isViscous(x)));
  }

  async step(limit: number): Promise<void> {
    const due = Math.min(limit, this.time + Math.min(...this.patches.map(({ plan }) => plan.interval)));
    do await this.base.step(limit);
    while (this.patches.length > 0 && this.time < due);
    for (const patch of this.patches) await patch.advanceTo(this.time);
  }

  async flow(): Promise<Flow> {
    const [base, { patches }] = [await this.base.flow(), this];
    const flows = [base];
    for (const patch of patches) flows.push(await patch.flow(base));
    return piecewiseFlow(flows, (point) =>
      point.length < 3 ? 0 : 1 + patches.findIndex((patch) => patch.holds(point)),
    );
  }

  async loads(): Promise<Float64Array> {
    const loads = await this.base.loads();
    for (const patch of this.patches) {
      const own = await patch.loads();
      patch.plan.bodies.forEach((body, k) => {
        const [at, passing] = [
          6 * this.problem.bodies.indexOf(body),
          this.unknown.includes(body) && patch.passingLoads(body),
        ];
        for (let part = 0; part < 6; part++) loads[at + part] += own[6 * k + part] + (passing ? passing[part] : 0);
      });
    }
    return loads;
  }

  async pressures(): Promise<Float64Array> {
    const [pressures, { probes = [] }] = [await this.base.pressures(), this.problem];
    for (const patch of this.patches) {
      const [flow, pressure] = [await patch.lattice.flow(), new Float64Array(probes.length)];
      flow.sample(this.time, Float64Array.from(probes.flat()), { pressure });
      probes.forEach((probe, n) => (pressures[n] += patch.holds(probe) ? pressure[n] : 0));
    }
    return pressures;
  }

  /** A snapshot holds one grid: the hand-over's, or else the first patch's, with the perturbation's pressure left out. */
  async snapshot(): Promise<SurfaceSnapshot> {
    const [snapshot, fields] = [await this.base.snapshot(), await this.patches.at(0)?.lattice.fields()];
    return { volume: fields?.filter(({ quantity }) => quantity !== 'pressure'), ...snapshot };
  }

  budget: Simulation['budget'] = () => this.base.budget();
  measures: Simulation['measures'] = () => this.base.measures();
  breaking: Simulation['breaking'] = () => this.base.breaking();
  handOver: Simulation['handOver'] = () => this.base.handOver();
  runUp: Simulation['runUp'] = () => this.base.runUp();

  statistics(): Readonly<Record<string, number>> {
    return { ...this.base.statistics(), patchSteps: Math.max(...this.all.map(({ lattice }) => lattice.steps)) };
  }

  async save(): Promise<SavedState> {
    const state = { ...(await this.base.save()) };
    for (const patch of this.patches)
      Object.assign(state, prefixedState(await patch.lattice.save(), `patch${this.all.indexOf(patch)}.`));
    return state;
  }

  async restore(state: SavedState): Promise<void> {
    await this.base.restore(state);
    for (const patch of this.patches) {
      await patch.update();
      await patch.lattice.restore(partOfState(state, `patch${this.all.indexOf(patch)}.`));
    }
  }

  dispose(): void {
    this.base.dispose();
    this.all.forEach(({ lattice }) => lattice.dispose());
  }
}
