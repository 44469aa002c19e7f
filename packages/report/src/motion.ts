import type { TankProblem } from '@wave/fields';
import { toBase64 } from '@wave/io';
import type { Frames } from '@wave/tank';
import { formatNumber, html, Html, quantity, type Content } from './html.js';
import { play, type Film } from './player.js';

/** Gives each dry point, which holds zero, the mean of its wet neighbours, so that the surface closes up to a body. */
function extendOverDryPoints(frame: Float64Array, columns: number): Float64Array {
  return frame.map((eta, k) => {
    if (eta !== 0) return eta;
    const around = [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((i) => frame[k + j * columns + i] ?? 0));
    return around.reduce((a, b) => a + b) / Math.max(1, around.filter((level) => level !== 0).length);
  });
}

function makeFilm({ x, y, counts, times, elevations }: Frames, { bodies }: TankProblem): Film {
  const peak =
    elevations.reduce((most, frame) => frame.reduce((most, eta) => Math.max(most, Math.abs(eta)), most), 0) || 1e-3;
  const levels = new Int16Array(times.length * counts[0] * counts[1]);
  elevations.forEach((frame, i) =>
    levels.set(
      extendOverDryPoints(frame, counts[0]).map((eta) => Math.round((32767 * eta) / peak)),
      i * frame.length,
    ),
  );
  return {
    x,
    y,
    counts,
    times,
    data: toBase64(levels),
    peak,
    exaggeration: Math.max(1, Number(((0.04 * (x[1] - x[0])) / peak).toPrecision(1))),
    cylinders: bodies.map(({ reference, shape }) => [reference[0], reference[1], shape.radius]),
  };
}

export function motionSection(frames: Frames, problem: TankProblem): Content {
  if (frames.times.length === 0) return false;
  const film = makeFilm(frames, problem);
  // The film holds numbers and base 64 only, so nothing in it can end the script.
  const call = `(${play.toString()})(${JSON.stringify(film)}, ...['surface', 'frame', 'play', 'clock'].map((id) => document.getElementById(id)));`;
  const span = ([low, high]: Frames['x']): string => `${formatNumber(low, 3)} to ${formatNumber(high, 3)} m`;
  return html`<h2>The surface in motion</h2>
    <figure>
      <canvas id="surface" width="1720" role="img" aria-label="The water surface"></canvas>
      <div class="controls">
        <button id="play" type="button">Play</button>
        <input id="frame" type="range" min="0" max="${film.times.length - 1}" aria-label="Frame" />
        <output id="clock"></output>
      </div>
      <figcaption>
        x from ${span(film.x)} to the right, y from ${span(film.y)} into the page. Colour runs from dark at
        ${quantity(-film.peak, 'm')} to light at ${quantity(film.peak, 'm')}.
        ${film.exaggeration > 1 && `Heights are drawn ${film.exaggeration} times too large.`}
      </figcaption>
    </figure>
    ${new Html(`<script>${call}</script>`)}`;
}
