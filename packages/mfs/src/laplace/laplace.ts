import { InputError, shortNumber } from '@wave/fields';
import { countOf, readBoundary, readConditions, requireNumbers } from './boundary.js';
import type { BoundaryPoints, PanelPart, SourcePart } from './boundary.js';
import { Collocation, MOST_UNKNOWNS, WORST_CONDITION } from './collocation.js';
import { Engine, largest, type SourceField } from './engine.js';
import { applyRows } from './rows.js';
import { joined } from './sheet.js';

export interface LaplaceProblem {
  readonly boundary: readonly (SourcePart | PanelPart)[];
  /** Planes through which nothing flows, by where they cut their axes. Give the boundary on one side alone. */
  readonly mirrors?: Readonly<Partial<Record<'x' | 'y' | 'z', number>>>;
  /** The same conditions between the boundary's points. They are not imposed, and so measure the error. */
  readonly checks?: readonly BoundaryPoints[];
}

export interface LaplaceSolution {
  /** An estimate of the system's condition number. */
  readonly condition: number;
  /** The largest miss at the checks, over the largest potential or gradient there. */
  readonly residual?: number;
  readonly warnings: readonly string[];
  /** At x, y, z of points in the fluid. `gradient` has three values for each. */
  evaluate(points: Float64Array): { potential: Float64Array; gradient: Float64Array };
}

export interface LaplaceSolver {
  /** Throws an `InputError` rather than return noise. */
  solve(problem: LaplaceProblem): LaplaceSolution;
  /** Frees the memory and threads, and with them every solution. */
  dispose(): void;
}

const WARNED = { condition: 1e12, residual: 0.01 };
const WORST_RESIDUAL = 0.25;

function residualOf(engine: Engine, field: SourceField, checks: readonly BoundaryPoints[]): number {
  const parts = checks.map((part, index) => {
    const { rows, values } = readConditions(part, ['checks', index]);
    const jets = engine.evaluate(field, rows.points, rows.width);
    const size = Math.max(largest(values), largest(rows.width === 1 ? jets : jets.filter((_, k) => k % 4 > 0)));
    return { width: rows.width, size, miss: largest(applyRows(rows, jets).map((value, i) => value - values[i])) };
  });
  const sizeOf = (width: number): number => Math.max(...parts.map((part) => (part.width === width ? part.size : 0)));
  return Math.max(0, ...parts.map(({ miss, width }) => miss && miss / sizeOf(width)));
}

function findStrengths(engine: Engine, { boundary, mirrors = {} }: LaplaceProblem): [SourceField, condition: number] {
  const size = boundary.reduce(
    (sum, part) => sum + ('panels' in part ? countOf(part.panels, 12) : countOf(part.points, 3)),
    0,
  );
  if (size < 1 || size > MOST_UNKNOWNS)
    throw new InputError(
      `The boundary has ${size} points and panels, but must have from 1 to ${MOST_UNKNOWNS}. Mirrors save some.`,
      ['boundary'],
    );
  const planes = Object.entries(mirrors).map(
    ([axis, at]) => [axis, { planes: [...requireNumbers(Float64Array.of(at), 1, ['mirrors', axis])] }] as const,
  );
  const parts = readBoundary(boundary, Object.fromEntries(planes));
  const [system, sheets] = [new Collocation(engine, size), parts.map(({ sheet }) => sheet)];
  try {
    system.factorise({ sheets, rows: parts.map(({ rows }) => rows) });
    return [{ sheets, strengths: system.solve(joined(parts.map(({ values }) => values))) }, system.condition()];
  } finally {
    system.release();
  }
}

function solve(engine: Engine, problem: LaplaceProblem): LaplaceSolution {
  const [field, condition] = findStrengths(engine, problem);
  const closer = 'Move the sources closer to the boundary, and see that no two points coincide.';
  const conditioned = `The condition number is about ${shortNumber(condition, 1)}`;
  if (condition > WORST_CONDITION)
    throw new InputError(`${conditioned}, beyond ${shortNumber(WORST_CONDITION, 1)}. ${closer}`, ['boundary']);
  const residual = problem.checks && residualOf(engine, field, problem.checks);
  const missed = (limit: number): string[] =>
    (residual ?? 0) <= limit
      ? []
      : [
          `The conditions are missed by ${shortNumber(residual ?? 0, 2)} of their size at the checks, beyond ${limit}. Add points, and keep the sources out of the fluid.`,
        ];
  for (const refusal of missed(WORST_RESIDUAL)) throw new InputError(refusal, ['checks']);
  return {
    condition,
    residual,
    warnings: [
      ...(condition > WARNED.condition ? [`${conditioned}, so few digits are left. ${closer}`] : []),
      ...missed(WARNED.residual),
    ],
    evaluate(points) {
      const jets = engine.evaluate(field, requireNumbers(points, 3 * countOf(points, 3), ['points']), 4);
      return { potential: jets.filter((_, k) => k % 4 === 0), gradient: jets.filter((_, k) => k % 4 > 0) };
    },
  };
}

/** Laplace's equation in space, by sources outside the fluid and flat panels on its boundary. */
export async function createLaplaceSolver({ threads }: { readonly threads?: number } = {}): Promise<LaplaceSolver> {
  const engine = await Engine.create(threads);
  return { solve: (problem) => solve(engine, problem), dispose: () => engine.dispose() };
}
