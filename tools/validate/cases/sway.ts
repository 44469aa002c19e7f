import { angularFrequency } from '@wave/theory';
import { amplitudes, below, run, within, type Outcome, type Row, type Run } from '../case.js';

/** kR, added mass / m and damping / mω, by matched eigenfunction expansions with 240 modes. */
const LINEAR = [
  [0.4, 0.5055, 0.0492],
  [0.6, 0.5398, 0.118],
  [0.8, 0.5473, 0.2116],
  [1, 0.5136, 0.3064],
  [1.4, 0.3671, 0.4121],
];
const [DEPTH, MASS] = [1.5, 500 * Math.PI];

/** The cylinder of Dombre et al. (2019, §4.1), whose sway is along x. */
function runSway(k: number, amplitude: number, changes: object = {}): Promise<Run> {
  const period = (2 * Math.PI) / angularFrequency(k, DEPTH, 9.81);
  const body = { name: 'hull', shape: 'cylinder', radius: 1, draft: 0.5, motion: { surge: { amplitude, period } } };
  return run({ tank: { radius: (4 * Math.PI) / k, depth: DEPTH }, bodies: [body], ...changes }, 7);
}

export async function validate(): Promise<Outcome> {
  const large = await runSway(1.4, 0.15, {
    solver: { method: 'bem', beach: { length: 4.5 } },
    tank: { radius: 8, depth: DEPTH },
  });
  const whole = large.budget.area.values[0] * DEPTH - Math.PI * (0.5 - DEPTH);
  const errors = large.budget.volume.values.map((volume) => volume / whole);
  const [first, second] = amplitudes(large.fit('hull.fz'));
  const last = errors.filter((_, i) => large.time[i] > 6 * large.period);
  const rows: Row[] = [
    {
      quantity: 'A/R = 0.15: mean change of volume in the seventh period',
      value: Math.abs(last.reduce((a, b) => a + b) / last.length),
      reference: '4e-5 to 8e-5',
      ...below(1e-4),
    },
    {
      quantity: 'A/R = 0.15: largest change of volume',
      value: Math.max(...errors.map(Math.abs)),
      ...below(1e-4),
    },
    { quantity: 'A/R = 0.15: fz at ω over fz at 2ω', value: first / second, reference: 0, ...below(0.1) },
  ];
  for (const [k, added, damping] of LINEAR) {
    const { summary, period } = await runSway(k, 0.002);
    const [mass, rate] = [summary.bodies.hull.addedMass, summary.bodies.hull.damping].map(
      (own) => (own?.surge?.surge ?? NaN) / MASS,
    );
    rows.push(
      { quantity: `Added mass / m, kR = ${k}`, value: mass, ...within(added, 0.03) },
      { quantity: `Damping / mω, kR = ${k}`, value: (rate * period) / (2 * Math.PI), ...within(damping, 0.03) },
    );
  }
  const series = (['fx', 'fz'] as const).map((part) => ({
    label: part === 'fx' ? 'fx' : 'fz less buoyancy',
    points: large
      .trace(`hull.${part}`, 9810 * 0.15)
      .map(([at, value]) => [at, value - (part === 'fz' ? MASS / 150 : 0)] as const),
  }));
  return { rows, chart: { x: 't/T', y: 'F / (ρgAR²)', series } };
}
