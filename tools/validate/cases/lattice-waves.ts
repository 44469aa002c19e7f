import { separateReflection } from '@wave/analysis';
import { angularFrequency, streamFunctionWave } from '@wave/theory';
import { below, run, within, type Outcome, type Row } from '../case.js';
import { massRow, TRACKERS } from '../lattice.js';
import { points } from '../records.js';

type Tracker = (typeof TRACKERS)[number];

/** Over three periods, from the times at which the wall's level passes zero. */
async function standing({ label, solver }: Tracker, length: number, width?: number): Promise<Row[]> {
  const period = (2 * Math.PI) / angularFrequency(Math.PI / length, 1, 9.81);
  const initial = [{ type: 'standing', amplitude: 0.002 }];
  const result = await run({
    solver,
    initial,
    tank: { length, width, depth: 1 },
    gauges: { wall: 0 },
    time: { duration: 3.5 * period },
  });
  const crossings = points(result, 'wall').flatMap(([time, eta], i, all) => {
    const [before, earlier] = all[i - 1] ?? [time, eta];
    return eta < 0 !== earlier < 0 ? [time - (eta * (time - before)) / (eta - earlier)] : [];
  });
  const subject = `${label}, ${width ? 'basin' : 'flume'} ${length} m long`;
  return [
    { quantity: `${subject}: period (s)`, value: (crossings[6] - crossings[0]) / 3, ...within(period, 0.01) },
    massRow(subject, result),
  ];
}

/** Around a periodic flume, one wavelength long, between its first and its fifth period. */
async function loss({ solver }: Tracker, resolution: string): Promise<number> {
  const tank = { length: 2 * Math.PI, depth: 1, ends: ['periodic', 'periodic'] };
  const waves = { type: 'regular', height: 0.2, length: tank.length };
  const result = await run({ solver, resolution, tank, waves, initial: [{ type: 'waves' }], gauges: { a: 1 } }, 5);
  return (
    1 - (result.fit('a', [4, 5]).harmonics[0].amplitude / result.fit('a', [0, 1]).harmonics[0].amplitude) ** (1 / 4)
  );
}

async function made({ label, solver }: Tracker, k: number): Promise<Row[]> {
  const [length, height] = [(2 * Math.PI) / k, 0.1 * Math.min(1, 2 / k)];
  const places = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85].map((share) => share * length);
  const gauges = Object.fromEntries(places.map((x, i) => [`g${i}`, x]));
  const result = await run(
    { solver, tank: { length, depth: 1 }, waves: { type: 'regular', height, length }, gauges },
    18,
  );
  const { incident, reflected } = separateReflection(
    places.map((x, i) => ({ x, ...result.fit(`g${i}`).harmonics[0] })),
    k,
  );
  return [
    {
      quantity: `${label}, kh = ${k}: made amplitude ÷ that asked for`,
      value: incident / streamFunctionWave({ height, length, depth: 1 }).harmonics[0],
      ...within(1, 0.03),
    },
    { quantity: `${label}, kh = ${k}: reflection`, value: reflected / incident, reference: 0, ...below(0.02) },
  ];
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const tracker of TRACKERS) {
    rows.push(...(await standing(tracker, 1)), ...(await standing(tracker, 8)), ...(await standing(tracker, 2, 0.3)));
    let coarser = 1;
    for (const resolution of ['coarse', 'normal', 'fine']) {
      const value = await loss(tracker, resolution);
      const range = [0, resolution === 'fine' ? Math.min(0.03, coarser) : coarser] as const;
      rows.push({ quantity: `${tracker.label}, ${resolution}: height lost in a wavelength`, value, range });
      coarser = value;
    }
    for (const k of [0.5, 1, 3]) rows.push(...(await made(tracker, k)));
  }
  return { rows };
}
