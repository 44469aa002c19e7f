/** What a run writes, as names and contents, for whatever stores them. */
import type { SurfaceSnapshot } from '@wave/fields';
import { csvHeader, csvRow, writeNetcdf, writePvd, writeVti, writeVtu } from '@wave/io';
import type { Table } from '../run/recorder.js';
import type { Results } from '../run/run.js';

/** Their names in a run's folder. */
export const RESULT_FILES = {
  checkpoint: 'run.checkpoint',
  summary: 'summary.json',
  report: 'report.html',
  series: 'results.nc',
  waves: 'waves.swd',
  collection: 'fields.pvd',
} as const;

/** A table as CSV; or, after some rows were `written`, the lines to add. */
export function seriesFile({ name, columns }: Table, written?: number): [name: string, text: string] {
  const rows = columns[0].values
    .slice(written)
    .map((_, i) => csvRow(columns.map(({ values }) => values[(written ?? 0) + i])));
  return [
    `${name}.csv`,
    (written === undefined ? csvHeader(columns.map((column) => column.name)) : '') + rows.join(''),
  ];
}

/** The surface, then the volume. */
const fieldPath = (index: number, part: number): string =>
  `fields/${['surface', 'volume'][part]}-${String(index).padStart(5, '0')}.${['vtu', 'vti'][part]}`;

/** Those of the newest snapshot, and then the collection of all. */
export function snapshotFiles(
  { mesh, fields, volume }: SurfaceSnapshot,
  times: readonly number[],
): [name: string, text: string][] {
  const parts = [writeVtu(mesh, fields), ...(volume ? [writeVti(volume)] : [])];
  const entries = times.flatMap((time, index) =>
    parts.map((_, part) => ({ time, part, path: fieldPath(index, part) })),
  );
  return [
    ...parts.map((text, part): [string, string] => [fieldPath(times.length - 1, part), text]),
    [RESULT_FILES.collection, writePvd(entries)],
  ];
}

/** As UDUNITS spells it. */
export const netcdfUnit = (unit: string): string =>
  unit
    .replaceAll('·', ' ')
    .replaceAll('²', '2')
    .replace(/^deg\b/, 'degree');

function netcdfOf({ tables, budget, summary }: Results): Uint8Array {
  const variables = [budget.time, ...tables.flatMap(({ columns }) => columns.slice(1))].map(
    ({ name, unit, values }) => ({
      name,
      values,
      attributes: { units: netcdfUnit(unit) },
    }),
  );
  return writeNetcdf(variables, {
    title: summary.case.name ?? '',
    source: `Wave, solver ${summary.solver}`,
    format_version: '1',
  });
}

/** Those that are written once a run has ended, but for its report. */
export function* closingFiles(results: Results): Generator<[name: string, content: string | Uint8Array]> {
  yield [RESULT_FILES.summary, `${JSON.stringify(results.summary, null, 2)}\n`];
  if (results.budget.time.values.length > 0) yield [RESULT_FILES.series, netcdfOf(results)];
  if (results.swd) yield [RESULT_FILES.waves, results.swd];
}
