export type Range = readonly [low: number, high: number];

export const meets = (value: number, range?: Range): boolean => !range || (value >= range[0] && value <= range[1]);

export function show(value: number | string | undefined, digits = 4): string {
  if (typeof value !== 'number') return value ?? '';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(digits)));
}

export function showRange([low, high]: Range): string {
  return low === -Infinity ? `≤ ${show(high)}` : high === Infinity ? `≥ ${show(low)}` : `${show(low)} to ${show(high)}`;
}

export const verdict = (passed: boolean): string => (passed ? 'pass' : '**miss**');

export function markdownTable(headings: readonly string[], lines: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
