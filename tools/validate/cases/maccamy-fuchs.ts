import { macCamyFuchs } from '@wave/theory';
import { amplitudes, run, within, type Outcome, type Row } from '../case.js';

const SITES = [
  { name: 'kh = 0.5, R = 0.1 m', kh: 0.5, radius: 0.1, slendernesses: [0.1, 0.5, 1, 2] },
  { name: 'kh = 6, R = 0.1 m', kh: 6, radius: 0.1, slendernesses: [0.25, 1.5] },
  { name: 'kh = 0.5, R = 5 m', kh: 0.5, radius: 5, slendernesses: [0.25, 1.5] },
  { name: 'kh = 6, R = 5 m', kh: 6, radius: 5, slendernesses: [0.1, 0.5, 1, 2] },
];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const { name, kh, radius, slendernesses } of SITES) {
    const points: [number, number][] = [];
    for (const kR of slendernesses) {
      const k = kR / radius;
      const [depth, waves] = [kh / k, { height: (0.002 * Math.tanh(kh) ** 3) / k, length: (2 * Math.PI) / k }];
      const bodies = [{ name: 'pile', shape: 'cylinder', radius }];
      const result = await run(
        { tank: { radius: 2 * waves.length, depth }, waves: { type: 'regular', ...waves }, bodies },
        7,
      );
      const exact = macCamyFuchs({ ...waves, depth, radius });
      const [[force], [moment]] = ['pile.fx', 'pile.my'].map((column) => amplitudes(result.fit(column)));
      rows.push({ quantity: `${name}, kR = ${kR}: force ÷ theory`, value: force / exact.force, ...within(1, 0.015) });
      rows.push({
        quantity: `${name}, kR = ${kR}: moment ÷ theory`,
        value: -moment / exact.moment,
        ...within(1, 0.015),
      });
      points.push([kR, force / (9810 * (waves.height / 2) * radius ** 2 * Math.tanh(kh))]);
    }
    series.push({ label: name, points, dots: true });
  }
  const unit = { height: 2, depth: Infinity, radius: 1, density: 1, gravity: 1 };
  const curve = Array.from({ length: 80 }, (_, i) => 0.05 + i / 39).map(
    (kR) => [kR, macCamyFuchs({ ...unit, length: (2 * Math.PI) / kR }).force] as const,
  );
  return {
    rows,
    chart: { x: 'kR', y: 'F / (ρgAR² tanh kh)', series: [...series, { label: 'MacCamy–Fuchs', points: curve }] },
  };
}
