import { SplineLine } from '@wave/bspline';
import { InputError, shortNumber } from '@wave/fields';
import { planePose } from '../floating/floater.js';
import type { Piece } from '../geometry/outline.js';
import { forcedPose, moves, solidDistance, type Pose, type Solid, type Stretch } from '../geometry/solid.js';
import { adapts, type FlumeMethod } from '../method.js';
import type { FlumeProblem, FlumeSettings, Integrator } from '../options.js';
import { checkClearances, narrowestPassage } from './clearances.js';
import { bedCorners, findEnds, findSolids, withFiniteDepth, type End } from './domain.js';
import { findDrivers } from './drivers.js';
import { smoothNodes } from './grading.js';
import { findScales, panelSize, type Scales } from './scales.js';
import { findWetParts, panelNodes, type Surroundings, type WetPart } from './wetting.js';

/** All that stays the same through a run, unless an overturning wave calls for more markers. */
export interface Layout {
  /** With a finite depth. */
  readonly problem: FlumeProblem;
  readonly settings: FlumeSettings;
  readonly ends: readonly End[];
  /** The bed, the walls, and then the bodies in their order. */
  readonly solids: readonly Solid[];
  readonly startPose: (solid: Solid) => Pose;
  readonly stretches: readonly Stretch[];
  readonly pieces: readonly Piece[];
  readonly markerCount: number;
  /** Whether the markers must keep in step with a grid of the same spacing. */
  readonly gridded: boolean;
  /** Whether the markers adapt to the surface, which may then overhang. */
  readonly overturns: boolean;
  /** How many times finer than `normal`. */
  readonly refinement: number;
  /** The least and the greatest distance between markers at the start. */
  readonly spacing: readonly [least: number, most: number];
  /** The z of the lowest point of the bed. */
  readonly floor: number;
  readonly integrator: Integrator;
  /** The step of fourth order whose error is about that in space. */
  readonly accurateStep: number;
}

const MOST_MARKERS = 50_000;
const LEAST_ELEMENTS = 12;
const LEAST_REFINEMENT = 0.7;
/** Panels grow by this share of their depth. Those of the bed are larger again. */
const PANELS = { growth: 0.3, bed: 1.5 };

function checkMarkerCount(count: number, spacing: number): void {
  if (count <= MOST_MARKERS) return;
  const need = `${shortNumber(count, 2)} markers, down to ${shortNumber(spacing, 2)} m apart`;
  throw new InputError(
    `The flume needs ${need}; ${MOST_MARKERS} is the most. Shorten it, or choose a coarser resolution.`,
    ['resolution'],
  );
}

function surroundingsOf(problem: FlumeProblem, solids: Solid[], { spacing, refinement }: Scales): Surroundings {
  const atStart = ({ origin, motion, floater }: Solid): Pose =>
    floater ? planePose(floater.rigid.pose(0, floater.rigid.start())) : forcedPose(origin, motion, 0, problem.ramp);
  const poses = new Map(solids.map((solid) => [solid, atStart(solid)]));
  const bodySizes = new Map(
    solids.filter(({ kind }) => kind === 'body').map((solid, i) => [solid, panelSize(problem.bodies[i], problem)]),
  );
  return {
    solids,
    refinement,
    startPose: (solid) => poses.get(solid) as Pose,
    sizeAt(solid, { x, z }) {
      const size = spacing.at(x) + (PANELS.growth * Math.abs(z)) / refinement;
      return Math.min(size * (solid.kind === 'bed' ? PANELS.bed : 1), (bodySizes.get(solid) ?? Infinity) / refinement);
    },
  };
}

/** The ends of wet parts that meet the surface, by rising x. Each two enclose a piece of it. */
function waterlinesOf(parts: WetPart[], tolerance: number): { part: WetPart; end: number; x: number }[] {
  return parts
    .flatMap((part) => part.points.flatMap(({ x, z }, end) => (Math.abs(z) < tolerance ? [{ part, end, x }] : [])))
    .sort((a, b) => a.x - b.x);
}

function createPieces(rests: readonly Float64Array[], order: number, period: number): Piece[] {
  let count = 0;
  return rests.map((rest) => {
    const line = new SplineLine(rest.length, { order, ends: period ? 'periodic' : 'notAKnot' });
    return { line, rest, first: (count += rest.length) - rest.length, period };
  });
}

/**
 * A piston takes in a long wave at the speed η√(g/h). The elevations are weighted by −ln tanh(πx/4h), the surface
 * flow of the piston's own motion, which makes their sum its share of the force: it can only draw energy out.
 */
function withPiston(end: End, pieces: Piece[], count: number, gravity: number): End {
  const { rest, first } = pieces[end.outward < 0 ? 0 : pieces.length - 1];
  const weights = new Float64Array(count);
  rest.forEach((x, i) => {
    const width = ((rest[i + 1] ?? x) - (rest[i - 1] ?? x)) / 2;
    weights[first + i] =
      -width * Math.log(Math.tanh((Math.PI * Math.max(width / Math.E, Math.abs(x - end.wall))) / (4 * end.depth)));
  });
  const scale = (end.outward * Math.sqrt(gravity / end.depth)) / weights.reduce((a, b) => a + b);
  return { ...end, pistonWeights: weights.map((weight) => weight * scale) };
}

/** Taylor steps take under half the time. But they need fixed solids, and their high derivatives suffer at corners. */
function bestIntegrator({ tank }: FlumeProblem, ends: End[], solids: readonly Solid[], pieces: Piece[]): Integrator {
  const open = ends.every(({ kind, zone }) => kind === 'periodic' || zone?.type === 'relaxation');
  return open && pieces.length === 1 && !tank.motion && !solids.some(moves) ? 'taylor4' : 'rk4';
}

/** With `cellsAcross`, the markers are evenly spaced, that many across the narrowest passage at `normal`. */
export function layOut(given: FlumeProblem, settings: FlumeSettings, method: FlumeMethod): Layout {
  const { cellsAcross } = method;
  const [problem, { options }] = [withFiniteDepth(given), settings];
  const drivers = findDrivers(problem);
  const ends = findEnds(problem, drivers, options);
  const [range, periodic] = [[ends[0].wall, ends[1].wall] as [number, number], ends[0].kind === 'periodic'];
  const adaptive = adapts(method, options);
  const scales = findScales(problem, drivers, range, settings, adaptive);
  checkMarkerCount(scales.spacing.elements, scales.spacing.least);
  const around = surroundingsOf(problem, findSolids(problem, ends, options), scales);
  const parts = periodic ? [] : findWetParts(around, scales.spacing.least / 2);
  const waterlines = waterlinesOf(parts, 1e-6 * scales.spacing.least);
  checkClearances(problem, around, parts, waterlines);
  const ranges = periodic
    ? [range]
    : waterlines.flatMap(({ x }, i): [number, number][] => (i % 2 ? [] : [[x, waterlines[i + 1].x]]));
  const even =
    cellsAcross &&
    Math.min(
      scales.spacing.least,
      narrowestPassage(around, parts) /
        (cellsAcross * (typeof settings.resolution === 'string' ? Math.max(1, scales.refinement) : 1)),
      ...ranges.map(([low, high]) => (high - low) / LEAST_ELEMENTS),
    );
  if (even) checkMarkerCount((range[1] - range[0]) / even, even);
  const rests = ranges.map((own) => {
    const nodes = smoothNodes(own, even ? () => even : scales.spacing.at, Math.max(LEAST_ELEMENTS, options.order), 12);
    return Float64Array.from(periodic ? nodes.slice(0, -1) : nodes);
  });
  const pieces = createPieces(rests, options.order, periodic ? range[1] - range[0] : 0);
  const markerCount = pieces.reduce((total, { rest }) => total + rest.length, 0);
  const tieOf = (part: WetPart, end: number): number | Solid | undefined => {
    const index = waterlines.findIndex((waterline) => waterline.part === part && waterline.end === end);
    if (index >= 0) return pieces[index >> 1].first + (index % 2) * (pieces[index >> 1].rest.length - 1);
    const { x, z } = part.points[end];
    const touches = (solid: Solid): boolean =>
      Math.abs(solidDistance(solid, around.startPose(solid), x, z)) < 1e-6 * scales.spacing.least;
    return part.solid.kind === 'bed' ? around.solids.find((solid) => moves(solid) && touches(solid)) : undefined;
  };
  const gaps = pieces.flatMap(({ rest }) => [...rest.subarray(1).map((x, i) => x - rest[i])]);
  return {
    problem,
    settings,
    ends: ends.map((end) =>
      end.kind === 'beach' && options.beach?.piston ? withPiston(end, pieces, markerCount, problem.water.gravity) : end,
    ),
    solids: around.solids,
    startPose: around.startPose,
    stretches: parts.map((part) => ({
      ...part,
      ties: [tieOf(part, 0), tieOf(part, 1)],
      nodes: panelNodes(part, around),
    })),
    pieces,
    markerCount,
    gridded: cellsAcross !== undefined,
    overturns: adaptive,
    refinement: Math.max(LEAST_REFINEMENT, scales.refinement),
    spacing: [gaps.reduce((a, b) => Math.min(a, b)), gaps.reduce((a, b) => Math.max(a, b))],
    floor: Math.min(...bedCorners(problem, ends).map(([, z]) => z)),
    integrator:
      options.integrator !== 'auto'
        ? options.integrator
        : adaptive
          ? 'rk4'
          : bestIntegrator(problem, ends, around.solids, pieces),
    accurateStep: scales.step,
  };
}

/** The same flume with other markers, given by their x in still water for each piece. */
export function withMarkers(layout: Layout, rests: readonly Float64Array[]): Layout {
  const { ends, stretches, settings, problem } = layout;
  const pieces = createPieces(rests, settings.options.order, layout.pieces[0].period);
  const markerCount = rests.reduce((total, { length }) => total + length, 0);
  const [before, after] = [layout.pieces, pieces].map((own) =>
    own.flatMap(({ first, rest }) => [first, first + rest.length - 1]),
  );
  const renumber = (tie?: number | Solid): typeof tie => (typeof tie === 'number' ? after[before.indexOf(tie)] : tie);
  return {
    ...layout,
    pieces,
    markerCount,
    ends: ends.map((end) => (end.pistonWeights ? withPiston(end, pieces, markerCount, problem.water.gravity) : end)),
    stretches: stretches.map((stretch) => ({
      ...stretch,
      ties: [renumber(stretch.ties[0]), renumber(stretch.ties[1])],
    })),
  };
}
