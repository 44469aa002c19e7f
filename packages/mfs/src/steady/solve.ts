import { SimulationStopped, type Vector } from '@wave/fields';
import { dot, vectorAt } from '@wave/fields/vector';
import { Collocation } from '../laplace/collocation.js';
import { largest, type Engine, type SourceField } from '../laplace/engine.js';
import type { Rows } from '../laplace/rows.js';
import { countUnknowns, joined, Sheet } from '../laplace/sheet.js';
import { Pile } from '../solids/pile.js';
import type { Solid } from '../solids/solid.js';
import { lifted } from '../surface/nodes.js';
import { baring } from '../tank/baring.js';
import type { Layout } from '../tank/layout.js';
import { baseFlow, headOf, linearCondition, surfaceCondition, type BaseFlow } from './conditions.js';

export interface SteadyFlow {
  readonly field: SourceField;
  /** At the nodes. */
  readonly elevation: Float64Array;
  /** About which the last conditions were made linear: still water if absent. */
  readonly base?: SourceField;
  readonly iterations: number;
  readonly condition: number;
}

type Step = Pick<SteadyFlow, 'field' | 'elevation'>;

/** The iteration ends when no node moves by this share of the highest. In a round none moves by more than `stride` of U²/2g. */
const ITERATION = { tolerance: 1e-4, stride: 0.15 };
/** Newton's method; and for waves too steep for it, the slower rounds of Lalli (1997), which leave out the surface's move. */
const ATTEMPTS = [
  { displaced: true, relaxation: 1, most: 10 },
  { displaced: false, relaxation: 0.5, most: 50 },
];
/** In spacings, for the difference that gives ∂K/∂z. */
const NUDGE = 1e-3;
/** Under a rigid lid over a bed, images go on for this many depths each way. */
const LID_IMAGES = 8;

/** Bodies under way (Lalli 1997, §5.2). */
export class SteadySolver {
  readonly solids: readonly Solid[];
  private readonly system: Collocation;
  private readonly gravity: number;
  private readonly speed: number;
  private solves = 0;

  constructor(
    private readonly layout: Layout,
    private readonly engine: Engine,
  ) {
    this.solids = [...layout.bodies.flatMap((body) => (body instanceof Pile ? [] : [body])), ...layout.surroundings];
    this.system = new Collocation(engine, layout.unknowns);
    [this.gravity, this.speed] = [layout.problem.water.gravity, layout.scales.speed];
  }

  private fluxes(solids: readonly Solid[]): number[][] {
    return solids.map(({ stations }) =>
      stations.map(({ normal }) => -this.layout.scales.spacing * this.speed * normal[0]),
    );
  }

  /** The flow past the bodies and their images in still water level (eqs. 38–39). */
  doubleBody(): SourceField {
    const { bed, mirrors, problem } = this.layout;
    const [depth, bodies] = [bed.most, this.solids.slice(0, problem.bodies.length)];
    const z =
      depth < Infinity
        ? { planes: [0, -depth], within: [-LID_IMAGES * depth, LID_IMAGES * depth] as const }
        : { planes: [0] };
    const sheets = bodies.map(({ sheet }) => new Sheet(sheet.kind, sheet.coordinates, { ...mirrors, z }));
    const rows = bodies.map(({ rows }, k) => ({
      ...rows,
      closes: rows.closes && { ...rows.closes, sheet: sheets[k] },
    }));
    const system = new Collocation(this.engine, countUnknowns(sheets));
    system.factorise({ sheets, rows });
    const strengths = system.solve(joined(this.fluxes(bodies)));
    system.release();
    return { sheets, strengths };
  }

  baseAt(base: SourceField | undefined, points: Float64Array): BaseFlow[] {
    const jets = base ? this.engine.evaluate(base, points, 10) : new Float64Array((10 * points.length) / 3);
    return Array.from({ length: points.length / 3 }, (_, i) => baseFlow(jets, i, this.speed));
  }

  /** Each source stands over the next node downstream of its own, so that no waves run ahead. */
  private sheetsOver(heights: Float64Array): Sheet[] {
    const { nodes, offsets, mirrors, edges } = this.layout;
    const next = (i: number): number => heights[i + edges[1].length - 1] ?? heights[i];
    const sources = joined(nodes.map(({ x, y, spacing }, i) => [x + spacing[0], y, next(i) + offsets[i]]));
    return [new Sheet('points', sources, mirrors), ...this.solids.map(({ sheet }) => sheet)];
  }

  /**
   * One solve about a base flow on a surface, and the surface that follows. If that is `displaced`, the conditions
   * move with it by δη = (head − u·∇φ − gη)/(g + u·∂u/∂z), which makes this a step of Newton's method.
   */
  private linearStep(base: SourceField | undefined, heights: Float64Array, displaced: boolean): Step {
    const { gravity, speed, layout } = this;
    const [points, nudge] = [lifted(layout.places, (i) => heights[i]), NUDGE * layout.nodes[0].spacing[0]];
    const flows = this.baseAt(base, points);
    const higher = displaced
      ? this.baseAt(
          base,
          lifted(layout.places, (i) => heights[i] + nudge),
        )
      : flows;
    const stiffness = flows.map(({ velocity, shear }) =>
      displaced ? Math.max(0.2 * gravity, gravity + dot(velocity, shear)) : gravity,
    );
    const conditions = flows.map((flow, i) => {
      const { weights, value } = linearCondition(flow, speed, gravity);
      const lift = (surfaceCondition(higher[i], gravity) - surfaceCondition(flow, gravity)) / nudge / stiffness[i];
      flow.velocity.forEach((part, axis) => (weights[1 + axis] -= lift * part));
      return { weights, value: value - lift * (headOf(flow, speed) - gravity * heights[i]) };
    });
    const [sheets, surface] = [
      this.sheetsOver(heights),
      { points, width: 10, weights: joined(conditions.map(({ weights }) => weights)) } satisfies Rows,
    ];
    this.system.factorise({ sheets, rows: [surface, ...this.solids.map(({ rows }) => rows)] });
    const field = {
      sheets,
      strengths: this.system.solve(joined([conditions.map(({ value }) => value), ...this.fluxes(this.solids)])),
    };
    const gradients = this.engine.evaluate(field, points, 4).filter((_, k) => k % 4 > 0);
    const elevation = heights.map(
      (z, i) =>
        z + (headOf(flows[i], speed) - dot(flows[i].velocity, vectorAt(gradients, i)) - gravity * z) / stiffness[i],
    );
    this.solves++;
    return { field, elevation };
  }

  /** The sources follow the surface. Gives a fault if there is no convergence, with the node at the highest crest. */
  private iterate(
    start: Step,
    { displaced, relaxation, most }: (typeof ATTEMPTS)[0],
  ): Step | { fault: string; place: Vector } {
    const [stagnation, baredBy] = [this.speed ** 2 / (2 * this.gravity), baring(this.layout)];
    let [step, heights]: [Step, Float64Array] = [start, start.elevation.map(() => 0)];
    for (let round = 0; ; round++) {
      const changes = step.elevation.map((own, i) => own - heights[i]);
      const [change, bared] = [largest(changes), baredBy(heights)];
      if (change <= ITERATION.tolerance * largest(step.elevation)) return step;
      if (bared || round === most || !(change < stagnation + largest(start.elevation))) {
        const worst = heights.reduce((best, z, i) => ((bared ? -1 : 1) * (z - heights[best]) > 0 ? i : best), 0);
        const fault = bared
          ? `a trough lays ${bared} bare.`
          : 'there is no steady surface, as the wave is near breaking.';
        return { fault, place: [this.layout.nodes[worst].x, this.layout.nodes[worst].y, heights[worst]] };
      }
      heights = heights.map(
        (own, i) => own + Math.min(relaxation, (ITERATION.stride * stagnation) / change) * changes[i],
      );
      step = this.linearStep(step.field, heights, displaced);
    }
  }

  private nonlinear(start: Step, [attempt, ...rest] = ATTEMPTS): Step {
    const outcome = this.iterate(start, attempt);
    if ('field' in outcome) return outcome;
    if (rest.length > 0) return this.nonlinear(start, rest);
    throw new SimulationStopped(
      `${outcome.fault} Put the body deeper, or use steady: dawson for an estimate.`,
      0,
      outcome.place,
    );
  }

  /** The nonlinear flow starts from Dawson's. */
  solve(): SteadyFlow {
    const { options, nodes } = this.layout;
    const base = options.steady === 'neumannKelvin' ? undefined : this.doubleBody();
    const first = this.linearStep(base, new Float64Array(nodes.length), false);
    const found = options.steady === 'nonlinear' ? this.nonlinear(first) : { ...first, base };
    return { ...found, iterations: this.solves, condition: this.system.condition() };
  }
}
