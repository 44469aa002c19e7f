import { movingSphere } from '../../../packages/bem/test/moving-sphere.js';
import { bestOf } from '../measure.js';

export async function job({ count, threads, repeats }: { count: number; threads: number; repeats: number }) {
  const settings = { products: 'multipole', threads } as const;
  await movingSphere(4, settings);
  const { seconds, result } = await bestOf(repeats, () => movingSphere(count, settings));
  return { seconds, ...result };
}
