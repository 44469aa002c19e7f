import type { Simulation } from '@wave/fields';
import type { Chart } from '../../publish/chart.js';
import { below, simulate, within, type Outcome, type Row } from '../case.js';
import { rootMeanSquare } from '../flume.js';
import { DEPTH, measuredProfiles, RUN_UP, SYNOLAKIS, UNIT_TIME } from '../synolakis.js';

/** In the water behind the breaker and under its crest, when the jet lands. */
const PROBES = { behind: [-5.5 * DEPTH, 0, -0.2 * DEPTH], crest: [-3.7 * DEPTH, 0, -0.15 * DEPTH] };
const [FROM, TO, EVERY] = [18.5, 19.4, 0.01];

async function profile(simulation: Simulation, places: number[]): Promise<number[]> {
  const elevation = new Float64Array(places.length);
  (await simulation.flow()).sampleSurface(simulation.time, Float64Array.from(places.flatMap((x) => [x * DEPTH, 0])), {
    elevation,
  });
  return [...elevation].map((z) => z / DEPTH);
}

/** The largest departure of a series from the straight line between its values some records before and after. */
const largestRipple = (values: number[], reach: number): number =>
  Math.max(...values.slice(2 * reach).map((last, i) => Math.abs(values[i + reach] - (values[i] + last) / 2)));

async function probeRows(simulation: Simulation, until: (time: number) => Promise<void>): Promise<Row[]> {
  const records: { time: number; pressures: number[] }[] = [];
  for (let time = FROM; time < TO; time += EVERY) {
    await until(time * UNIT_TIME);
    const pressures = [...((await simulation.pressures?.()) ?? [])].map((p) => p / (1000 * 9.81 * 0.3 * DEPTH));
    records.push({ time: simulation.time, pressures });
  }
  return Object.keys(PROBES).map((name, k) => {
    const series = records.map(({ pressures }) => pressures[k]);
    console.error(name, series.map((value) => value.toFixed(3)).join(' '));
    return { quantity: `Probe ${name}: largest ripple ÷ ρgH`, value: largestRipple(series, 3), ...below(0.02) };
  });
}

export const validate = (): Promise<Outcome> =>
  simulate({ ...SYNOLAKIS, probes: PROBES }, async (simulation, until) => {
    const { volume } = await simulation.budget();
    const [rows, series] = [[] as Row[], [] as Chart['series'][number][]];
    for (const { time, points } of measuredProfiles()) {
      if (time === 20) rows.push(...(await probeRows(simulation, until)));
      await until(time * UNIT_TIME);
      const found = await profile(
        simulation,
        points.map(([x]) => x),
      );
      rows.push({
        quantity: `Profile at t = ${time}: RMS error ÷ d`,
        value: rootMeanSquare(found.map((z, i) => z - points[i][1])),
        ...below(0.05),
      });
      const places = Array.from({ length: 230 }, (_, i) => -16 + i / 10);
      const line = (await profile(simulation, places)).map((z, i) => [places[i], z] as const);
      if (time < 30)
        series.push(
          { label: `t = ${time}`, points: line },
          { label: 'Measured', points: points.filter(([x]) => x > -16), dots: true },
        );
    }
    await until(SYNOLAKIS.time.duration);
    const { handOverVolume, handOverEnergy, restoredVolume } = simulation.statistics();
    rows.push(
      { quantity: 'Run-up ÷ d', value: (simulation.runUp?.() ?? NaN) / DEPTH, ...within(RUN_UP, 0.2) },
      { quantity: 'Hand-over: t', value: (simulation.handOver?.()?.time ?? NaN) / UNIT_TIME },
      { quantity: 'Hand-over: change of volume', value: Math.abs(handOverVolume), ...below(0.001) },
      { quantity: 'Hand-over: change of energy', value: Math.abs(handOverEnergy), ...below(0.01) },
      {
        quantity: 'Change of volume by the end',
        value: Math.abs((await simulation.budget()).volume / volume - 1),
        ...below(0.005),
      },
      { quantity: 'Volume given back beside the lattice', value: restoredVolume / volume },
    );
    return { rows, chart: { x: 'x ÷ d', y: 'Elevation ÷ d', series } };
  });
