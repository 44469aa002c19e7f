import { below, type Outcome, type Row } from '../case.js';
import type { Difference } from '../lattice-ranks/compare.js';
import { compareOnRanks } from '../lattice-ranks/launch.js';
import { randomCase } from '../lattice-ranks/random.js';

const CASES = 14;
/** Of single precision, in which rows are summed. */
const ROUNDING = 1e-7;

async function rowsOf(ranks: number): Promise<Row[]> {
  const seeds = Array.from({ length: CASES }, (_, k) => CASES * ranks + k);
  const found = await compareOnRanks(ranks, Object.fromEntries(seeds.map((seed) => [seed, randomCase(seed)])));
  const most = (of: (one: Difference) => number[]): number => Math.max(...found.flatMap(of));
  const count = (of: (one: Difference) => boolean): number => found.filter(of).length;
  const rows: Row[] = [
    { quantity: 'cases', value: found.length },
    { quantity: 'cases in which the cuts moved', value: count(({ recuts }) => recuts > 0) },
    { quantity: 'cases that end otherwise', value: count(({ stops }) => stops[0] !== stops[1]), ...below(0) },
    { quantity: "words of the cells' state that differ", value: most(({ words }) => [words]), ...below(0) },
    {
      quantity: 'surface, flow, run-up and snapshots',
      value: most(({ outputs }) =>
        ['elevation', 'slope', 'fill', 'pressure', 'velocity', 'velocityGradient', 'runUp', 'snapshot'].map(
          (name) => outputs[name] || 0,
        ),
      ),
      ...below(0),
    },
    {
      quantity: 'loads, probes and motions',
      value: most(({ outputs }) => ['loads', 'probes', 'motions'].map((name) => outputs[name] || 0)),
      ...below(1e-10),
    },
    {
      quantity: 'volume and energy',
      value: most(({ outputs }) => ['volume', 'energy'].map((name) => outputs[name] || 0)),
      ...below(ROUNDING),
    },
    { quantity: 'resumed on as many', value: most(({ resumed }) => [resumed.same]), ...below(0) },
    { quantity: 'resumed on another number', value: most(({ resumed }) => Object.values(resumed)), ...below(ROUNDING) },
  ];
  return rows.map((row) => ({ ...row, quantity: `${ranks} ranks: ${row.quantity}` }));
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const ranks of [2, 3, 4]) rows.push(...(await rowsOf(ranks)));
  return { rows };
}
