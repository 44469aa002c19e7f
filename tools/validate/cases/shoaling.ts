import { groupSpeed, macCamyFuchs, wavenumber } from '@wave/theory';
import { amplitudes, run, within, type Outcome } from '../case.js';

const [PERIOD, HEIGHT] = [2.4, 0.002];

/** The energy flux is kept over a gentle slope, so heights go as 1/√c_g. */
function shoaled(from: number, to: number): number {
  const speed = (depth: number): number => groupSpeed(wavenumber((2 * Math.PI) / PERIOD, depth), depth);
  return HEIGHT * Math.sqrt(speed(from) / speed(to));
}

export async function validate(): Promise<Outcome> {
  const waves = { type: 'regular', height: HEIGHT, period: PERIOD };
  const basin = await run(
    {
      tank: {
        length: 24,
        width: 1,
        bed: [
          [1, 1],
          [21, 0.3],
        ],
      },
      waves,
      gauges: { shelf: 23 },
    },
    15,
  );
  const bodies = [{ name: 'pile', shape: 'cylinder', radius: 0.6, at: [1, 0] }];
  const sea = await run(
    {
      resolution: 'coarse',
      tank: {
        radius: 5,
        bed: [
          [-5, 1.1],
          [-1, 0.8],
        ],
      },
      waves,
      bodies,
    },
    9,
  );
  const exact = macCamyFuchs({ height: shoaled(1.1, 0.8), period: PERIOD, depth: 0.8, radius: 0.6 });
  return {
    rows: [
      {
        quantity: 'Basin: height on the shelf ÷ H',
        value: (2 * amplitudes(basin.fit('shelf'))[0]) / HEIGHT,
        ...within(shoaled(1, 0.3) / HEIGHT, 0.015),
      },
      {
        quantity: 'Open sea: force on a pile on the shelf ÷ theory',
        value: amplitudes(sea.fit('pile.fx'))[0] / exact.force,
        ...within(1, 0.03),
      },
    ],
  };
}
