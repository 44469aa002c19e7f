/**
 * The processes, or ranks, that share one computation. Each call blocks. Every rank must make the same calls of `sum`
 * and `gather` in the same order, and each message of an `exchange` must be awaited by its receiver's.
 */
export interface Communicator {
  /** Of this process, from 0. */
  readonly rank: number;
  readonly size: number;
  /** Replaces each value by its total over the ranks, which is the same on all to the last bit. */
  sum(values: Float64Array): void;
  /** The array of every rank, in their order. Lengths may differ. */
  gather(own: Float64Array): Float64Array[];
  /** Sends `outgoing[r]` to rank r, and fills `incoming[r]` from it. An absent or empty entry is no message. */
  exchange(
    outgoing: readonly (ArrayBufferView | undefined)[],
    incoming: readonly (ArrayBufferView | undefined)[],
  ): void;
}
