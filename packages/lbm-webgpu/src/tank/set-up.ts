import { dampingProfile, throughCurrent } from '@wave/theory';
import type { LatticeOptions, Side, Zones } from '../lattice/options.js';
import { wavesOnCurrent, withCurrent } from './current.js';
import type { Domain } from './domain.js';
import { tankForcing } from './motion.js';
import type { LbmSettings } from './options.js';
import type { BasinProblem } from './scales.js';
import { findSolids } from './solids.js';
import { inflowSide, startFill, summedFlow } from './water.js';

/** Interpolating between these many samples in a period takes 0.1% off the height. */
const SAMPLES_PER_PERIOD = 64;

export function findZones(problem: BasinProblem, { zones }: Domain): Zones | undefined {
  const [{ tank, waves, neighbours = [undefined, undefined] }, current] = [problem, throughCurrent(problem)];
  if (!zones.some(Boolean)) return undefined;
  const edges = zones.map((zone, k) => tank.start + k * tank.length + (zone?.within ? (1 - 2 * k) * zone.length : 0));
  const rate: Zones['rate'] = (x) =>
    zones.reduce(
      (total, zone, k) =>
        total + (zone ? zone.strength * dampingProfile(((2 * k - 1) * (x - edges[k])) / zone.length) : 0),
      0,
    );
  const beyond = (end: number): [number, number] => (end === 0 ? [-Infinity, edges[0]] : [edges[1], Infinity]);
  const [maker, joined] = [tank.ends.indexOf('waves'), neighbours.findIndex(Boolean)];
  const neighbour = joined < 0 ? undefined : neighbours[joined];
  if (neighbour) return { rate, target: { flow: neighbour.flow, x: beyond(joined), ramped: false } };
  if (!waves || maker < 0) return { rate };
  const sampling = { every: waves.period / SAMPLES_PER_PERIOD, longCrested: !waves.shortCrested };
  if (!current) return { rate, target: { ...sampling, flow: waves, x: beyond(maker) } };
  const flow = wavesOnCurrent(
    waves,
    current,
    problem.ramp,
    edges[maker],
    (2 * maker - 1) * (zones[maker]?.length ?? NaN),
  );
  return { rate, target: { ...sampling, flow, x: [-Infinity, Infinity], ramped: false } };
}

function startingFlow(problem: BasinProblem, domain: Domain): LatticeOptions['start'] {
  const [{ takeover, initial, waves }, current] = [problem, throughCurrent(problem)];
  if (takeover) return takeover.flow;
  const flow = summedFlow(problem, initial, domain);
  if (current && waves && !initial.includes(waves)) return withCurrent(flow, current);
  return initial.length > 0 ? flow : undefined;
}

/** A tank as a lattice. Its lid and the far ends of its zones let the water slip. */
export function latticeOptions(
  problem: BasinProblem,
  { options, threads }: LbmSettings,
  domain: Domain,
): LatticeOptions {
  const { tank, water, blocks = [], takeover } = problem;
  const { counts, spacing, origin, step, walls, smoothing } = domain;
  const end = (index: number): Side => {
    const kind = tank.ends[index];
    if (throughCurrent(problem)) return 'periodic';
    if (kind === 'inflow') return inflowSide(problem, domain, index);
    return ({ periodic: 'periodic', outflow: 'open', wall: walls.sides, waves: 'slip', beach: 'slip' } as const)[kind];
  };
  const bottomless = problem.bed.kind === 'level' && problem.bed.depth === Infinity;
  return {
    ...{ counts, spacing, origin, step, smoothing, threads },
    viscosity: water.viscosity,
    density: water.density,
    collision: options.collision,
    smagorinsky: options.smagorinsky,
    backend: options.backend,
    sides: {
      x: [end(0), end(1)],
      y: counts[1] === 1 ? undefined : [walls.sides, walls.sides],
      z: [bottomless ? 'slip' : walls.bed, 'slip'],
    },
    solids: findSolids(problem, domain),
    probes: problem.probes,
    forcing: tank.motion && tankForcing(tank, tank.motion, water.gravity, problem.ramp),
    surface: {
      gravity: water.gravity,
      fill: takeover?.fill(domain) ?? startFill(problem, domain),
      tracker: options.tracker,
      solvePressure: blocks.length > 0 || tank.inflow !== undefined,
    },
    time: takeover?.time,
    start: startingFlow(problem, domain),
    zones: findZones(problem, domain),
    ramp: problem.ramp,
  };
}
