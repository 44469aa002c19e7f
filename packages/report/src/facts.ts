import {
  depthRange,
  inflowDepth,
  type Body,
  type Freedom,
  type Motion,
  type Oscillation,
  type Slide,
  type TankProblem,
} from '@wave/fields';
import type { Case, RunPlan } from '@wave/tank';
import { capitalise, formatNumber, quantity } from './html.js';

function describeTank({ tank, bed }: TankProblem): string {
  const depths = depthRange(bed);
  const range = [...new Set(depths)].map((depth) => quantity(depth, 'm')).join(' to ');
  const ridge = bed.kind === 'profile' && bed.ridgeWidth ? ` along a ridge of ${quantity(bed.ridgeWidth, 'm')}` : '';
  const depth = depths[0] === Infinity ? 'deep water' : `depth ${range}${ridge}`;
  if (tank.kind === 'openSea') return `Open sea of radius ${quantity(tank.radius, 'm')}, ${depth}`;
  const size = [tank.length, tank.width].flatMap((side) => (side ? [quantity(side, 'm')] : [])).join(' × ');
  return `${tank.width ? 'Basin' : 'Flume'} of ${size}, ${depth}; ends: ${tank.ends.join(' and ')}${tank.sides === 'open' ? '; open sides' : ''}`;
}

const metres = (sizes: Record<string, number>): string =>
  Object.entries(sizes)
    .map(([name, size]) => `${name} ${quantity(size, 'm')}`)
    .join(', ');

const place = (point: readonly number[]): string => `(${point.map((part) => formatNumber(part, 9)).join(', ')}) m`;

function describeShape(body: Case['bodies'][0]): string {
  switch (body.shape) {
    case 'box':
      return `box of ${body.size.map((side) => formatNumber(side)).join(' × ')} m`;
    case 'cylinder':
      return `cylinder of ${metres({ radius: body.radius })}, ${body.draft ? metres({ draft: body.draft }) : 'on the bed'}`;
    case 'barge':
      return `barge of ${metres({ beam: body.beam, draft: body.draft, 'bilge radius': body.bilgeRadius })}`;
    case 'lewis':
      return `Lewis section of ${metres({ beam: body.beam, draft: body.draft })}, area coefficient ${body.areaCoefficient}`;
    case 'polygon':
      return `polygon of ${body.corners.length} corners`;
    case 'spheroid':
    case 'streamlined':
      return `${body.shape === 'spheroid' ? body.shape : 'streamlined body'} of ${metres({ length: body.length, diameter: body.diameter })}`;
    case 'mesh':
      return `body from ${body.mesh}`;
    default:
      return `${body.shape} of ${metres({ radius: body.radius })}`;
  }
}

const describeOscillation = ({ amplitude, period, phase = 0 }: Oscillation, unit: string): string =>
  `amplitude ${quantity(amplitude, unit)}, period ${quantity(period, 's')}, phase ${formatNumber(phase)}°`;

const motionFacts = (owner: string, motion: Motion = {}): string[][] =>
  Object.entries(motion).map(([mode, oscillation]) => [
    `${owner}'s ${mode}`,
    capitalise(describeOscillation(oscillation, ['surge', 'sway', 'heave'].includes(mode) ? 'm' : 'degrees')),
  ]);

function freedomFacts(name: string, { modes, moorings = [], ...free }: Freedom): string[][] {
  const listed = (['start', 'springs', 'dampers', 'drag'] as const).flatMap((key) => {
    const values = Object.entries(free[key] ?? {}).map(([mode, value]) => `${mode} ${formatNumber(value)}`);
    return values.length > 0 ? [`${key}: ${values.join(', ')}`] : [];
  });
  return [
    [`${name}'s modes`, capitalise([modes.join(', '), ...listed].join('; '))],
    ...moorings.map(({ anchor, fairlead, length, weight }, k) => [
      `${name}'s line ${k + 1}`,
      `${quantity(length, 'm')} of ${quantity(weight, 'N/m')}, from ${place(anchor)} to ${place(fairlead)} on the body`,
    ]),
  ];
}

function bodyFacts({ name, reference, motion, free }: Body, entry: Case['bodies'][0]): string[][] {
  const about = `moments about ${place(reference)}`;
  const what = `${free ? 'Free' : motion ? 'Forced' : 'Fixed'} ${describeShape(entry)}; ${about}${(motion ?? free) ? ', which moves with it' : ''}`;
  return [[name, what], ...motionFacts(name, motion), ...(free ? freedomFacts(name, free) : [])];
}

function waveFacts({ problem: { waves, paddle }, case: { waves: entry }, estimate }: RunPlan): string[][] {
  if (!waves) return [];
  if (waves.kind === 'irregular')
    return [['Waves', `${capitalise(entry?.type ?? '')}: ${estimate.choices.sea}; heading ${waves.heading}°`]];
  const timing =
    waves.kind === 'regular' ? `, period ${quantity(waves.period, 's')}, length ${quantity(waves.length, 'm')}` : '';
  const theory = entry?.type === 'regular' ? entry.theory.replace(/([A-Z]|\d)/, ' $1').toLowerCase() : 'linear paddle';
  const kind = waves.kind === 'regular' ? `Regular (${theory} theory)` : 'Solitary';
  const made = ['Waves', `${kind}: height ${quantity(waves.height, 'm')}${timing}, heading ${waves.heading}°`];
  if (!paddle) return [made];
  const maker = paddle.hingeDepth === undefined ? 'Piston' : `Flap hinged ${quantity(paddle.hingeDepth, 'm')} down`;
  const { headings = [], focus } = paddle;
  const range = [...new Set([Math.min(...headings), Math.max(...headings)])].map((angle) => formatNumber(angle));
  const snake = `${headings.length} such, at ${range.join(' to ')}°${focus ? `, which meet at ${place(focus)}` : ''}`;
  return [
    ['Paddle', `${maker}: ${describeOscillation(paddle, 'm')}`],
    made,
    ...(headings.length > 0 ? [['Directions', snake]] : []),
  ];
}

const describeSlide = ({ x, length, width, thickness, acceleration, terminalSpeed }: Slide): string =>
  `${capitalise(metres({ length, width, thickness }))}; from x = ${quantity(x, 'm')} at ${quantity(acceleration, 'm/s²')}, up to ${quantity(terminalSpeed, 'm/s')}`;

/** What sets the water going, other than waves. */
function drivers(problem: TankProblem): string[][] {
  const { inflow, motion = {}, slide, tilt, speed } = problem.tank.kind === 'basin' ? problem.tank : {};
  const ranges = (block: object): string[] =>
    (Object.entries(block) as [string, number[]?][]).flatMap(([axis, ends]) =>
      ends ? [`${axis} from ${ends.map((end) => formatNumber(end)).join(' to ')} m`] : [],
    );
  return [
    ...(problem.blocks ?? []).map((block) => ['At the start', `A block of water, ${ranges(block).join(', ')}`]),
    ...(inflow
      ? [['Inflow', `${quantity(inflow.discharge, 'm²/s')} over a depth of ${quantity(inflowDepth(problem), 'm')}`]]
      : []),
    ...motionFacts('Tank', motion),
    ...(slide ? [['Slide', describeSlide(slide)]] : []),
    ...(tilt
      ? [
          [
            'Tilting bed',
            `Hinged at x = ${quantity(tilt.hinge, 'm')}; its end rises ${quantity(tilt.rise, 'm')} in ${quantity(tilt.duration, 's')}`,
          ],
        ]
      : []),
    ...(speed ? [['Stream', `${quantity(speed, 'm/s')} towards +x`]] : []),
    ...(problem.cushions ?? []).map(({ name, pressure, size, centre }) => [
      name,
      `Cushion of ${quantity(pressure, 'Pa')} over ${size.map((side) => formatNumber(side)).join(' × ')} m, at ${place(centre)}`,
    ]),
  ];
}

export function facts(plan: RunPlan): string[][] {
  const { problem } = plan;
  const { waves, initial, bodies, water, ramp } = problem;
  const tension = water.surfaceTension ? `, surface tension ${quantity(water.surfaceTension, 'N/m')}` : '';
  return [
    ['Tank', describeTank(problem)],
    ...waveFacts(plan),
    ...initial
      .filter((wave) => wave !== waves)
      .map((wave) => ['At the start', `A ${wave.kind} wave of height ${quantity(wave.height, 'm')}`]),
    ...drivers(problem),
    ...bodies.flatMap((body, index) => bodyFacts(body, plan.case.bodies[index])),
    ['Water', `Density ${quantity(water.density, 'kg/m³')}, gravity ${quantity(water.gravity, 'm/s²')}${tension}`],
    ...(plan.estimate.steady
      ? []
      : [
          [
            'Duration',
            `${quantity(problem.duration, 's')}${ramp > 0 ? `, of which ${waves ? 'the waves grow' : 'the forcing grows'} over the first ${quantity(ramp, 's')}` : ''}`,
          ],
        ]),
  ];
}
