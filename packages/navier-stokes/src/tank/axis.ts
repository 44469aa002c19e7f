/** A stretch of an axis that asks for a finer spacing. */
export interface Refinement {
  readonly from: number;
  readonly to: number;
  readonly spacing: number;
}

/** The spacing at a place: at most `widest`, and growing by `growth` of the distance from each refinement. */
export const gradedSpacing =
  (widest: number, growth: number, refinements: readonly Refinement[]) =>
  (at: number): number =>
    refinements.reduce(
      (least, { from, to, spacing }) => Math.min(least, spacing + growth * Math.max(0, from - at, at - to)),
      widest,
    );

/** Points up to `to`, and without `from`, that hold equal shares of ∫ dx / spacing. */
function divide(from: number, to: number, spacingAt: (at: number) => number): number[] {
  const [places, counts] = [[from], [0]];
  for (let at = from; at < to;) {
    const next = Math.min(to, at + spacingAt(at) / 8);
    counts.push(counts[counts.length - 1] + (next - at) / spacingAt((at + next) / 2));
    places.push((at = next));
  }
  const total = counts[counts.length - 1];
  const cells = Math.max(1, Math.ceil(total - 1e-6));
  let last = 1;
  return Array.from({ length: cells }, (_, cell) => {
    if (cell === cells - 1) return to;
    const wanted = (total * (cell + 1)) / cells;
    while (counts[last] < wanted) last++;
    return (
      places[last] - ((places[last] - places[last - 1]) * (counts[last] - wanted)) / (counts[last] - counts[last - 1])
    );
  });
}

/** Grid lines from the first of `breaks` to the last, through all of them. */
export function gridLines(breaks: readonly number[], spacingAt: (at: number) => number): number[] {
  const sorted = [...breaks].sort((a, b) => a - b);
  const distinct = sorted.filter((at, n) => n === 0 || at - sorted[n - 1] > 1e-6 * spacingAt(at));
  return distinct.flatMap((at, n) => (n === 0 ? [at] : divide(distinct[n - 1], at, spacingAt)));
}

export const nearestLine = (lines: readonly number[], at: number): number =>
  lines.reduce((best, line, n) => (Math.abs(line - at) < Math.abs(lines[best] - at) ? n : best), 0);
