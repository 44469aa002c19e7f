import { gradedNodes } from '@wave/mesh';

/** Sizes at even intervals along a range. */
export class SizeProfile {
  readonly sizes: Float64Array;
  private readonly interval: number;

  /** Follows `wanted`, but smaller where the size would otherwise change by more than `growth` of the distance. */
  constructor(
    private readonly range: readonly [number, number],
    count: number,
    growth: number,
    wanted: (at: number, interval: number, index: number) => number,
  ) {
    const interval = (this.interval = (range[1] - range[0]) / count);
    const sizes = Float64Array.from({ length: count + 1 }, (_, i) => wanted(range[0] + i * interval, interval, i));
    for (let i = 1; i <= count; i++) sizes[i] = Math.min(sizes[i], sizes[i - 1] + growth * interval);
    for (let i = count - 1; i >= 0; i--) sizes[i] = Math.min(sizes[i], sizes[i + 1] + growth * interval);
    this.sizes = sizes;
  }

  readonly at = (place: number): number => {
    const index = Math.max(0, Math.min(this.sizes.length - 1 - 1e-9, (place - this.range[0]) / this.interval));
    return (1 - (index % 1)) * this.sizes[Math.floor(index)] + (index % 1) * this.sizes[Math.floor(index) + 1];
  };

  get least(): number {
    return this.sizes.reduce((a, b) => Math.min(a, b));
  }

  /** About how many elements the whole range needs. */
  get elements(): number {
    return this.sizes.reduce((total, size) => total + this.interval / size, 0);
  }
}

/** Nodes that follow `size`, with the logarithms of their spacings smoothed in `passes`, as high orders need. */
export function smoothNodes(
  range: readonly [number, number],
  size: (at: number) => number,
  least: number,
  passes: number,
): number[] {
  const nodes = gradedNodes(range, size, { least });
  let logs = nodes.slice(1).map((node, i) => Math.log(node - nodes[i]));
  for (let pass = 0; pass < passes && logs.length > 2; pass++)
    logs = logs.map((own, i, all) => (i === 0 || i === all.length - 1 ? own : (all[i - 1] + 2 * own + all[i + 1]) / 4));
  const sums = [0];
  for (const log of logs) sums.push(sums[sums.length - 1] + Math.exp(log));
  return sums.map((sum) => range[0] + ((range[1] - range[0]) * sum) / sums[logs.length]);
}
