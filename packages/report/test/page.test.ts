import { planRun, readCase, runCase } from '@wave/tank';
import { expect, it } from 'vitest';
import { renderReport } from '../src/index.js';

async function reportOf(text: string): Promise<string> {
  const plan = planRun(readCase(text).case, { threads: 1 });
  return renderReport(plan, await runCase(plan));
}

it('shows the spectra and the exceedance of a sea', async () => {
  const page = await reportOf(`
    solver: { method: spectral, integrals: false }
    resolution: coarse
    tank: { length: 20, depth: 1, ends: [periodic, periodic] }
    waves: { type: irregular, significantHeight: 0.02, peakPeriod: 1.2 }
    initial: [{ type: waves }]
    gauges: { a: 1 }
    time: { duration: 16 }`);
  expect(page).toMatch(/Sea state.*Hm0 \(mm\).*Density \(m²\/Hz\).*Rayleigh, for a.*Chance of exceedance/s);
  expect(page).not.toContain('NaN');
});

it('shows the loads of a cushion', async () => {
  const page = await reportOf(`
    resolution: coarse
    tank: { start: -1, length: 2, width: 2, depth: 0.5 }
    cushions: [{ name: skirt, size: [1, 1], edge: [0.2, 0.2], pressure: 50 }]
    time: { duration: 0.2, ramp: 0.2 }
    output: { every: 0.1 }`);
  expect(page).toMatch(/Cushion of 50 Pa.*Loads on skirt.*Vertical force/s);
});

it('draws the depth of a bed that varies across the tank', async () => {
  const page = await reportOf(`
    resolution: coarse
    tank: { length: 3, width: 2, bed: [[0, 0.5], [3, 0.3]], ridgeWidth: 1 }
    time: { duration: 0.05 }
    output: { every: 0.05 }`);
  expect(page).toMatch(/aria-label="contour".*Depth from 0\.30\d* m to 0\.(5|49\d*) m, in steps of 0\.02 m/s);
});

it('shows a free body with its mooring, its motions and the pressure on it', async () => {
  const page = await reportOf(`
    resolution: { spacing: 0.1 }
    tank: { start: -1, length: 2, depth: 0.6 }
    bodies:
      - name: <b>
        shape: circle
        radius: 0.3
        motion: free
        start: { heave: 0.01 }
        moorings: [{ anchor: [-0.9, 0, -0.6], fairlead: [0, 0, -0.3], length: 1.1, weight: 1 }]
    time: { duration: 0.1 }
    output: { every: 0.05 }`);
  expect(page).toMatch(/Free circle.*line 1.*Tension of line 1.*Pressure on the hull.*<polygon.*<h2>Motions/s);
  expect(page).not.toMatch(/NaN|of <b>/);
});

it('draws the wake of a steady flow, and no series', async () => {
  const page = await reportOf(`
    solver: { method: mfs, steady: neumannKelvin }
    resolution: coarse
    tank: { start: -1, length: 4, width: 2, depth: infinite, speed: 2, sides: open }
    bodies: [{ name: ball, shape: sphere, radius: 0.2, at: [0, 0, -0.8] }]`);
  expect(page).toMatch(
    /Wave resistance<b>[\d.]+ m?N.*The wake.*aria-label="contour".*Kelvin's\s+angle.*Hydrodynamics of ball/s,
  );
  expect(page).not.toMatch(/NaN|Time \(s\)|in motion/);
});
