const DEPTH = 4;

/** The latest solutions, extrapolated in time to start the next solve. */
export class History {
  /** Newest first: each entry's time, or NaN while it is empty, followed by its values. */
  readonly entries: Float64Array;
  private readonly width: number;

  constructor(size: number) {
    this.width = size + 1;
    this.entries = new Float64Array(DEPTH * this.width).fill(NaN);
  }

  /** Lagrange's polynomial through the entries. */
  predict(time: number, out: Float64Array): void {
    const { entries, width } = this;
    out.fill(0);
    for (let k = 0; k < entries.length && !Number.isNaN(entries[k]); k += width) {
      let weight = 1;
      for (let j = 0; j < entries.length && !Number.isNaN(entries[j]); j += width) {
        if (j !== k) weight *= (time - entries[j]) / (entries[k] - entries[j]);
      }
      for (let i = 0; i < out.length; i++) out[i] += weight * entries[k + 1 + i];
    }
  }

  /** A solution takes the place of any at its own time or later, such as those of earlier stages. */
  remember(time: number, values: Float64Array): void {
    const { entries, width } = this;
    let outdated = 0;
    while (entries[outdated * width] >= time * (1 - 1e-12)) outdated++;
    entries.copyWithin(width, outdated * width);
    if (outdated > 1) entries.fill(NaN, (DEPTH + 1 - outdated) * width);
    entries[0] = time;
    entries.set(values, 1);
  }
}
