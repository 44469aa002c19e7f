import { createDrop, type DropOptions } from '@wave/bem';
import { around, observedOrder, type Outcome, type Row } from '../case.js';
import { steepWave } from '../steep-wave.js';

/** Where the markers are, soon after a hard blow. */
async function outlineOf(integrator: DropOptions['integrator'], steps: number): Promise<Float64Array> {
  const options = { potential: { 2: 0.5 }, nodes: 41, order: 8, markers: 'lagrangian', step: 0.3 / steps } as const;
  const drop = await createDrop({ ...options, integrator });
  drop.advance(0.3);
  const outline = drop.outline();
  drop.dispose();
  return outline;
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const integrator of ['taylor2', 'taylor3', 'taylor4', 'rk2', 'rk4']) {
    const points: [number, number][] = [];
    for (const stepsToPeriod of [50, 100, 200]) {
      const { steps, error } = await steepWave({ integrator, order: 8 }, stepsToPeriod);
      points.push([2 * steps, error]);
    }
    rows.push({
      quantity: `Wave, ${integrator}: order`,
      value: observedOrder(points),
      ...around(Number(integrator.at(-1)), 0.2),
    });
    series.push({ label: integrator, points, dots: true });
  }
  const reference = await outlineOf('rk4', 640);
  for (const order of [2, 4] as const) {
    const points: [number, number][] = [];
    for (const steps of [60, 120]) {
      const outline = await outlineOf(`taylor${order}`, steps);
      points.push([steps, Math.hypot(...outline.map((value, i) => value - reference[i]))]);
    }
    rows.push({ quantity: `Drop, taylor${order}: order`, value: observedOrder(points), ...around(order, 0.2) });
  }
  return { rows, chart: { x: 'Steps to a period', y: 'Error ÷ wave height', logarithmic: true, series } };
}
