import { InputError, shortNumber, type Body, type SolverSettings, type TankProblem } from '@wave/fields';
import { bodyBounds, gradedNodes, growingSize } from '@wave/mesh';
import { MOST_UNKNOWNS } from '../laplace/collocation.js';
import { sourceHeight } from '../laplace/height.js';
import type { Mirrors, Range } from '../laplace/mirrors.js';
import type { MfsOptions } from '../options.js';
import { TankBed } from '../solids/bed.js';
import { Pile } from '../solids/pile.js';
import { panelSolid, type Setting, type Solid } from '../solids/solid.js';
import { submergedSolid } from '../solids/submerged.js';
import { wallSolid } from '../solids/walls.js';
import { collaredNodes, gridNodes, placesOf, type Collar, type Node } from '../surface/nodes.js';
import { chooseDomain, type Domain } from './domain.js';
import { findScales, type Scales } from './scales.js';

/** All that is chosen about space before a run. */
export interface Layout {
  readonly problem: TankProblem;
  readonly options: MfsOptions;
  readonly bed: TankBed;
  readonly scales: Scales;
  readonly domain: Domain;
  readonly mirrors: Mirrors;
  /** Of the plain grid along x and y, which collars replace in part. */
  readonly edges: readonly [x: readonly number[], y: readonly number[]];
  readonly nodes: readonly Node[];
  /** x, y of each node. */
  readonly places: Float64Array;
  /** The height of each node's source over the surface. */
  readonly offsets: Float64Array;
  readonly bodies: readonly (Solid | Pile)[];
  /** The walls, and the bed where it rises. */
  readonly surroundings: readonly Solid[];
  readonly unknowns: number;
}

/** The sources' height in spacings, and the most of the calibrated one that is taken; the reach of images over that height. */
const HEIGHTS = { usual: 2, calibrated: 3.5, images: 2.5 };
/** Under way the spacing grows by this share of the distance from the bodies, up to twofold (Wu and Tsay 2009, §5.2.2). */
const GRADING = { growth: 0.06, most: 2 };
/** A panel of the bed is no longer than this share of the least depth. */
const BED_PANEL = 0.8;
/** The water is still below this many wavelengths. */
const STILL = 0.75;

function requireRoom(count: number, spacing: number): void {
  if (count <= MOST_UNKNOWNS) return;
  throw new InputError(
    `At a spacing of ${shortNumber(spacing, 3)} m the solver mfs needs about ${shortNumber(count, 2)} unknowns, and ${MOST_UNKNOWNS} is the most. Choose a coarser resolution or a smaller tank.`,
    ['resolution'],
  );
}

function chooseEdges(
  { bodies }: TankProblem,
  { spacing, overBodies, speed }: Scales,
  domain: Domain,
  steady: boolean,
): Layout['edges'] {
  const finest = speed ? Math.min(spacing, ...overBodies) : spacing;
  const coarsest = steady ? finest : Math.min(spacing, GRADING.most * finest);
  requireRoom(
    (((domain.x[1] - domain.x[0]) / coarsest) * Math.max(1, (domain.y[1] - domain.y[0]) / coarsest)) / 1.3,
    finest,
  );
  const bounds = bodies.map(bodyBounds);
  const [x, y] = [domain.x, domain.y].map((range, axis) => {
    const away = (at: number): number =>
      Math.min(...bounds.map(([low, high]) => Math.max(0, low[axis] - at, at - high[axis])));
    return gradedNodes(range, (at) => growingSize(away(at), finest, GRADING.growth, coarsest));
  });
  return [x, y];
}

/** Walls in deep water get a floor, far enough down for no wave to feel. A centre plane and a bed mirror everything. */
function chooseMirrors({ x, y, part, walled }: Domain, depth: number, margin: number): Mirrors {
  const [side, beyond] = [y[1], ([low, high]: Range): Range => [low - margin, high + margin]];
  const centre = part === 'whole' ? undefined : { planes: [0] };
  return {
    x: walled[0] ? { planes: x, within: beyond(x) } : undefined,
    y: walled[1] ? { planes: y, within: beyond([-side, side]) } : centre,
    z: depth < Infinity ? { planes: [-depth] } : undefined,
  };
}

function wallsOf({ x, y, part, walled }: Domain, heights: Range, margin: number, setting: Setting): Solid[] {
  return ([0, 1] as const).flatMap((axis) =>
    (walled[axis] ? [x, y][axis] : []).flatMap((at, end) =>
      axis && !end && part !== 'whole'
        ? []
        : [wallSolid({ axis, at, inward: 1 - 2 * end, along: axis ? x : y, heights }, margin, setting)],
    ),
  );
}

function collarOf(body: Body, solid: Solid | Pile, over: number, { spacing, speed }: Scales): Collar[] {
  const [[low, high], piercing] = [bodyBounds(body), solid instanceof Pile];
  const centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2] as const;
  if (solid instanceof Pile) return [{ centre, radius: solid.body.shape.radius, spacing: solid.spacing, piercing }];
  const radius = Math.max(high[0] - low[0], high[1] - low[1]) / 2 - (low[2] + high[2]) / 2;
  return speed || over > 0.8 * spacing ? [] : [{ centre, radius, spacing: over, piercing }];
}

function chooseNodes(edges: Layout['edges'], collars: readonly Collar[], { x, y, ring }: Domain): Node[] {
  const holds = (node: Node, room = 0.3 * node.spacing[0]): boolean =>
    Math.min(node.x - x[0], x[1] - node.x, node.y - y[0], y[1] - node.y) > room &&
    (!ring || Math.hypot(node.x, node.y) < x[1]);
  return collaredNodes(
    gridNodes(edges).filter((node) => holds(node, 0)),
    collars,
    holds,
  );
}

/** For a linear steady flow it is the calibrated one, within bounds. Steep crests have singularities lower than that. */
function heightOver({ spacing }: Node, { wavelength }: Scales, { steady, offset }: MfsOptions): number {
  const longest = Math.max(...spacing);
  if (offset || !steady || steady === 'nonlinear') return (offset ?? HEIGHTS.usual) * longest;
  return Math.min(sourceHeight({ wavelength, spacing }), HEIGHTS.calibrated * longest);
}

export function layOut(problem: TankProblem, { resolution, options = {} }: SolverSettings<MfsOptions> = {}): Layout {
  const bed = new TankBed(problem);
  const scales = findScales(problem, bed, resolution);
  const domain = chooseDomain(problem, bed, scales, options);
  const edges = chooseEdges(problem, scales, domain, options.steady !== undefined);
  const top = gridNodes(edges).reduce((most, node) => Math.max(most, heightOver(node, scales, options)), 0);
  const [margin, floor] = [
    HEIGHTS.images * top,
    Math.min(
      bed.most,
      Math.max(
        domain.x[1] - domain.x[0],
        2 * domain.y[1],
        ...problem.bodies.map((body) => (body.shape.kind === 'cylinder' ? 0 : -4 * bodyBounds(body)[0][2])),
      ),
    ),
  ];
  const mirrors = chooseMirrors(domain, domain.walled[0] ? floor : bed.most, margin);
  const setting: Setting = { ...scales, mirrors, half: domain.part !== 'whole' };
  const bodies = problem.bodies.map(({ shape, ...body }) => {
    if (shape.kind === 'section') throw new RangeError('A section has no place in a basin.');
    if (shape.kind !== 'cylinder') return submergedSolid({ ...body, shape }, setting, options.panels);
    return new Pile(
      { ...body, shape },
      Math.min(domain.walled[0] ? floor : bed.most, STILL * scales.wavelength),
      setting,
    );
  });
  const nodes = chooseNodes(
    edges,
    bodies.flatMap((solid, k) => collarOf(problem.bodies[k], solid, scales.overBodies[k], scales)),
    domain,
  );
  const panel = Math.min(scales.spacing, BED_PANEL * bed.least);
  if (bed.least < bed.most)
    requireRoom(((domain.x[1] - domain.x[0]) * (domain.y[1] - domain.y[0])) / (10 * panel ** 2), panel);
  const faces = bed.faces(domain.x, domain.y, panel);
  const surroundings = [
    ...wallsOf(domain, [-floor, top], margin, setting),
    ...(faces.length > 0 ? [panelSolid(faces, setting, false)] : []),
  ];
  const unknowns = [...bodies, ...surroundings].reduce(
    (sum, own) => sum + (own instanceof Pile ? own.size : own.sheet.count),
    nodes.length,
  );
  requireRoom(unknowns, scales.spacing);
  const offsets = Float64Array.from(nodes, (node) => heightOver(node, scales, options));
  return {
    problem,
    options,
    bed,
    scales,
    domain,
    mirrors,
    edges,
    nodes,
    places: placesOf(nodes),
    offsets,
    bodies,
    surroundings,
    unknowns,
  };
}
