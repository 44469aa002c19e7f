import { below, planOf, simulate, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { differences, elevations, evenly, VOLUME_METHODS } from '../volumes.js';

const HEIGHT = 0.1;
const PLACES = evenly(0, 20, 80);

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][]; dots: boolean }[]];
  for (const method of VOLUME_METHODS) {
    const definition = {
      solver: method,
      water: { viscosity: 0 },
      tank: { length: 20, width: 10, depth: 1, sides: 'open' },
      waves: { type: 'solitary', height: HEIGHT, heading: 30 },
      time: { duration: 16 },
    };
    const { waves } = planOf(definition).problem;
    await simulate(definition, async (simulation, until) => {
      const errors = [];
      for (const time of [4, 6, 8, 10]) {
        await until(time);
        const [own, exact] = [await elevations(simulation, PLACES), await elevations(simulation, PLACES, 0, waves)];
        errors.push(largest(differences(own, exact)));
        if (method === 'sigma' && time > 4)
          [own, exact].forEach((line, k) =>
            series.push({
              label: k ? 'Exact' : `sigma, t = ${time} s`,
              points: line.map((z, n) => [PLACES[n], z]),
              dots: !k,
            }),
          );
      }
      await until(16);
      const left = await Promise.all([-5, 0, 5].map((y) => elevations(simulation, PLACES, y)));
      rows.push(
        {
          quantity: `${method}: largest error along the middle (% of the height)`,
          value: (100 * largest(errors)) / HEIGHT,
          ...below(5),
        },
        { quantity: `${method}: what is left behind (%)`, value: (100 * largest(left.flat())) / HEIGHT },
      );
    });
  }
  return { rows, chart: { x: 'x (m)', y: 'Elevation (m)', series } };
}
