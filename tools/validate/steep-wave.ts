import { planRun, readCase } from '@wave/tank';
import { DIMENSIONLESS } from './case.js';

const PLACES = Float64Array.from({ length: 64 }, (_, n) => (n % 2 ? 0 : (Math.PI * n) / 32));

/** Half a period of a periodic wave of ka = 0.35, unfiltered. The error is against the stream function, over the height. */
export async function steepWave(
  options: object,
  stepsToPeriod: number,
  markers = 96,
): Promise<Record<'error' | 'seconds' | 'steps', number>> {
  const definition = {
    solver: { method: 'bem', filter: false, markers: 'lagrangian', tolerance: 1e-12, ...options },
    resolution: { spacing: (2 * Math.PI) / markers },
    water: DIMENSIONLESS,
    tank: { length: 2 * Math.PI, depth: 3, ends: ['periodic', 'periodic'] },
    waves: { type: 'regular', height: 0.7, length: 2 * Math.PI },
    initial: [{ type: 'waves' }],
    time: { duration: 3 },
  };
  const { solver, problem, settings } = planRun(readCase(JSON.stringify(definition)).case, { threads: 1 });
  const [waves] = problem.initial;
  const [end, simulation] = [
    waves.period / 2,
    await solver.create(problem, { ...settings, step: waves.period / stepsToPeriod }),
  ];
  const start = performance.now();
  while (simulation.time < end) await simulation.step(end);
  const [seconds, { steps }] = [(performance.now() - start) / 1000, simulation.statistics()];
  const [computed, exact] = [await simulation.flow(), waves].map((flow) => {
    const elevation = new Float64Array(PLACES.length / 2);
    flow.sampleSurface(end, PLACES, { elevation });
    return elevation;
  });
  simulation.dispose();
  return { error: Math.max(...computed.map((value, i) => Math.abs(value - exact[i]))) / waves.height, seconds, steps };
}
