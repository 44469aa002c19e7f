import { solitaryWave } from '@wave/theory';
import { below, simulate, within, type Outcome, type Row } from '../case.js';

const [HEIGHT, SPEED] = [0.3, 1.13752 * Math.sqrt(9.81)];
const XS = Array.from({ length: 2801 }, (_, i) => i / 40 - 25);
const CASE = {
  tank: { start: -25, length: 70, width: 10, depth: 1 },
  initial: [{ type: 'solitary', height: HEIGHT, crest: -15 }],
  time: { duration: 50 / SPEED },
};
const GRIDS = {
  Default: { solver: 'mfs' },
  'Whole width, 0.55 h apart': { solver: { method: 'mfs', images: false }, resolution: { spacing: 0.55 } },
};
const places = Float64Array.from(XS.flatMap((x) => [x, 0]));

export async function validate(): Promise<Outcome> {
  const [rows, series, exact] = [
    [] as Row[],
    [] as { label: string; points: [number, number][] }[],
    new Float64Array(XS.length),
  ];
  solitaryWave({ height: HEIGHT, depth: 1, crest: -15 }).sampleSurface(CASE.time.duration, places, {
    elevation: exact,
  });
  for (const [label, grid] of Object.entries(GRIDS)) {
    const started = performance.now();
    await simulate({ ...CASE, ...grid }, async (simulation, until) => {
      const [first, elevation, drift] = [
        await simulation.budget(),
        new Float64Array(XS.length),
        { volume: 0, energy: 0 },
      ];
      for (let part = 1; part <= 10; part++) {
        await until((part * CASE.time.duration) / 10);
        const budget = await simulation.budget();
        for (const key of ['volume', 'energy'] as const)
          drift[key] = Math.max(drift[key], Math.abs(budget[key] - first[key]));
      }
      (await simulation.flow()).sampleSurface(simulation.time, places, { elevation });
      const crest = Math.max(...elevation);
      rows.push(
        {
          quantity: `${label}: crest after 50 h over that at the start`,
          value: crest / HEIGHT,
          reference: 0.992,
          range: [0.992, 1.008],
        },
        {
          quantity: `${label}: distance travelled / h`,
          value: XS[elevation.indexOf(crest)] + 15,
          ...within(50, 0.005),
        },
        {
          quantity: `${label}: largest change of the tank's mass`,
          value: drift.volume / (first.area + first.volume),
          ...below(3e-4),
        },
        { quantity: `${label}: that over the wave's own`, value: drift.volume / first.volume },
        { quantity: `${label}: largest change of energy`, value: drift.energy / first.energy },
      );
      series.push({
        label,
        points: XS.flatMap((x, i): [number, number][] => (i % 8 ? [] : [[x, elevation[i] - exact[i]]])),
      });
    });
    console.error(`  ${label}: ${((performance.now() - started) / 1000).toFixed(0)} s`);
  }
  return { rows, chart: { x: 'x / h', y: 'Error of η / h after 50 h', series } };
}
