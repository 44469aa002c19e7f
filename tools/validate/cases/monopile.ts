import { below, ORDINALS, within, type Outcome } from '../case.js';
import { runMonopile, scaledHarmonics } from '../monopile.js';

const MEASURED = [6.45, 0.4, 0.37];

export async function validate(): Promise<Outcome> {
  const found: Record<string, number[]> = {};
  for (const resolution of ['coarse', 'normal', 'fine'])
    found[resolution] = scaledHarmonics(await runMonopile(0.1, 8, { resolution }), 0.1);
  const rows = MEASURED.flatMap((reference, n) => [
    ...Object.entries(found).map(([resolution, values]) => ({
      quantity: `${ORDINALS[n]} harmonic, ${resolution}`,
      value: values[n],
      ...(n === 0 ? within(reference, 0.03) : { reference }),
    })),
    {
      quantity: `${ORDINALS[n]} harmonic, change from normal to fine`,
      value: Math.abs(found.fine[n] / found.normal[n] - 1),
      ...below(0.1),
    },
  ]);
  return { rows };
}
