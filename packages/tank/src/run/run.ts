import {
  SimulationStopped,
  type BreakingEvent,
  type SavedState,
  type Simulation,
  type SurfaceSnapshot,
} from '@wave/fields';
import { findSeaState } from '../results/sea-state.js';
import { summarise, type Outcome, type Summary } from '../results/summary.js';
import { writeCheckpoint, type Checkpoint } from './checkpoint.js';
import { FrameRecorder, type Frames } from './frames.js';
import { hullPressures, type HullPressure } from './hull-pressure.js';
import { listParts, writePart, type PartName, type Parts } from './parts.js';
import { recordCount, type RunPlan } from './plan.js';
import { Recorder, type Column, type Table } from './recorder.js';
import { WaveDataRecorder } from './wave-data.js';

/** Hears of a run as it goes. The run waits for each call. Among ranks, only the first needs more than `checkpointPart`. */
export interface Observer {
  /** The tables so far: at the start, where they hold a checkpoint's records or none, and after each record. */
  records?(tables: readonly Table[]): void | Promise<void>;
  /** The newest snapshot, with the times of all so far. */
  snapshot?(snapshot: SurfaceSnapshot, times: readonly number[]): void | Promise<void>;
  /** At each record, for a live picture: `sample` gives the present surface on the grid of the frames. Not among ranks. */
  look?(frames: Frames, time: number, sample: () => Promise<Float64Array>): void | Promise<void>;
  /** With a `generation`, it needs the parts of that generation, which are all stored by now. */
  checkpoint?(bytes: Uint8Array, generation?: number): void | Promise<void>;
  checkpointPart?(bytes: Uint8Array, name: PartName): void | Promise<void>;
  progress?(time: number): void;
}

export interface RunOptions {
  readonly observer?: Observer;
  /** Ends the run after the present step, with a checkpoint. */
  readonly signal?: AbortSignal;
  /** Continue from here. The plan must be that of the checkpoint's case. */
  readonly checkpoint?: Checkpoint;
  /** Versions of the software, for the summary. */
  readonly packages?: Readonly<Record<string, string>>;
}

export interface Results {
  readonly summary: Summary;
  readonly tables: readonly Table[];
  readonly budget: Readonly<Record<'time' | 'volume' | 'energy' | 'area', Column>>;
  readonly frames: Frames;
  /** In irregular waves, by gauge: their undisturbed elevation at each record. */
  readonly targets?: ReadonlyMap<string, readonly number[]>;
  /** With `output.swd`: the waves as Spectral Wave Data, for another case to take. */
  readonly swd?: Uint8Array;
  /** At the end of a run in potential flow that was not stopped. */
  readonly hulls: readonly HullPressure[];
  /** With the profiles that the summary leaves out. */
  readonly breaking: readonly BreakingEvent[];
}

/** Without `output.checkpoint`, one is written after this many seconds of computing. */
const CHECKPOINT_SECONDS = 5;
/** Large checkpoints are spaced further, so that they take no more than this share of the time. */
const CHECKPOINT_SHARE = 0.03;

/** Signals and timers are let through this often. */
const BUSY_SECONDS = 0.05;

const now = (): number => performance.now() / 1000;

class Run {
  readonly recorder: Recorder;
  readonly frames: FrameRecorder;
  readonly waveData: WaveDataRecorder;
  private readonly observer: Observer;
  private readonly started: number;
  private readonly wanted: { snapshots: boolean; checkpoints: boolean };
  private generation: number;
  private rested = 0;
  private due = { time: 0, clock: 0 };

  constructor(
    private readonly plan: RunPlan,
    private readonly simulation: Simulation,
    private readonly options: RunOptions,
  ) {
    this.recorder = new Recorder(plan);
    this.frames = new FrameRecorder(plan, simulation);
    this.waveData = new WaveDataRecorder(plan, simulation);
    this.observer = options.observer ?? {};
    this.started = now() - (options.checkpoint?.seconds ?? 0);
    this.generation = options.checkpoint?.parts?.generation ?? 0;
    const [snapshots, checkpoints] = this.onAnyRank('snapshot' in this.observer, 'checkpoint' in this.observer);
    this.wanted = { snapshots, checkpoints };
  }

  /** Clocks, signals and observers differ between ranks, but all must act alike. */
  private onAnyRank(...own: boolean[]): boolean[] {
    const counts = Float64Array.from(own, Number);
    this.plan.settings.communicator?.sum(counts);
    return Array.from(counts, (count) => count > 0);
  }

  get seconds(): number {
    return now() - this.started;
  }

  async toEnd(): Promise<Outcome> {
    const [{ checkpoint, signal }, { simulation, recorder }] = [this.options, this];
    if (checkpoint) {
      await simulation.restore(checkpoint.solverState);
      recorder.restore(checkpoint.records, checkpoint.openRecords);
      this.frames.restore(checkpoint.frames, checkpoint.sections);
      this.waveData.restore(checkpoint.modes);
    }
    await this.observer.records?.(recorder.tables);
    while (recorder.count < recordCount(this.plan.case) && !this.onAnyRank(signal?.aborted ?? false)[0]) {
      await this.advance();
      const [due, busy] = this.onAnyRank(
        this.plan.case.output.checkpoint ? simulation.time >= this.due.time : now() >= this.due.clock,
        now() >= this.rested + BUSY_SECONDS,
      );
      if (due) await this.checkpoint();
      this.observer.progress?.(simulation.time);
      if (!busy) continue;
      await new Promise((resolve) => setTimeout(resolve));
      this.rested = now();
    }
    await this.checkpoint();
    if (recorder.count === recordCount(this.plan.case)) return { status: 'finished' };
    return { status: 'interrupted', reason: 'The run was interrupted, and can be resumed from its checkpoint.' };
  }

  /** One step towards whichever comes first: the time of the next record, or that of the oldest open one's loads. */
  private async advance(): Promise<void> {
    const [{ simulation, recorder }, { every }] = [this, this.plan.case.output];
    const begins = (): number => (recorder.begun < recordCount(this.plan.case) ? recorder.begun * every : Infinity);
    const finishes = (): number =>
      recorder.count < recorder.begun ? recorder.count * every + (simulation.delay ?? 0) : Infinity;
    const next = Math.min(begins(), finishes());
    if (simulation.time < next) await simulation.step(next);
    if (simulation.time >= begins()) await this.beginRecord();
    if (simulation.time < finishes()) return;
    await recorder.finish(simulation);
    await this.observer.records?.(recorder.tables);
  }

  private async beginRecord(): Promise<void> {
    const { simulation, recorder, observer } = this;
    const [index, { every, fields }] = [recorder.begun, this.plan.case.output];
    await recorder.begin(simulation);
    await this.frames.record(simulation, index);
    this.waveData.record();
    if (!this.plan.settings.communicator)
      await observer.look?.(this.frames.frames, simulation.time, () => this.frames.sample(simulation));
    // A snapshot is taken at the record nearest to each multiple of its interval.
    const passed = (record: number): number => Math.floor(((record + 0.5) * every) / (fields ?? Infinity));
    const takes = (record: number): boolean => record === 0 || passed(record) > passed(record - 1);
    if (!(fields && takes(index) && this.wanted.snapshots)) return;
    const snapshot = await simulation.snapshot();
    await observer.snapshot?.(
      snapshot,
      Array.from({ length: index + 1 }, (_, record) => record * every).filter((_, record) => takes(record)),
    );
  }

  /** Stores the state of each rank but the first. */
  private async saveParts(state: SavedState): Promise<Parts | undefined> {
    const { communicator } = this.plan.settings;
    if (!communicator) return undefined;
    const name = { generation: ++this.generation, rank: communicator.rank };
    if (name.rank > 0 && Object.keys(state).length > 0)
      await this.observer.checkpointPart?.(writePart(name, this.simulation.time, state), name);
    return listParts(communicator, name.generation, state);
  }

  private async save(): Promise<void> {
    const [{ plan, recorder }, { time }, solverState] = [this, this.simulation, await this.simulation.save()];
    const parts = await this.saveParts(solverState);
    await this.observer.checkpoint?.(
      writeCheckpoint({
        case: plan.case,
        files: plan.files,
        time,
        seconds: this.seconds,
        records: recorder.save(),
        openRecords: recorder.saveOpen(),
        ...this.frames.save(),
        modes: this.waveData.save(),
        solverState,
        parts,
      }),
      parts?.generation,
    );
  }

  private async checkpoint(): Promise<void> {
    const [start, { time }, interval = Infinity] = [now(), this.simulation, this.plan.case.output.checkpoint];
    if (this.wanted.checkpoints) await this.save();
    const pause = Math.max(CHECKPOINT_SECONDS, (now() - start) / CHECKPOINT_SHARE);
    this.due = { time: (Math.floor(time / interval + 1e-9) + 1 - 1e-9) * interval, clock: now() + pause };
  }
}

/** Runs a case to its end. A simulation that stops early is no error: its results so far are returned. */
export async function runCase(plan: RunPlan, options: RunOptions = {}): Promise<Results> {
  const simulation = await plan.solver.create(plan.problem, plan.settings);
  try {
    const run = new Run(plan, simulation, options);
    const outcome = await run.toEnd().catch((error: unknown): Outcome => {
      if (error instanceof SimulationStopped) return { status: 'stopped', reason: error.message };
      throw error;
    });
    const { tables, budget, time } = run.recorder;
    const cost = { seconds: run.seconds, unknowns: plan.estimate.unknowns, ...simulation.statistics() };
    const breaking = simulation.breaking?.() ?? [];
    const sea = findSeaState(plan, run.recorder);
    const summary = summarise(plan, run.recorder, {
      sea,
      outcome,
      breaking,
      handOver: simulation.handOver?.(),
      runUp: simulation.runUp?.(),
      cost,
      measures: simulation.measures?.() ?? [],
      packages: options.packages ?? {},
    });
    return {
      summary,
      tables,
      budget: { time, ...budget },
      frames: run.frames.frames,
      targets: sea?.targets,
      hulls: outcome.status === 'stopped' || plan.solver.viscous ? [] : await hullPressures(plan.problem, simulation),
      breaking,
      swd: run.waveData.file(),
    };
  } finally {
    simulation.dispose();
  }
}
