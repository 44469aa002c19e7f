import type { TankProblem } from '@wave/fields';
import { toBase64 } from '@wave/io';
import { bodyBounds } from '@wave/mesh';
import type { Results, Sections } from '@wave/tank';
import { silhouette } from './body-marks.js';
import { formatNumber, html, quantity, type Html } from './html.js';
import { groundOutline, SAND, type Range } from './outlines.js';
import { sideSolid } from './profile.js';
import type { SectionFilm } from './section-player.js';

const LEAST_ASPECT = 0.16;

/** The bed, and the bodies that the middle plane cuts. */
function solids(results: Results, { bed, bodies, tank }: TankProblem, x: Range, z: Range): SectionFilm['solids'] {
  const flume = tank.kind === 'basin' && tank.width === undefined;
  const cut = bodies.filter((body) => flume || (bodyBounds(body)[0][1] <= 0 && bodyBounds(body)[1][1] >= 0));
  // One that moves may bring more of itself into the picture.
  const reach: Range = [2 * z[0] - z[1], 2 * z[1] - z[0]];
  return [
    ...cut.map((body) => sideSolid(results, body, silhouette(body, 2, reach))),
    { colour: SAND, corners: groundOutline(bed, x, z[0]) },
  ];
}

/** Without the rows that stay dry, and with one scale of speed for all frames. */
export function sectionFilm(
  { x, z, counts: [columns, all], frames }: Sections,
  problem: TankProblem,
  results: Results,
): { film: SectionFilm; caption: Html } {
  const highest = Math.max(...frames.map(({ bytes }) => bytes.subarray(0, columns * all).findLastIndex(Boolean)));
  const rows = Math.min(all, Math.ceil((1.1 * highest) / columns) + 3);
  const [size, fastest, top] = [
    columns * rows,
    Math.max(...frames.map((frame) => frame.fastest)),
    z[0] + ((z[1] - z[0]) * rows) / all,
  ];
  const data = new Uint8Array(2 * size * frames.length);
  frames.forEach(({ bytes, fastest: own }, i) => {
    data.set(bytes.subarray(0, size), 2 * i * size);
    data.set(
      bytes.subarray(columns * all, columns * all + size).map((speed) => (speed * own) / fastest),
      (2 * i + 1) * size,
    );
  });
  const natural = (top - z[0]) / (x[1] - x[0]);
  const aspect = Math.min(0.75, Math.max(LEAST_ASPECT, natural));
  const caption = html`Along the middle of the tank, x from ${formatNumber(x[0], 3)} to ${formatNumber(x[1], 3)} m and z
  from ${formatNumber(z[0], 3)} to ${formatNumber(top, 3)} m. Colour runs from blue at rest to yellow at
  ${quantity(fastest, 'm/s')}.
  ${aspect !== natural && `Heights are drawn ${formatNumber(aspect / natural, 2)} times their size.`}`;
  return {
    film: {
      counts: [columns, rows],
      aspect,
      data: toBase64(data),
      x,
      z: [z[0], top],
      solids: solids(results, problem, x, [z[0], top]),
    },
    caption,
  };
}
