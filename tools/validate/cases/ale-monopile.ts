import { amplitudes, run, within, type Outcome } from '../case.js';

const [RADIUS, WAVENUMBER] = [0.03, 0.245 / 0.03];
const AMPLITUDE = 0.1 / WAVENUMBER;
/** Huseby and Grue (2000). */
const MEASURED = [6.45, 0.4, 0.37];

export async function validate(): Promise<Outcome> {
  const result = await run(
    {
      solver: 'ale',
      water: { viscosity: 1e-5 },
      tank: { start: -0.4, length: 0.8, width: 0.5, depth: 0.6 },
      waves: { type: 'regular', height: 2 * AMPLITUDE, length: (2 * Math.PI) / WAVENUMBER },
      bodies: [{ name: 'pile', shape: 'cylinder', radius: RADIUS }],
    },
    11,
  );
  const scale = (order: number): number => 9810 * AMPLITUDE ** order * RADIUS ** (3 - order);
  const [first, ...higher] = amplitudes(result.fit('pile.fx', [8, 11])).map((own, n) => own / scale(n + 1));
  return {
    rows: [
      { quantity: 'F₁/ρgAR²', value: first, ...within(MEASURED[0], 0.03) },
      { quantity: 'F₂/ρgA²R', value: higher[0], reference: MEASURED[1] },
      { quantity: 'F₃/ρgA³', value: higher[1], reference: MEASURED[2] },
    ],
    chart: {
      x: 'Time (periods)',
      y: 'Force/ρgAR²',
      series: [{ label: 'ale', points: result.trace('pile.fx', scale(1)) }],
    },
  };
}
