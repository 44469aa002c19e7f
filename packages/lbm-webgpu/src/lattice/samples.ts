/** Writes one of the two samples between which the kernels interpolate: 0 is the earlier. */
type Store = (slot: number, words: Float32Array) => void;

/** Keeps two samples of a flow on the back end, that bracket the present step. */
export class Samples {
  private steps = [NaN, NaN];
  private late: Float32Array = new Float32Array();

  /** `span` is the steps between samples. Without it, the flow is sampled where each `advance` ends. */
  constructor(
    private readonly span: number | undefined,
    private readonly sample: (step: number) => Float32Array,
    private readonly store: Store,
  ) {}

  /** At the start, and after a jump to a saved state. */
  reset(step: number): void {
    const { span } = this;
    this.steps = [NaN, NaN];
    this.load(span === undefined ? step : span === Infinity ? 0 : span * Math.floor(step / span));
  }

  private load(step: number): void {
    const words = this.sample(step);
    this.store(0, Number.isNaN(this.steps[1]) ? words : this.late);
    if (this.span !== Infinity) [this.late, this.steps] = [words, [this.steps[1], step]];
    if (this.span !== Infinity) this.store(1, words);
  }

  /** The weight of the later sample at a step. `end` is the step at which the present `advance` ends. */
  blendAt(step: number, end: number): number {
    if (this.span === Infinity) return 0;
    if (step > this.steps[1]) this.load(this.span === undefined ? end : this.steps[1] + this.span);
    const [early, late] = this.steps;
    return step === late ? 1 : (step - early) / (late - early);
  }
}

export const spanOf = (every: number | undefined, step: number): number | undefined =>
  every === undefined ? undefined : Math.max(1, Math.floor(every / step));
