import { join } from 'node:path';
import type { SweepManifest, SweepResults } from '@wave/tank';
import { aligned, warningLines } from '../describe.js';
import { FILES } from '../results-folder.js';

const MOST_LISTED = 20;

/** As in `3 done, 2 queued (Priority)`. */
export function tally(states: Iterable<{ readonly status: string; readonly detail?: string }>): string {
  const counts = new Map<string, number>();
  for (const { status, detail } of states) {
    const label = status === 'queued' && detail ? `${status} (${detail})` : status;
    counts.set(label, (counts.get(label) ?? 0) + 1);
  }
  return [...counts]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([label, count]) => `${count} ${label}`)
    .join(', ');
}

export function caseLabel({ parameters, cases }: SweepManifest | SweepResults, index: number): string {
  const settings = parameters.map(({ name }, k) => `${name}=${cases[index].values[k]}`);
  return `case ${index + 1} (${settings.join(', ')})`;
}

export function listed(rows: string[][]): string[] {
  const rest = rows.length > MOST_LISTED ? [`  and ${rows.length - MOST_LISTED} more`] : [];
  return [...aligned(rows.slice(0, MOST_LISTED).map(([label, text]) => [label, text.replaceAll('\n', ' ')])), ...rest];
}

export function describeSweep(results: SweepResults, path: string): string {
  const { name, cases, notes } = results;
  const rows = ['failed', 'stopped', 'running'].flatMap((wanted) =>
    cases.flatMap(({ status, reason }, k) =>
      status === wanted ? [[caseLabel(results, k), `${status}: ${reason}`]] : [],
    ),
  );
  const open = cases.some(({ status, folder }) => folder && status !== 'finished' && status !== 'stopped');
  return [
    `${name}: ${tally(cases.map(({ status, reason }) => ({ status, detail: reason })))}.`,
    ...listed(rows),
    ...warningLines(notes),
    ...(open ? [`To continue, run wave sweep on ${path}`] : []),
    `Table: ${join(path, FILES.sweepTable)}`,
    `NetCDF: ${join(path, FILES.sweepData)}`,
    `Report: ${join(path, FILES.report)}`,
  ].join('\n');
}
