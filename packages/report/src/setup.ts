import * as Plot from '@observablehq/plot';
import { depthAt, type TankProblem } from '@wave/fields';
import type { RunPlan } from '@wave/tank';
import { html, quantity, table, type Html } from './html.js';
import { drawPlot, tickFormat, WIDTH } from './plot.js';

type Point = readonly [number, number];
type Range = readonly [number, number];

const [WATER, SHORE, SAND, STEEL, SENSOR] = ['#dcecf8', '#1565a8', '#d9c9a3', '#55606b', '#c2410c'];

const circle = (x: number, y: number, radius: number): Point[] =>
  Array.from({ length: 73 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 36),
    y + radius * Math.sin((i * Math.PI) / 36),
  ]);
const rectangle = ([left, right]: Range, [low, high]: Range): Point[] => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
  [left, low],
];
const xRange = ({ tank }: TankProblem): Range =>
  tank.kind === 'basin' ? [tank.start, tank.start + tank.length] : [-tank.radius, tank.radius];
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

function planView({ problem, case: { gauges } }: RunPlan, width: number): Html {
  const { tank, bodies, waves } = problem;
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
      ...bodies.map(({ reference, shape }) =>
        Plot.line(circle(reference[0], reference[1], shape.radius), { fill: STEEL, stroke: STEEL }),
      ),
      ...(bodies.length > 1 ? bodies : []).map(({ name, reference: [at, across], shape: { radius } }) =>
        Plot.text([[at + (at < middle ? -radius : radius), across]], {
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

function sideView({ problem, case: { probes } }: RunPlan, width: number, height: number): Html {
  const { bed, bodies, waves, initial } = problem;
  const x = xRange(problem);
  const places = Array.from({ length: 401 }, (_, i) => x[0] + ((x[1] - x[0]) * i) / 400);
  const surface = places.map(() => 0);
  for (const wave of new Set([...(waves?.kind === 'regular' ? [waves] : []), ...initial])) {
    const elevation = new Float64Array(places.length);
    wave.sampleSurface(0, Float64Array.from(places.flatMap((at) => [at, 0])), { elevation });
    elevation.forEach((eta, i) => (surface[i] += eta));
  }
  const shown = Math.max((x[1] - x[0]) / 4, ...bodies.map(({ shape }) => 1.5 * (shape.draft ?? 0)));
  const depth = (at: number): number => (Number.isFinite(depthAt(bed, [at, 0])) ? depthAt(bed, [at, 0]) : shown);
  const deepest = Math.max(...places.map(depth));
  const [top, bottom] = [Math.max(0.15 * deepest, 2 * Math.max(...surface)), -1.08 * deepest];
  return drawPlot({
    width,
    height,
    marginTop: 20,
    x: axis('x (m)', padded(x, 0.03 * (x[1] - x[0]))),
    y: axis('z (m)', [bottom, 1.25 * top]),
    marks: [
      Plot.areaY(places, { x: places, y1: () => bottom, y2: surface, fill: WATER }),
      Number.isFinite(depthAt(bed, [0, 0]))
        ? Plot.areaY(places, { x: places, y1: () => bottom, y2: (at: number) => -depth(at), fill: SAND })
        : null,
      Plot.line(places, { x: places, y: surface, stroke: SHORE }),
      ...bodies.flatMap(({ reference: [at], shape: { radius, draft = depth(at) } }) => [
        Plot.line(rectangle([at - radius, at + radius], [-draft, top]), { fill: STEEL, stroke: STEEL }),
      ]),
      ...sensorMarks(
        Object.entries(probes).map(([name, [at, , z]]) => ({ name, at: [at, z] })),
        'square',
      ),
    ],
  });
}

function describeTank({ tank, bed }: TankProblem): string {
  const depths = bed.kind === 'level' ? [bed.depth] : bed.corners.map((corner) => corner[1]);
  const range = [...new Set([Math.min(...depths), Math.max(...depths)])]
    .map((depth) => quantity(depth, 'm'))
    .join(' to ');
  const depth = depths[0] === Infinity ? 'deep water' : `depth ${range}`;
  if (tank.kind === 'openSea') return `Open sea of radius ${quantity(tank.radius, 'm')}, ${depth}`;
  const size = [tank.length, tank.width].flatMap((side) => (side ? [quantity(side, 'm')] : [])).join(' × ');
  return `Basin of ${size}, ${depth}; ends: ${tank.ends.join(' and ')}`;
}

function facts({ problem, case: definition }: RunPlan): string[][] {
  const { waves, initial, bodies, water, ramp } = problem;
  const timing =
    waves?.kind === 'regular' ? `, period ${quantity(waves.period, 's')}, length ${quantity(waves.length, 'm')}` : '';
  const theory =
    definition.waves?.type === 'regular'
      ? ` (${definition.waves.theory.replace(/([A-Z]|\d)/, ' $1').toLowerCase()} theory)`
      : '';
  return [
    ['Tank', describeTank(problem)],
    ...(waves
      ? [
          [
            'Waves',
            `${waves.kind === 'regular' ? 'Regular' : 'Solitary'}${theory}: height ${quantity(waves.height, 'm')}${timing}, heading ${waves.heading}°`,
          ],
        ]
      : []),
    ...initial
      .filter((wave) => wave !== waves)
      .map((wave) => ['At the start', `A ${wave.kind} wave of height ${quantity(wave.height, 'm')}`]),
    ...bodies.map(({ name, reference, shape: { radius, draft } }) => [
      name,
      `Fixed cylinder of radius ${quantity(radius, 'm')}, ${draft ? `draft ${quantity(draft, 'm')}` : 'on the bed'}; moments about (${reference.join(', ')}) m`,
    ]),
    ['Water', `Density ${quantity(water.density, 'kg/m³')}, gravity ${quantity(water.gravity, 'm/s²')}`],
    [
      'Duration',
      `${quantity(problem.duration, 's')}${ramp > 0 ? `, of which the waves grow over the first ${quantity(ramp, 's')}` : ''}`,
    ],
  ];
}

export function setupSection(plan: RunPlan): Html {
  const abreast = plan.problem.tank.kind === 'openSea';
  const width = abreast ? WIDTH / 2 : WIDTH;
  return html`<h2>Set-up</h2>
    ${table([], facts(plan))}
    <div class="${abreast ? 'abreast' : ''}">
      <figure>
        ${planView(plan, width)}
        <figcaption>From above, with the gauges.</figcaption>
      </figure>
      <figure>
        ${sideView(plan, width, abreast ? width - 22 : 220)}
        <figcaption>From the side, with the probes; heights not to scale.</figcaption>
      </figure>
    </div>`;
}
