import * as Plot from '@observablehq/plot';
import type { TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import type { Frames, Results, RunPlan } from '@wave/tank';
import { html, quantity, scaledUnit, type Content, type Html } from './html.js';
import { rectangle, type Point } from './outlines.js';
import { chart, drawPlot, largestSize, tickFormat, WIDTH } from './plot.js';

/** In deep water the waves lie within asin(1/3) of the track. */
const KELVIN = Math.tan(Math.asin(1 / 3));
/** Contours each way from still water. */
const LEVELS = 8;
/** Of the half width. */
const CUTS = [0, 0.3, 0.6];

/** The rectangles that hold the bodies and the cushions, seen from above. */
const footprints = ({ bodies, cushions = [] }: TankProblem): [x: Point, y: Point][] => [
  ...bodies.map(bodyBounds).map(([low, high]): [Point, Point] => [
    [low[0], high[0]],
    [low[1], high[1]],
  ]),
  ...cushions.map(({ centre: [x, y], size }): [Point, Point] => [
    [x - size[0] / 2, x + size[0] / 2],
    [y - size[1] / 2, y + size[1] / 2],
  ]),
];

function wakePlan({ x, y, counts }: Frames, elevation: Float64Array, interval: number, problem: TankProblem): Html {
  const [dx, dy] = [x, y].map(([low, high], axis) => (high - low) / (2 * (counts[axis] - 1)));
  const grid = { width: counts[0], height: counts[1], x1: x[0] - dx, x2: x[1] + dx, y1: y[0] - dy, y2: y[1] + dy };
  const thresholds = Array.from({ length: 2 * LEVELS + 2 }, (_, k) => (k - LEVELS - 0.5) * interval);
  const [boxes, height] = [footprints(problem), Math.min(WIDTH, ((WIDTH - 84) * (y[1] - y[0])) / (x[1] - x[0]))];
  const wedges = boxes.map(([[bow], [low, high]]) =>
    [-1, 0, 1].map((side) => [side ? x[1] : bow, (low + high) / 2 + side * KELVIN * (x[1] - bow)]),
  );
  const axis = { labelAnchor: 'center', labelArrow: 'none', tickFormat } as const;
  return drawPlot({
    width: 84 + (height * (x[1] - x[0])) / (y[1] - y[0]),
    height: height + 62,
    marginTop: 20,
    marginRight: 20,
    clip: true,
    x: { ...axis, label: 'x (m)', domain: x },
    y: { ...axis, label: 'y (m)', domain: y, ticks: height < 200 ? 3 : 6 },
    color: { type: 'linear', scheme: 'BuRd', domain: [-(LEVELS + 0.5) * interval, (LEVELS - 0.5) * interval] },
    marks: [
      Plot.contour([...elevation], {
        ...grid,
        thresholds,
        value: Plot.identity,
        fill: 'value',
        stroke: '#333',
        strokeOpacity: 0.35,
        strokeWidth: 0.5,
      }),
      ...wedges.map((wedge) => Plot.line(wedge, { stroke: '#222', strokeWidth: 1, strokeDasharray: '5 4' })),
      ...boxes.map((box) => Plot.line(rectangle(...box), { stroke: '#222', strokeWidth: 1.2 })),
      Plot.frame({ stroke: '#b8c2cc' }),
    ],
  });
}

function waveCuts({ x, y, counts }: Frames, elevation: Float64Array): Html {
  const { unit, divisor } = scaledUnit('m', largestSize([...elevation]));
  const along = Array.from({ length: counts[0] }, (_, i) => x[0] + ((x[1] - x[0]) * i) / (counts[0] - 1));
  const curves = [...new Set(CUTS.map((share) => Math.ceil(((1 + share) * (counts[1] - 1)) / 2)))].map((row) => ({
    label: `y = ${quantity(Number((y[0] + ((y[1] - y[0]) * row) / (counts[1] - 1)).toPrecision(2)), 'm')}`,
    x: along,
    y: along.map((_, i) => elevation[row * counts[0] + i] / divisor),
  }));
  return chart(curves, { label: 'x (m)' }, { label: `Elevation (${unit})` });
}

/** The waves of what is under way, in the last frame. */
export function wakeSection({ frames }: Results, { problem, estimate }: RunPlan): Content {
  const elevation = frames.elevations.at(-1);
  const peak = largestSize([...(elevation ?? [])]);
  if (problem.tank.kind !== 'basin' || !problem.tank.speed || !elevation || !(peak > 0)) return false;
  const interval = Number(((1.06 * peak) / LEVELS).toPrecision(2));
  const [trough, crest] = [Math.min(...elevation), Math.max(...elevation)].map((level) =>
    quantity(Number(level.toPrecision(3)), 'm'),
  );
  return html`<h2>The wake</h2>
    <figure>
      ${wakePlan(frames, elevation, interval, problem)}
      <figcaption>
        The surface from above${!estimate.steady && ` at t = ${quantity(frames.times.at(-1) ?? 0, 's')}`}, from
        ${trough} in blue to ${crest} in red, with contours ${quantity(interval, 'm')} apart. The stream runs to the
        right. A box holds each body, and dashes mark Kelvin's angle of 19.5° for deep water.
      </figcaption>
    </figure>
    ${waveCuts(frames, elevation)}`;
}
