import { tankModes, type LinearTank } from '@wave/hpc';
import { around, below, within, type Outcome, type Row } from '../case.js';

/** Table 2 of Tong et al. (2021), for levels 1 to 4. */
const HIGHEST = [11.66, 16.49, 23.32, 32.98];
const TANK = { columns: 20, rows: 10, spacing: 1 / 3 };

async function extremes(tank: Partial<LinearTank>): Promise<Record<'frequency' | 'growth', number>> {
  const modes = await tankModes({ ...TANK, ...tank });
  return { frequency: modes[modes.length - 1].frequency, growth: Math.max(...modes.map(({ growth }) => growth)) };
}

export async function validate(): Promise<Outcome> {
  const [rows, growths]: [Row[], number[]] = [[], []];
  for (const walls of ['flux', 'ghosts'] as const) {
    for (const [index, reference] of HIGHEST.entries()) {
      const { frequency, growth } = await extremes({ walls, levels: index + 1 });
      rows.push({
        quantity: `\`${walls}\`, level ${index + 1}: highest frequency (rad/s)`,
        value: frequency,
        ...around(reference, 0.01),
      });
      growths.push(growth);
    }
  }
  rows.push(
    { quantity: 'Both: largest growth rate (1/s)', value: Math.max(...growths), reference: 0, ...below(1e-4) },
    {
      quantity: '`value`, level 1: highest frequency',
      value: (await extremes({ walls: 'value', levels: 1 })).frequency,
      reference: 2.2e8,
      range: [1e7, Infinity],
    },
    {
      quantity: 'Highest frequency ÷ that of Nyquist',
      value: rows[7].value / Math.sqrt(9.81 * Math.PI * 48),
      ...within(0.8574, 0.001),
    },
  );
  return { rows };
}
