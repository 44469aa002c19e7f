import { InputError, type Communicator } from '@wave/fields';
import { launchedRanks } from './launcher.js';
import { loadMpi, type Mpi } from './library.js';

/** What one rank has communicated so far. */
export interface Traffic {
  /** Sent to single ranks, by `exchange`. */
  readonly messages: number;
  readonly messageBytes: number;
  /** Calls that involve all ranks, and the size of their results. */
  readonly collectives: number;
  readonly collectiveBytes: number;
  /** Spent in all of these, waiting for other ranks included. */
  readonly seconds: number;
}

/** All the processes that a launcher started. */
export interface World extends Communicator {
  readonly traffic: Traffic;
  /** Every rank must call this before it exits. It waits for the others. */
  leave(): void;
  /** Ends every rank at once, with an exit status. For a failure that the others do not know of. */
  abort(status: number): never;
}

/** Only the main thread calls MPI, though others compute. */
const THREAD_FUNNELED = 1;
/** MPI counts in 32 bits, so a longer message goes in pieces. */
const MOST_MESSAGE_BYTES = 2 ** 30;

type Messages = readonly (ArrayBufferView | undefined)[];

function pieces(messages: Messages): [rank: number, piece: Uint8Array][] {
  return messages.flatMap((view, rank) => {
    if (!view) return [];
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    return Array.from({ length: Math.ceil(bytes.length / MOST_MESSAGE_BYTES) }, (_, piece): [number, Uint8Array] => [
      rank,
      bytes.subarray(piece * MOST_MESSAGE_BYTES, (piece + 1) * MOST_MESSAGE_BYTES),
    ]);
  });
}

class MpiWorld implements World {
  readonly rank: number;
  readonly size: number;
  readonly traffic = { messages: 0, messageBytes: 0, collectives: 0, collectiveBytes: 0, seconds: 0 };

  constructor(private readonly mpi: Mpi) {
    const out = new Int32Array(1);
    mpi.initialise(null, null, THREAD_FUNNELED, out);
    [this.rank, this.size] = [mpi.rank, mpi.size].map((ask) => (ask(mpi.world, out), out[0]));
  }

  private timed(call: () => void): void {
    const start = performance.now();
    call();
    this.traffic.seconds += (performance.now() - start) / 1000;
  }

  private collective(result: Float64Array, call: () => void): void {
    this.timed(call);
    this.traffic.collectives++;
    this.traffic.collectiveBytes += result.byteLength;
  }

  sum(values: Float64Array): void {
    const { reduceAll, inPlace, double, sum, world } = this.mpi;
    if (values.length > 0) this.collective(values, () => reduceAll(inPlace, values, values.length, double, sum, world));
  }

  gather(own: Float64Array): Float64Array[] {
    const [{ gatherAll, double, world }, lengths] = [this.mpi, new Float64Array(this.size)];
    lengths[this.rank] = own.length;
    this.sum(lengths);
    const [counts, starts] = [Int32Array.from(lengths), new Int32Array(this.size + 1)];
    counts.forEach((count, rank) => (starts[rank + 1] = starts[rank] + count));
    const all = new Float64Array(starts[this.size]);
    if (all.length > 0)
      this.collective(all, () => gatherAll(own, own.length, double, all, counts, starts, double, world));
    return Array.from(counts, (_, rank) => all.subarray(starts[rank], starts[rank + 1]));
  }

  exchange(outgoing: Messages, incoming: Messages): void {
    const { send, receive, waitAll, byte, world, requestBytes, ignoreStatuses } = this.mpi;
    const [sent, received] = [pieces(outgoing), pieces(incoming)];
    const [all, requests] = [[...received, ...sent], new Uint8Array(requestBytes * (sent.length + received.length))];
    if (all.length === 0) return;
    this.timed(() => {
      all.forEach(([rank, piece], k) =>
        (k < received.length ? receive : send)(
          piece,
          piece.length,
          byte,
          rank,
          0,
          world,
          requests.subarray(k * requestBytes),
        ),
      );
      waitAll(all.length, requests, ignoreStatuses);
    });
    this.traffic.messages += sent.length;
    for (const [, piece] of sent) this.traffic.messageBytes += piece.length;
  }

  leave(): void {
    this.mpi.finalise();
  }

  abort(status: number): never {
    this.mpi.abort(this.mpi.world, status);
    process.exit(status);
  }
}

/** Starts MPI, which a process can do once. Throws an `InputError` that says what is missing. */
export async function joinWorld(): Promise<World> {
  const [world, launched] = [new MpiWorld(await loadMpi()), launchedRanks()];
  if (world.size >= launched) return world;
  world.leave();
  throw new InputError(
    `${launched} processes were started, but MPI joins only ${world.size}, so its library does not match the launcher. Use that library's mpirun, give srun its --mpi option, or set WAVE_MPI_LIBRARY. To run the processes apart, set WAVE_MPI=off.`,
  );
}
