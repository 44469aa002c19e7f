import { readFileSync } from 'node:fs';
import { mkdir, open, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type SurfaceSnapshot } from '@wave/fields';
import { RESULT_FILES, seriesFile, snapshotFiles, type Observer, type PartName, type Table } from '@wave/tank';
import { appendWhole, PARTIAL_SUFFIX, pathFault, writeAtomically, writeFault } from './files.js';

export const FILES = {
  ...RESULT_FILES,
  family: 'family.csv',
  modes: 'modes.csv',
  compare: 'comparison.json',
  converge: 'convergence.json',
  figures: 'figures.csv',
  sweep: 'sweep.json',
  sweepTable: 'sweep.csv',
  sweepData: 'sweep.nc',
};
const RESULT_NAMES = [...Object.values(FILES), 'gauges.csv', 'probes.csv', 'loads.csv', 'motions.csv'];
const FIELD_FOLDER = 'fields';
const partFile = ({ generation, rank }: PartName): string => `${FILES.checkpoint}.${generation}.${rank}`;
/** NaN for a file that is no part of a checkpoint. */
const generationOf = (name: string): number => Number(/^run\.checkpoint\.(\d+)\.\d+(\.partial)?$/.exec(name)?.[1]);

/** The files of one run. It touches no others in its folder. */
export class ResultsFolder implements Observer {
  private rowsWritten?: number;

  constructor(readonly path: string) {}

  async create(): Promise<void> {
    await mkdir(this.path, { recursive: true }).catch(
      pathFault('create', this.path, 'Choose another folder with --out.'),
    );
  }

  /** Makes the folder ready for a new run. */
  async prepare(replace: boolean): Promise<void> {
    await this.create();
    await this.requireWritable();
    const fields = await readdir(join(this.path, FIELD_FOLDER)).catch(() => []);
    const earlier = [
      ...(await readdir(this.path)).filter(
        (name) => RESULT_NAMES.includes(name.replace(PARTIAL_SUFFIX, '')) || generationOf(name) > 0,
      ),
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

  /** Only a write tells for certain, on a network's file system or under access lists. */
  async requireWritable(): Promise<void> {
    const trial = join(this.path, FILES.summary + PARTIAL_SUFFIX);
    const file = await open(trial, 'w').catch(pathFault('write in', this.path, 'Mend that, or use another folder.'));
    await file.close();
    await rm(trial);
  }

  write(name: string, content: string | Uint8Array): Promise<void> {
    const path = join(this.path, name);
    return writeAtomically(path, content).catch(writeFault(path));
  }

  /** The first call writes the files anew, which drops any rows that a killed run wrote after its checkpoint. */
  async records(tables: readonly Table[]): Promise<void> {
    for (const [name, text] of tables.map((table) => seriesFile(table, this.rowsWritten))) {
      if (this.rowsWritten === undefined) await this.write(name, text);
      else await appendWhole(join(this.path, name), text).catch(writeFault(join(this.path, name)));
    }
    this.rowsWritten = tables[0]?.columns[0].values.length ?? 0;
  }

  async snapshot(snapshot: SurfaceSnapshot, times: readonly number[]): Promise<void> {
    const folder = join(this.path, FIELD_FOLDER);
    await mkdir(folder, { recursive: true }).catch(writeFault(folder));
    for (const [name, text] of snapshotFiles(snapshot, times)) await this.write(name, text);
  }

  /** Once it is written, the parts of earlier checkpoints are of no more use. */
  async checkpoint(bytes: Uint8Array, generation = Infinity): Promise<void> {
    await this.write(FILES.checkpoint, bytes);
    const earlier = (await readdir(this.path)).filter((name) => generationOf(name) < generation);
    await Promise.all(earlier.map((name) => rm(join(this.path, name))));
  }

  checkpointPart(bytes: Uint8Array, name: PartName): Promise<void> {
    return this.write(partFile(name), bytes);
  }

  loadPart(name: PartName): Uint8Array {
    const file = join(this.path, partFile(name));
    try {
      return readFileSync(file);
    } catch (error) {
      return pathFault('read', file, 'A checkpoint of several ranks needs all its files.')(error);
    }
  }
}
