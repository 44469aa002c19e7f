import { toBase64 } from '@wave/io';
import type { StandingFamily, StandingWave } from '@wave/standing';
import { capitalise, formatNumber, html, quantity, table, type Content, type Html } from './html.js';
import { drawing, playedSection } from './motion.js';
import { surfacePlayer } from './player.js';
import { chart, type Curve } from './plot.js';
import { wholePage } from './whole-page.js';

const [FRAMES, POINTS, LISTED_MODES] = [32, 2400, 12];

const evenly = (count: number, end: number): number[] =>
  Array.from({ length: count }, (_, k) => (end * k) / (count - 1));

/** A flume is drawn as a strip. */
const planOf = ({ problem: { basin } }: StandingFamily): [number, number] => [
  basin.length,
  basin.width ?? basin.length / 8,
];

function headlines(wave: StandingWave): Html {
  const cards = [
    ['Period', `${formatNumber(wave.period, 6)} s`, `at an amplitude of ${quantity(wave.amplitude, 'm')}`],
    ['Crest', quantity(wave.crest, 'm'), `trough ${quantity(wave.trough, 'm')}`],
    ['Crest acceleration', `${formatNumber(wave.crestAcceleration, 3)} g`, 'downward, at rest'],
    ['Residual', wave.residual.toExponential(1).replace('-', '−'), 'of the motion, at half the period'],
  ];
  return html`<div class="headlines">
    ${cards.map(([title, value, note]) => html`<div>${title}<b>${value}</b>${note}</div>`)}
  </div>`;
}

function motion(family: StandingFamily, wave: StandingWave): Html {
  const [length, width] = planOf(family);
  const counts = [length / width, width / length].map((ratio) =>
    Math.round(Math.max(6, Math.min(200, Math.sqrt(POINTS * ratio)))),
  );
  const [xs, ys, times] = [
    evenly(counts[0], length),
    evenly(counts[1], width),
    evenly(FRAMES + 1, wave.period).slice(1),
  ];
  const levels = times.flatMap((time) => ys.flatMap((y) => xs.map((x) => wave.elevation(x, y, time))));
  const peak = levels.reduce((most, level) => Math.max(most, Math.abs(level)), 0);
  const exaggeration = Math.max(1, Number(((0.08 * length) / peak).toPrecision(1)));
  const film = {
    ...({ x: [0, length], y: [0, width], counts: [counts[0], counts[1]] } as const),
    ...{ peak, exaggeration, covered: times.map(() => []), cylinders: [] },
    data: toBase64(Int16Array.from(levels, (level) => Math.round((32767 * level) / peak))),
  };
  const caption = html`One period of the last wave, over the whole basin.
  ${exaggeration > 1 && `Heights are drawn ${exaggeration} times too large.`}`;
  return playedSection(times, [drawing('surface', 1720, surfacePlayer, film, caption)]);
}

function profiles(family: StandingFamily, wave: StandingWave): Html {
  const [[length, width], [r, s]] = [planOf(family), family.problem.mode];
  const crossed = family.problem.symmetry === 'square' || r * s > 0;
  const lines: [string, number, number][] = [
    r > 0 ? ['Along the wall at y = 0', length, 0] : ['Along the wall at x = 0', 0, width],
    ...(crossed ? [['Along the diagonal', length, width] as [string, number, number]] : []),
  ];
  const charts = lines.map(([label, x, y]) => {
    const shares = evenly(241, 1);
    const curves = ['0', 'T/8', 'T/4', '3T/8', 'T/2'].map((name, k): Curve => ({
      label: `t = ${name}`,
      x: shares.map((share) => share * Math.hypot(x, y)),
      y: shares.map((share) => wave.elevation(share * x, share * y, (k * wave.period) / 8)),
    }));
    return chart(curves, { label: `${label} (m)` }, { label: 'Elevation (m)' });
  });
  return html`<h2>Profiles of the last wave</h2>
    ${charts}`;
}

function familySection({ waves, linearPeriod, problem }: StandingFamily): Html {
  const points = [
    ...(problem.guess ? [] : [{ amplitude: 0, period: linearPeriod, steepness: 0, crestAcceleration: 0 }]),
    ...waves,
  ];
  const column = (key: keyof (typeof points)[number]): number[] => points.map((own) => own[key]);
  const [amplitudes, label] = [column('amplitude'), 'This family'];
  const linear = { label: 'Linear theory', x: amplitudes, y: amplitudes.map(() => linearPeriod), reference: true };
  const rows = waves.map((wave) => [
    formatNumber(wave.amplitude, 6),
    formatNumber(wave.period, 7),
    ...[wave.crest, wave.trough, wave.steepness, wave.crestAcceleration].map((value) => formatNumber(value)),
    formatNumber(wave.residual, 2),
    wave.points,
  ]);
  return html`<h2>The family</h2>
    ${
      points.length > 1 && [
        chart(
          [{ label, x: amplitudes, y: column('period') }, linear],
          { label: 'Amplitude (m)' },
          { label: 'Period (s)' },
        ),
        chart(
          [{ label, x: column('crestAcceleration'), y: column('steepness') }],
          { label: 'Crest acceleration (g)' },
          { label: 'Steepness' },
        ),
      ]
    }
    ${table(['Amplitude (m)', 'Period (s)', 'Crest (m)', 'Trough (m)', 'Steepness', 'Acceleration (g)', 'Residual', 'Points'], rows)}`;
}

function modesSection({ modes }: StandingWave): Html {
  const largest = modes.toSorted((a, b) => Math.abs(b.amplitude) - Math.abs(a.amplitude)).slice(0, LISTED_MODES);
  const rows = largest.map(({ mode, amplitude }) => [`(${mode.join(', ')})`, formatNumber(amplitude)]);
  return html`<h2>Largest modes of the last wave, at rest</h2>
    ${table(['Mode', 'Amplitude (m)'], rows)}`;
}

const SHAPES = {
  rectangular: 'cos rX cos sY',
  square: 'cos rX cos sY, with cos sX cos rY added where r and s differ',
  diagonal: 'cos(rX + sY), without walls',
};

function methodSection({ problem: { basin, gravity, symmetry }, operator, tolerance, cost }: StandingFamily): Html {
  const plan = [basin.length, basin.width].flatMap((side) => (side ? [formatNumber(side)] : [])).join(' × ');
  return html`<h2>Method</h2>
    ${table(
      [],
      [
        [
          'Basin',
          `${plan} m, ${basin.depth < Infinity ? quantity(basin.depth, 'm') : 'infinitely'} deep; gravity ${quantity(gravity, 'm/s²')}`,
        ],
        ['Mode (r, s)', `${SHAPES[symmetry]}; X = πx/length and Y = πy/width`],
        ['Operator', capitalise(operator)],
        [
          'Search',
          `Shooting to a residual of ${tolerance} or less; ${cost.evaluations} half periods and ${cost.jacobians} Jacobians`,
        ],
      ],
    )}
    <p class="note">The flow is inviscid. These waves are periodic, but need not be stable.</p>`;
}

/** A family of standing waves as one HTML page. `version` is that of Wave. */
export function renderStandingReport(family: StandingFamily, version?: string): string {
  const last = family.waves.at(-1);
  const found: Content = last && [
    headlines(last),
    motion(family, last),
    profiles(family, last),
    familySection(family),
    modesSection(last),
  ];
  return wholePage(
    `Standing waves of mode (${family.problem.mode.join(', ')})`,
    html`${family.reason && html`<p class="warning">${family.reason}</p>`} ${found} ${methodSection(family)}`,
    version,
  );
}
