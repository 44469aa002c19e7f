import { createField, type Budget, type Flow, type FlowSamples, type SurfaceMesh } from '@wave/fields';
import type { SurfaceSamples, SurfaceSnapshot, Vector } from '@wave/fields';
import { vectorAt } from '../boundary/vector.js';
import { requirePresent, shiftedJet } from '../flow/jet.js';
import type { Instant } from './dynamics.js';
import type { ChannelLaplace } from './laplace.js';
import type { ChannelPlan } from './plan.js';
import { placeRule, plainRule, POINT_SIZE } from './quadrature.js';

/** In lengths of a cell: how far from the surface and the ends the integrals are taken, and the step of their differences. */
const [STAND_OFF, DIFFERENCE] = [0.3, 0.02];
/** The centre, both ways along each axis, and both ways along each diagonal of two axes. */
const STENCIL = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 1, 1],
  [1, 0, 1],
  [1, 1, 0],
].flatMap((way, k) => (k ? [way, way.map((part) => -part)] : [way]));

/** The value, the gradient and the Hessian, from the values on the stencil. */
function jetOf(values: readonly number[], step: number): Float64Array {
  const bend = (way: number): number => (values[1 + 2 * way] + values[2 + 2 * way] - 2 * values[0]) / step ** 2;
  const axes = [0, 1, 2];
  return Float64Array.of(
    values[0],
    ...axes.map((axis) => (values[1 + 2 * axis] - values[2 + 2 * axis]) / (2 * step)),
    ...axes.flatMap((i) => axes.map((j) => (i === j ? bend(i) : (bend(6 - i - j) - bend(i) - bend(j)) / 2))),
  );
}

/** The flow of one instant: the surface from its elements, the interior from Green's identity. */
export class ChannelFlow implements Flow {
  constructor(
    private readonly plan: ChannelPlan,
    private readonly laplace: ChannelLaplace,
    private readonly instant: Instant,
  ) {}

  sampleSurface(time: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    requirePresent(this.instant.time, time);
    for (let n = 0; 2 * n < points.length; n++) {
      const [value, ...slopes] = this.plan.mesh.interpolate(
        this.instant.state.elevation,
        points[2 * n],
        points[2 * n + 1],
      );
      elevation?.set([value], n);
      slope?.set(slopes, 2 * n);
    }
  }

  /** The nearest point safely inside the mesh; undefined for a point out of the water. */
  private pointInside([x, y, z]: Vector): Vector | undefined {
    const [{ mesh, settings }, gap] = [this.plan, STAND_OFF * this.plan.mesh.sizes[0]];
    const [{ x: range, width, depth }, [level]] = [mesh.plan, mesh.interpolate(this.instant.state.elevation, x, y)];
    if (z > level || z < -1.001 * depth || Math.abs(y) > 0.501 * width) return undefined;
    const top = settings.options.linear ? 0 : level;
    return [Math.max(range[0] + gap, Math.min(range[1] - gap, x)), y, Math.min(z, top - Math.min(gap, top + depth))];
  }

  sample(time: number, points: Float64Array, { velocity, velocityGradient, pressure }: FlowSamples): void {
    requirePresent(this.instant.time, time);
    const [{ problem, mesh, settings }, { instant }] = [this.plan, this];
    const [solutions, step] = [
      [instant.potential, ...(pressure ? [instant.potentialRate()] : [])],
      DIFFERENCE * mesh.sizes[0],
    ];
    [velocity, velocityGradient, pressure].forEach((values) => values?.fill(0));
    for (let n = 0; 3 * n < points.length; n++) {
      const [[x, y, z], inside] = [vectorAt(points, n), this.pointInside(vectorAt(points, n))];
      if (!inside) continue;
      const stencil = STENCIL.map(([a, b, c]): Vector => [
        inside[0] + step * a,
        inside[1] + step * b,
        inside[2] + step * c,
      ]);
      const [own, rate] = this.laplace
        .interior(inside, stencil, solutions)
        .map((values) => shiftedJet(jetOf(values, step), 0, [x - inside[0], y - inside[1], z - inside[2]]));
      velocity?.set(own.gradient, 3 * n);
      velocityGradient?.set(own.hessian, 9 * n);
      const kinetic = settings.options.linear ? 0 : Math.hypot(...own.gradient) ** 2 / 2;
      pressure?.set([-problem.water.density * (rate.value + kinetic + problem.water.gravity * z)], n);
    }
  }

  /** m = ∫ η dA, and e = ½ρ ∮ φ ∂φ/∂n dS + ½ρg ∫ η² dA. */
  budget(): Budget {
    const [{ mesh, problem }, { state, potential: solution }] = [this.plan, this.instant];
    const [sums, { density, gravity }] = [{ volume: 0, energy: 0, area: 0 }, problem.water];
    const rules = new Map(
      [...new Set(mesh.elements.map(({ kind }) => kind))].map((kind) => [kind, plainRule(kind, 4)]),
    );
    for (const element of mesh.elements) {
      const [{ vertices, outward, kind }, rule] = [element, rules.get(element.kind) ?? new Float64Array()];
      const placed = placeRule(element, rule, mesh.positions);
      for (let n = 0, at = 1; n < placed.length; n += POINT_SIZE, at += 1 + 3 * kind.nodes.length) {
        const valueOf = (values: Float64Array): number =>
          vertices.reduce((total, vertex, k) => total + rule[at + k] * values[vertex], 0);
        const [eta, area] = outward ? [0, 0] : [valueOf(state.elevation), placed[n + 5]];
        const kinetic =
          valueOf(solution.potential) * valueOf(outward ? solution.endFlux : solution.surfaceFlux) * placed[n + 6];
        sums.volume += eta * area;
        sums.energy += (density * (kinetic + gravity * eta ** 2 * area)) / 2;
        sums.area += area;
      }
    }
    return sums;
  }

  /** Each element is drawn as a triangle at each corner, and a fan between its midsides. */
  snapshot(): SurfaceSnapshot {
    const [{ mesh, points }, { state, velocity }] = [this.plan, this.instant];
    const faces = mesh.elements.flatMap(({ vertices, outward }) =>
      outward
        ? []
        : [...vertices].flatMap((own, k, all) =>
            k % 2 === 0 ? [own, all[k + 1], all.at(k - 1) ?? 0] : k > 3 ? [all[1], all[k - 2], own] : [],
          ),
    );
    const surface: SurfaceMesh = {
      kind: 'surface',
      points: Float64Array.from([...state.elevation].flatMap((z, i) => [points[2 * i], points[2 * i + 1], z])),
      cornersPerFace: 3,
      faces: Uint32Array.from(faces),
    };
    const fields = [
      createField('elevation', surface, state.elevation),
      createField('potential', surface, state.potential),
      createField('velocity', surface, velocity),
    ];
    return { mesh: surface, fields };
  }
}
