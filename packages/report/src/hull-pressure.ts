import type { Vector } from '@wave/fields';
import { add, cross, dot, scale, subtract } from '@wave/fields/vector';
import type { HullPressure } from '@wave/tank';
import { formatNumber, html, Html, quantity, scaledUnit } from './html.js';
import { WIDTH } from './plot.js';

const [HEIGHT, MARGIN, BAR] = [300, 14, 260];
/** Suction, nought and pressure. */
const SHADES = [
  [21, 101, 168],
  [232, 232, 226],
  [194, 45, 12],
];

/** Of a share from −1 to 1. */
function colour(share: number): string {
  const [from, to] = [SHADES[1], SHADES[share < 0 ? 0 : 2]];
  return `rgb(${from.map((own, k) => Math.round(own + Math.abs(share) * (to[k] - own))).join()})`;
}

/** To the right, up, and towards the eye, which stands at a bearing from +x and a height, in degrees. */
function axesOf(bearing: number, height: number): Vector[] {
  const [[cos, level], [sin, up]] = [Math.cos, Math.sin].map((part) =>
    [bearing, height].map((angle) => part((angle * Math.PI) / 180)),
  );
  const [right, eye]: Vector[] = [
    [-sin, cos, 0],
    [level * cos, level * sin, up],
  ];
  return [right, cross(eye, right), eye];
}

/** The faces, the nearest last, and grey from inside. A section is seen end on, as a thick line. */
function view(
  { faces }: HullPressure,
  peak: number,
  axes: Vector[],
  [left, width]: number[],
  section: boolean,
): string {
  const outward = ([a, b, c, d = a]: readonly Vector[]): boolean =>
    section || dot(cross(subtract(c, a), subtract(d, b)), axes[2]) < 0;
  const seen = faces
    .map(({ corners, pressure }) => ({
      points: corners.map((corner) => [dot(corner, axes[0]), -dot(corner, axes[1])]),
      depth: dot(scale(corners.reduce(add), 1 / corners.length), axes[2]),
      paint: outward(corners) ? colour(pressure / peak) : '#8d969f',
    }))
    .sort((a, b) => a.depth - b.depth);
  const all = seen.flatMap(({ points }) => points);
  const [low, high] = [Math.min, Math.max].map((most) =>
    [0, 1].map((k) => all.reduce((own, point) => most(own, point[k]), all[0]?.[k] ?? 0)),
  );
  const zoom = Math.min(...[width, HEIGHT].map((room, k) => (room - 2 * MARGIN) / (high[k] - low[k])));
  const place = (point: number[]): string =>
    [left + width / 2, HEIGHT / 2]
      .map((middle, k) => (middle + zoom * (point[k] - (low[k] + high[k]) / 2)).toFixed(1))
      .join();
  const polygons = seen.map(
    ({ points, paint }) =>
      `<polygon points="${points.map(place).join(' ')}" fill="${paint}"${section ? ` stroke="${paint}"` : ''}/>`,
  );
  return `<g stroke-linejoin="round" ${section ? 'stroke-width="10"' : 'stroke="#000" stroke-opacity="0.2" stroke-width="0.4"'}>${polygons.join('')}</g>`;
}

function colourBar(peak: number): string {
  const [{ unit, divisor }, left, top] = [scaledUnit('Pa', peak), (WIDTH - BAR) / 2, HEIGHT + 6];
  const steps = Array.from(
    { length: 26 },
    (_, k) => `<rect x="${left + 10 * k}" y="${top}" width="10.5" height="12" fill="${colour(k / 12.5 - 1)}"/>`,
  );
  const labels = [-1, 0, 1].map(
    (end) =>
      `<text x="${WIDTH / 2 + (end * BAR) / 2}" y="${top + 28}">${formatNumber((end * peak) / divisor, 3)} ${unit}</text>`,
  );
  return `${steps.join('')}<g text-anchor="middle" font-size="12">${labels.join('')}</g>`;
}

export function hullFigure(hull: HullPressure, flume: boolean): Html {
  const peak = hull.faces.reduce((most, { pressure }) => Math.max(most, Math.abs(pressure)), 1e-3);
  const views = flume
    ? [view(hull, peak, axesOf(-90, 0), [0, WIDTH], true)]
    : [axesOf(-125, -25), axesOf(-40, 15)].map((axes, k) =>
        view(hull, peak, axes, [(k * WIDTH) / 2, WIDTH / 2], false),
      );
  const size = `width="${WIDTH}" viewBox="0 0 ${WIDTH} ${HEIGHT + 42}"`;
  return html`<figure>
    ${new Html(`<svg ${size} role="img" aria-label="Pressure on the hull">${views.join('')}${colourBar(peak)}</svg>`)}
    <figcaption>
      Pressure on the wetted part of ${hull.name} at t = ${quantity(hull.time, 's')}, less the hydrostatic −ρgz.
      ${flume ? 'x runs to the right.' : 'On the left from −x and below; on the right from +x and above.'}
    </figcaption>
  </figure>`;
}
