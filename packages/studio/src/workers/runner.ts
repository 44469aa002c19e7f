/** Runs one case, and keeps the files that the command would write. */
import { shortNumber } from '@wave/fields';
import {
  closingFiles,
  describeBody,
  planRun,
  readCheckpoint,
  RESULT_FILES,
  runCase,
  seriesFile,
  snapshotFiles,
} from '@wave/tank';
import type { Checkpoint, Observer, RunPlan, Table } from '@wave/tank';
import { strToU8, zipSync } from 'fflate';
import { stringify } from 'yaml';
import type { RunnerMessage, RunnerOrder } from '../messages.js';
import { baseName, factsOf, faultsOf, planOf } from './plan.js';
import { sceneOf } from './scene.js';

/** In milliseconds: the least between pictures and between batches of records. Pictures take a fifth of the time at most. */
const PACE = { picture: 40, records: 150, idle: 4 };
/** A page has no disk, so the field files stay in memory. */
const MOST_BYTES = 2 ** 29;

const send = (message: RunnerMessage): void => postMessage(message);
const [controller, files] = [new AbortController(), new Map<string, string | Uint8Array>()];
const state: { paused?: Promise<void>; resume?: () => void; sent: number; bytes: number } = { sent: 0, bytes: 0 };
const due = { picture: 0, records: 0 };

function sendRecords(tables: readonly Table[]): void {
  const all = tables.flatMap(({ name, columns }, k) =>
    columns.slice(k ? 1 : 0).map((column) => ({ ...column, table: name })),
  );
  send({
    kind: 'records',
    series: all.map(({ name, unit, table }) => ({ name, unit, table })),
    values: all.map(({ values }) => values.slice(state.sent)),
  });
  [state.sent, due.records] = [all[0]?.values.length ?? 0, performance.now() + PACE.records];
}

const observer: Observer = {
  records(tables) {
    if (performance.now() >= due.records || state.paused) sendRecords(tables);
    return state.paused;
  },
  async look({ x, y, counts }, time, sample) {
    const start = performance.now();
    if (start < due.picture) return;
    send({ kind: 'surface', time, surface: { x, y, counts, z: await sample() } });
    due.picture = performance.now() + Math.max(PACE.picture, PACE.idle * (performance.now() - start));
  },
  snapshot(snapshot, times) {
    for (const [name, text] of snapshotFiles(snapshot, times)) {
      state.bytes += text.length - (files.get(name)?.length ?? 0);
      files.set(name, text);
    }
    if (state.bytes > MOST_BYTES) controller.abort();
  },
  checkpoint: (bytes) => void files.set(RESULT_FILES.checkpoint, bytes),
};

async function run(plan: RunPlan, checkpoint?: Checkpoint): Promise<void> {
  send({ kind: 'started', scene: sceneOf(plan), duration: plan.problem.duration, facts: factsOf(plan) });
  const results = await runCase(plan, { observer, checkpoint, signal: controller.signal });
  sendRecords(results.tables);
  const [{ status, time, reason, warnings, cost }, report] = [
    results.summary,
    (await import('@wave/report')).renderReport(plan, results),
  ];
  const all = [
    ...files,
    ...results.tables.map((table) => seriesFile(table)),
    ...closingFiles(results),
    [RESULT_FILES.report, report] as const,
  ];
  const archive = zipSync(
    Object.fromEntries(all.map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content])),
    { level: 1 },
  );
  const full =
    state.bytes > MOST_BYTES
      ? [`The field files have passed ${MOST_BYTES / 2 ** 20} MiB. Raise output.fields, or go on with wave resume.`]
      : [];
  const outcome = `${status === 'finished' ? 'Finished' : 'Stopped'}${plan.estimate.steady ? '' : ` at t = ${shortNumber(time)} s,`} after ${shortNumber(cost.seconds, 2)} s`;
  const figures = plan.problem.bodies.flatMap((body) =>
    describeBody(results.summary.bodies[body.name] ?? {}, body, plan.problem).map(
      ([what, text]) => `${body.name}, ${what}: ${text}`,
    ),
  );
  send({
    kind: 'ended',
    figures,
    outcome,
    notes: [...full, ...(reason ? [reason] : []), ...warnings],
    frames: results.frames,
    report,
    archive: new Uint8Array(archive),
  });
}

/** A finished run has no steps left, and so gives its results at once. Any other goes on. */
function open(bytes: Uint8Array): Promise<void> {
  const checkpoint = readCheckpoint(bytes);
  const named = [...checkpoint.files].map(([name, content]) => [baseName(name), content] as const);
  send({ kind: 'opened', text: stringify(checkpoint.case), files: new Map(named) });
  return run(planRun(checkpoint.case, { files: checkpoint.files }), checkpoint);
}

async function obey(order: RunnerOrder): Promise<void> {
  if (order.kind === 'run') return run(planOf(order));
  if (order.kind === 'open') return open(order.checkpoint);
  if (order.kind === 'stop') controller.abort();
  state.resume?.();
  state.paused = order.kind === 'pause' ? new Promise((resolve) => (state.resume = resolve)) : undefined;
}

onmessage = ({ data }: MessageEvent<RunnerOrder>) =>
  obey(data).catch((error: unknown) =>
    send({
      kind: 'failed',
      message: faultsOf(error)
        .map(({ message }) => message)
        .join(' '),
    }),
  );
