import { simulate } from './case.js';

export interface Tow {
  readonly shape?: 'spheroid' | 'streamlined';
  readonly diameter?: number;
  readonly depth: number;
  readonly froude: number;
}

/** A body of unit length in unbounded, deep water, seen over the stretch that Lalli (1997) shows. */
export const towed = ({ shape = 'spheroid', diameter = 0.2, depth, froude }: Tow) => ({
  tank: { start: -1.2, length: 3.6, width: 2, depth: 'infinite', speed: froude * Math.sqrt(9.81), sides: 'open' },
  bodies: [{ name: 'hull', shape, length: 1, diameter, at: [0, 0, -depth] }],
});

export const coefficientOf = (resistance: number, diameter = 0.2): number =>
  resistance / (9810 * (Math.PI / 6) * diameter ** 2);

const [ALONG, ACROSS] = [361, 31];

/** The resistance, the surface along the centre line, and the extremes of the whole stretch. */
export const steadyWake = (definition: object) =>
  simulate(definition, async (simulation) => {
    const places = Array.from({ length: ALONG * ACROSS }, (_, n) => [
      (n % ALONG) / 100 - 1.2,
      Math.floor(n / ALONG) / 30,
    ]);
    const elevation = new Float64Array(places.length);
    (await simulation.flow()).sampleSurface(0, Float64Array.from(places.flat()), { elevation });
    const centre = places.slice(0, ALONG).map(([x], i): [number, number] => [x, elevation[i]]);
    return {
      resistance: (await simulation.loads())[0],
      centre,
      trough: Math.min(...elevation),
      crest: Math.max(...elevation),
    };
  });
