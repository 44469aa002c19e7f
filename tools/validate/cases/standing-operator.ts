import { RungeKutta } from '@wave/numerics';
import { createOperator, type ElementOptions } from '../../../packages/standing/src/elements/method.js';
import { Dynamics } from '../../../packages/standing/src/shooting/dynamics.js';
import { Modes } from '../../../packages/standing/src/shooting/modes.js';
import { boxOf, operatorError, sampleBox, TURN } from '../../../packages/standing/test/harmonic.js';
import { below, observedOrder, threads, within, type Outcome, type Row } from '../case.js';

const POINTS = [32, 48, 64, 96, 128];
const BOXES = {
  'Depth π': [Math.PI, 'even'],
  'Depth π/6': [Math.PI / 6, 'even'],
  'Periodic, depth 1': [1, 'periodic'],
} as const;

/** The paper's test of its multigrid (eq. 12), under a surface that is not flat. */
async function iterations(points: number, preconditioner: ElementOptions['preconditioner']): Promise<number> {
  const box = boxOf(points, TURN, 'periodic');
  const operator = await createOperator(box, { threads, preconditioner, layers: points / 2 });
  const data = sampleBox(box, (x, y) => Number(x < Math.PI && y < Math.PI));
  operator.setSurface(sampleBox(box, (x, y) => 0.3 * Math.cos(x) * Math.cos(y)));
  operator.apply(data, data.slice());
  operator.dispose();
  return operator.iterations;
}

/** The paper's Gaussian hump, moved to the origin. */
async function hump(points: number): Promise<{ energy: number; change: number }> {
  const [box, mean] = [boxOf(points, Math.PI / 2 + Math.PI / 6 / TURN ** 2), Math.PI / 6 / TURN ** 2];
  const dynamics = new Dynamics(new Modes(box), await createOperator(box, { threads }), 1);
  const [state, rates] = [0, 1].map(() => new Float64Array(2 * dynamics.modes.count));
  dynamics.modes.analysis.apply(
    sampleBox(box, (x, y) => Math.exp(-3 * (x * x + y * y)) / 2 - mean),
    dynamics.part(state, 0),
  );
  const [scheme, energies] = [new RungeKutta('dop853', state.length), [] as number[]];
  for (let step = 0; step <= 80; step++) {
    dynamics.rates(0, state, rates);
    energies.push(TURN ** 2 * dynamics.energy(state, rates));
    scheme.advance(dynamics.rates, 0, 0.25, state, rates);
  }
  dynamics.dispose();
  const change = Math.max(...energies.map((energy) => Math.abs(energy / energies[0] - 1)));
  return { energy: energies[0], change };
}

async function humpRows(): Promise<Row[]> {
  const [coarse, fine] = [await hump(64), await hump(96)];
  return [
    { quantity: 'Hump: energy', value: fine.energy, ...within(Math.PI / 48 - 1 / 288, 1e-4) },
    { quantity: 'Hump: largest change of energy to t = 20, on 64 points', value: coarse.change },
    { quantity: 'The same on 96 points', value: fine.change, ...below(coarse.change * (64 / 96) ** 4) },
  ];
}

export async function validate(): Promise<Outcome> {
  const [series, rows] = [[], []] as [{ label: string; points: [number, number][]; dots: true }[], Row[]];
  for (const [label, [depth, kind]] of Object.entries(BOXES)) {
    const points: [number, number][] = [];
    for (const box of POINTS.map((count) => boxOf(count, depth, kind)))
      points.push([box.counts[0], operatorError(await createOperator(box, { threads }), box, 0.3)]);
    series.push({ label, points, dots: true });
    rows.push({
      quantity: `${label}: order`,
      value: observedOrder(points.slice(1)),
      reference: 4,
      range: [3.8, Infinity],
    });
  }
  for (const preconditioner of ['multigrid', 'flat'] as const) {
    const [coarse, fine] = [await iterations(32, preconditioner), await iterations(128, preconditioner)];
    rows.push(
      { quantity: `Iterations by \`${preconditioner}\`, 32² × 17`, value: coarse },
      { quantity: `Iterations by \`${preconditioner}\`, 128² × 65`, value: fine, ...below(1.25 * coarse) },
    );
  }
  return {
    rows: [...rows, ...(await humpRows())],
    chart: { x: 'Points in a period', y: 'Relative error of the flux', logarithmic: true, series },
  };
}
