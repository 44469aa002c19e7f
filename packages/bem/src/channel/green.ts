/**
 * A source in a channel of unit width, with its images at every second width (Ning and Teng 2007, eq. 13):
 *
 *   G_C = 1/r₀ + Σₙ (1/rₙ + 1/r₋ₙ − 1/n),   rₙ² = ρ² + (Y + 2n)²
 *
 * ρ is the distance in the plane of the walls. Each function writes G_C, ∂G_C/ρ∂ρ and ∂G_C/∂Y.
 */
export type RowOfImages = (squared: number, across: number, out: Float64Array) => void;

const EULER = 0.5772156649015329;
/** Pairs of images that are summed. The rest are an integral, with an error of 4 × 10⁻⁷ at most. */
const PAIRS = 32;
/** Beyond this ρ the row is a line, within 2K₀(πρ) = 10⁻⁷. */
export const FAR = 5;
const STEPS_TO_WIDTH = 128;

/** All but 1/r₀. */
function smoothPart(squared: number, across: number, out: Float64Array): void {
  const beyond = PAIRS + 0.5;
  let [value, radial, slope] = [Math.log(4 * beyond), 0, 0];
  for (let side = -1; side <= 1; side += 2) {
    for (let n = 1; n <= PAIRS; n++) {
      const y = across + 2 * n * side;
      const inverse = 1 / Math.sqrt(squared + y * y);
      value += inverse - 0.5 / n;
      radial -= inverse * inverse * inverse;
      slope -= y * inverse * inverse * inverse;
    }
    const y = 2 * beyond + side * across;
    const r = Math.sqrt(squared + y * y);
    value -= Math.log(y + r) / 2;
    radial -= 0.5 / (r * (y + r));
    slope -= (0.5 * side) / r;
  }
  [out[0], out[1], out[2]] = [value, radial, slope];
}

const ROWS = STEPS_TO_WIDTH + 2;
let table: Float32Array | undefined;

function tabulate(): Float32Array {
  const [values, out] = [new Float32Array(3 * ROWS * (FAR * STEPS_TO_WIDTH + 2)), new Float64Array(3)];
  for (let n = 0; 3 * n < values.length; n++) {
    smoothPart((Math.floor(n / ROWS) / STEPS_TO_WIDTH) ** 2, (n % ROWS) / STEPS_TO_WIDTH, out);
    values.set(out, 3 * n);
  }
  return values;
}

/** Bilinear, within 10⁻⁵. `across` is from 0 to 1. */
function tabulatedPart(squared: number, across: number, out: Float64Array): void {
  const values = (table ??= tabulate());
  const u = Math.sqrt(squared) * STEPS_TO_WIDTH;
  const v = across * STEPS_TO_WIDTH;
  const a = u - Math.floor(u);
  const b = v - Math.floor(v);
  for (let k = 0, at = 3 * (Math.floor(u) * ROWS + Math.floor(v)); k < 3; k++, at++) {
    const near = values[at] + b * (values[at + 3] - values[at]);
    const far = values[at + 3 * ROWS] + b * (values[at + 3 * ROWS + 3] - values[at + 3 * ROWS]);
    out[k] = near + a * (far - near);
  }
}

const withSource =
  (smooth: RowOfImages): RowOfImages =>
  (squared, across, out) => {
    if (squared >= FAR * FAR) {
      out[0] = -Math.log(squared / 16) / 2 - EULER;
      out[1] = -1 / squared;
      out[2] = 0;
      return;
    }
    const y = across - 2 * Math.floor(across / 2 + 0.5);
    smooth(squared, Math.abs(y), out);
    const inverse = 1 / Math.sqrt(squared + y * y);
    const cube = inverse * inverse * inverse;
    out[0] += inverse;
    out[1] -= cube;
    out[2] = (y < 0 ? -out[2] : out[2]) - y * cube;
  };

/** The sum is smooth enough to be differenced, and the table is twenty times as fast. */
export const [summedRow, tabulatedRow] = [smoothPart, tabulatedPart].map(withSource);

/** 4π times the Green function of a channel with walls at y = ±width/2 and a bed at z = −depth. */
export class ChannelGreen {
  /** Of the latest `evaluate`: G, and its gradient at the source. */
  readonly result = new Float64Array(4);
  private readonly part = new Float64Array(3);
  private readonly level: number;

  /** A constant keeps G positive over the `length`, so that the equation for the flux has but one solution. */
  constructor(
    private readonly width: number,
    private readonly depth: number,
    length: number,
    private readonly row: RowOfImages,
  ) {
    this.level = 4 * Math.log(1 + (length + 2 * depth) / width);
  }

  evaluate(point: Float64Array, x: number, y: number, z: number): void {
    const { result, part, width } = this;
    const along = (x - point[0]) / width;
    let value = this.level;
    result[1] = result[2] = result[3] = 0;
    for (let bed = 0; bed < 2; bed++) {
      const up = (bed ? z + point[2] + 2 * this.depth : z - point[2]) / width;
      const squared = along * along + up * up;
      for (let wall = 0; wall < 2; wall++) {
        if (wall === 0 || squared < FAR * FAR)
          this.row(squared, (wall ? y + point[1] + width : y - point[1]) / width, part);
        value += part[0];
        result[1] += (along * part[1]) / (width * width);
        result[2] += part[2] / (width * width);
        result[3] += (up * part[1]) / (width * width);
      }
    }
    result[0] = value / width;
  }
}
