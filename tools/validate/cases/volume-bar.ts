import { amplitudes, below, ORDINALS, run, type Outcome, type Row } from '../case.js';
import { BAR, BAR_HARMONICS, gaugesAt, largest, rootMeanSquare } from '../flume.js';
import { evenly, VOLUME_METHODS } from '../volumes.js';

const PLACES = [...BAR_HARMONICS.map(([x]) => x), ...evenly(1, 21, 80)];

async function stillness(solver: string): Promise<number> {
  const still = await run({
    solver,
    resolution: { spacing: 0.04 },
    tank: BAR.tank,
    gauges: { a: 12 },
    probes: { p: [14.5, 0, -0.1] },
    time: { duration: 2 },
  });
  return largest(['a', 'p.u', 'p.w'].flatMap((name) => still.series(name)));
}

export async function validate(): Promise<Outcome> {
  const [rows, found]: [Row[], number[][][]] = [[], []];
  const solvers = [
    ...VOLUME_METHODS.map((method) => ({ method })),
    { method: 'ale', turbulence: 'kEpsilon', bed: 'turbulent' },
  ];
  for (const solver of solvers) {
    const result = await run({ ...BAR, solver, gauges: gaugesAt(PLACES) });
    const harmonics = PLACES.map((_, i) => amplitudes(result.fit(`g${i}`)).map((amplitude) => 1000 * amplitude));
    const errors = BAR_HARMONICS.flatMap((line, i) => [0, 1, 2].map((n) => harmonics[i][n] - line[n + 1]));
    const label = 'turbulence' in solver ? 'ale with k–ε and bed friction' : solver.method;
    found.push(harmonics);
    rows.push(
      { quantity: `${label}: largest error (mm)`, value: largest(errors), ...below(2.5) },
      { quantity: `${label}: RMS error (mm)`, value: rootMeanSquare(errors), ...below(1.2) },
    );
  }
  for (const solver of VOLUME_METHODS)
    rows.push({
      quantity: `${solver}: still water, largest elevation (m) or speed (m/s)`,
      value: await stillness(solver),
      ...below(1e-14),
    });
  rows.push({
    quantity: 'sigma against ale (mm)',
    value: largest(found[0].flatMap((line, i) => [0, 1, 2].map((n) => line[n] - found[1][i][n]))),
  });
  const series = [
    ...ORDINALS.map((label, n) => ({
      label: `${label}, sigma`,
      points: PLACES.map((x, i) => [x, found[0][i][n]] as const).slice(BAR_HARMONICS.length),
    })),
    ...ORDINALS.map((label, n) => ({
      label: `${label}, measured`,
      points: BAR_HARMONICS.map((line) => [line[0], line[n + 1]] as const),
      dots: true,
    })),
  ];
  return { rows, chart: { x: 'x (m)', y: 'Amplitude of each harmonic (mm)', series } };
}
