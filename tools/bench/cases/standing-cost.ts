import { createOperator } from '../../../packages/standing/src/elements/method.js';
import { boxOf, harmonicCase } from '../../../packages/standing/test/harmonic.js';
import { processorSeconds } from '../measure.js';
import type { Outcome, Row } from '../outcome.js';

const SIDES = 16;

export async function bench(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [points, layers] of [
    [32, 16],
    [64, 32],
  ]) {
    for (const preconditioner of ['flat', 'multigrid'] as const) {
      const box = boxOf(points, Math.PI, 'periodic');
      const { elevation, potential } = harmonicCase(box, 0.3);
      const operator = await createOperator(box, { threads: 1, layers, preconditioner });
      const cost = async (sides: number): Promise<number> => {
        const data = new Float64Array(sides * potential.length).map((_, n) => potential[n % potential.length]);
        return (
          (await processorSeconds(() => (operator.setSurface(elevation), operator.apply(data, data.slice())))) / sides
        );
      };
      const [one, several] = [Math.min(await cost(1), await cost(1), await cost(1)), await cost(SIDES)];
      rows.push({
        Nodes: `${points}² × ${layers + 1}`,
        Preconditioner: preconditioner,
        Iterations: operator.iterations,
        s: one,
        'Digits a second': 10 / one,
        [`Each of ${SIDES} sides ÷ one`]: several / one,
      });
      operator.dispose();
    }
  }
  return { tables: [rows] };
}
