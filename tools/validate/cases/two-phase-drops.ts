import { drop, flatJump, laplace } from '../../../packages/lbm-webgpu/test/two-fluids.js';
import { around, below, threads, within, type Outcome, type Row } from '../case.js';

const DROPS = [
  [16, false],
  [24, false],
  [32, false],
  [16, true],
] as const;

const nameOf = (radius: number, sphere: boolean): string => `${sphere ? 'Sphere' : 'Cylinder'} of R = ${radius}`;

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], []] as [Row[], { label: string; points: [number, number][] }[]];
  for (const [capillarity, drops] of [
    ['curvature', DROPS],
    ['stress', DROPS.slice(0, 1)],
  ] as const) {
    const [changes, by] = [{ capillarity, threads }, capillarity === 'stress' ? ', by stress' : ''];
    rows.push({ quantity: `Flat interface${by}: jump ÷ (σ/W)`, value: await flatJump(changes), ...around(0, 1e-5) });
    for (const [radius, sphere] of drops) {
      const [label, { ratio, current }] = [nameOf(radius, sphere) + by, await laplace(radius, sphere, changes)];
      rows.push({ quantity: `${label}: jump ÷ Laplace's`, value: ratio, ...within(1, 0.03) });
      if (radius > 16) continue;
      const { period, drift, trace } = await drop(radius, sphere, changes);
      rows.push(
        { quantity: `${label}: stray current ÷ √(σ/ρR)`, value: current },
        { quantity: `${label}: period ÷ Lamb's`, value: period, ...within(1, 0.05) },
        { quantity: `${label}: change of volume`, value: Math.abs(drift), ...below(1e-5) },
      );
      if (!by) series.push({ label, points: trace });
    }
  }
  return { rows, chart: { x: "Time ÷ Lamb's period", y: 'Second mode ÷ its start', series } };
}
