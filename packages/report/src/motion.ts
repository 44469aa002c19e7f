import type { Body, TankProblem } from '@wave/fields';
import { toBase64 } from '@wave/io';
import { bodyBounds, bodyDistance } from '@wave/mesh';
import type { Frames, Results, RunPlan } from '@wave/tank';
import { control } from './controls.js';
import { formatNumber, html, Html, quantity, type Content } from './html.js';
import { surfacePlayer, type Film } from './player.js';
import { framePoses } from './poses.js';
import { profilePlayer } from './profile-player.js';
import { peakOf, profileFilm } from './profile.js';
import { sectionPlayer } from './section-player.js';
import { sectionFilm } from './section.js';

/** Gives each dry point, which holds zero, the mean of its wet neighbours, so that the surface closes up to a body. */
function extendOverDryPoints(frame: Float64Array, columns: number): Float64Array {
  return frame.map((eta, k) => {
    if (eta !== 0) return eta;
    const around = [-1, 0, 1].flatMap((j) => [-1, 0, 1].map((i) => frame[k + j * columns + i] ?? 0));
    return around.reduce((a, b) => a + b) / Math.max(1, around.filter((level) => level !== 0).length);
  });
}

const isPost = ({ shape, motion, free }: Body): boolean => shape.kind === 'cylinder' && !motion && !free;

/** For each frame, the cells whose middles lie in a body's waterplane, as that surges, sways and yaws. */
function coveredCells(results: Results, body: Body): number[][] {
  const [{ x, y, counts, times }, [x0, y0]] = [results.frames, body.reference];
  const [distance, [low, high], poses] = [bodyDistance(body), bodyBounds(body), framePoses(results, body)];
  const middles = Array.from({ length: counts[0] * counts[1] }, (_, k) => [
    x[0] + ((x[1] - x[0]) * ((k % counts[0]) + 0.5)) / (counts[0] - 1),
    y[0] + ((y[1] - y[0]) * (Math.floor(k / counts[0]) + 0.5)) / (counts[1] - 1),
  ]);
  const cellsAt = ({ surge = 0, sway = 0, yaw = 0 }): number[] =>
    [...middles.keys()].filter((k) => {
      const [a, b] = [middles[k][0] - x0 - surge, middles[k][1] - y0 - sway];
      const [ownX, ownY] = [x0 + a * Math.cos(yaw) + b * Math.sin(yaw), y0 + b * Math.cos(yaw) - a * Math.sin(yaw)];
      return ownX > low[0] && ownX < high[0] && ownY > low[1] && ownY < high[1] && distance(ownX, ownY, 0) < 0;
    });
  return poses?.map(cellsAt) ?? new Array<number[]>(times.length).fill(cellsAt({}));
}

function makeFilm(results: Results, { bodies }: TankProblem): Film {
  const { x, y, counts, times, elevations, sections } = results.frames;
  const covered = bodies.filter((body) => !isPost(body)).map((body) => coveredCells(results, body));
  const peak = peakOf(elevations);
  const levels = new Int16Array(times.length * counts[0] * counts[1]);
  elevations.forEach((frame, i) =>
    levels.set(
      (sections && !bodies.some(({ shape }) => shape.kind === 'cylinder')
        ? frame
        : extendOverDryPoints(frame, counts[0])
      ).map((eta) => Math.round((32767 * eta) / peak)),
      i * frame.length,
    ),
  );
  return {
    x,
    y,
    counts,
    wet:
      sections &&
      toBase64(Uint8Array.from(sections.frames.flatMap(({ bytes }) => [...bytes.subarray(-counts[0] * counts[1])]))),
    data: toBase64(levels),
    peak,
    exaggeration: Math.max(1, Number(((0.04 * (x[1] - x[0])) / peak).toPrecision(1))),
    covered: times.map((_, frame) => covered.flatMap((own) => own[frame])),
    cylinders: bodies
      .filter(isPost)
      .flatMap(({ reference: [x, y], shape }) => (shape.kind === 'cylinder' ? [[x, y, shape.radius] as const] : [])),
  };
}

/** A canvas, and the script that gives what draws on it. Films hold numbers, colours and base 64, which cannot end a script. */
export function drawing<Own>(
  id: string,
  width: number,
  player: (film: Own, canvas: HTMLCanvasElement) => unknown,
  film: Own,
  caption: Html,
) {
  const figure = html`<figure>
    <canvas id="${id}" width="${width}" role="img" aria-label="The water in motion"></canvas>
    <figcaption>${caption}</figcaption>
  </figure>`;
  return { figure, script: `(${player.toString()})(${JSON.stringify(film)}, document.getElementById('${id}'))` };
}

function surfaceDrawing(results: Results, problem: TankProblem): ReturnType<typeof drawing> {
  const [{ frames }, film] = [results, makeFilm(results, problem)];
  const span = ([low, high]: Frames['x']): string => `${formatNumber(low, 3)} to ${formatNumber(high, 3)} m`;
  const caption = html`x from ${span(film.x)} to the right, y from ${span(film.y)} into the page. Colour runs from dark
  at ${quantity(-film.peak, 'm')} to light at ${quantity(film.peak, 'm')}.
  ${film.exaggeration > 1 && `Heights are drawn ${film.exaggeration} times too large.`}
  ${frames.sections && 'This is the level that gauges read, in which spray and overhangs have settled.'}`;
  return drawing('surface', 1720, surfacePlayer, film, caption);
}

function drawingsOf(results: Results, { problem, case: { gauges } }: RunPlan): ReturnType<typeof drawing>[] {
  const { frames } = results;
  if (frames.counts[1] === 1) {
    const { film, caption } = profileFilm(
      results,
      problem,
      Object.values(gauges).map((at) => [at].flat()[0]),
    );
    return [drawing('profile', 1720, profilePlayer, film, caption)];
  }
  const [{ tank, blocks }, section] = [problem, frames.sections && sectionFilm(frames.sections, problem, results)];
  // A section shows all of a flume, unless its waves are too low to see.
  const complete = section && tank.kind === 'basin' && !tank.width && (blocks || tank.inflow);
  return [
    ...(section ? [drawing('section', 1100, sectionPlayer, section.film, section.caption)] : []),
    ...(complete ? [] : [surfaceDrawing(results, problem)]),
  ];
}

export function motionSection(results: Results, plan: RunPlan): Content {
  const { frames } = results;
  return frames.times.length > 0 && playedSection(frames.times, drawingsOf(results, plan));
}

export function playedSection(times: readonly number[], drawings: readonly ReturnType<typeof drawing>[]): Html {
  const [scripts, controls] = [
    drawings.map(({ script }) => script),
    "...['frame', 'play', 'clock'].map((id) => document.getElementById(id))",
  ];
  return html`<h2>The surface in motion</h2>
    <div class="controls">
      <button id="play" type="button">Play</button>
      <input id="frame" type="range" min="0" max="${times.length - 1}" aria-label="Frame" />
      <output id="clock"></output>
    </div>
    ${drawings.map(({ figure }) => figure)}
    ${new Html(`<script>(${control.toString()})(${JSON.stringify(times)}, [${scripts.join(', ')}], ${controls});</script>`)}`;
}
