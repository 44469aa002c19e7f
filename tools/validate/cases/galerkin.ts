import { below, observedOrder, type Outcome, type Row } from '../case.js';
import { breakOn, errorsOf, PUBLISHED, QUANTITIES } from '../garzon.js';

const graded = (spacing: number, growth = 10) => ({ formulation: 'galerkin', regrid: { spacing, growth } });

export async function validate(): Promise<Outcome> {
  const [[cell, step, ...published], rows] = [PUBLISHED[2], [] as Row[]];
  const errors = await errorsOf(cell, step, 3, graded(0.005));
  rows.push(
    ...QUANTITIES.map((own, k) => ({
      quantity: `Walls 3 m farther off: ${own}`,
      value: errors[k],
      ...below(published[k]),
    })),
  );
  const points: [number, number][] = [];
  for (const size of [0.1, 0.05, 0.025])
    points.push([1 / size, (await errorsOf(size / 2, size / 10, 8, graded(size, 1.3)))[0]]);
  rows.push({ quantity: 'Order in z', value: observedOrder(points), reference: 2, range: [1.7, Infinity] });
  const solver = { method: 'bem', markers: 'levelSet', cell, ...graded(0.01) };
  const { onset, summary } = await breakOn(15, 5.4, 18, 5.55, { solver });
  rows.push(
    { quantity: '1:15, onset: t (s)', value: onset.time, reference: 2.34 },
    { quantity: '1:15, onset: x (m)', value: onset.x, reference: 15.2 },
    { quantity: '1:15, onset: z (m)', value: onset.z, reference: 0.662 },
    { quantity: '1:15, end of the jet: t (s)', value: summary.time, reference: 2.9 },
    { quantity: '1:15: largest change of volume', value: summary.volumeDrift ?? NaN, reference: 0.02 },
    { quantity: '1:15: largest change of energy', value: summary.energyDrift ?? NaN, reference: 0.02 },
  );
  return { rows };
}
