import type { Backend } from '../backends/backend.js';

type Write = (floats: Float32Array, integers: Int32Array) => void;

/** Lays out the tables that the grids of a lattice share, one after another. */
export class Tables {
  words = 0;
  private readonly parts: (readonly [at: number, words: number, write: Write])[] = [];

  /** Returns the place of a new table. Without `write` it starts as zeros. */
  add(words: number, write?: Write): number {
    if (write) this.parts.push([this.words, words, write]);
    return (this.words += words) - words;
  }

  addIntegers(values: readonly number[]): number {
    return this.add(values.length, (_, integers) => integers.set(values));
  }

  addFloats(values: ArrayLike<number>): number {
    return this.add(values.length, (floats) => floats.set(values));
  }

  writeTo(backend: Backend): void {
    for (const [at, words, write] of this.parts.splice(0)) {
      const floats = new Float32Array(words);
      write(floats, new Int32Array(floats.buffer));
      backend.writeTables(at, floats);
    }
  }
}
