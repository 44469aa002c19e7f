import { below, observedOrder, type Outcome, type Row } from '../case.js';
import { errorsOf, PUBLISHED, QUANTITIES } from '../garzon.js';

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const margin of [0, 3]) {
    for (const [cell, step, ...published] of PUBLISHED.slice(margin ? 2 : 0)) {
      const [errors, name] = [
        await errorsOf(cell, step, margin),
        `Δx = ${cell}, Δt = ${step}${margin ? `, walls ${margin} m farther off` : ''}`,
      ];
      rows.push(
        ...QUANTITIES.map((own, k) => ({ quantity: `${name}: ${own}`, value: errors[k], ...below(published[k]) })),
      );
    }
  }
  const floor = await errorsOf(undefined, 0.01);
  rows.push(...[0, 1].map((k) => ({ quantity: `Lagrangian markers: ${QUANTITIES[k]}`, value: floor[k] })));
  const points: [number, number][] = [];
  for (const cell of [0.2, 0.1, 0.05]) points.push([1 / cell, (await errorsOf(cell, cell / 10, 8))[0]]);
  rows.push({
    quantity: 'Order in z, with the walls 8 m farther off',
    value: observedOrder(points),
    reference: 3,
    range: [2.5, Infinity],
  });
  return { rows };
}
