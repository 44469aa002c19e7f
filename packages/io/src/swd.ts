/** Spectral Wave Data, format 100. */
import { InputError, type ModeHistory, type WaveComponent } from '@wave/fields';

/** Shapes 1, 2, 4 and 5 give `modes`. Shape 6 gives linear `components`. */
export interface SpectralWaveData {
  /** May be `Infinity`. */
  readonly depth: number;
  readonly gravity: number;
  readonly modes?: ModeHistory;
  readonly components?: readonly WaveComponent[];
}

const [MAGIC, FORMAT] = [37.0221, 100];
const TEXT_BYTES = { program: 30, date: 20 };

class Words {
  at = 0;
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Moves on, and gives the place where it stood. */
  take(count: number): number {
    if (!(count >= 0 && this.at + count <= this.bytes.length))
      throw new InputError(
        `It ends after ${this.bytes.length} bytes, before all that its header promises. Copy it again.`,
      );
    return (this.at += count) - count;
  }

  whole = (): number => this.view.getInt32(this.take(4), true);
  real = (): number => this.view.getFloat32(this.take(4), true);

  reals(count: number): Float32Array {
    const first = this.take(4 * count);
    const values = new Float32Array(count).map((_, k) => this.view.getFloat32(first + 4 * k, true));
    if (!values.every(Number.isFinite))
      throw new InputError('It holds amplitudes that are not finite. Write it again.');
    return values;
  }

  putWhole = (value: number): void => this.view.setInt32(this.take(4), value, true);
  putReal = (value: number): void => this.view.setFloat32(this.take(4), value, true);
}

function readAiryWaves(words: Words, gravity: number): SpectralWaveData {
  const [count, given] = [words.whole(), words.real()];
  const [depth, values] = [given < 0 ? Infinity : given, words.reals(4 * count)];
  const components = Array.from({ length: count }, (_, n): WaveComponent => {
    const [amplitude, k, direction, phase] = values.subarray(4 * n, 4 * n + 4);
    const period = (2 * Math.PI) / Math.sqrt(gravity * k * Math.tanh(k * depth));
    return { amplitude, period, heading: (180 * direction) / Math.PI, phase: (180 * phase) / Math.PI };
  });
  return { depth, gravity, components };
}

/** Spectral Wave Data of format 100, over a level bed. */
export function readSwd(bytes: Uint8Array): SpectralWaveData {
  const words = new Words(bytes);
  if (bytes.length < 16 || !(Math.abs(words.real() - MAGIC) < 1e-3))
    throw new InputError('It is no Spectral Wave Data file, or is not little-endian.');
  const [format, shape, stored] = [words.whole(), words.whole(), words.whole()];
  if (format !== FORMAT) throw new InputError(`It has SWD format ${format}, and only ${FORMAT} is known.`);
  if (![1, 2, 4, 5, 6].includes(shape))
    throw new InputError(`It has shape ${shape}. Write it for a level bed, in shape 1, 2, 4, 5 or 6.`);
  if (stored !== 1)
    throw new InputError(`It has amp = ${stored}, and so no potential in the water. Write it with amp = 1.`);
  words.take(TEXT_BYTES.program + TEXT_BYTES.date);
  words.take(words.whole());
  const [gravity, , , count, step, order] = [
    words.real(),
    words.real(),
    words.whole(),
    words.whole(),
    words.real(),
    words.whole(),
  ];
  if (shape === 6) return readAiryWaves(words, gravity);
  const highest = [words.whole(), shape > 3 ? words.whole() : 0] as const;
  const spacing = [words.real(), shape > 3 ? words.real() : 0] as const;
  const depth = shape === 2 || shape === 5 ? words.real() : Infinity;
  if (!(count >= 2 && step > 0 && highest[0] > 0 && highest[1] >= 0 && spacing[0] > 0 && depth > 0))
    throw new InputError('Its header gives no waves: it needs two steps or more, and positive sizes.');
  const amplitudes = words.reals(8 * count * (highest[0] + 1) * (2 * highest[1] + 1));
  return { depth, gravity, modes: { highest, spacing, step, order, amplitudes } };
}

/** `note` says where the waves came from. */
export function writeSwd(
  { depth, gravity, modes }: Required<Omit<SpectralWaveData, 'components'>>,
  note = 'Wave',
): Uint8Array {
  const { highest, spacing, step, order, amplitudes } = modes;
  const [axes, finite, text] = [
    highest[1] > 0 ? 2 : 1,
    Number(depth < Infinity),
    new TextEncoder().encode(note || ' '),
  ];
  const head = 44 + TEXT_BYTES.program + TEXT_BYTES.date + text.length + 8 * axes + 4 * finite;
  const words = new Words(new Uint8Array(head + 4 * amplitudes.length));
  const putText = (own: Uint8Array): void => words.bytes.set(own, words.take(own.length));
  words.putReal(MAGIC);
  [FORMAT, 3 * axes - 2 + finite, 1].forEach(words.putWhole);
  const date = new Date().toISOString().slice(0, 19).replaceAll('-', ':').replace('T', ' ');
  putText(new TextEncoder().encode('Wave'.padEnd(TEXT_BYTES.program) + date.padEnd(TEXT_BYTES.date)));
  words.putWhole(text.length);
  putText(text);
  [gravity, 1].forEach(words.putReal);
  [0, amplitudes.length / (8 * (highest[0] + 1) * (2 * highest[1] + 1))].forEach(words.putWhole);
  words.putReal(step);
  [order, ...highest.slice(0, axes)].forEach(words.putWhole);
  [...spacing.slice(0, axes), ...(finite ? [depth] : [])].forEach(words.putReal);
  amplitudes.forEach((value) => words.putReal(value));
  return words.bytes;
}
