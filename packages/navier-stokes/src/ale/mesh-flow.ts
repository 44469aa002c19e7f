import { InputError, requirePositive, SimulationStopped, type Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { Breakdown } from '../common/breakdown.js';
import { Domain } from './domain.js';
import { MovingFlow } from './flow.js';
import type { MeshProblem } from './problem.js';

/** A flow on a moving mesh. Its arrays change with each step; vectors have three numbers each. */
export interface MeshFlow {
  readonly time: number;
  readonly points: Float64Array;
  /** Of each cell. The pressure is p/ρ + g·x, in the middle of the last step. */
  readonly centroids: Float64Array;
  readonly volumes: Float64Array;
  readonly velocity: Float64Array;
  readonly pressure: Float64Array;
  /** k, with the k–ε model. */
  readonly turbulentEnergy?: Float64Array;
  /** The volume that leaves through a boundary in a second. That of a moving wall is what it sweeps. */
  outflow(boundary: string): number;
  /** As currents allow. Gravity waves also need ωΔt < 2 for the shortest of the mesh. */
  stableStep(): number;
  /** Throws `SimulationStopped`. */
  advance(step: number): void;
  dispose(): void;
}

function check({ viscosity, iterations = 1, turbulence, boundaries }: MeshProblem): void {
  if (viscosity !== 0 || turbulence) requirePositive('viscosity', viscosity);
  requirePositive('iterations', iterations);
  if (!turbulence) return;
  Object.entries(turbulence).forEach(([name, value]) => requirePositive(name, value));
  if (Object.values(boundaries).some((own) => own.kind === 'wall' && own.friction === 'noSlip'))
    throw new InputError('The k–ε model needs the law of the wall. Make walls without slip turbulent.', ['boundaries']);
}

/** A corner of the cell whose water is fastest. */
function fastestPlace({ velocity, domain: { mesh, problem } }: MovingFlow): Vector {
  const cell = Math.floor(
    velocity.reduce((most, own, n) => (Math.abs(own) > Math.abs(velocity[most]) ? n : most), 0) / 3,
  );
  return vectorAt(problem.mesh.points, mesh.shells()[cell][0][0]);
}

function guarded<Result>(action: () => Result, explain: (cause: string) => Error): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof Breakdown ? explain(error.message) : error;
  }
}

const refuse = (cause: string): Error =>
  new InputError(`At the start, ${cause} Check the order of the faces' corners, and the boundaries.`, ['mesh']);

/** The method of `solver: ale` on any polyhedra. `step` is about that which will be taken. */
export async function createMeshFlow(problem: MeshProblem & { readonly step: number }): Promise<MeshFlow> {
  check(problem);
  requirePositive('step', problem.step);
  const domain = guarded(() => new Domain(problem), refuse);
  const [flow, { points, geometry, patches }] = [await MovingFlow.create(domain), domain];
  guarded(
    () => flow.start(problem.step),
    (cause) => (flow.dispose(), refuse(cause)),
  );
  let time = 0;
  return {
    get time() {
      return time;
    },
    ...{ points, centroids: geometry.centroids, volumes: geometry.volumes, velocity: flow.velocity },
    ...{ pressure: flow.pressures.latest, turbulentEnergy: flow.turbulence?.energy },
    outflow(boundary) {
      const patch = patches.find(({ name }) => name === boundary);
      if (!patch) throw new InputError(`There is no boundary "${boundary}".`);
      return patch.faces.reduce((total, face) => total + flow.fluxes.latest[face], 0);
    },
    stableStep: () => flow.stableStep(),
    advance(step) {
      requirePositive('step', step);
      guarded(
        () => flow.advance(time, step),
        (cause) => new SimulationStopped(`${cause} Take shorter steps.`, time, fastestPlace(flow)),
      );
      time += step;
    },
    dispose: () => flow.dispose(),
  };
}
