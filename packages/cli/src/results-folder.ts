import { appendFile, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type SurfaceSnapshot } from '@wave/fields';
import { csvHeader, csvRow, writeNetcdf, writePvd, writeVti, writeVtu } from '@wave/io';
import type { Observer, Results, Table } from '@wave/tank';
import { PARTIAL_SUFFIX, pathFault, writeAtomically } from './files.js';

export const FILES = {
  checkpoint: 'run.checkpoint',
  summary: 'summary.json',
  report: 'report.html',
  series: 'results.nc',
  waves: 'waves.swd',
  collection: 'fields.pvd',
  family: 'family.csv',
  modes: 'modes.csv',
};
const RESULT_NAMES = [...Object.values(FILES), 'gauges.csv', 'probes.csv', 'loads.csv', 'motions.csv'];
const FIELD_FOLDER = 'fields';
/** The surface, then the volume. */
const fieldPath = (index: number, part: number): string =>
  `${FIELD_FOLDER}/${['surface', 'volume'][part]}-${String(index).padStart(5, '0')}.${['vtu', 'vti'][part]}`;

/** The files of one run. It touches no others in its folder. */
export class ResultsFolder implements Observer {
  private rowsWritten?: number;

  constructor(readonly path: string) {}

  /** Makes the folder ready for a new run. */
  async prepare(replace: boolean): Promise<void> {
    await mkdir(this.path, { recursive: true }).catch(
      pathFault('create', this.path, 'Choose another folder with --out.'),
    );
    const fields = await readdir(join(this.path, FIELD_FOLDER)).catch(() => []);
    const earlier = [
      ...(await readdir(this.path)).filter((name) => RESULT_NAMES.includes(name.replace(PARTIAL_SUFFIX, ''))),
      ...fields
        .filter((name) => /^(surface-\d+\.vtu|volume-\d+\.vti)/.test(name))
        .map((name) => join(FIELD_FOLDER, name)),
    ];
    if (earlier.length > 0 && !replace) {
      throw new InputError(
        `${this.path} holds the results of another run. Choose another --out, add --force to replace them, or use wave resume.`,
      );
    }
    await Promise.all(earlier.map((name) => rm(join(this.path, name))));
  }

  write(name: string, content: string | Uint8Array): Promise<void> {
    return writeAtomically(join(this.path, name), content);
  }

  /** The first call writes the files anew, which drops any rows that a killed run wrote after its checkpoint. */
  async records(tables: readonly Table[]): Promise<void> {
    const [from, count] = [this.rowsWritten, tables[0]?.columns[0].values.length ?? 0];
    for (const { name, columns } of tables) {
      const rows = Array.from({ length: count - (from ?? 0) }, (_, i) =>
        csvRow(columns.map(({ values }) => values[(from ?? 0) + i])),
      );
      if (from === undefined)
        await this.write(`${name}.csv`, csvHeader(columns.map((column) => column.name)) + rows.join(''));
      else await appendFile(join(this.path, `${name}.csv`), rows.join(''));
    }
    this.rowsWritten = count;
  }

  /** All the series in one file. */
  series({ tables, budget, summary }: Results): Promise<void> {
    const columns = tables.flatMap(({ columns: own }) => own.slice(1));
    const variables = [budget.time, ...columns].map(({ name, unit, values }) => ({
      name,
      values,
      attributes: { units: unit.replace('·', ' ').replace(/^deg$/, 'degree') },
    }));
    const attributes = {
      title: summary.case.name ?? '',
      source: `Wave, solver ${summary.solver}`,
      format_version: '1',
    };
    return this.write(FILES.series, writeNetcdf(variables, attributes));
  }

  async snapshot({ mesh, fields, volume }: SurfaceSnapshot, times: readonly number[]): Promise<void> {
    await mkdir(join(this.path, FIELD_FOLDER), { recursive: true });
    const parts = [writeVtu(mesh, fields), ...(volume ? [writeVti(volume)] : [])];
    for (const [part, text] of parts.entries()) await this.write(fieldPath(times.length - 1, part), text);
    const entries = times.flatMap((time, index) =>
      parts.map((_, part) => ({ time, part, path: fieldPath(index, part) })),
    );
    await this.write(FILES.collection, writePvd(entries));
  }

  checkpoint(bytes: Uint8Array): Promise<void> {
    return this.write(FILES.checkpoint, bytes);
  }
}
