/**
 * A long-crested sea of millions of terms, at the cost of a hundred. Within a tile, about two wavelengths long, every
 * term is shared out among a few evenly spaced wavenumbers by Lagrange's weights. The frequencies are multiples of one,
 * so a Fourier transform then gives the history of each of those wavenumbers, as the coefficients of a spline in time.
 */
import { fourierTransform } from '@wave/numerics';
import { Modes } from './modes.js';
import { radians, type Term } from './terms.js';

/** Of Lagrange's polynomials, and of the splines. */
const POINTS = 8;
/** At a tile's edge, neighbouring wavenumbers differ in phase by this. The error there is about 10⁻⁴ of a term. */
const EDGE_PHASE = Math.PI / 5;
const SAMPLES_TO_SHORTEST = 3.2;
const MOST_BYTES = 4e8;
const DENOMINATORS = [-5040, 720, -240, 144, -144, 240, -720, 5040];

export interface TiledSea {
  readonly terms: (visit: (term: Term) => void) => void;
  readonly depth: number;
  readonly heading: number;
  /** The sea repeats after this time. */
  readonly repeat: number;
  /** The largest wavenumber and frequency of any term. */
  readonly shortest: number;
  readonly fastest: number;
  readonly halfLength: number;
}

function lagrangeWeights(at: number, out: Float64Array): void {
  for (let n = 0, product = 1; n < POINTS; product *= at - n++) out[n] = product / DENOMINATORS[n];
  for (let n = POINTS - 1, product = 1; n >= 0; product *= at - n--) out[n] *= product;
}

/** The B-splines that cover a share `t` of an interval, oldest first, and their slopes. */
function splineWeights(t: number, values: Float64Array, slopes: Float64Array): void {
  values.fill(0)[0] = 1;
  for (let degree = 1; degree < POINTS; degree++) {
    for (let n = degree; n >= 0; n--) {
      const before = n > 0 ? values[n - 1] : 0;
      slopes[n] = before - values[n];
      values[n] = ((t + degree - n) * before + (n + 1 - t) * values[n]) / degree;
    }
  }
}

export function tiledModes(sea: TiledSea): (time: number, x: number, y: number) => Modes {
  const [cos, sin, spacing] = [
    Math.cos(radians(sea.heading)),
    Math.sin(radians(sea.heading)),
    EDGE_PHASE / sea.halfLength,
  ];
  const [count, lowest] = [Math.ceil(sea.shortest / spacing) + POINTS, (2 * Math.PI) / sea.repeat];
  const bins = Math.round(sea.fastest / lowest) + 1;
  const samples = 2 ** Math.ceil(Math.log2(SAMPLES_TO_SHORTEST * bins));
  const [weights, slopes, row] = [new Float64Array(POINTS), new Float64Array(POINTS), 4 * count];

  /** For each frequency and wavenumber, h and c. */
  function shareOut(centre: number): Float64Array {
    const spectra = new Float64Array(bins * row);
    sea.terms((term) => {
      const k = Math.max(0, term.kx * cos + term.ky * sin);
      const first = Math.max(0, Math.floor(k / spacing) - POINTS / 2 + 1);
      const turnCos = Math.cos(k * centre);
      const turnSin = Math.sin(k * centre);
      const real = term.real * turnCos + term.imaginary * turnSin;
      const imaginary = term.imaginary * turnCos - term.real * turnSin;
      lagrangeWeights(k / spacing - first, weights);
      for (let n = 0, at = Math.round(term.omega / lowest) * row + 4 * first; n < POINTS; n++, at += 4) {
        spectra[at] += weights[n] * term.rise * real;
        spectra[at + 1] += weights[n] * term.rise * imaginary;
        spectra[at + 2] -= weights[n] * term.push * imaginary;
        spectra[at + 3] += weights[n] * term.push * real;
      }
    });
    return spectra;
  }

  /** The same for each time. A spline through e^(iθn) has the coefficients e^(iθn) / sinc⁸(θ/2). */
  function tabulate(centre: number): Float32Array {
    const [spectra, table, line] = [shareOut(centre), new Float32Array(samples * row), new Float64Array(2 * samples)];
    const gains = Array.from(
      { length: bins },
      (_, bin) => ((Math.PI * bin) / samples / Math.sin((Math.PI * bin) / samples) || 1) ** POINTS,
    );
    for (let column = 0; column < row; column += 2) {
      gains.forEach((gain, bin) => {
        line[2 * ((samples - bin) % samples)] = gain * spectra[bin * row + column];
        line[2 * ((samples - bin) % samples) + 1] = gain * spectra[bin * row + column + 1];
      });
      const history = fourierTransform(line);
      for (let k = 0; k < history.length; k++) table[(k >> 1) * row + column + (k & 1)] = history[k];
    }
    return table;
  }

  function setTime({ h, c, rate }: Modes, table: Float32Array, time: number): void {
    const place = (time / sea.repeat) * samples;
    splineWeights(place - Math.floor(place), weights, slopes);
    [h, c, rate].forEach((values) => values.fill(0));
    for (let n = 0; n < POINTS; n++) {
      const first = ((Math.floor(place) - POINTS / 2 + 1 + n) & (samples - 1)) * row;
      const [weight, slope] = [weights[n], (slopes[n] * samples) / sea.repeat];
      for (let k = 0; k < 2 * count; k++) {
        const at = first + 2 * k - (k & 1);
        h[k] += weight * table[at];
        c[k] += weight * table[at + 2];
        rate[k] += slope * table[at + 2];
      }
    }
  }

  const tiles = new Map<number, { modes: Modes; table: Float32Array; time: number }>();
  return (time, x, y) => {
    const index = Math.round((x * cos + y * sin) / (2 * sea.halfLength));
    let tile = tiles.get(index);
    if (!tile) {
      const [kx, ky] = [cos, sin].map((part) => Float64Array.from({ length: count }, (_, n) => n * spacing * part));
      const [modes, centre] = [new Modes(kx, ky, sea.depth), 2 * index * sea.halfLength];
      modes.origin = [centre * cos, centre * sin];
      if (tiles.size > 3 && 4 * tiles.size * samples * row > MOST_BYTES) tiles.delete([...tiles.keys()][0]);
      tiles.set(index, (tile = { modes, table: tabulate(centre), time: NaN }));
    }
    if (tile.time !== time) setTime(tile.modes, tile.table, (tile.time = time));
    return tile.modes;
  };
}
