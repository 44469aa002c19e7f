import type { Simulation, TankProblem } from '@wave/fields';

/** At the probes of a problem, from the flow of a potential solver. */
export async function probePressures(simulation: Simulation, { probes = [] }: TankProblem): Promise<Float64Array> {
  const pressure = new Float64Array(probes.length);
  if (probes.length > 0)
    (await simulation.flow()).sample(simulation.time, Float64Array.from(probes.flat()), { pressure });
  return pressure;
}
