import { staticBox } from '../../../packages/bem/test/static-box.js';
import { observedOrder, threads, type Outcome } from '../case.js';

export async function validate(): Promise<Outcome> {
  const series = [];
  for (const [elements, name] of [
    ['bspline', 'B-splines'],
    ['mii', 'sliding cubics'],
  ] as const) {
    const runs = [];
    for (const count of [8, 12, 16, 24, 32]) runs.push({ count, ...(await staticBox(count, { elements, threads })) });
    for (const norm of ['largest', 'rms'] as const) {
      const label = `${name}, ${norm === 'rms' ? 'RMS' : norm}`;
      series.push({
        label,
        dots: true,
        points: runs.map((result) => [result.count, result[norm]] as const),
        required: elements === 'bspline',
      });
    }
  }
  return {
    rows: series.map(({ label, points, required }) => ({
      quantity: `Order: ${label} error`,
      value: observedOrder(points),
      reference: 4,
      range: required ? [3.5, Infinity] : undefined,
    })),
    chart: { x: 'Elements to a wavelength', y: 'Relative error of the flux', logarithmic: true, series },
  };
}
