import { depthRange, InputError, shortNumber, type Simulation } from '@wave/fields';
import { writeSwd } from '@wave/io';
import type { RunPlan } from './plan.js';

/** Half of what a case may read. */
const MOST_BYTES = 2 ** 28;
const BYTES_TO_UNKNOWN = 16;

export function checkWaveData(
  { case: { output }, problem: { waves }, solver, estimate }: RunPlan,
  records: number,
): void {
  if (!output.swd) return;
  const refuse = (fault: string): never => {
    throw new InputError(`output.swd ${fault}`, ['output', 'swd']);
  };
  const bytes = BYTES_TO_UNKNOWN * estimate.unknowns * records;
  if (!solver.modal) refuse(`needs the solver spectral, and this is ${solver.name}. Use that, or leave it out.`);
  if (waves?.imposedCurrent) refuse('cannot hold a current. Leave out one or the other.');
  if (waves?.heading)
    refuse(`needs the heading 0, not ${waves.heading}. Give that heading to the case that reads the file.`);
  if (bytes > MOST_BYTES)
    refuse(
      `would take ${shortNumber(bytes / 2 ** 20, 2)} MiB; ${MOST_BYTES / 2 ** 20} is the most. Shorten the run or the tank.`,
    );
}

/** The modes of a run at each record, for `output.swd`. */
export class WaveDataRecorder {
  private blocks: Float32Array[] = [];

  constructor(
    private readonly plan: RunPlan,
    private readonly simulation: Simulation,
  ) {}

  record(): void {
    const modes = this.plan.case.output.swd ? this.simulation.modes?.() : undefined;
    if (modes) this.blocks.push(modes.amplitudes);
  }

  private joined(): Float32Array {
    const all = new Float32Array(this.blocks.reduce((total, { length }) => total + length, 0));
    this.blocks.reduce((first, block) => (all.set(block, first), first + block.length), 0);
    return all;
  }

  /** Two amplitudes to a number. */
  save = (): Float64Array | undefined => (this.blocks.length > 0 ? new Float64Array(this.joined().buffer) : undefined);

  restore(saved?: Float64Array): void {
    this.blocks = saved ? [new Float32Array(saved.buffer, saved.byteOffset, 2 * saved.length)] : [];
  }

  /** Undefined without two records. */
  file(): Uint8Array | undefined {
    const [{ problem, case: definition }, amplitudes] = [this.plan, this.joined()];
    const present = amplitudes.length > 0 ? this.simulation.modes?.() : undefined;
    if (!present || amplitudes.length === present.amplitudes.length) return undefined;
    const modes = { ...present, amplitudes, step: definition.output.every };
    return writeSwd({ modes, depth: depthRange(problem.bed)[0], gravity: problem.water.gravity }, definition.name);
  }
}
