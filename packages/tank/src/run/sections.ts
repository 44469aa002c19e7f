import type { Flow, Simulation } from '@wave/fields';

/** Where water is and how fast it moves, in the upright plane along the middle of the tank. */
export interface Sections {
  readonly x: readonly [low: number, high: number];
  readonly z: readonly [low: number, high: number];
  /** Of the cells at whose centres it is sampled. */
  readonly counts: readonly [x: number, z: number];
  /**
   * For each frame, along x first: the fill from 0 to 255; the speed from 0 to 255, as a share of the frame's fastest;
   * then, for each point of the surface's own grid, 1 where it is water and 0 where it is dry ground.
   */
  readonly frames: { readonly fastest: number; readonly bytes: Uint8Array }[];
}

const POINTS = 14_000;

export class SectionSampler {
  readonly sections: Sections;
  /** Those of the section, then those on the surface. */
  private readonly points: Float64Array;
  private readonly size: number;

  constructor(
    x: Sections['x'],
    [low, high]: NonNullable<Simulation['bounds']>,
    private readonly plan: Float64Array,
  ) {
    const z = [low[2], high[2]] as const;
    const up = Math.max(40, Math.min(160, Math.round(Math.sqrt((POINTS * (z[1] - z[0])) / (x[1] - x[0])))));
    const along = Math.round(POINTS / up);
    [this.sections, this.size] = [{ x, z, counts: [along, up], frames: [] }, along * up];
    this.points = new Float64Array(3 * (this.size + plan.length / 2));
    for (let n = 0; n < this.size; n++) {
      this.points[3 * n] = x[0] + ((x[1] - x[0]) * ((n % along) + 0.5)) / along;
      this.points[3 * n + 2] = z[0] + ((z[1] - z[0]) * (Math.floor(n / along) + 0.5)) / up;
    }
  }

  private get length(): number {
    return 2 * this.size + this.plan.length / 2;
  }

  /** Doubles in one saved frame. */
  private get width(): number {
    return 1 + Math.ceil(this.length / 8);
  }

  sample(flow: Flow, time: number, elevation: Float64Array): void {
    const { points, size, plan } = this;
    elevation.forEach((eta, n) => points.set([plan[2 * n], plan[2 * n + 1], eta], 3 * (size + n)));
    const [fill, velocity, bytes] = [
      new Float64Array(points.length / 3),
      new Float64Array(points.length),
      new Uint8Array(this.length),
    ];
    flow.sample(time, points, { fill, velocity, rough: true });
    const speeds = fill
      .subarray(0, size)
      .map((_, n) => Math.hypot(velocity[3 * n], velocity[3 * n + 1], velocity[3 * n + 2]));
    const fastest = speeds.reduce((a, b) => Math.max(a, b));
    speeds.forEach((speed, n) => ([bytes[n], bytes[size + n]] = [255 * fill[n] + 0.5, (255 * speed) / fastest + 0.5]));
    elevation.forEach((_, n) => (bytes[2 * size + n] = Number(fill[size + n] > 0.03)));
    this.sections.frames.push({ fastest, bytes });
  }

  /** Each frame's fastest speed, followed by its bytes. */
  save(): Float64Array {
    const packed = new Float64Array(this.sections.frames.length * this.width);
    this.sections.frames.forEach(({ fastest, bytes }, i) => {
      packed[i * this.width] = fastest;
      new Uint8Array(packed.buffer).set(bytes, 8 * (i * this.width + 1));
    });
    return packed;
  }

  restore(packed: Float64Array): void {
    for (let start = 0; start < packed.length; start += this.width) {
      const bytes = new Uint8Array(packed.buffer, packed.byteOffset + 8 * (start + 1), this.length).slice();
      this.sections.frames.push({ fastest: packed[start], bytes });
    }
  }
}
