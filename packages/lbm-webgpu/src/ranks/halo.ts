import type { ColumnStore } from '../backends/backend.js';
import type { Grid } from '../lattice/grid.js';
import { PLANE, type Parameters } from '../lattice/layout.js';
import { GHOSTS, type Slab } from './slab.js';

/** What a rank trades with one other. Two ranks in a ring meet twice. */
interface Channel {
  readonly rank: number;
  /** The first of the columns that it sends and of those that it receives, as the grid holds them. */
  readonly sent: number[];
  readonly received: number[];
  readonly outgoing: Float32Array;
  readonly incoming: Float32Array;
  /** Of the two messages. */
  readonly lengths: readonly [Int32Array, Int32Array];
}

/** The most words in a message across one cut. */
export const haloWords = ({ counts, axes, directions }: Grid): number =>
  GHOSTS * (axes[0] === 0 ? counts[1] : 4 * Math.ceil(counts[1] / 4)) * counts[2] * (PLANE.POPULATIONS + directions);

/**
 * Keeps a slab's ghosts right. They are computed like any cell, but each pass that reads a cell's neighbours spoils one
 * more column from the outside in. Before that reaches the rank's own cells, the ghosts are copied from their owners.
 */
export class Halo {
  /** Columns of ghosts that are still right. It is the same on all ranks. */
  depth = 0;
  private readonly channels: Channel[];

  constructor(
    grid: Grid,
    private readonly slab: Slab,
    private readonly store: ColumnStore,
  ) {
    const [from, to] = slab.own.map((column) => column - slab.held[0]);
    this.channels = [...new Set(slab.neighbours)].flatMap((rank) => {
      if (rank === undefined) return [];
      const [sent, received] = [
        [from, to - GHOSTS],
        [from - GHOSTS, to],
      ].map((columns) => columns.filter((_, side) => slab.neighbours[side] === rank));
      const [outgoing, incoming] = [0, 1].map(() => store.allocate(sent.length * haloWords(grid)));
      // What leaves by the low side arrives by the high one.
      received.reverse();
      return [{ rank, sent, received, outgoing, incoming, lengths: [new Int32Array(1), new Int32Array(1)] as const }];
    });
  }

  private exchange(messages: (channel: Channel) => readonly ArrayBufferView[]): void {
    const [outgoing, incoming]: ArrayBufferView[][] = [[], []];
    for (const channel of this.channels) [outgoing[channel.rank], incoming[channel.rank]] = messages(channel);
    this.slab.ranks.exchange(outgoing, incoming);
  }

  /** Air is not sent, so the length of each message goes before it. The pass `commit` must follow. */
  refresh(parameters: Parameters): void {
    const { channels, store } = this;
    for (const { sent, outgoing, lengths } of channels)
      lengths[0][0] = sent.reduce(
        (at, column) => at + store.copy('pack', column, outgoing.subarray(at), parameters),
        0,
      );
    this.exchange(({ lengths }) => lengths);
    this.exchange(({ outgoing, incoming, lengths }) => [
      outgoing.subarray(0, lengths[0][0]),
      incoming.subarray(0, lengths[1][0]),
    ]);
    for (const { received, incoming } of channels)
      received.reduce((at, column) => at + store.copy('unpack', column, incoming.subarray(at), parameters), 0);
    this.depth = GHOSTS;
  }
}
