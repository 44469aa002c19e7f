import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { OUTCOME_FILE, surveyTasks, type Task, type TaskState } from '@wave/cluster';
import { collectSweep, readSweepManifest, readSweepOutcome, sweepCsv, sweepNetcdf } from '@wave/tank';
import type { SweepManifest, SweepResults } from '@wave/tank';
import { pathFault } from '../files.js';
import { FILES, ResultsFolder } from '../results-folder.js';

export const [CASE_FOLDER, INPUT_FOLDER, CASE_FILE] = ['cases', 'inputs', 'case.json'];

/** By the task's folder. */
export type Survey = ReadonlyMap<string, TaskState>;

export class SweepFolder extends ResultsFolder {
  caseFolder(id: string): string {
    return resolve(this.path, CASE_FOLDER, id);
  }

  async readManifest(): Promise<SweepManifest> {
    const file = join(this.path, FILES.sweep);
    const remedy = "Give a case file to start a sweep, or a sweep's folder.";
    return readSweepManifest(await readFile(file, 'utf8').catch(pathFault('read', file, remedy)), file);
  }

  /** Cases that are the same are one task. */
  tasksOf({ cases }: SweepManifest): Task[] {
    const distinct = new Map(cases.flatMap((own) => ('id' in own ? [[own.id, own] as const] : [])));
    return [...distinct.values()].map(({ id, seconds, bytes }) => ({ folder: this.caseFolder(id), seconds, bytes }));
  }

  async survey(manifest: SweepManifest): Promise<Survey> {
    const folders = this.tasksOf(manifest).map(({ folder }) => folder);
    const states = await surveyTasks(folders);
    return new Map(folders.map((folder, k) => [folder, states[k]]));
  }

  private async stateOf(
    own: SweepManifest['cases'][0],
    survey: Survey,
  ): Promise<Parameters<typeof collectSweep>[1][0]> {
    if ('refusal' in own) return { status: 'failed', reason: own.refusal };
    const [place, folder] = [this.caseFolder(own.id), `${CASE_FOLDER}/${own.id}`];
    const { status = 'waiting', detail } = survey.get(place) ?? {};
    if (status !== 'done') return { status, reason: detail, folder };
    const file = join(place, OUTCOME_FILE);
    return { ...readSweepOutcome(await readFile(file, 'utf8'), file), folder };
  }

  /** Writes the table, the NetCDF file and the report of what there is so far. The caller holds the folder. */
  async collect(): Promise<SweepResults> {
    const manifest = await this.readManifest();
    const survey = await this.survey(manifest);
    const states = [];
    for (const own of manifest.cases) states.push(await this.stateOf(own, survey));
    const results = collectSweep(manifest, states);
    await this.write(FILES.sweepTable, sweepCsv(results));
    await this.write(FILES.sweepData, sweepNetcdf(results));
    await this.write(FILES.report, (await import('@wave/report')).renderSweepReport(results));
    return results;
  }
}
