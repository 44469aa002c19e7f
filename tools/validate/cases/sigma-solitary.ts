import { below, planOf, simulate, type Outcome } from '../case.js';
import { largest } from '../flume.js';
import { differences, elevations, evenly } from '../volumes.js';

const HEIGHT = 0.1;
const PLACES = evenly(0, 100, 500);
const CASE = {
  solver: { method: 'sigma', layers: 20, stretch: 1, beach: { type: 'radiation' } },
  resolution: { spacing: 0.1 },
  water: { viscosity: 0 },
  tank: { length: 100, depth: 1 },
  waves: { type: 'solitary', height: HEIGHT },
  time: { duration: 42 },
};

export function validate(): Promise<Outcome> {
  const { waves } = planOf(CASE).problem;
  return simulate(CASE, async (simulation, until) => {
    const [series, errors] = [[] as { label: string; points: [number, number][] }[], [] as number[]];
    const draw = async (scale: number): Promise<number[]> => {
      const heights = await elevations(simulation, PLACES);
      series.push({
        label: `t = ${simulation.time} s${scale > 1 ? `, × ${scale}` : ''}`,
        points: heights.map((z, n) => [PLACES[n], scale * z]),
      });
      return heights;
    };
    for (const time of [10, 20, 30]) {
      await until(time);
      errors.push(largest(differences(await draw(1), await elevations(simulation, PLACES, 0, waves))));
    }
    const [{ energy }, points] = [await simulation.budget(), Float64Array.from(PLACES.flatMap((x) => [x, 0, -0.5]))];
    const [own, exact] = [await simulation.flow(), waves].map((flow) => {
      const velocity = new Float64Array(points.length);
      flow?.sample(30, points, { velocity });
      return [0, 2].map((axis) => [...velocity.filter((_, n) => n % 3 === axis)]);
    });
    await until(42);
    const rows = [
      {
        quantity: 'Largest error of the surface up to 30 s (% of the height)',
        value: (100 * largest(errors)) / HEIGHT,
        ...below(2),
      },
      ...['u', 'w'].map((name, n) => ({
        quantity: `That of ${name} at mid-depth (% of its largest)`,
        value: (100 * largest(differences(own[n], exact[n]))) / largest(exact[n]),
      })),
      {
        quantity: 'Reflection (% of the height)',
        value: (100 * largest(await draw(10))) / HEIGHT,
        reference: 2,
        ...below(2),
      },
      { quantity: 'Energy left (%)', value: (100 * (await simulation.budget()).energy) / energy, reference: 0.05 },
    ];
    return { rows, chart: { x: 'x (m)', y: 'Elevation (m)', series } };
  });
}
