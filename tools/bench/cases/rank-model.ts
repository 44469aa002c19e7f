import { solveDense } from '@wave/numerics';
import { show } from '../../publish/table.js';
import { pilesInBasin, runOnRanks, wavesOnColumn } from '../on-ranks.js';
import type { Outcome, Row } from '../outcome.js';

const COUNTS = {
  messages: 'Messages',
  messageBytes: 'Their bytes',
  collectives: 'Collective calls',
  collectiveBytes: 'Bytes of those',
} as const;
type Count = keyof typeof COUNTS;
type Terms = Record<string, (unknowns: number, ranks: number) => number>;

interface Family {
  /** Of one shape, in two sizes. */
  readonly cases: readonly object[];
  readonly terms: Record<Count, Terms>;
  /** The unknowns of the case for which costs are foretold. */
  readonly large: number;
}

const neighbours = (ranks: number): number => Math.min(2, ranks - 1);
const FAMILIES: Record<string, Family> = {
  bem: {
    cases: [pilesInBasin(12, 0.162), pilesInBasin(24, 0.162)],
    terms: {
      messages: { '(P − 1)': (_, ranks) => ranks - 1 },
      // The length of a rank's cuts through a sheet; and a few multipoles for each distant rank.
      messageBytes: {
        '√(N/P) (1 − 1/√P)': (unknowns, ranks) => Math.sqrt(unknowns / ranks) * (1 - ranks ** -0.5),
        '(P − 1)': (_, ranks) => ranks - 1,
      },
      collectives: { '': () => 1 },
      collectiveBytes: { N: (unknowns) => unknowns, P: (_, ranks) => ranks },
    },
    large: 3e5,
  },
  lbm: {
    cases: [wavesOnColumn(0.04, 0.6), wavesOnColumn(0.025, 0.6)],
    terms: {
      messages: { 'min(2, P − 1)': (_, ranks) => neighbours(ranks) },
      messageBytes: { 'N^⅔ min(2, P − 1)': (unknowns, ranks) => unknowns ** (2 / 3) * neighbours(ranks) },
      collectives: { '': () => 1 },
      collectiveBytes: { '': () => 1 },
    },
    large: 1e10,
  },
};

const [FITTED, HELD_BACK, FORETOLD] = [[2, 4, 8], 16, [2, 10, 30, 100, 300, 1000]];
/** Assumed, not measured: an InfiniBand fabric, with the cost of a call from JavaScript. */
const NETWORK = { secondsPerMessage: 3e-6, bytesPerSecond: 1e10 };

/** What the busiest rank communicates in a step. */
type Sample = Record<Count | 'unknowns' | 'ranks', number>;

async function sample(definition: object, ranks: number): Promise<Sample> {
  const { cost, ranks: all = [] } = (await runOnRanks(definition, ranks)).summary;
  const most = (count: string) => [count, Math.max(...all.map((own) => own[count])) / cost.steps];
  return { ...Object.fromEntries(Object.keys(COUNTS).map(most)), unknowns: cost.unknowns, ranks } as Sample;
}

/** Least squares in the relative error. */
function fit(terms: Terms, count: Count, samples: readonly Sample[]) {
  const parts = Object.values(terms);
  const rows = samples.map((own) => parts.map((term) => term(own.unknowns, own.ranks) / own[count]));
  const total = (value: (row: number[]) => number): number => rows.reduce((sum, row) => sum + value(row), 0);
  const normal = parts.map((_, i) => parts.map((__, j) => total((row) => row[i] * row[j])));
  const factors =
    solveDense(
      normal,
      parts.map((_, i) => total((row) => row[i])),
    ) ?? [];
  return {
    formula: Object.keys(terms)
      .map((name, k) => `${show(factors[k], 2)} ${name}`.trim())
      .join(' + '),
    at: (unknowns: number, ranks: number): number =>
      parts.reduce((sum, term, k) => sum + factors[k] * term(unknowns, ranks), 0),
  };
}

/** A collective call is a reduction and a broadcast, each of log₂ P rounds (Thakur et al. 2005). */
const seconds = (counts: Record<Count, number>, ranks: number): number =>
  NETWORK.secondsPerMessage * (counts.messages + 2 * Math.log2(ranks) * counts.collectives) +
  (counts.messageBytes + 2 * (1 - 1 / ranks) * counts.collectiveBytes) / NETWORK.bytesPerSecond;

async function model(name: string, { cases, terms, large }: Family) {
  const samples: Sample[] = [];
  for (const definition of cases) for (const ranks of FITTED) samples.push(await sample(definition, ranks));
  const [unseen, { cost }] = [await sample(cases[1], HELD_BACK), (await runOnRanks(cases[1], 1)).summary];
  const fits = (Object.keys(COUNTS) as Count[]).map((count) => ({ count, ...fit(terms[count], count, samples) }));
  const rows = fits.map(({ count, formula, at }, k): Row => {
    const miss = (own: Sample): number => Math.round(100 * (at(own.unknowns, own.ranks) / own[count] - 1)) || 0;
    return {
      Solver: k === 0 ? `\`${name}\`` : '',
      'In a step': COUNTS[count],
      Fit: formula,
      'Its worst error (%)': Math.max(...samples.map((own) => Math.abs(miss(own)))),
      [`Error on ${HELD_BACK} ranks (%)`]: miss(unseen),
    };
  });
  const costs = FORETOLD.map((ranks) => {
    const counts = Object.fromEntries(fits.map(({ count, at }) => [count, at(large, ranks)])) as Record<Count, number>;
    return { talking: seconds(counts, ranks), working: (cost.seconds / cost.steps / cost.unknowns) * (large / ranks) };
  });
  return { name, rows, costs };
}

export async function bench(): Promise<Outcome> {
  const models: Awaited<ReturnType<typeof model>>[] = [];
  for (const [name, family] of Object.entries(FAMILIES)) models.push(await model(name, family));
  const foretold = FORETOLD.map((ranks, k): Row => ({
    'Ranks (model)': ranks,
    ...Object.fromEntries(
      models.flatMap(({ name, costs }) => [
        [`\`${name}\`: communication (ms a step)`, 1e3 * costs[k].talking],
        [`\`${name}\`: that over an even share of the work`, costs[k].talking / costs[k].working],
      ]),
    ),
  }));
  return { tables: [models.flatMap(({ rows }) => rows), foretold] };
}
