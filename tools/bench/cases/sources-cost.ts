import { planRun, readCase, runCase } from '@wave/tank';
import { Collocation } from '../../../packages/mfs/dist/laplace/collocation.js';
import { Engine } from '../../../packages/mfs/dist/laplace/engine.js';
import { potentialRows } from '../../../packages/mfs/dist/laplace/rows.js';
import { Sheet } from '../../../packages/mfs/dist/laplace/sheet.js';
import { towed } from '../../validate/towing.js';
import { timed } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const SOLITARY = {
  solver: 'mfs',
  tank: { start: -25, length: 70, width: 10, depth: 1 },
  initial: [{ type: 'solitary', height: 0.3, crest: -15 }],
  time: { duration: 14.04 },
};
const CASES = {
  'Solitary wave over 50 depths': SOLITARY,
  'The same over the whole width, 1 h apart': {
    ...SOLITARY,
    solver: { method: 'mfs', images: false },
    resolution: { spacing: 1 },
  },
  'Nonlinear steady wake of a spheroid': {
    ...towed({ depth: 0.245, froude: 0.5 }),
    solver: { method: 'mfs', steady: 'nonlinear' },
  },
};

async function caseRow([name, definition]: [string, object]): Promise<Row> {
  const plan = planRun(readCase(JSON.stringify(definition)).case);
  const { seconds, result } = await timed(() => runCase(plan));
  return {
    Case: name,
    Unknowns: result.summary.cost.unknowns,
    s: atMost(seconds, 60),
    'Over the estimate': seconds / plan.estimate.seconds,
  };
}

/** A square of nodes, at a height that may be wavy. */
const square = (side: number, height: number, amplitude = 0): Float64Array =>
  Float64Array.from(
    Array.from({ length: side ** 2 }, (_, n) => [
      n % side,
      Math.floor(n / side),
      height + amplitude * Math.sin((n % side) / 2),
    ]).flat(),
  );

async function partsRow(engine: Engine, side: number): Promise<Row> {
  const [system, values] = [
    new Collocation(engine, side ** 2),
    new Float64Array(side ** 2).map((_, n) => Math.cos((n % side) / 2)),
  ];
  const [flat, wavy] = [0, 0.1].map((amplitude) => ({
    sheets: [new Sheet('points', square(side, 2, amplitude))],
    rows: [potentialRows(square(side, 0, amplitude))],
  }));
  const fresh = await timed(() => system.factorise(flat));
  const field = { sheets: wavy.sheets, strengths: new Float64Array(side ** 2) };
  const reused = await timed(() => system.iterate(wavy, values, field.strengths, 1e-6));
  system.release();
  // Few targets are summed directly, and many by multipoles.
  const [few, many] = [
    await timed(() => engine.evaluate(field, square(40, -1), 4)),
    await timed(() => engine.evaluate(field, square(200, -1), 4)),
  ];
  return {
    Unknowns: side ** 2,
    'New factors (s)': fresh.seconds,
    'Gflop/s': ((2 / 3) * side ** 6) / fresh.seconds / 1e9,
    'That over a solve with old ones': fresh.seconds / reused.seconds,
    'At 40,000 points: direct sum over that chosen': (25 * few.seconds) / many.seconds,
  };
}

export async function bench(): Promise<Outcome> {
  const [engine, cases, parts] = [await Engine.create(), [] as Row[], [] as Row[]];
  for (const entry of Object.entries(CASES)) cases.push(await caseRow(entry));
  for (const side of [40, 60, 80]) parts.push(await partsRow(engine, side));
  engine.dispose();
  return { tables: [cases, parts] };
}
