import { below, DIMENSIONLESS, run, within, type Outcome, type Row } from '../case.js';

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const variants = {
    Default: {},
    'Lagrangian markers': { markers: 'lagrangian' },
    'Sliding cubics, RK3': { elements: 'mii', integrator: 'rk3' },
  };
  for (const [name, options] of Object.entries(variants)) {
    const { summary, budget, series } = await run({
      solver: { method: 'bem', ...options },
      water: DIMENSIONLESS,
      tank: { length: 15, width: 2, depth: 1 },
      initial: [{ type: 'solitary', height: 0.6, crest: 5.5 }],
      gauges: { crest: 5.5 + 4 * 1.249991 },
      time: { duration: 4 },
    });
    const limit = 'elements' in options ? {} : below(1e-4);
    rows.push({ quantity: `${name}: change of volume`, value: summary.volumeDrift ?? NaN, reference: 0, ...limit });
    rows.push({ quantity: `${name}: change of energy`, value: summary.energyDrift ?? NaN, reference: 0, ...limit });
    if (name !== 'Default') continue;
    rows.push({
      quantity: 'Default: energy per unit width',
      value: budget.energy.values[0] / 2,
      ...within(0.792735, 1e-3),
    });
    rows.push({
      quantity: 'Default: elevation at the exact crest, t′ = 4',
      value: series('crest').at(-1) ?? NaN,
      ...within(0.6, 0.005),
    });
  }
  return { rows };
}
