import { wallDrag } from '../common/friction.js';
import type { Domain } from './domain.js';
import { holdsPressure } from './problem.js';
import type { Transport } from './transport.js';

/** What a step gives the equations of transport. */
export interface Carrying {
  /** Through each face, relative to it. */
  readonly fluxes: Float64Array;
  /** V/Δt of each cell. */
  readonly inertia: Float64Array;
}

/**
 * The prediction of the velocity (Ferrand and Harris 2021, eq. 22):
 *
 *   V (ũ − u)/Δt + Σ (u_f − u_c) m − Σ τ·S = −V ∇p
 *
 * A uniform flow meets it whatever the mesh does. The stress is ν(∇u + ∇uᵀ − ∇·u I). Its last two terms differentiate
 * only along a face, and cancel within water of one viscosity, so they can be explicit.
 */
export class Momentum {
  readonly gradients: Float64Array;
  /** Kinematic, with that of eddies. */
  readonly viscosities: Float64Array;
  /** Of each boundary face: τₙₙ on the surface, and the square of the friction velocity on a wall. */
  readonly stresses: Float64Array;
  private readonly jumps: Float64Array;
  /** For each component of each cell: the force, and what the boundaries add to the diagonal. */
  private readonly forces: Float64Array;
  private readonly couplings: Float64Array;
  private readonly work: Float64Array[];
  private readonly stride: number;

  constructor(
    private readonly domain: Domain,
    private readonly transport: Transport,
  ) {
    const { mesh, boundaries, problem } = domain;
    [this.gradients, this.forces, this.couplings, this.viscosities, ...this.work] = [9, 3, 3, 1, 1, 1, 1].map(
      (width) => new Float64Array(width * mesh.cells),
    );
    this.viscosities.fill(problem.viscosity);
    [this.stresses, this.jumps] = [1, 3].map((width) => new Float64Array(width * boundaries.length));
    this.stride = mesh.planar ? 2 : 1;
  }

  findGradients(velocity: Float64Array): Float64Array {
    const [{ jumps, gradients }, { mesh, geometry, gradient, boundaries, boundaryVelocity }] = [this, this.domain];
    for (let outer = 0; outer < boundaries.length; outer++) {
      const boundary = boundaries[outer];
      const face = mesh.interior + outer;
      if (holdsPressure(boundary)) continue;
      for (let i = 0; i < 3; i++)
        jumps[3 * outer + i] = boundaryVelocity[3 * outer + i] - velocity[3 * mesh.owners[face] + i];
      if (boundary.kind !== 'wall' || boundary.friction === 'noSlip') continue;
      const normal = geometry.through(face, jumps, outer) / geometry.sizes[face] ** 2;
      for (let i = 0; i < 3; i++) jumps[3 * outer + i] = normal * geometry.areas[3 * face + i];
    }
    gradient.of(velocity, jumps, 3, gradients);
    for (const face of this.domain.surfaceFaces) gradient.extrapolate(face, gradients);
    return gradients;
  }

  /** The change of a cell's component over a face's span. */
  private along(cell: number, i: number, face: number): number {
    const { gradients } = this;
    const { spans } = this.domain.geometry;
    const at = 9 * cell + 3 * i;
    return (
      gradients[at] * spans[3 * face] +
      gradients[at + 1] * spans[3 * face + 1] +
      gradients[at + 2] * spans[3 * face + 2]
    );
  }

  /** Component i of (∇uᵀ − ∇·u I)·S. */
  private transposed(cell: number, i: number, face: number): number {
    const { gradients: g } = this;
    const { areas } = this.domain.geometry;
    const at = 9 * cell;
    const product =
      g[at + i] * areas[3 * face] + g[at + 3 + i] * areas[3 * face + 1] + g[at + 6 + i] * areas[3 * face + 2];
    return product - (g[at] + g[at + 4] + g[at + 8]) * areas[3 * face + i];
  }

  /** The slope test: whether the slopes on the two sides of the upstream cell differ by less than their mean. */
  private isSmooth(face: number, upstream: number, velocity: Float64Array): boolean {
    const { owners, neighbours } = this.domain.mesh;
    let margin = 0;
    for (let i = 0; i < 3; i += this.stride) {
      const mean = this.along(upstream, i, face);
      const difference = 2 * (mean - velocity[3 * neighbours[face] + i] + velocity[3 * owners[face] + i]);
      margin += mean * mean - difference * difference;
    }
    return margin >= 0;
  }

  private convect(velocity: Float64Array, fluxes: Float64Array): void {
    const [{ forces, stride }, { blends }, { convection = 'slopeTest' }] = [this, this.transport, this.domain.problem];
    const [{ owners, neighbours, interior }, { weights }] = [this.domain.mesh, this.domain.geometry];
    const [tested, centred, linear] = [
      convection === 'slopeTest',
      convection === 'centred',
      convection === 'linearUpwind',
    ];
    for (let face = 0; face < interior; face++) {
      const own = owners[face],
        other = neighbours[face],
        flux = fluxes[face];
      const upstream = flux > 0 ? own : other;
      const blend = centred || (tested && this.isSmooth(face, upstream, velocity)) ? weights[face] : flux > 0 ? 0 : 1;
      blends[face] = blend;
      for (let i = 0; i < 3; i += stride) {
        const jump = velocity[3 * other + i] - velocity[3 * own + i];
        const excess = blend * jump + (linear ? (weights[face] - blend) * this.along(upstream, i, face) : 0);
        forces[3 * own + i] -= flux * excess;
        forces[3 * other + i] += flux * (excess - jump);
      }
    }
  }

  private diffuse(velocity: Float64Array): void {
    const [{ forces, stride, gradients: g, viscosities }, { diffusion }] = [this, this.transport];
    const [{ areas, spans, conductances }, { owners, neighbours, interior }] = [this.domain.geometry, this.domain.mesh];
    for (let face = 0; face < interior; face++) {
      const own = owners[face],
        other = neighbours[face],
        conductance = conductances[face];
      const a = 9 * own,
        b = 9 * other,
        x = areas[3 * face],
        y = areas[3 * face + 1],
        z = areas[3 * face + 2];
      const viscosity = (viscosities[own] + viscosities[other]) / 2;
      const divergence = g[a] + g[a + 4] + g[a + 8] + g[b] + g[b + 4] + g[b + 8];
      diffusion[face] = viscosity * conductance;
      for (let i = 0; i < 3; i += stride) {
        const skewed =
          (g[a + 3 * i] + g[b + 3 * i]) * (x - conductance * spans[3 * face]) +
          (g[a + 3 * i + 1] + g[b + 3 * i + 1]) * (y - conductance * spans[3 * face + 1]) +
          (g[a + 3 * i + 2] + g[b + 3 * i + 2]) * (z - conductance * spans[3 * face + 2]);
        const transposed =
          (g[a + i] + g[b + i]) * x +
          (g[a + 3 + i] + g[b + 3 + i]) * y +
          (g[a + 6 + i] + g[b + 6 + i]) * z -
          divergence * areas[3 * face + i];
        const force =
          viscosity * (conductance * (velocity[3 * other + i] - velocity[3 * own + i]) + (skewed + transposed) / 2);
        forces[3 * own + i] += force;
        forces[3 * other + i] -= force;
      }
    }
  }

  /** n·∇u·n − ∇·u, from derivatives along a boundary face. */
  private stretching(face: number): number {
    const { mesh, geometry } = this.domain;
    let total = 0;
    for (let i = 0; i < 3; i++) total += this.transposed(mesh.owners[face], i, face) * geometry.areas[3 * face + i];
    return total / geometry.sizes[face] ** 2;
  }

  /** The normal stress of a wall that slips, and the law of the wall along one that does not quite. */
  private addSlidingWall(face: number, turbulent: boolean, velocity: Float64Array): void {
    const { forces, couplings, jumps } = this;
    const { mesh, geometry, boundaryVelocity, problem } = this.domain;
    const cell = mesh.owners[face],
      outer = face - mesh.interior,
      size = geometry.sizes[face],
      conductance = geometry.conductances[face];
    const viscosity = this.viscosities[cell],
      stretching = this.stretching(face);
    let square = 0;
    let spread = 0;
    for (let i = 0; i < 3; i++) {
      square += (boundaryVelocity[3 * outer + i] - velocity[3 * cell + i] - jumps[3 * outer + i]) ** 2;
      spread += Math.abs(geometry.areas[3 * face + i]) / size ** 2;
    }
    const drag = turbulent ? wallDrag('turbulent', Math.sqrt(square), size / conductance, problem.viscosity) : 0;
    this.stresses[outer] = drag * Math.sqrt(square);
    for (let i = 0; i < 3; i++) {
      const slip = boundaryVelocity[3 * outer + i] - velocity[3 * cell + i] - jumps[3 * outer + i];
      forces[3 * cell + i] +=
        viscosity * (conductance * jumps[3 * outer + i] + stretching * geometry.areas[3 * face + i]) +
        drag * size * slip;
      couplings[3 * cell + i] +=
        viscosity * conductance * spread * Math.abs(geometry.areas[3 * face + i]) + drag * size;
    }
  }

  private addBoundary(face: number, velocity: Float64Array, flux: number): void {
    const { forces, couplings, jumps, stresses, domain } = this;
    const { mesh, geometry } = domain;
    const cell = mesh.owners[face],
      outer = face - mesh.interior,
      viscosity = this.viscosities[cell];
    const boundary = domain.boundaries[outer];
    if (boundary.kind === 'wall' && boundary.friction !== 'noSlip') {
      if (viscosity > 0) this.addSlidingWall(face, boundary.friction === 'turbulent', velocity);
    } else if (boundary.kind === 'surface') {
      // No shear, and a normal stress that the pressure balances: a Neumann condition would halve the damping of waves.
      stresses[outer] = 2 * viscosity * this.stretching(face);
      for (let i = 0; i < 3; i++) forces[3 * cell + i] += stresses[outer] * geometry.areas[3 * face + i];
    } else {
      const entering = boundary.kind === 'inlet' ? Math.max(0, -flux) : 0;
      const coupling = boundary.kind === 'outlet' ? 0 : viscosity * geometry.conductances[face] + entering;
      for (let i = 0; i < 3; i++) {
        forces[3 * cell + i] +=
          coupling * jumps[3 * outer + i] + (boundary.kind === 'wall' ? 0 : viscosity * this.transposed(cell, i, face));
        couplings[3 * cell + i] += coupling;
      }
    }
  }

  /** From `velocity`, under the pressure gradient `push`. */
  predict(
    velocity: Float64Array,
    push: Float64Array,
    { fluxes, inertia }: Carrying,
    step: number,
    out: Float64Array,
  ): void {
    const [{ forces, couplings, transport }, [side, diagonal, change], { mesh, problem }] = [
      this,
      this.work,
      this.domain,
    ];
    const implicitness = problem.integrator === 'euler' ? 1 : 0.5;
    this.findGradients(velocity);
    forces.fill(0);
    couplings.fill(0);
    this.convect(velocity, fluxes);
    if (problem.viscosity > 0) this.diffuse(velocity);
    for (let face = mesh.interior; face < mesh.active; face++) this.addBoundary(face, velocity, fluxes[face]);
    transport.assemble(fluxes, implicitness);
    let alike = true;
    for (let n = 0; n < couplings.length && alike; n++) alike = couplings[n] < inertia[Math.floor(n / 3)];
    for (let i = 0; i < 3; i += this.stride) {
      for (let cell = 0; cell < mesh.cells; cell++) {
        side[cell] = forces[3 * cell + i] - step * inertia[cell] * push[3 * cell + i];
        diagonal[cell] = inertia[cell] + implicitness * couplings[3 * cell + i];
      }
      transport.solve('velocity', diagonal, side, change, i > 0 && alike);
      for (let cell = 0; cell < mesh.cells; cell++) out[3 * cell + i] = velocity[3 * cell + i] + change[cell];
    }
  }
}
