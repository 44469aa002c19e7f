import { amplitudes, run, within, type Outcome, type Row } from '../case.js';
import { byEachMethod, METHODS, separation, threeGauges } from '../flume.js';

const [BEAM, HEIGHT, PERIODS] = [0.5, 0.01, 26];

async function measure(solver: string, frequency: number) {
  const length = (Math.PI * BEAM) / frequency;
  const clear = BEAM / 2 + 0.6 * length;
  const result = await run(
    {
      solver,
      tank: { start: -clear - 0.4 * length, length: 2 * clear + 0.8 * length, depth: length },
      waves: { type: 'regular', height: HEIGHT, length },
      bodies: [{ name: 'barge', shape: 'barge', beam: BEAM, draft: 0.25, bilgeRadius: 0.064 }],
      gauges: { ...threeGauges(-clear - 0.3 * length, length, 'front'), ...threeGauges(clear, length, 'behind') },
    },
    PERIODS,
  );
  const [front, behind, force] = [
    separation(result),
    separation(result, 1),
    result.fit('barge.fx', [PERIODS - 5, PERIODS]),
  ];
  return {
    energy: (front.reflectedHeight ** 2 + behind.incidentHeight ** 2) / front.incidentHeight ** 2,
    drift: force.mean,
    // Maruo (1960), in deep water.
    momentum: (1000 * 9.81 * front.reflectedHeight ** 2) / 8,
    force: amplitudes(force)[0],
  };
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const frequency of [0.5, 1, 1.5]) {
    const [label, found] = [`ω²B/2g = ${frequency}`, await byEachMethod((solver) => measure(solver, frequency))];
    for (const [index, own] of found.entries()) {
      rows.push(
        { quantity: `${label}, ${METHODS[index]}: Kr² + Kt²`, value: own.energy, ...within(1, 0.03) },
        { quantity: `${label}, ${METHODS[index]}: drift force (N/m)`, value: own.drift, ...within(own.momentum, 0.03) },
      );
    }
    rows.push(
      { quantity: `${label}: drift force, hpc ÷ bem`, value: found[1].drift / found[0].drift, ...within(1, 0.03) },
      {
        quantity: `${label}: first harmonic of fx, hpc ÷ bem`,
        value: found[1].force / found[0].force,
        ...within(1, 0.03),
      },
    );
  }
  return { rows };
}
