/** Arrays by name, in which a model keeps all that it needs to continue. */
export type LiveState = Readonly<Record<string, Float64Array>>;

/** A short step says little about a long one. */
const FARTHEST = 2;

/** The last two values of an array, from which later ones are estimated. */
export class History {
  readonly latest: Float64Array;
  private readonly earlier: Float64Array;
  private readonly times = new Float64Array(2);

  constructor(length: number) {
    [this.latest, this.earlier] = [new Float64Array(length), new Float64Array(length)];
  }

  state = (name: string): LiveState => ({
    [name]: this.latest,
    [`${name}.earlier`]: this.earlier,
    [`${name}.times`]: this.times,
  });

  record(time: number, values: Float64Array): void {
    this.earlier.set(this.latest);
    this.latest.set(values);
    [this.times[0], this.times[1]] = [time, this.times[0]];
  }

  extrapolate(time: number, out: Float64Array): Float64Array {
    const { latest, earlier, times } = this;
    const share = times[0] > times[1] ? Math.min(FARTHEST, (time - times[0]) / (times[0] - times[1])) : 0;
    for (let n = 0; n < out.length; n++) out[n] = latest[n] + share * (latest[n] - earlier[n]);
    return out;
  }
}

export const copyOf = (state: LiveState): LiveState =>
  Object.fromEntries(Object.entries(state).map(([name, values]) => [name, values.slice()]));

export const overwrite = (state: LiveState, saved: LiveState): void =>
  Object.entries(state).forEach(([name, values]) => values.set(saved[name]));
