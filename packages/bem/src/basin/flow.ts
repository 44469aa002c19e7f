import { createField, type PotentialFlow, type PotentialSamples } from '@wave/fields';
import type { SurfaceMesh, SurfaceSamples, SurfaceSnapshot, Vector } from '@wave/fields';
import { interleave, vectorAt, type Coordinates } from '../boundary/vector.js';
import { requirePresent, shiftedJet } from '../flow/jet.js';
import { cushionPressure } from './cushions.js';
import type { Instant } from './dynamics.js';
import { nearestFoot } from './nearest.js';
import { Sheets, type Crossing } from './sheets.js';
import type { Stage } from './stage.js';

/** The integrals are singular on the boundary, so they are taken this share of the finest spacing inside it. */
const STAND_OFF = 0.1;

/** The flow of one instant: the surface from its splines, the interior from Green's identity. */
export class BasinFlow implements PotentialFlow {
  private found?: Sheets;

  constructor(
    private readonly stage: Stage,
    private readonly instant: Instant,
  ) {}

  get sheets(): Sheets {
    return (this.found ??= new Sheets(this.stage.grid.shell));
  }

  sampleSurface(time: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    requirePresent(this.instant.time, time);
    for (let n = 0; 2 * n < points.length; n++) {
      const top = this.sheets.crossings(points[2 * n], points[2 * n + 1]).at(0);
      elevation?.set([top?.z ?? 0], n);
      slope?.set(top?.slope ?? [0, 0], 2 * n);
    }
  }

  /** The nearest point safely inside the boundary; undefined for a point out of the water. */
  private pointInside([x, y, z]: Vector, crossings: readonly Crossing[]): Vector | undefined {
    const [{ solids, grid, finest }, { time }] = [this.stage, this.instant];
    const [gap, half] = [STAND_OFF * finest, grid.lines[1][grid.lines[1].length - 1]];
    const above = crossings.filter((crossing) => crossing.z >= z - 1e-3 * gap).length;
    const [top, bottom] = [crossings[above - 1]?.z ?? NaN, crossings[above]?.z ?? solids.bedZ(x, y, time)];
    const [low, high] = [0, 1].map((end) => solids.endX(end, y, z, time));
    if (above % 2 === 0 || z < bottom - gap / 10 || x < low - gap || x > high + gap || Math.abs(y) > half + gap)
      return undefined;
    const confine = (value: number, from: number, to: number): number => {
      const margin = Math.min(gap, (to - from) / 2);
      return Math.max(from + margin, Math.min(to - margin, value));
    };
    return [confine(x, low, high), confine(y, -half, half), confine(z, bottom, top)];
  }

  /** Away from a steep or overhanging front. In a jet that is too thin for that, it ends between the two faces. */
  private clearOfFront(given: Vector): Vector {
    const [{ shell }, gap] = [this.stage.grid, STAND_OFF * this.stage.finest];
    const near = this.sheets.elementsNear(given[0], given[1], 2 * gap);
    let place = given;
    for (const share of [1, 0.5, 0.25]) {
      const foot = nearestFoot(shell, near, place);
      if (!foot || foot.distance > 2 * gap || foot.depth > 0.7 * share * gap) break;
      const [x, y, z] = place.map((part, axis) => part - (share * gap - foot.depth) * foot.normal[axis]);
      place = [x, Math.abs(y) > Math.abs(given[1]) ? given[1] : y, z];
    }
    return place;
  }

  sample(time: number, points: Float64Array, out: PotentialSamples): void {
    requirePresent(this.instant.time, time);
    const { fill, velocity, velocityGradient, pressure, potential, potentialRate, acceleration } = out;
    const [wet, insides] = [[] as number[], [] as Vector[]];
    for (let n = 0, crossings: Crossing[] = []; 3 * n < points.length; n++) {
      const point = vectorAt(points, n);
      if (point[0] !== points[3 * n - 3] || point[1] !== points[3 * n - 2])
        crossings = this.sheets.crossings(point[0], point[1]);
      const inside = this.pointInside(point, crossings);
      fill?.set([Number(inside !== undefined)], n);
      if (inside) wet.push(n);
      if (inside) insides.push(inside);
    }
    const rated = [pressure, potentialRate, acceleration];
    [velocity, velocityGradient, potential, ...rated].forEach((values) => values?.fill(0));
    if (![velocity, velocityGradient, potential, ...rated].some(Boolean)) return;
    const [{ laplace, dynamics }, { water, tank }] = [this.stage, this.stage.plan.problem];
    const places = insides.flatMap((inside) => this.clearOfFront(inside));
    const jets = laplace.interior(dynamics.potential, places);
    const rates = rated.some(Boolean) ? laplace.interior(this.instant.potentialRate().solution, places) : undefined;
    wet.forEach((n, k) => {
      const [x, y, z] = vectorAt(points, n).map((part, axis) => part - places[3 * k + axis]);
      const [{ value, gradient, hessian }, stream] = [shiftedJet(jets, k, [x, y, z]), tank.speed ?? 0];
      potential?.set([value + stream * points[3 * n]], n);
      velocity?.set([gradient[0] + stream, gradient[1], gradient[2]], 3 * n);
      velocityGradient?.set(hessian, 9 * n);
      if (!rates) return;
      const rate = shiftedJet(rates, k, [x, y, z]);
      const head =
        rate.value + stream * gradient[0] + Math.hypot(...gradient) ** 2 / 2 + water.gravity * points[3 * n + 2];
      potentialRate?.set([rate.value - stream ** 2 / 2], n);
      acceleration?.set(rate.gradient, 3 * n);
      pressure?.set([-water.density * head], n);
    });
  }

  /** The surface, with the velocity and the acceleration of its water. */
  snapshot(): SurfaceSnapshot {
    const [{ state, velocity, frames, time }, { grid, plan }] = [this.instant, this.stage];
    const [[x, y, z], stream] = [state.place, plan.problem.tank.speed ?? 0];
    const packed = (vector: Coordinates): Float64Array => {
      const values = new Float64Array(3 * x.length);
      interleave(vector, [...x.keys()], values);
      return values;
    };
    const faces = grid.shell.patches[0].elements.flatMap(({ corners }) => [0, 1, 3, 2].map((k) => corners[k]));
    const mesh: SurfaceMesh = {
      kind: 'surface',
      points: packed(state.place),
      cornersPerFace: 4,
      faces: Uint32Array.from(faces),
    };
    const carried = packed(frames.hessianTimes(velocity, [x.map(() => stream), x.map(() => 0), x.map(() => 0)]));
    const acceleration = packed(this.instant.potentialRate().acceleration).map((part, k) => part + carried[k]);
    return {
      mesh,
      fields: [
        createField('elevation', mesh, z.slice()),
        createField(
          'potential',
          mesh,
          state.potential.map((value, n) => value + stream * x[n]),
        ),
        createField('velocity', mesh, packed([velocity[0].map((u) => u + stream), velocity[1], velocity[2]])),
        createField(
          'pressure',
          mesh,
          x.map((at, n) => cushionPressure(plan.problem, at, y[n], time)),
        ),
        createField('acceleration', mesh, acceleration),
      ],
    };
  }
}
