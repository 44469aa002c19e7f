import * as Plot from '@observablehq/plot';
import { depthAt, inflowDepth, type Paddle, type TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import type { RunPlan } from '@wave/tank';
import { bodyMarks } from './body-marks.js';
import { depthContours } from './contours.js';
import { facts } from './facts.js';
import { html, table, type Html } from './html.js';
import { circle, rectangle, SAND, STEEL, type Point, type Range } from './outlines.js';
import { drawPlot, tickFormat, WIDTH } from './plot.js';

const [WATER, SHORE, SENSOR] = ['#dcecf8', '#1565a8', '#c2410c'];

const xRange = ({ tank }: TankProblem): Range =>
  tank.kind === 'basin' ? [tank.start, tank.start + tank.length] : [-tank.radius, tank.radius];
const isFlume = ({ tank }: TankProblem): boolean => tank.kind === 'basin' && tank.width === undefined;
const axis = (label: string, domain: Range): Plot.ScaleOptions => ({
  label,
  domain,
  labelAnchor: 'center',
  labelArrow: 'none',
  tickFormat,
  ticks: 6,
});
const padded = ([low, high]: Range, by: number): Range => [low - by, high + by];

/** Names go alternately above and below, to keep neighbours apart; a crowd goes unnamed. */
function sensorMarks(sensors: { name: string; at: Point }[], symbol: Plot.SymbolName): Plot.Markish[] {
  const labels = sensors.length > 12 ? [] : sensors.toSorted((a, b) => a.at[0] - b.at[0]);
  return [
    Plot.dot(
      sensors.map(({ at }) => at),
      { symbol, r: 2.5, fill: SENSOR },
    ),
    ...labels.map(({ name, at }, i) =>
      Plot.text([at], {
        text: () => name,
        dy: [-12, 14, -25, 27][i % 4],
        fill: SENSOR,
        stroke: WATER,
        strokeWidth: 2,
        fontSize: 11,
      }),
    ),
  ];
}

/** Of the cushions, and of a slide at its start. */
function footprints({ tank, cushions = [] }: TankProblem): Point[][] {
  const slide = tank.kind === 'basin' ? tank.slide : undefined;
  return [...cushions, ...(slide ? [{ centre: [slide.x, 0], size: [slide.length, slide.width] }] : [])].map(
    ({ centre: [x, y], size }) => rectangle(padded([x, x], size[0] / 2), padded([y, y], size[1] / 2)),
  );
}

function planView({ problem, case: { gauges } }: RunPlan, width: number): Html {
  const { tank, bodies, waves, blocks = [] } = problem;
  const x = xRange(problem);
  const half = tank.kind === 'basin' ? (tank.width ?? 0) / 2 : tank.radius;
  const [span, angle] = [x[1] - x[0], ((waves?.heading ?? 0) * Math.PI) / 180];
  const middle = bodies.reduce((total, { reference }) => total + reference[0] / bodies.length, 0);
  const reach = Math.max(half, 0.06 * span) + 0.03 * span;
  const tail = (share: number): Point => [
    (x[0] + x[1]) / 2 - share * span * Math.cos(angle),
    -share * span * Math.sin(angle),
  ];
  const height = Math.min(width, ((width - 84) * 2 * reach) / (1.06 * span) + 62);
  // Widening x to suit the height keeps circles round.
  const spare = ((2 * reach * (width - 84)) / (height - 62) - span) / 2;
  return drawPlot({
    width,
    height,
    marginTop: 20,
    marginRight: 20,
    x: axis('x (m)', padded(x, spare)),
    y: { ...axis('y (m)', [-reach, reach]), ticks: height < 250 ? 3 : 6 },
    marks: [
      Plot.line(tank.kind === 'basin' ? rectangle(x, [-half, half]) : circle(0, 0, half), {
        fill: WATER,
        stroke: SHORE,
        strokeDasharray: tank.kind === 'basin' ? undefined : '4 4',
      }),
      ...(tank.kind === 'basin' ? depthContours(problem.bed, x, [-half, half]) : []),
      waves &&
        Plot.arrow([[...tail(0.48), ...tail(0.36)]], {
          x1: '0',
          y1: '1',
          x2: '2',
          y2: '3',
          stroke: SHORE,
          strokeWidth: 2,
        }),
      waves && Plot.text([tail(0.42)], { text: () => 'waves', dy: -12, fill: SHORE }),
      ...blocks.map(({ x, y = [-half, half] }) =>
        Plot.line(rectangle(x, y), { fill: SHORE, fillOpacity: 0.3, stroke: SHORE }),
      ),
      ...footprints(problem).map((corners) => Plot.line(corners, { stroke: STEEL, strokeDasharray: '4 3' })),
      ...bodies.flatMap((body) => bodyMarks(body, 1, [-half, half])),
      ...(bodies.length > 1 ? bodies : [])
        .map((body) => ({ name: body.name, at: body.reference[0], body }))
        .map(({ name, at, body }) =>
          Plot.text([[bodyBounds(body)[at < middle ? 0 : 1][0], body.reference[1]]], {
            text: () => name,
            fill: STEEL,
            ...(at < middle ? { textAnchor: 'end', dx: -3 } : { textAnchor: 'start', dx: 3 }),
          }),
        ),
      ...sensorMarks(
        Object.entries(gauges).map(([name, at]) => ({ name, at: typeof at === 'number' ? [at, 0] : at })),
        'circle',
      ),
    ],
  });
}

/** At rest, and dashed at both ends of its stroke. */
function paddleMarks(
  { amplitude, hingeDepth }: Paddle,
  x: number,
  depth: (x: number) => number,
  top: number,
): Plot.Markish[] {
  return [0, -1, 1].map((side) =>
    Plot.line(
      [-(hingeDepth ?? depth(x)), top].map((z) => [x + side * amplitude * (1 + z / (hingeDepth ?? Infinity)), z]),
      { stroke: STEEL, strokeWidth: side ? 1 : 3, strokeDasharray: side ? '3 3' : undefined },
    ),
  );
}

function sideView({ problem, case: { probes, gauges } }: RunPlan, width: number, height: number): Html {
  const { bed, bodies, waves, initial, paddle, blocks = [] } = problem;
  const x = xRange(problem);
  const places = Array.from({ length: 401 }, (_, i) => x[0] + ((x[1] - x[0]) * i) / 400);
  const surface = places.map(() => 0);
  for (const wave of new Set([...(waves && waves.kind !== 'solitary' ? [waves] : []), ...initial])) {
    const elevation = new Float64Array(places.length);
    wave.sampleSurface(0, Float64Array.from(places.flatMap((at) => [at, 0])), { elevation });
    elevation.forEach((eta, i) => (surface[i] += eta));
  }
  const shown = Math.max(
    (x[1] - x[0]) / 4,
    ...bodies.map((body) => -1.5 * bodyBounds(body)[0][2]).filter(Number.isFinite),
  );
  const depth = (at: number): number => (Number.isFinite(depthAt(bed, [at, 0])) ? depthAt(bed, [at, 0]) : shown);
  const deepest = Math.max(...places.map(depth));
  const tops = [
    ...places.map((at) => -depth(at)),
    ...blocks.map(({ z }) => z[1]),
    // The sides that a mesh was given would dwarf the rest.
    ...bodies.map((body) =>
      Math.min(bodyBounds(body)[1][2], body.shape.kind === 'mesh' ? -bodyBounds(body)[0][2] : Infinity),
    ),
  ];
  const top = Math.max(
    0.15 * deepest,
    2 * Math.max(...surface),
    ...tops.filter(Number.isFinite),
    inflowDepth(problem) - depth(x[0]),
  );
  const bottom = -deepest - 0.07 * (top + deepest);
  const marked = [
    ...Object.entries(probes).map(([name, [at, , z]]) => ({ name, at: [at, z] as Point })),
    ...Object.entries(isFlume(problem) ? gauges : {}).map(([name, at]) => ({
      name,
      at: [typeof at === 'number' ? at : at[0], top] as Point,
    })),
  ];
  return drawPlot({
    width,
    height,
    marginTop: isFlume(problem) ? 32 : 20,
    x: axis('x (m)', padded(x, 0.03 * (x[1] - x[0]))),
    y: axis('z (m)', [bottom, 1.25 * top]),
    marks: [
      Plot.areaY(places, { x: places, y1: () => bottom, y2: surface, fill: WATER }),
      ...blocks.map((block) => Plot.line(rectangle(block.x, block.z), { fill: WATER, stroke: SHORE })),
      Number.isFinite(depthAt(bed, [0, 0]))
        ? Plot.areaY(places, { x: places, y1: () => bottom, y2: (at: number) => -depth(at), fill: SAND })
        : null,
      Plot.line(places, {
        x: places,
        y: surface.map((eta, i) => (eta > -depth(places[i]) ? eta : NaN)),
        stroke: SHORE,
      }),
      ...bodies.flatMap((body) => bodyMarks(body, 2, [-depth(body.reference[0]), top])),
      ...(paddle ? paddleMarks(paddle, x[(waves?.heading ?? 0) % 360 ? 1 : 0], depth, top) : []),
      ...sensorMarks(marked, 'square'),
    ],
  });
}

export function setupSection(plan: RunPlan): Html {
  const [abreast, flume] = [plan.problem.tank.kind === 'openSea', isFlume(plan.problem)];
  const width = abreast ? WIDTH / 2 : WIDTH;
  return html`<h2>Set-up</h2>
    ${table([], facts(plan))}
    <div class="${abreast ? 'abreast' : ''}">
      ${
        !flume &&
        html`<figure>
          ${planView(plan, width)}
          <figcaption>From above, with the gauges.</figcaption>
        </figure>`
      }
      <figure>
        ${sideView(plan, width, abreast ? width - 22 : 220)}
        <figcaption>From the side, with the ${flume && 'gauges and '}probes; heights not to scale.</figcaption>
      </figure>
    </div>`;
}
