import { depthRange, type Basin } from '@wave/fields';
import { gradedNodes } from '@wave/mesh';
import { angularFrequency } from '@wave/theory';
import { type Absorber, RampedWaves } from '@wave/theory/surface';
import { chooseDomain, type Channel } from '../layout/domain.js';
import { finiteBed } from '../layout/layout.js';
import { tooLarge } from '../layout/plan.js';
import { findScales, type Scales } from '../layout/scales.js';
import type { BemSettings } from '../options.js';
import type { BemProblem } from '../problem.js';
import { createAbsorbers } from '../surface/absorbers.js';
import { ChannelMesh } from './mesh.js';

/** The matrix is full. */
const MOST_VERTICES = 4000;
/** Under waves that are alike across the channel, a cell may be this many times as wide as it is long. */
const ASPECT = 3;
/** Steps to the period of the shortest wave that matters, for each element to its length: T/40 at 15. */
const STEPS_TO_ELEMENT = 40 / 15;

/** All that is chosen before a run. */
export interface ChannelPlan {
  readonly problem: BemProblem & { readonly tank: Basin };
  readonly settings: BemSettings;
  readonly scales: Scales;
  readonly domain: Channel;
  readonly mesh: ChannelMesh;
  /** x and y of the surface's vertices. */
  readonly points: Float64Array;
  readonly absorbers: readonly Absorber[];
  /** Of the shortest wave that matters. */
  readonly period: number;
  readonly step: number;
}

function createMesh(
  { waves, initial }: BemProblem,
  { x, y }: Channel,
  depth: number,
  scales: Scales,
  triangular: boolean,
): ChannelMesh {
  const [width, even] = [y[1] - y[0], !waves?.shortCrested && initial.every(({ heading }) => heading % 180 === 0)];
  const counts = [
    Math.max(4, Math.ceil((x[1] - x[0]) / scales.spacing)),
    Math.ceil(width / scales.spacing / (even ? ASPECT : 1)),
  ] as const;
  const vertices = (2 * counts[0] + 1) * (2 * counts[1] + 1) - (triangular ? 0 : counts[0] * counts[1]);
  if (vertices > MOST_VERTICES)
    throw tooLarge(`${vertices} nodes of quadratic elements, and the limit is ${MOST_VERTICES}`);
  const depths = gradedNodes([0, depth], (down) => scales.spacing + (3.5 * down) / scales.perWave, { least: 2 });
  return new ChannelMesh({ x, width, depth, counts, triangular, layers: depths.map((down) => down / depth) });
}

export function planChannel(problem: ChannelPlan['problem'], settings: BemSettings): ChannelPlan {
  const [{ options, resolution }, { gravity }] = [settings, problem.water];
  const scales = findScales(problem, problem.bed, resolution);
  const bed = finiteBed(problem.bed, problem, scales);
  const [domain, [depth]] = [chooseDomain(problem, bed, scales, options) as Channel, depthRange(bed)];
  const mesh = createMesh(problem, domain, depth, scales, options.elements === 'triangles');
  const points = new Float64Array(2 * mesh.surfaceCount).map((_, k) => mesh.positions[k % 2][k >> 1]);
  const absorbers = createAbsorbers(domain, points, new RampedWaves(problem.waves, problem.ramp));
  const period = (2 * Math.PI) / angularFrequency((2 * Math.PI) / (scales.perWave * scales.spacing), depth, gravity);
  // Nodes stand half a cell apart, and the shortest wave spans two of them.
  const k = 2 * Math.PI * Math.hypot(...mesh.sizes.map((size) => 1 / size));
  const decayAt = (vertex: number): number => absorbers.reduce((total, own) => total + own.decayRate(vertex, k), 0);
  const decay = Math.max(...Array.from({ length: mesh.surfaceCount }, (_, vertex) => decayAt(vertex)));
  const stable = (options.integrator === 'rk3' ? 1.2 : 2) / Math.hypot(Math.sqrt(gravity * k), decay);
  const step = Math.min(stable, settings.step ?? period / (STEPS_TO_ELEMENT * scales.perWave));
  return { problem, settings, scales, domain, mesh, points, absorbers, period, step };
}
