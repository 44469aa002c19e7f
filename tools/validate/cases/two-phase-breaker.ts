import type { TwoPhaseFlow } from '../../../packages/lbm-webgpu/src/index.js';
import { flowAt, steepWave, trappedCells, withFluids } from '../../../packages/lbm-webgpu/test/two-fluids.js';
import { below, threads, type Outcome } from '../case.js';

const [CELLS, PERIOD, RECORDS] = [256, Math.sqrt(2 * Math.PI), 80];

function energyOf(flow: TwoPhaseFlow): number {
  const { kineticEnergy, potentialEnergy, surfaceEnergy } = flow.totals();
  return kineticEnergy + potentialEnergy + surfaceEnergy;
}

export const validate = (): Promise<Outcome> =>
  withFluids(steepWave(CELLS, { threads }), async (lattice) => {
    const [first, records] = [
      await lattice.flow(),
      [] as Record<'time' | 'energy' | 'drift' | 'trapped' | 'beyond', number>[],
    ];
    for (let k = 0; k <= RECORDS; k++) {
      const [time, flow] = [(2 * k) / RECORDS, await flowAt(lattice, (2 * k * PERIOD) / RECORDS)];
      const phase = flow.fields()[0].values;
      records.push({
        time,
        energy: energyOf(flow) / energyOf(first),
        drift: Math.abs(flow.totals().volume / first.totals().volume - 1),
        trapped: trappedCells(phase, CELLS) / CELLS ** 2,
        beyond: phase.reduce((most, own) => Math.max(most, -own, own - 1), 0),
      });
    }
    const most = (key: keyof (typeof records)[number]): number => Math.max(...records.map((record) => record[key]));
    return {
      rows: [
        {
          quantity: 'Periods until 20 cells of air are trapped',
          value: records.find(({ trapped }) => trapped * CELLS ** 2 >= 20)?.time ?? NaN,
        },
        { quantity: 'Most air trapped ÷ λ²', value: most('trapped'), range: [1e-3, Infinity] },
        { quantity: 'Greatest energy ÷ its start', value: most('energy'), ...below(1.01) },
        { quantity: 'Energy after two periods ÷ its start', value: records[RECORDS].energy },
        { quantity: 'Largest change of volume', value: most('drift'), ...below(1e-4) },
        { quantity: 'Furthest that the phase passes 0 or 1', value: most('beyond') },
        { quantity: 'Iterations in a step', value: lattice.iterations / lattice.steps },
      ],
      chart: {
        x: 'Periods',
        y: 'Share',
        series: [
          { label: 'Energy ÷ its start', points: records.map(({ time, energy }) => [time, energy]) },
          { label: '100 × air ÷ λ²', points: records.map(({ time, trapped }) => [time, 100 * trapped]) },
        ],
      },
    };
  });
