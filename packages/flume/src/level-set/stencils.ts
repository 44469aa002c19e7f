/** Differences and interpolation of values at the nodes of a band. */
import type { Band } from './band.js';

/**
 * Subtracts speed × ∂q/∂s from `rates`, for both Ψ and G, where one step along s adds `way` to a place. The differences
 * are upwind and of third order. On the rim of the band they are one-sided, from whichever neighbour there is.
 */
export function addTransport(band: Band, way: number, speeds: Float64Array, values: Float64Array, rates: Float64Array) {
  const { numbers, places, count, cell } = band;
  for (let node = 0; node < count; node++) {
    const stride = speeds[node] > 0 ? way : -way;
    const scale = Math.abs(speeds[node]) / cell;
    const ahead = numbers[places[node] + stride] - 1;
    const behind = numbers[places[node] - stride] - 1;
    const farther = numbers[places[node] - 2 * stride] - 1;
    const whole = ahead >= 0 && behind >= 0 && farther >= 0;
    for (let first = 0; first <= count; first += count) {
      const own = values[first + node];
      let rise = 0;
      if (whole)
        rise = (2 * values[first + ahead] + 3 * own - 6 * values[first + behind] + values[first + farther]) / 6;
      else if (behind >= 0) rise = own - values[first + behind];
      else if (ahead >= 0) rise = values[first + ahead] - own;
      rates[first + node] -= scale * rise;
    }
  }
}

/** The weights of the cubic through the nodes −1 to 2, at t, and those of its slope. */
const cubic = (t: number): number[][] => [
  [(-t * (t - 1) * (t - 2)) / 6, ((t * t - 1) * (t - 2)) / 2, (-t * (t + 1) * (t - 2)) / 2, (t * (t * t - 1)) / 6],
  [(-3 * t * t + 6 * t - 2) / 6, (3 * t * t - 4 * t - 1) / 2, (-3 * t * t + 2 * t + 2) / 2, (3 * t * t - 1) / 6],
];

/** Bicubic: a value and its slopes along x and z. NaN if the point has left the band. */
export function interpolate(band: Band, values: Float64Array, x: number, z: number): number[] {
  const [place, found] = [band.placeOf(x, z), [0, 0, 0]];
  const [across, up] = [cubic((x - band.xOf(place)) / band.cell), cubic((z - band.zOf(place)) / band.cell)];
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 4; j++) {
      const value = values[band.numbers[place + (i - 1) * band.rows + j - 1] - 1] ?? NaN;
      found[0] += across[0][i] * up[0][j] * value;
      found[1] += (across[1][i] * up[0][j] * value) / band.cell;
      found[2] += (across[0][i] * up[1][j] * value) / band.cell;
    }
  }
  return found;
}
