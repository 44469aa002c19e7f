import { revolve } from '@wave/mesh/water';
import { below, planOf, run, within, type Outcome, type Row } from '../case.js';
import { objFile } from '../hulls.js';

const tank = { start: -3.5, length: 7, width: 5, depth: 2.5 };
const sphere = { name: 'hull', shape: 'sphere', radius: 1, motion: 'free' };
const box = { name: 'hull', shape: 'box', size: [2, 1.5, 1.4], centreOfMass: [0, 0, -0.4], motion: 'free' };

const CLOSED = {
  'Sphere let go from 0.2 radii': { bodies: [{ ...sphere, start: { heave: 0.2 } }] },
  'Sphere in a standing wave': {
    bodies: [{ ...sphere, at: [-0.8, 0] }],
    initial: [{ type: 'standing', amplitude: 0.05, mode: 2 }],
  },
  'Box let go in heave and pitch': { bodies: [{ ...box, start: { heave: 0.05, pitch: 4 } }] },
};

const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

async function restRow(): Promise<Row> {
  const result = await run({
    tank,
    resolution: 'coarse',
    bodies: [{ ...sphere, at: [0.4, 0.3, 0.2] }],
    time: { duration: 4 },
  });
  return {
    quantity: 'At rest off centre: largest motion (m)',
    value: largest(['surge', 'sway', 'heave'].flatMap((mode) => result.series(`hull.${mode}`))),
    ...below(1e-9),
  };
}

/** A flat disc's added mass in heave is at least 4ρR³/3, that at infinite frequency. */
async function lightRows(): Promise<Row[]> {
  const disc = { name: 'hull', shape: 'cylinder', radius: 1, draft: 0.04, motion: 'free', start: { heave: 0.005 } };
  const result = await run({ tank, resolution: 'coarse', bodies: [disc], time: { duration: 3 } });
  return [
    { quantity: 'Light disc: mass over added mass, at most', value: (Math.PI * disc.draft) / (4 / 3), ...below(0.1) },
    {
      quantity: 'Light disc: largest heave after 0.5 s, over the first',
      value: largest(result.series('hull.heave').filter((_, i) => result.time[i] > 0.5)) / 0.005,
      ...below(1),
    },
    { quantity: 'Light disc, coarse: change of energy', value: result.summary.energyDrift ?? NaN },
  ];
}

function denseFileRow(): Row {
  const angles = Array.from({ length: 122 }, (_, k) => (Math.PI * k) / 121);
  const files = objFile(
    revolve(
      angles.map((angle) => [Math.sin(angle), -Math.cos(angle)]),
      250,
    ),
  );
  const [fromFile, builtIn] = [{ name: 'hull', mesh: 'hull.obj', motion: 'free' }, sphere].map(
    (body) => planOf({ tank, bodies: [body], time: { duration: 1 } }, files).estimate.unknowns,
  );
  return {
    quantity: 'Unknowns for a sphere of 60,000 triangles, against the built-in one',
    value: fromFile,
    ...within(builtIn, 0.1),
  };
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[await restRow(), ...(await lightRows()), denseFileRow()], []] as [
    Row[],
    { label: string; points: [number, number][] }[],
  ];
  for (const [name, changes] of Object.entries(CLOSED)) {
    const result = await run({ tank, ...changes, time: { duration: 6 } });
    rows.push(
      { quantity: `${name}: change of energy`, value: result.summary.energyDrift ?? NaN, ...below(0.005) },
      { quantity: `${name}: change of volume`, value: result.summary.volumeDrift ?? NaN, ...below(0.005) },
    );
    series.push({ label: name.split(' ').slice(0, 4).join(' '), points: result.trace('hull.heave') });
  }
  return { rows, chart: { x: 't (s)', y: 'heave (m)', series } };
}
