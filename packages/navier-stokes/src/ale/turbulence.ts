import type { LiveState } from '../common/history.js';
import type { Domain } from './domain.js';
import type { Carrying, Momentum } from './momentum.js';
import type { MeshProblem } from './problem.js';
import type { Transport } from './transport.js';

/** Launder and Spalding (1974). */
export const MODEL = {
  viscosity: 0.09,
  production: 1.44,
  destruction: 1.92,
  energyPrandtl: 1,
  dissipationPrandtl: 1.3,
  karman: 0.41,
};
/** The λ₂ of Larsen and Fuhrman (2018). Without it the eddy viscosity grows without bound under any wave. */
const IRROTATIONAL = 0.05;
/** Of the ambient values. */
const FLOOR = 1e-10;
/** A row whose diagonal is this many times larger keeps its value. */
const PINNED = 1e12;

/** The standard k–ε model, with upwind convection, implicit sinks, the law of the wall, and no flux through the surface. */
export class KEpsilon {
  readonly energy: Float64Array;
  readonly dissipation: Float64Array;
  readonly state: LiveState;
  private readonly production: Float64Array;
  /** From each cell to its nearest wall with friction; 0 away from those. */
  private readonly distances: Float64Array;
  private readonly work: Record<'side' | 'diagonal' | 'change' | 'rates', Float64Array>;

  constructor(
    private readonly domain: Domain,
    private readonly momentum: Momentum,
    private readonly transport: Transport,
    private readonly ambient: NonNullable<MeshProblem['turbulence']>,
  ) {
    const field = (value = 0): Float64Array => new Float64Array(domain.mesh.cells).fill(value);
    [this.energy, this.dissipation, this.production, this.distances] = [ambient.energy, ambient.dissipation, 0, 0].map(
      field,
    );
    this.work = { side: field(), diagonal: field(), change: field(), rates: field() };
    momentum.viscosities.fill(domain.problem.viscosity + (MODEL.viscosity * ambient.energy ** 2) / ambient.dissipation);
    this.state = { turbulentEnergy: this.energy, dissipation: this.dissipation, viscosities: momentum.viscosities };
  }

  /** ν_t = C_μ k²/ε and P = ν_t 2S:S, with ε raised where the flow strains far more than it turns. */
  private produce(gradients: Float64Array): void {
    const { energy, dissipation, production, distances } = this;
    for (let cell = 0; cell < energy.length; cell++) {
      let strain = 0;
      let rotation = 0;
      for (let i = 0; i < 3; i++)
        for (let j = 0; j < 3; j++) {
          strain += (gradients[9 * cell + 3 * i + j] + gradients[9 * cell + 3 * j + i]) ** 2 / 2;
          rotation += (gradients[9 * cell + 3 * i + j] - gradients[9 * cell + 3 * j + i]) ** 2 / 2;
        }
      const excess =
        distances[cell] > 0 ? 1 : (IRROTATIONAL * MODEL.destruction * strain) / (MODEL.production * rotation);
      const eddy = (MODEL.viscosity * energy[cell] ** 2) / (dissipation[cell] * (excess > 1 ? excess : 1));
      this.momentum.viscosities[cell] = this.domain.problem.viscosity + eddy;
      if (distances[cell] === 0) production[cell] = eddy * strain;
    }
  }

  /** In the logarithmic layer, P = u_τ³/(κy) and ε = C_μ^¾ k^(3/2)/(κy). */
  private applyWalls(): void {
    const [{ distances }, { mesh, geometry, boundaries }] = [this, this.domain];
    distances.fill(0);
    boundaries.forEach((boundary, outer) => {
      if (boundary.kind !== 'wall' || boundary.friction !== 'turbulent') return;
      const face = mesh.interior + outer;
      const cell = mesh.owners[face],
        distance = geometry.sizes[face] / geometry.conductances[face];
      if (distances[cell] > 0 && distances[cell] < distance) return;
      distances[cell] = distance;
      this.production[cell] = this.momentum.stresses[outer] ** 1.5 / (MODEL.karman * distance);
      this.dissipation[cell] = (MODEL.viscosity ** 0.75 * this.energy[cell] ** 1.5) / (MODEL.karman * distance);
    });
  }

  /** An implicit step of one quantity. `work` comes with its sources and sinks. */
  private carry(values: Float64Array, ambient: number, prandtl: number, { fluxes }: Carrying): void {
    const [{ side, diagonal, change }, { blends, diffusion }, { viscosities }] = [
      this.work,
      this.transport,
      this.momentum,
    ];
    const { mesh, geometry, boundaries, problem } = this.domain;
    for (let face = 0; face < mesh.interior; face++) {
      const own = mesh.owners[face],
        other = mesh.neighbours[face];
      const eddy = (viscosities[own] + viscosities[other]) / 2 - problem.viscosity;
      blends[face] = fluxes[face] > 0 ? 0 : 1;
      diffusion[face] = (problem.viscosity + eddy / prandtl) * geometry.conductances[face];
      side[own] += (diffusion[face] + Math.max(0, -fluxes[face])) * (values[other] - values[own]);
      side[other] += (diffusion[face] + Math.max(0, fluxes[face])) * (values[own] - values[other]);
    }
    for (let face = mesh.interior; face < mesh.active; face++) {
      const { kind } = boundaries[face - mesh.interior];
      const entering = kind === 'inlet' || kind === 'outlet' ? Math.max(0, -fluxes[face]) : 0;
      side[mesh.owners[face]] += entering * (ambient - values[mesh.owners[face]]);
      diagonal[mesh.owners[face]] += entering;
    }
    this.transport.assemble(fluxes, 1);
    this.transport.solve('turbulence', diagonal, side, change);
    // The solver's error is relative to the largest values, and must not empty a quiet cell.
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = Math.max(values[cell] + change[cell], values[cell] / 10, FLOOR * ambient);
  }

  advance(velocity: Float64Array, carrying: Carrying): void {
    const [{ energy, dissipation, production, distances }, { side, diagonal, rates }] = [this, this.work];
    const [{ volumes }, { inertia }] = [this.domain.geometry, carrying];
    this.applyWalls();
    this.produce(this.momentum.findGradients(velocity));
    for (let cell = 0; cell < energy.length; cell++) {
      rates[cell] = dissipation[cell] / energy[cell];
      side[cell] = volumes[cell] * (production[cell] - dissipation[cell]);
      diagonal[cell] = inertia[cell] + volumes[cell] * rates[cell];
    }
    this.carry(energy, this.ambient.energy, MODEL.energyPrandtl, carrying);
    for (let cell = 0; cell < energy.length; cell++) {
      const rate = distances[cell] > 0 ? 0 : volumes[cell] * rates[cell];
      side[cell] = rate * (MODEL.production * production[cell] - MODEL.destruction * dissipation[cell]);
      diagonal[cell] = inertia[cell] * (distances[cell] > 0 ? PINNED : 1) + MODEL.destruction * rate;
    }
    this.carry(dissipation, this.ambient.dissipation, MODEL.dissipationPrandtl, carrying);
  }
}
