import { inflowDepth, InputError, shortNumber, type Estimate } from '@wave/fields';
import { availableThreads, slowness } from '@wave/runtime';
import { sizeFault } from '../backends/choose.js';
import { countPlanes } from '../lattice/background.js';
import { COST } from '../lattice/cost.js';
import { DEFAULT_SMAGORINSKY, hasEddyViscosity } from '../lattice/options.js';
import { mostWork } from '../ranks/cuts.js';
import { haloWords } from '../ranks/halo.js';
import { GHOSTS } from '../ranks/slab.js';
import { gridOf, movingWork } from './cost.js';
import type { TankDivision } from './division.js';
import type { Domain } from './domain.js';
import { moves } from './moving.js';
import type { LbmSettings } from './options.js';
import { bedLine, type BasinProblem } from './scales.js';
import { findWarnings } from './warnings.js';

/** For starting, and for the frames of the report. */
const FIXED_SECONDS = 1.5;
const PROGRAM_BYTES = 110 * 2 ** 20;
/** Records closer than this show nothing new, as loads and pressures are smoothed. */
const STEPS_PER_RECORD = 16;

export function checkSize({ options }: LbmSettings, domain: Domain): void {
  const grid = gridOf(domain);
  const fault = sizeFault([{ grid, planes: countPlanes(grid, { surface: options }) }], options.backend);
  if (fault)
    throw new InputError(
      `${fault} Choose a coarser resolution or a smaller tank${options.backend === 'webgpu' ? '' : ', the backend webgpu, or several ranks'}.`,
      ['resolution'],
    );
}

/** Per metre of width. */
function waterSection(problem: BasinProblem, { counts, spacing, scales }: Domain): number {
  const [{ tank, blocks = [] }, line] = [problem, bedLine(problem)];
  const depth = (z: number): number => Math.max(0, -Math.max(z, scales.floor));
  const still = line
    .slice(1)
    .reduce((total, [x, z], k) => total + ((x - line[k][0]) * (depth(z) + depth(line[k][1]))) / 2, 0);
  const zones = (counts[0] * spacing - tank.length) * depth(line[0][1]);
  const added = blocks.reduce(
    (total, { x, y, z }) => total + (x[1] - x[0]) * (z[1] - z[0]) * (y ? (y[1] - y[0]) / (tank.width ?? 1) : 1),
    0,
  );
  return still + zones + Math.max(added, tank.length * inflowDepth(problem) * (blocks.length > 0 ? 0.5 : 1));
}

const metres = (length: number): string => `${shortNumber(length, 3)} m`;

export function describeGrid(problem: BasinProblem, { counts, spacing, origin, zones }: Domain): Estimate['choices'] {
  const { tank, bed } = problem;
  const zoneTexts = zones.flatMap((zone, k) =>
    zone ? [`${metres(zone.length)} to ${tank.ends[k] === 'waves' ? 'make' : 'absorb'} waves`] : [],
  );
  return {
    grid: `${(counts[1] === 1 ? [counts[0], counts[2]] : counts).join(' × ')} cells of ${shortNumber(spacing)} m, from z = ${metres(origin[2])} to a lid at ${metres(origin[2] + counts[2] * spacing)}`,
    ...(bed.kind === 'level' && bed.depth === Infinity && { depth: `${metres(-origin[2])} stands for deep water` }),
    ...(counts[1] === 1 &&
      problem.bodies.length > 0 && { bodies: 'they span the flume, and loads are per metre of width' }),
    ...(zoneTexts.length > 0 && { zones: zoneTexts.join(', ') }),
  };
}

export const describeWalls = ({ walls }: Domain): string =>
  Object.entries(walls)
    .map(([part, kind]) => `${part}: ${kind === 'noSlip' ? 'no slip' : kind}`)
    .join(', ');

export function describeBackend(backend: LbmSettings['options']['backend'], threads: number): string {
  const processor = `WebAssembly on ${threads} thread${threads === 1 ? '' : 's'}`;
  return { auto: `a hardware GPU if there is one, else ${processor}`, wasm: processor, webgpu: 'WebGPU' }[backend];
}

function describeChoices(
  problem: BasinProblem,
  { options, communicator }: LbmSettings,
  domain: Domain,
  threads: number,
): Estimate['choices'] {
  const [{ counts, spacing, step, smoothing }, { tank }] = [domain, problem];
  const eddies = hasEddyViscosity(options.collision)
    ? `, Smagorinsky constant ${options.smagorinsky ?? DEFAULT_SMAGORINSKY}`
    : '';
  return {
    ...describeGrid(problem, domain),
    ...(tank.inflow && {
      inflow: `${metres(inflowDepth(problem))} deep at ${shortNumber(tank.inflow.discharge / inflowDepth(problem), 3)} m/s`,
    }),
    lattice: `${counts[1] === 1 ? 'D2Q9' : 'D3Q19'}, ${options.collision.toUpperCase()}${eddies}; sound at ${shortNumber(spacing / (Math.sqrt(3) * step), 3)} m/s`,
    surface: options.tracker === 'plic' ? 'piecewise linear (PLIC)' : 'mass exchange along links',
    walls: describeWalls(domain),
    smoothing: `loads and pressures over ${shortNumber(smoothing, 2)} s`,
    'back end': describeBackend(communicator ? 'wasm' : options.backend, threads),
  };
}

/** What the busiest rank has of a run: the columns that it holds, and its share of the work of a step. */
function shareOf(problem: BasinProblem, { cuts, work, ranks, ring, widest }: TankDivision) {
  const widths = cuts.slice(1).map((to, rank) => to - cuts[rank]);
  const [follows, total] = [!problem.bodies.some(moves), work.reduce((a, b) => a + b)];
  // Water that falls or streams in may leave any rank dry.
  const flows = follows && (problem.blocks?.length || problem.tank.inflow);
  const range = [...new Set([Math.min(...widths), Math.max(...widths)])].join(' to ');
  // Copying the ghosts costs about half as much as computing them.
  const ghosts = mostWork(work, cuts, ring) - total / ranks;
  const even = (1 + (1.5 * GHOSTS * (ring || ranks > 2 ? 2 : 1) * ranks) / work.length) / ranks;
  return {
    columns: (flows ? widest : Math.max(...widths)) + 2 * GHOSTS,
    work: Math.max(even, 1 / ranks + ghosts / total),
    text: `${ranks} slabs along x, of ${range} columns and ${GHOSTS} of each neighbour's; the cuts ${follows ? 'follow the water' : 'stay, as a body moves'}`,
  };
}

/** The time is that of WebAssembly. */
export function estimateRun(
  problem: BasinProblem,
  settings: LbmSettings,
  domain: Domain,
  division?: TankDivision,
): Estimate {
  const [{ counts, spacing, step }, { tracker }] = [domain, settings.options];
  const [grid, threads, kind] = [gridOf(domain), availableThreads(settings.threads), Number(counts[1] > 1)];
  const share = division && shareOf(problem, division);
  const [held, work] = [share ? grid.window([0, share.columns]) : grid, share?.work ?? 1];
  const wet = (waterSection(problem, domain) / spacing ** 2) * counts[1];
  // Water that breaks has several times the surface of still water.
  const surface = counts[0] * counts[1] * (problem.blocks?.length || problem.tank.inflow ? 2.5 : 1);
  const perStep = 1e-9 * slowness() * (wet * COST.wet[kind] + surface * COST[tracker][kind]);
  // Moves are made on one thread.
  const perMove =
    1e-9 * slowness() * problem.bodies.filter(moves).reduce((total, body) => total + movingWork(body, domain), 0);
  const sharing = 1 + 0.8 * (Math.min(threads, Math.max(1, (work * wet) / 1e4)) - 1);
  const setUpSeconds = slowness() * (FIXED_SECONDS + 1e-9 * held.cells * COST.setUp[kind]);
  return {
    unknowns: grid.cells,
    spacing,
    order: 2,
    step,
    recordInterval: STEPS_PER_RECORD * step,
    bytes:
      PROGRAM_BYTES +
      4 * held.stride * countPlanes(grid, { surface: { tracker } }) +
      (share ? 16 * haloWords(grid) : 0),
    seconds: setUpSeconds + (problem.duration / step) * work * (perStep / sharing + perMove),
    setUpSeconds,
    choices: { ...describeChoices(problem, settings, domain, threads), ...(share && { ranks: share.text }) },
    warnings: findWarnings(problem, settings, domain),
  };
}
