import { depthAt, type Bed, shortNumber, type TankProblem } from '@wave/fields';
import { encloseHulls, wetHull, type Pool, type WaterMesh, type WettedHull } from '@wave/mesh/water';
import { dampingProfile } from '@wave/theory';
import type { Zone } from '@wave/theory/surface';
import { chooseDomain, type Domain } from '../layout/domain.js';
import { finiteBed } from '../layout/layout.js';
import { tooLarge } from '../layout/plan.js';
import { findScales, type Scales } from '../layout/scales.js';
import type { BemSettings } from '../options.js';
import type { BemProblem } from '../problem.js';
import { outlineProblem, placedHulls, type TriangleProblem } from './outlines.js';
import { isSymmetric } from './symmetry.js';

/** Edges to a wave beside the bodies; vertices on a plain hull; edges around a thin member. */
const PRESETS = {
  coarse: { perWave: 11, vertices: 280, around: 10 },
  normal: { perWave: 16, vertices: 600, around: 14 },
  fine: { perWave: 23, vertices: 1250, around: 20 },
};
/** The spacing grows by these factors: over a wavelength away from the bodies, and again across an absorbing zone. */
const WIDENING = { open: 1.4, zone: 1.6 };
const MOST_VERTICES = 60_000;

/** All that is chosen about space before a run. */
export interface TriangleLayout {
  readonly scales: Scales;
  readonly perWave: number;
  /** Of the free surface beside the bodies, but for its grading towards their waterlines. */
  readonly spacing: number;
  readonly domain: Domain;
  readonly pool: Pool;
  /** The cylinders around the bodies. */
  readonly outlines: BemProblem['bodies'];
  readonly hulls: readonly WettedHull[];
  readonly mesh: WaterMesh;
}

/** Each zone, with how far into it a point lies as a share of its length. */
function zonesAt(domain: Domain, x: number, y: number): [Zone, number][] {
  if (domain.kind === 'channel')
    return domain.ends.flatMap(({ zone, outward }): [Zone, number][] =>
      zone ? [[zone, (outward * (x - zone.start)) / zone.length]] : [],
    );
  const { ring, centre } = domain;
  return [[ring, (Math.hypot(x - centre[0], y - centre[1]) - ring.start) / ring.length]];
}

/** The rate at which the computed waves are relaxed at a point (Dombre et al. 2019, eq. 28). */
export const dampingAt = (domain: Domain, x: number, y: number): number =>
  zonesAt(domain, x, y).reduce((total, [{ strength }, share]) => total + strength * dampingProfile(share), 0);

function outlineOf(domain: Domain, half: boolean): Pool['outline'] {
  if (domain.kind === 'channel') {
    const [[low, high], side] = [domain.x, domain.y[1]];
    return [
      [high, half ? 0 : -side],
      [high, side],
      [low, side],
      [low, half ? 0 : -side],
    ];
  }
  const [{ centre, ring }, count] = [domain, 96];
  return Array.from({ length: half ? count + 1 : 2 * count }, (_, k) => {
    const [angle, radius] = [(Math.PI * k) / count, ring.start + ring.length];
    return [centre[0] + radius * Math.cos(angle), centre[1] + (k % count === 0 ? 0 : radius * Math.sin(angle))];
  });
}

function requireRoom(count: number): void {
  if (count > MOST_VERTICES)
    throw tooLarge(`over ${shortNumber(count, 2)} vertices, and triangles may have ${MOST_VERTICES}`);
}

function presetFor({ resolution }: BemSettings, { perWave }: Scales): typeof PRESETS.normal {
  if (typeof resolution === 'string') return PRESETS[resolution];
  const ratio = Math.max(0.4, Math.min(3, perWave / PRESETS.normal.perWave));
  return {
    perWave,
    vertices: PRESETS.normal.vertices * ratio ** 2,
    around: Math.max(8, PRESETS.normal.around * ratio),
  };
}

function choosePool(
  { bodies, initial }: BemProblem,
  domain: Domain,
  sizes: { spacing: number; perWave: number; depth: number; half: boolean; wavelength: number },
): Pool {
  const { spacing, perWave, depth, half, wavelength } = sizes;
  const outline = outlineOf(domain, half);
  // Between walls the waves come back, and waves that are let go are everywhere.
  const widening =
    domain.kind === 'scattering' && initial.every(({ kind }) => kind === 'regular') ? WIDENING.open - 1 : 0;
  const widest = domain.kind === 'channel' ? ((domain.y[1] - domain.y[0]) * 4) / perWave : Infinity;
  // A zone takes the short waves first, so its far end need only resolve the longest.
  const atRim = WIDENING.zone * Math.max(1, wavelength / (perWave * spacing));
  const size = (x: number, y: number): number => {
    const apart = Math.min(
      ...bodies.map(({ reference, shape }) => Math.hypot(x - reference[0], y - reference[1]) - shape.radius),
    );
    const [open, damped] = [
      apart / (perWave * spacing),
      Math.max(0, ...zonesAt(domain, x, y).map(([, share]) => share)),
    ];
    return Math.min(widest, spacing * (1 + widening * Math.max(0, Math.min(1, open))) * (1 + (atRim - 1) * damped));
  };
  const area = outline.reduce(
    (sum, [x, y], k) => sum + (x * outline[(k + 1) % outline.length][1] - y * outline[(k + 1) % outline.length][0]) / 2,
    0,
  );
  requireRoom(area / Math.min(widest, WIDENING.open * atRim * spacing) ** 2);
  // A bed that neither the waves nor the bodies feel much takes few triangles, and its image would double the work.
  const floored = bodies.every(
    ({ shape: { radius, draft = Infinity } }) => depth > Math.max(0.6 * wavelength + draft, 4 * (draft + radius)),
  );
  return {
    outline,
    half,
    depth,
    floored,
    size,
    growth: [2.2 / perWave, (domain.kind === 'channel' ? 5 : 10) / perWave],
    check: requireRoom,
  };
}

/** Walls take triangles all the way down. So a bed that is this many times as deep as that of deep water counts as none. */
const ABYSS = 5;

function computedBed(problem: BemProblem, scales: Scales): Bed {
  const [own, deep] = [problem.bed, { kind: 'level', depth: Infinity } as const].map((bed) =>
    finiteBed(bed, problem, scales),
  );
  const [depth, least] = [own, deep].map((bed) => depthAt(bed, [0, 0]));
  const felt =
    problem.bodies.some(({ shape }) => shape.draft === undefined) || problem.probes?.some(([, , z]) => z < -least);
  return depth > ABYSS * least && !felt ? deep : own;
}

function chooseLayout(problem: TriangleProblem, settings: BemSettings): TriangleLayout {
  const placed = placedHulls(problem);
  const half = settings.options.images && isSymmetric(problem, placed);
  const outlined = outlineProblem(problem, placed, half);
  const scales = findScales(outlined, problem.bed, settings.resolution);
  const bed = computedBed(outlined, scales);
  const [depth, { perWave, vertices, around }] = [depthAt(bed, [0, 0]), presetFor(settings, scales)];
  const detail = Math.min(
    ...[outlined.waves, ...outlined.initial].map((wave) => wave?.detailLength ?? scales.wavelength),
  );
  const spacing = typeof settings.resolution === 'string' ? detail / perWave : settings.resolution.spacing;
  const domain = chooseDomain(outlined, bed, scales, {
    ...settings.options,
    generationLength: settings.options.beach?.length,
  });
  const pool = choosePool(outlined, domain, { spacing, perWave, depth, half, wavelength: scales.wavelength });
  const longest = (below: number): number => 0.7 * spacing + (4 * below) / perWave;
  const hulls = placed.map((hull) => wetHull(hull, pool, { vertices, around, longest, check: requireRoom }));
  return { scales, perWave, spacing, domain, pool, outlines: outlined.bodies, hulls, mesh: encloseHulls(pool, hulls) };
}

/** Meshing takes seconds, and a problem is estimated before it is run. */
const latest = new WeakMap<TankProblem, { key: string; layout: TriangleLayout }>();

export function layoutOf(problem: TriangleProblem, settings: BemSettings): TriangleLayout {
  const key = JSON.stringify([settings.resolution, settings.options.images, settings.options.beach]);
  const known = latest.get(problem);
  const layout = known?.key === key ? known.layout : chooseLayout(problem, settings);
  latest.set(problem, { key, layout });
  return layout;
}
