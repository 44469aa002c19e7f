import { InputError, type Communicator } from '@wave/fields';
import type { HeapArray, Kernel } from '@wave/runtime';
import type { FmmExports } from './exports.js';
import { countPoints } from './inputs.js';
import { acceptStrengths, readField, type FmmPlan, type FmmPoints, type FmmResult, type FmmStrengths } from './plan.js';
import { Temporaries } from './temporaries.js';

/** One array, cut into consecutive messages. */
interface Messages extends HeapArray<Float64Array> {
  readonly parts: Float64Array[];
}

function reserveMessages(memory: Temporaries, lengths: readonly number[]): Messages {
  const array = memory.reserve(
    Float64Array,
    lengths.reduce((a, b) => a + b, 0),
  );
  let end = 0;
  return { ...array, parts: lengths.map((length) => array.view.subarray(end, (end += length))) };
}

/** Sums `count` figures over the ranks. A fault in any rank's input is thrown on all, so that none waits for ever. */
function agree(communicator: Communicator, count: number, figures: () => ArrayLike<number>): Float64Array {
  const totals = new Float64Array(count + 1);
  try {
    totals.set(figures());
  } catch (error) {
    communicator.sum(totals.fill(1));
    throw error;
  }
  communicator.sum(totals);
  if (totals[count] > 0) throw new InputError('Another rank was given input that cannot be used. Its error says why.');
  return totals.subarray(0, count);
}

/** A plan of which each rank holds its own points, and the essential part of every other's tree. */
class SharedPlan {
  private counts = { sources: 0, targets: 0 };
  /** 0 if no rank has sources, or none has targets. */
  private readonly address: number;
  private disposed = false;

  constructor(
    private readonly kernel: Kernel<FmmExports>,
    points: FmmPoints,
    private readonly tolerance: number,
    private readonly communicator: Communicator,
  ) {
    this.address = Temporaries.during(kernel, (memory) => {
      const draft = this.draft(points, memory);
      return draft ? this.complete(draft.address, draft.outline, memory) : 0;
    });
  }

  private draft(
    { sources, targets }: FmmPoints,
    memory: Temporaries,
  ): { address: number; outline: Float64Array } | undefined {
    const given: number[] = [];
    const [sourceTotal, targetTotal, holders, ...place] = agree(this.communicator, 6, () => {
      this.counts = { sources: countPoints('sources', sources), targets: countPoints('targets', targets ?? sources) };
      given.push(memory.copy('sources', sources).address, memory.copy('targets', targets).address);
      return [this.counts.sources, this.counts.targets, Math.sign(sources.length), ...sources.subarray(0, 3)];
    });
    if (sourceTotal === 0 || targetTotal === 0) return undefined;
    // A tree needs a point, so a rank without any takes one from amid the sources, and gives it no strength.
    const standIn = (): number =>
      memory.copy(
        'points',
        Float64Array.from(place, (sum) => sum / holders),
      ).address;
    const from = this.counts.sources > 0 ? given[0] : standIn();
    const to = this.counts.targets > 0 ? given[1] || from : standIn();
    const [sourceCount, targetCount] = [Math.max(1, this.counts.sources), Math.max(1, this.counts.targets)];
    const totals = memory.copy('totals', Float64Array.of(sourceTotal, targetTotal)).address;
    return this.kernel.call((wasm) => {
      const outline = memory.reserve(Float64Array, wasm.outline_length());
      const address = wasm.create_draft(from, sourceCount, to, targetCount, this.tolerance, totals, outline.address);
      return { address, outline: outline.view };
    });
  }

  private complete(draft: number, outline: Float64Array, memory: Temporaries): number {
    const [{ kernel, communicator }, { rank, size }] = [this, this.communicator];
    const [outlines, sending, coming] = [outline.length, 1, 1].map((length) =>
      reserveMessages(memory, Array<number>(size).fill(length)),
    );
    communicator.gather(outline).forEach((other, k) => outlines.parts[k].set(other));
    kernel.call((wasm) => wasm.meet_ranks(draft, outlines.address, size, rank, sending.address));
    const others = (parts: Float64Array[]) => parts.map((part, k) => (k === rank ? undefined : part));
    communicator.exchange(others(sending.parts), others(coming.parts));
    const [outgoing, incoming] = [sending, coming].map(({ view }) => reserveMessages(memory, [...view]));
    kernel.call((wasm) => wasm.describe_draft(draft, outgoing.address, outgoing.view.length));
    communicator.exchange(outgoing.parts, incoming.parts);
    return kernel.call((wasm) => wasm.complete_draft(draft, incoming.address, incoming.view.length));
  }

  private expand(memory: Temporaries): void {
    const [{ kernel, address }, { size }] = [this, this.communicator];
    const words = memory.reserve(Uint32Array, 2 * size);
    kernel.call((wasm) => wasm.count_words(address, words.address, size));
    const [outgoing, incoming] = [0, 1].map((way) =>
      reserveMessages(
        memory,
        [...words.view].filter((_, k) => k % 2 === way),
      ),
    );
    kernel.call((wasm) => wasm.rise(address, outgoing.address, outgoing.view.length));
    this.communicator.exchange(outgoing.parts, incoming.parts);
    kernel.call((wasm) => wasm.descend(address, incoming.address, incoming.view.length));
  }

  /** All ranks must scale their strengths alike, and expand them to the same degrees. */
  private load(strengths: FmmStrengths, memory: Temporaries): boolean {
    const [{ sources }, { communicator, tolerance }] = [this.counts, this];
    let addresses = [0, 0];
    const [charge, dipole, gradients, looser, squares] = agree(communicator, 5, () => {
      if (this.disposed) throw new InputError('This plan was disposed of. Make a new one.');
      const [charges, dipoles, ...rest] = acceptStrengths(strengths, sources, tolerance, memory);
      if (sources > 0) addresses = [charges, dipoles];
      return [rest[0], rest[1], Number(rest[2]), rest[3], rest[3] ** 2];
    });
    const mean = looser / communicator.size;
    if (gradients % communicator.size !== 0 || squares / communicator.size > mean ** 2 * (1 + 1e-9))
      throw new InputError('The ranks differ in gradient or tolerance. Give all the same.');
    if (this.address !== 0)
      this.kernel.call((wasm) =>
        wasm.load_strengths(this.address, addresses[0], addresses[1], charge, dipole, gradients > 0, mean),
      );
    return gradients > 0;
  }

  readonly evaluate = (strengths: FmmStrengths): FmmResult =>
    Temporaries.during(this.kernel, (memory) => {
      const gradient = this.load(strengths, memory);
      if (this.address !== 0) this.expand(memory);
      return readField(memory, this.counts.targets, gradient, (potential, slopes) => {
        if (this.address !== 0 && this.counts.targets > 0)
          this.kernel.call((wasm) => wasm.finish(this.address, 0, potential, slopes));
      });
    });

  readonly dispose = (): void => {
    if (!this.disposed && this.kernel.alive && this.address !== 0)
      this.kernel.call((wasm) => wasm.dispose_plan(this.address));
    this.disposed = true;
  };
}

export function createSharedPlan(...parts: ConstructorParameters<typeof SharedPlan>): FmmPlan {
  const { evaluate, dispose } = new SharedPlan(...parts);
  const evaluateAsync = (strengths: FmmStrengths): Promise<FmmResult> =>
    new Promise((resolve) => resolve({ ...evaluate(strengths), backend: 'wasm' } as FmmResult));
  return { evaluate, evaluateAsync, dispose } as FmmPlan;
}
