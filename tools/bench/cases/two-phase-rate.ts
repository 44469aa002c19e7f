import { centred, withFluids, type Changes } from '../../../packages/lbm-webgpu/test/two-fluids.js';
import { processorSeconds } from '../measure.js';
import type { Outcome, Row } from '../outcome.js';

const PAPER = 20;
const RUNS: [counts: [number, number, number], steps: number, pressure: Changes['pressure']][] = [
  [[512, 1, 256], 20, 'multigrid'],
  [[64, 64, 64], 10, 'multigrid'],
  [[128, 128, 128], 3, 'multigrid'],
  [[32, 1, 64], 3, 'lattice'],
];

export async function bench(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [counts, steps, pressure] of RUNS) {
    const distance = (x: number, y: number, z: number): number =>
      z + (counts[0] / 16) * Math.sin((Math.PI * x) / counts[0]) * Math.cos((Math.PI * y) / counts[0]);
    await withFluids(
      { ...centred(counts), gravity: 1e-5, surfaceTension: 1e-4, distance, pressure },
      async (lattice) => {
        await lattice.advance(1e9, 7);
        const [before, times] = [lattice.iterations, [] as number[]];
        for (let round = 0; round < 3; round++) times.push(await processorSeconds(() => lattice.advance(1e9, steps)));
        const rate = (counts[0] * counts[1] * counts[2] * steps) / Math.min(...times) / 1e6;
        rows.push({
          Cells: counts.join(' × '),
          Pressure: pressure,
          'Iterations in a step': Number(((lattice.iterations - before) / (3 * steps)).toFixed(1)),
          'Million updates a second': rate,
          'The paper, on a GPU': PAPER,
          "÷ the paper's": rate / PAPER,
        });
      },
    );
  }
  return { tables: [rows] };
}
