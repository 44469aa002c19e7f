import { depthAt, type Body, type Resolution, type SolverSettings, type Vector } from '@wave/fields';
import { bodySolid, type LatticeOptions, type Side, type Solid } from '@wave/lbm-webgpu';
import { bodyBounds, profileDistance } from '@wave/mesh';
import type { CoupledOptions } from './options.js';
import { wavesOf, type BasinProblem } from './split.js';

/** A lattice around submerged bodies, without its background. */
export interface PatchPlan {
  readonly bodies: readonly Body[];
  readonly box: readonly [Vector, Vector];
  readonly options: LatticeOptions & { readonly origin: Vector };
  /** Of the waves' water there, in m/s. */
  readonly speed: number;
  /** Its background is sampled anew once this many seconds have passed. */
  readonly interval: number;
}

/** Cells across a body; in a flume, then in a basin. */
const CELLS = { coarse: [20, 10], normal: [32, 16], fine: [48, 24] };
/** A patch reaches this many sizes of its body beyond it, in a flume and in a basin, or excursions of the water if that is more. */
const MARGIN = { sizes: [2.5, 1.25], excursions: 1.75, most: 6 };
/** Between a body and the lowest trough, in sizes of the body. */
const LEAST_COVER = 0.4;
/** The waves' speed in cells a step, and the times that sound crosses the patch in a period. */
const [LATTICE_SPEED, CROSSINGS] = [0.035, 20];
const SAMPLES_TO_PERIOD = 24;
const UNDISTURBED = { stream: [0, 0, 0] } as const;

const vector = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** The second smallest of its extents, as a plate's thickness does not count. */
function sizeOf(body: Body, flume: boolean): number {
  const [low, high] = bodyBounds(body);
  return (flume ? [0, 2] : [0, 1, 2]).map((axis) => high[axis] - low[axis]).sort((a, b) => a - b)[1];
}

/** By linear theory, at the top of a body; doubled between walls, which reflect. */
function orbitalMotion(problem: BasinProblem, body: Body): { speed: number; excursion: number; period: number } {
  const [depth, z] = [depthAt(problem.bed, body.reference), bodyBounds(body)[1][2]];
  const parts = wavesOf(problem).map(({ kind, height, length, period }) => {
    const k = (2 * Math.PI) / length;
    const decay = (Math.exp(k * z) + Math.exp(-k * (z + 2 * depth))) / (1 - Math.exp(-2 * k * depth));
    const excursion = (decay * height) / 2;
    return { excursion, period, speed: ((kind === 'solitary' ? 2 : 1) * excursion * 2 * Math.PI) / period };
  });
  const sum = (key: 'speed' | 'excursion'): number => parts.reduce((total, part) => total + part[key], 0);
  return { speed: sum('speed'), excursion: sum('excursion'), period: Math.min(...parts.map(({ period }) => period)) };
}

/** The lowest that the surface is expected to fall. */
const troughOf = (problem: BasinProblem): number =>
  -wavesOf(problem).reduce((total, { kind, height }) => total + (kind === 'solitary' ? 0.2 : 0.7) * height, 0);

/** The fixed bodies that lie far enough under the waves. */
export function submergedBodies(problem: BasinProblem): Body[] {
  if (wavesOf(problem).length === 0 || problem.tank.motion) return [];
  const cover = (body: Body): number =>
    (troughOf(problem) - bodyBounds(body)[1][2]) / sizeOf(body, !problem.tank.width);
  return problem.bodies.filter((body) => !body.motion && cover(body) >= LEAST_COVER);
}

function boxAround(problem: BasinProblem, body: Body): [Vector, Vector] {
  const [{ tank, bed }, [low, high], size] = [problem, bodyBounds(body), sizeOf(body, !problem.tank.width)];
  const wanted = MARGIN.excursions * orbitalMotion(problem, body).excursion;
  const margin = Math.min(MARGIN.most * size, Math.max(MARGIN.sizes[Number(!!tank.width)] * size, wanted));
  const floor = -Math.max(...[low[0] - margin, body.reference[0], high[0] + margin].map((x) => depthAt(bed, [x, 0])));
  const half = (tank.width ?? 0) / 2;
  const limits = [
    [tank.start, -half, floor],
    [tank.start + tank.length, half, troughOf(problem)],
  ];
  return [
    vector((axis) => Math.max(limits[0][axis], low[axis] - margin)),
    vector((axis) => Math.min(limits[1][axis], high[axis] + margin)),
  ];
}

/** Bodies whose boxes meet share one. */
function groups(problem: BasinProblem): { bodies: Body[]; box: [Vector, Vector] }[] {
  let found: ReturnType<typeof groups> = [];
  for (const body of submergedBodies(problem)) {
    let own = { bodies: [body], box: boxAround(problem, body) };
    const meets = ({ box }: typeof own): boolean =>
      box[0].every((low, axis) => low <= own.box[1][axis] && box[1][axis] >= own.box[0][axis]);
    for (let other = found.find(meets); other; other = found.find(meets)) {
      const [a, b] = [own.box, other.box];
      found = found.filter((group) => group !== other);
      own = {
        bodies: [...other.bodies, ...own.bodies],
        box: [vector((k) => Math.min(a[0][k], b[0][k])), vector((k) => Math.max(a[1][k], b[1][k]))],
      };
    }
    found.push(own);
  }
  return found;
}

function bedSolid({ bed }: BasinProblem, spacing: number): Solid[] {
  if (bed.kind === 'level') return [];
  if (bed.grid) return [{ distance: (x, y, z) => z + depthAt(bed, [x, y]), wall: 'slip' }];
  const distance = profileDistance(
    bed.corners.map(([x, depth]) => [x, -depth]),
    4 * spacing,
  );
  return [{ distance: (x, _, z) => distance(x, z), wall: 'slip' }];
}

/** It slips along the tank's walls and bed, and dies out elsewhere. */
function sidesOf({ tank, bed }: BasinProblem, [low, high]: [Vector, Vector]): LatticeOptions['sides'] {
  const side = (wall: boolean): Side => (wall ? 'slip' : UNDISTURBED);
  const [ends, half] = [[tank.start, tank.start + tank.length], (tank.width ?? 0) / 2];
  return {
    x: [side(low[0] === ends[0] && tank.ends[0] === 'wall'), side(high[0] === ends[1] && tank.ends[1] === 'wall')],
    y: [side(low[1] === -half), side(high[1] === half)],
    z: [side(bed.kind === 'level' && low[2] === -bed.depth), UNDISTURBED],
  };
}

function spacingFor(bodies: readonly Body[], flume: boolean, resolution: Resolution): number {
  if (typeof resolution === 'object') return resolution.spacing;
  return Math.min(...bodies.map((body) => sizeOf(body, flume))) / CELLS[resolution][Number(!flume)];
}

export function planPatches(problem: BasinProblem, settings: SolverSettings<CoupledOptions>): PatchPlan[] {
  const [{ water, tank }, { resolution = 'normal', threads, options = {} }] = [problem, settings];
  return (options.patch === 'none' ? [] : groups(problem)).map(({ bodies, box }) => {
    const [spacing, motions] = [
      spacingFor(bodies, !tank.width, resolution),
      bodies.map((body) => orbitalMotion(problem, body)),
    ];
    const counts = vector((axis) => Math.max(1, Math.floor((box[1][axis] - box[0][axis]) / spacing + 1e-9)));
    const [speed, { period }] = [Math.max(...motions.map((motion) => motion.speed)), motions[0]];
    const step = Math.min(
      (LATTICE_SPEED * spacing) / speed,
      period / (CROSSINGS * Math.sqrt(3) * Math.max(...counts)),
      (0.1 * spacing ** 2) / water.viscosity,
    );
    const origin: Vector = [
      box[0][0],
      tank.width ? (box[0][1] + box[1][1] - counts[1] * spacing) / 2 : -spacing / 2,
      box[0][2],
    ];
    // Stokes's layer is √(νT/π) thick.
    const thin = water.viscosity > 0 && Math.sqrt((water.viscosity * period) / Math.PI) < spacing / 2;
    const wall = options.walls && options.walls !== 'auto' ? options.walls : thin ? 'turbulent' : 'noSlip';
    const solids = [
      // With no buoyancy to get right, the momentum of the links is far more accurate than the pressure on panels.
      ...bodies.map((body) => ({
        ...bodySolid(body, { spacing, counts, origin }, wall),
        ...(wall === 'noSlip' && { panels: undefined }),
      })),
      ...bedSolid(problem, spacing),
    ];
    const { viscosity, density } = water;
    const { backend, smagorinsky } = options;
    const own = { counts, spacing, origin, step, viscosity, density, solids, threads, backend, smagorinsky };
    return {
      bodies,
      box,
      speed,
      interval: period / SAMPLES_TO_PERIOD,
      options: { ...own, sides: sidesOf(problem, box) },
    };
  });
}
