import { depthAt, depthRange, InputError, shortNumber, type SolverSettings } from '@wave/fields';
import { angularFrequency } from '@wave/theory';
import type { Friction, VolumeOptions } from '../options.js';
import { sidesOf, zonesOf, type SideKind, type Zone } from './ends.js';
import { footprintOf, type Extent } from './footprints.js';
import { buildPlan, planLines, type Plan, type PlanRequest } from './plan.js';
import { scalesOf, sourcesOf, type BasinProblem, type Scales } from './scales.js';

/** A tank as columns of layers. */
export interface Layout<Options extends VolumeOptions = VolumeOptions> {
  readonly problem: BasinProblem;
  readonly options: Options;
  readonly threads?: number;
  readonly scales: Scales;
  readonly plan: Plan;
  /** σ of the layers' faces, from 0 at the bed to 1 at the surface. */
  readonly levels: Float64Array;
  readonly sides: readonly SideKind[];
  readonly zones: readonly Zone[];
  readonly friction: Readonly<Record<'walls' | 'bed', Friction>>;
  /** The length of the shortest edge of the plan that the flow varies along. */
  readonly finest: number;
  /** As accuracy and the shortest waves of the grid allow. Currents may shorten it. */
  readonly longestStep: number;
  /** Of still water at a time. The bed under the zones is level. */
  depthAt(x: number, y: number, time?: number): number;
}

/** The highest layer over the spacing; and the depth, in radians of the shortest wave, at which layers are twice as thick. */
const [TOP_LAYER, DOUBLING] = [0.5, 0.6];
/** Layers in shallow water, over the fineness. */
const LEAST_LAYERS = 0.1;
/** ωΔt of the shortest wave of the grid. The scheme is stable up to 2 in still water, and less in a current. */
const GRID_WAVE_STEP = 1;
/** Δt c over the depth or the spacing at an open side, where the outflow follows the elevation explicitly. */
const OPEN_STEP = { depth: 0.15, spacing: 0.4 };

function layersOf(
  { bed }: BasinProblem,
  { detail, spacing, fineness }: Scales,
  options: VolumeOptions,
): { count: number; stretch: number } {
  const doubling = (DOUBLING * detail) / (2 * Math.PI);
  const natural = 1 + depthRange(bed)[1] / doubling;
  const { stretch = natural } = options;
  const mean = stretch === 1 ? 1 : (stretch - 1) / Math.log(stretch);
  const wanted = Math.max(3, LEAST_LAYERS * fineness, depthRange(bed)[1] / (TOP_LAYER * spacing * mean));
  return { stretch, count: options.layers ?? Math.ceil(wanted - 1e-6) };
}

const levelsOf = (count: number, stretch: number): Float64Array =>
  Float64Array.from({ length: count + 1 }, (_, level) =>
    stretch === 1 ? level / count : (stretch - stretch ** (1 - level / count)) / (stretch - 1),
  );

/** In the deepest water. */
export function thicknesses({ levels, problem }: Layout): [bottom: number, top: number] {
  const depth = depthRange(problem.bed)[1];
  return [depth * levels[1], depth * (1 - levels[levels.length - 2])];
}

function variesAcross(problem: BasinProblem, options: VolumeOptions): boolean {
  const { tank, bed, bodies } = problem;
  const oblique = sourcesOf(problem).some(({ heading, shortCrested }) => shortCrested === true || heading % 180 !== 0);
  const uneven = bed.kind === 'profile' && (bed.grid ?? bed.ridgeWidth) !== undefined;
  const sided = tank.sides === 'open' || (options.walls ?? 'slip') !== 'slip';
  return oblique || uneven || sided || bodies.length > 0 || tank.motion?.sway !== undefined;
}

function checkSize(most: number, cells: number): void {
  if (cells <= most) return;
  const remedy = 'Make the tank smaller, or choose a coarser resolution.';
  throw new InputError(`The grid needs ${shortNumber(cells, 2)} cells; ${most} is the most. ${remedy}`, ['resolution']);
}

function requestPlan(
  problem: BasinProblem,
  options: VolumeOptions,
  scales: Scales,
  spacing: number,
  zones: readonly Zone[],
): PlanRequest {
  const [{ tank, bodies }, sides] = [problem, sidesOf(problem)];
  const [width, across] = [tank.width ?? 1, tank.width !== undefined && variesAcross(problem, options)];
  const beyond = (direction: number): number => zones.find((zone) => zone.direction === direction)?.length ?? 0;
  const x: Extent = [tank.start - beyond(-1), tank.start + tank.length + beyond(1)];
  const walled = [...sides.map((kind, side) => kind === 'wall' && (side < 2 || across)), true];
  return {
    ...{ bounds: [x, [-width / 2, width / 2]], fineness: scales.fineness, footprints: bodies.map(footprintOf) },
    spacings: [spacing, across ? Math.min(scales.spacing, width / 4) : width],
    wallSpacings: walled.map((own) => (own ? (options.wallSpacing ?? Infinity) : Infinity)),
    ...{ flat: !across, periodic: sides[0] === 'periodic' },
  };
}

/** The highest frequency of the grid, ω² = gk tanh kh √(1 + k²Δz²/4) with k² = Σ 4/Δ², and its shortest edge. */
function gridWaves(
  { points, cells, twins }: Plan,
  topLayer: number,
  depth: number,
  gravity: number,
): [frequency: number, finest: number] {
  const lengthOf = (a: number, b: number): number =>
    twins[a] === twins[b] ? Infinity : Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
  let [k, finest] = [0, Infinity];
  for (const [a, b, , d] of cells) {
    k = Math.max(k, 2 * Math.hypot(1 / lengthOf(a, b), 1 / lengthOf(a, d)));
    finest = Math.min(finest, lengthOf(a, b), lengthOf(a, d));
  }
  return [angularFrequency(k, depth, gravity) * Math.sqrt(Math.hypot(1, (k * topLayer) / 2)), finest];
}

function depthFunction({ tank, bed }: BasinProblem): Layout['depthAt'] {
  const { start, length, width, tilt } = tank;
  return (x, y, time = 0) => {
    const still = depthAt(bed, [Math.max(start, Math.min(start + length, x)), width ? y : 0]);
    if (!tilt || x >= tilt.hinge) return still;
    return still + (tilt.rise * Math.max(0, 1 - time / tilt.duration) * (tilt.hinge - x)) / (tilt.hinge - start);
  };
}

export function layOut<Options extends VolumeOptions>(
  problem: BasinProblem,
  settings: SolverSettings<Options>,
  options: Options,
  mostCells: number,
): Layout<Options> {
  const [{ tank, bed, water }, scales] = [problem, scalesOf(problem, settings.resolution ?? 'normal')];
  const spacing = tank.length / Math.max(4, Math.ceil(tank.length / scales.spacing - 1e-6));
  const [zones, sides, { count, stretch }] = [
    zonesOf(problem, options, scales, spacing),
    sidesOf(problem),
    layersOf(problem, scales, options),
  ];
  const request = requestPlan(problem, options, scales, spacing, zones);
  checkSize(
    mostCells,
    request.bounds.reduce((cells, [low, high], axis) => (cells * (high - low)) / request.spacings[axis], count),
  );
  const lines = planLines(request);
  checkSize(mostCells, (lines[0].length - 1) * (lines[1].length - 1) * count);
  const [plan, levels, [least, most]] = [buildPlan(request, lines), levelsOf(count, stretch), depthRange(bed)];
  const [frequency, finest] = gridWaves(plan, (1 - levels[count - 1]) * most, most, water.gravity);
  const depthOf = depthFunction(problem);
  const celerity = Math.min(
    Math.sqrt(water.gravity * most),
    Math.sqrt((water.gravity * scales.wavelength) / (2 * Math.PI)),
  );
  const { walls = 'slip', bed: floor = walls } = options;
  return {
    ...{ problem, options, threads: settings.threads, scales, plan, levels, sides, zones, finest },
    friction: { walls, bed: floor },
    longestStep: Math.min(
      // The shortest wave that matters crosses one cell in a step (Lin and Li 2002, eq. 44).
      settings.step ?? scales.period / Math.max(scales.fineness, scales.detail / scales.spacing),
      GRID_WAVE_STEP / frequency,
      ...sides.map((kind, side) => {
        const depth = side < 2 ? depthOf(tank.start + side * tank.length, 0) : least;
        return kind === 'inlet' || kind === 'outlet'
          ? Math.max(OPEN_STEP.depth * depth, OPEN_STEP.spacing * spacing) / celerity
          : Infinity;
      }),
    ),
    depthAt: depthOf,
  };
}
