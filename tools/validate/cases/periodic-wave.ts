import { streamFunctionWave } from '@wave/theory';
import { amplitudes, below, DIMENSIONLESS, ORDINALS, run, within, type Outcome } from '../case.js';

const THEORY = [
  [0.0732, 0.02],
  [0.00896, 0.05],
  [0.00166, 0.1],
];

export async function validate(): Promise<Outcome> {
  const waves = { height: 0.15, period: 3.5515 };
  const tank = { length: 6, width: 0.8, depth: 1 };
  const definition = { water: DIMENSIONLESS, tank, waves: { type: 'regular', ...waves }, gauges: { g: 4 } };
  const solver = {
    method: 'bem',
    integrator: 'rk3',
    generationLength: 0,
    beach: { type: 'pressure', length: 4, strength: 0.5 },
  };
  const asPublished = amplitudes(
    (await run({ ...definition, solver, time: { ramp: waves.period } }, 10)).fit('g', [7, 10]),
  );
  const result = await run(definition, 24);
  const [steady, early] = [[11, 14] as const, [7, 10] as const].map((periods) => amplitudes(result.fit('g', periods)));
  const [level, laterLevel] = [[14, 17] as const, [21, 24] as const].map(
    (periods) => result.fit('g', periods).mean / waves.height,
  );
  const exact = streamFunctionWave({ ...waves, depth: 1, gravity: 1 });
  const theory = result.time.map((time) => {
    const elevation = new Float64Array(1);
    exact.sampleSurface(time, Float64Array.of(4, 0), { elevation });
    return [time / waves.period, elevation[0]] as const;
  });
  const shown = ([time]: readonly number[]): boolean => time <= 14;
  return {
    rows: [
      ...THEORY.map(([value, share], n) => ({
        quantity: `${ORDINALS[n]} harmonic, periods 11–14`,
        value: steady[n],
        ...within(value, share),
      })),
      ...THEORY.map(([reference], n) => ({
        quantity: `${ORDINALS[n]} harmonic, periods 7–10`,
        value: early[n],
        reference,
      })),
      ...THEORY.map(([value, share], n) => ({
        quantity: `${ORDINALS[n]} harmonic, the paper's tank, periods 7–10`,
        value: asPublished[n],
        ...within(value, share),
      })),
      { quantity: 'Mean level ÷ H, periods 21–24', value: laterLevel, reference: 0 },
      { quantity: 'Its change since periods 14–17', value: Math.abs(laterLevel - level), reference: 0, ...below(1e-3) },
    ],
    chart: {
      x: 't/T',
      y: 'η/h at x = 4h',
      series: [
        { label: 'Wave', points: result.trace('g').filter(shown) },
        { label: 'Stream function', points: theory.filter(shown) },
      ],
    },
  };
}
