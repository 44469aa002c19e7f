import { createFmm } from '@wave/fmm';
import { cloud, errors, seededRandom, shapes } from '../../../packages/fmm/test/clouds.js';
import { below, threads, type Outcome, type Row } from '../case.js';

const COUNT = 50_000;

export async function validate(): Promise<Outcome> {
  const worst: [string, number[]][] = Object.keys(shapes).map((shape) => [shape, []]);
  const exponents = [3, 4, 5, 6, 7, 8, 9];
  for (const exponent of exponents) {
    const fmm = await createFmm({ tolerance: 10 ** -exponent, threads });
    for (const [shape, found] of worst) {
      const random = seededRandom(exponent);
      const values = (count: number): Float64Array => Float64Array.from({ length: count }, () => random() - 0.5);
      const sources = cloud(shape, COUNT, random);
      const size = sources.reduce((a, b) => Math.max(a, b));
      const apart = cloud('sphere', 2000, random).map((value, i) => size * (value / 2 + (i % 3 === 2 ? 2 : 0)));
      const measured = [undefined, apart].flatMap((targets) => {
        const plan = fmm.plan({ sources, targets });
        const sums = [
          { charges: values(COUNT) },
          { dipoles: values(3 * COUNT), gradient: true },
          { charges: values(COUNT), gradient: true },
        ];
        const all = sums.flatMap((sum) => errors({ sources, targets, ...sum }, plan.evaluate(sum), 60));
        plan.dispose();
        return all;
      });
      found.push(Math.max(...measured));
    }
    fmm.dispose();
  }
  const rows = worst.map(([shape, found]): Row => ({
    quantity: `Largest error ÷ tolerance, ${shape}`,
    value: Math.max(...found.map((error, i) => error * 10 ** exponents[i])),
    ...below(1),
  }));
  return { rows };
}
