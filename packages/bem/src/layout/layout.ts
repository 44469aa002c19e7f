import { depthAt, depthRange, type Bed, type Body, type Cylinder } from '@wave/fields';
import { findMirrorPoints, gradedNodes, growingSize, type MirrorLine, type PlanMesh } from '@wave/mesh';
import type { Enclosure } from '../boundary/enclose.js';
import type { Images } from '../laplace/unknowns.js';
import type { BemSettings } from '../options.js';
import { bedWithin, chooseDomain, type Domain } from './domain.js';
import { meshPlan } from './plan.js';
import { findScales, type Scales } from './scales.js';
import type { BemProblem } from '../problem.js';

/** All that is chosen about space before a run. */
export interface Layout {
  readonly scales: Scales;
  readonly domain: Domain;
  readonly enclosure: Enclosure;
  readonly images: Images;
}

/** Deep water gets a bed that neither the waves nor the bodies feel. */
export function finiteBed(bed: Bed, { bodies }: BemProblem, { wavelength }: Scales): Bed {
  if (bed.kind !== 'level' || bed.depth < Infinity) return bed;
  const reaches = bodies.map(({ shape }) => (shape.draft ?? 0) + 4 * shape.radius);
  return { kind: 'level', depth: bodies.length > 0 ? 2 * wavelength + Math.max(...reaches) : wavelength };
}

/** Fractions of a length from its far end, for a size given by the distance from its near end. */
function fractions(length: number, size: (distance: number) => number): number[] {
  return gradedNodes([0, length], size, { least: 3 })
    .map((distance) => 1 - distance / length)
    .reverse();
}

function bodyFractions(
  { reference, shape }: Body<Cylinder>,
  ringCount: number,
  bed: Bed,
  scales: Scales,
): Enclosure['bodyFractions'][0] {
  const step = (2 * Math.PI) / scales.around(shape.radius);
  const top = Math.min(
    scales.spacing,
    (2 * Math.PI * shape.radius) / Math.min(ringCount, 1.5 * scales.around(shape.radius)),
  );
  const fromTop = (depth: number): number =>
    growingSize(depth, top, step, bed.kind === 'level' ? Infinity : 2 * scales.spacing);
  const { draft } = shape;
  if (draft === undefined) return { side: fractions(depthAt(bed, reference), fromTop), bottom: [] };
  // The velocity is singular at the lower edge.
  const fromEdge = (distance: number): number => top / 4 + 2.5 * step * distance;
  const side = fractions(draft, (depth) => (fromTop(depth) ** -2 + fromEdge(draft - depth) ** -2) ** -0.5);
  return { side, bottom: fractions(shape.radius, (distance) => Math.min(fromEdge(distance), scales.spacing)) };
}

/** The plane of symmetry of the flow, if the mesh shares it. */
function findSymmetry(
  problem: BemProblem,
  domain: Domain,
  plan: PlanMesh,
): { line: MirrorLine; points: Int32Array } | undefined {
  const { waves, initial, bodies, bed, neighbours } = problem;
  if (neighbours || waves?.shortCrested || (bed.kind === 'profile' && bed.grid?.symmetric === false)) return undefined;
  const polar = domain.kind === 'scattering' && bodies.length === 1;
  const heading = polar ? (waves?.heading ?? 0) : 0;
  if ([waves, ...initial].some((wave) => wave && (wave.heading - heading) % 180 !== 0)) return undefined;
  const angle = (heading * Math.PI) / 180;
  const line: MirrorLine = { through: polar ? domain.centre : [0, 0], normal: [-Math.sin(angle), Math.cos(angle)] };
  const points = findMirrorPoints(plan, line);
  if (!points) return undefined;
  const twinOf = (body: number): Body<Cylinder> =>
    bodies[plan.rings.findIndex(([edge]) => edge.includes(points[plan.rings[body][0][0]]))];
  return bodies.every(({ shape }, body) => twinOf(body).shape.draft === shape.draft) ? { line, points } : undefined;
}

export function chooseLayout(problem: BemProblem, { resolution, options }: BemSettings): Layout {
  const stated = bedWithin(problem);
  const scales = findScales(problem, stated, resolution);
  const bed = finiteBed(stated, problem, scales);
  const domain = chooseDomain(problem, bed, scales, options);
  const plan = meshPlan(problem, domain, bed, scales);
  const { images } = options;
  const symmetry = images ? findSymmetry(problem, domain, plan) : undefined;
  const bedDepth = images && bed.kind === 'level' ? bed.depth : undefined;
  const wallTop = domain.kind === 'channel' ? 0.75 * scales.spacing : 2 * scales.spacing;
  const wallGrowth = (domain.kind === 'channel' ? 3.5 : 8) / scales.perWave;
  return {
    scales,
    domain,
    images: { mirror: symmetry?.line, bedDepth },
    enclosure: {
      plan,
      mirrorPoints: symmetry?.points,
      bed,
      meshBed: bedDepth === undefined,
      bodies: problem.bodies,
      wallFractions: fractions(depthRange(bed)[1], (depth) => wallTop + wallGrowth * depth),
      bodyFractions: problem.bodies.map((body, index) => bodyFractions(body, plan.rings[index][0].length, bed, scales)),
    },
  };
}
