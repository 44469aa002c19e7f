import type { Communicator } from '@wave/fields';
import { planRun, readCase } from '@wave/tank';
import { expect, it } from 'vitest';
import { compareOnRanks } from '../validate/lattice-ranks/launch.js';
import { findMpirun } from './mpirun.js';
import { itWith } from './needs.js';

const CASES = {
  dam: `
    resolution: { spacing: 0.04 }
    tank: { length: 2, depth: 0, freeboard: 0.8 }
    initial: [{ type: block, x: [0, 0.8], z: [0, 0.4] }]
    bodies: [{ name: sill, shape: box, size: [0.8, 1, 0.08], at: [0.9, 0, 0.04] }]
    probes: { floor: [0.4, 0, 0.05], top: [0.72, 0, 0.08] }
    time: { duration: 1 }`,
  basin: `
    solver: { method: lbm, tracker: plic }
    resolution: { spacing: 0.06 }
    tank: { length: 1.98, width: 0.3, depth: 0, freeboard: 0.48 }
    initial: [{ type: block, x: [0.6, 1.98], y: [-0.15, 0.1], z: [0, 0.4] }]
    bodies: [{ name: ball, shape: sphere, radius: 0.14, at: [1.15, 0, 0.17] }]
    time: { duration: 0.4 }`,
  // Its rows lie along y.
  wide: `
    resolution: { spacing: 0.05 }
    tank: { length: 1, width: 1.65, depth: 0.1, freeboard: 0.3, motion: { yaw: { amplitude: 3, period: 1 } } }
    initial: [{ type: block, x: [0.2, 0.7], y: [-0.5, 0.3], z: [0, 0.15] }]
    bodies: [{ name: pile, shape: cylinder, radius: 0.15, at: [0.45, 0.1] }]
    time: { duration: 0.12, ramp: 0 }`,
  shore: `
    solver: { method: lbm, walls: turbulent }
    resolution: { spacing: 0.06 }
    tank: { length: 1.8, bed: [[0.3, 0.3], [1.8, -0.15]], ends: [waves, wall] }
    waves: { type: regular, height: 0.07, period: 0.9 }
    time: { duration: 2.2, ramp: 0.3 }`,
  ring: `
    resolution: { spacing: 0.05 }
    tank: { length: 1.75, depth: 0.25, freeboard: 0.4, ends: [periodic, periodic] }
    initial: [{ type: block, x: [0, 0.3], z: [0, 0.25] }]
    bodies: [{ name: step, shape: box, size: [0.2, 1, 0.1], at: [1.6, 0, -0.1] }]
    probes: { seam: [0.001, 0, -0.1] }
    time: { duration: 0.6 }`,
  fall: `
    resolution: { spacing: 0.035 }
    tank: { length: 1.2, bed: [[0.6, -0.2], [0.6001, 0]], inflow: { discharge: 0.0643 } }
    time: { duration: 0.8 }`,
  floater: `
    resolution: { spacing: 0.05 }
    tank: { length: 1.4, depth: 0.35, freeboard: 0.3 }
    bodies: [{ name: raft, shape: box, size: [0.5, 1, 0.25], at: [0.7, 0, 0], motion: free, start: { heave: 0.06, pitch: 8 } }]
    time: { duration: 0.3 }`,
  unstable: `
    solver: { method: lbm, collision: srt }
    resolution: { spacing: 0.04 }
    tank: { length: 1.4, depth: 0, freeboard: 0.6 }
    initial: [{ type: block, x: [0, 0.8], z: [0, 0.4] }]
    time: { duration: 1.5, step: 0.008 }`,
};

const byLattice = (text: string): string => (text.includes('solver:') ? text : `${text}\n    solver: lbm`);

for (const [ranks, names] of [
  [2, ['ring', 'wide', 'floater', 'fall', 'unstable']],
  // These are resumed on three too.
  [4, ['dam', 'basin', 'shore']],
] as const) {
  itWith('Open MPI', findMpirun(), `${ranks} ranks give the very cells of one: ${names.join(', ')}`, async () => {
    const found = await compareOnRanks(ranks, Object.fromEntries(names.map((name) => [name, byLattice(CASES[name])])));
    expect(found.map(({ name }) => name)).toEqual(names);
    for (const { name, words, outputs, resumed, recuts, stops } of found) {
      const { volume = 0, energy = 0, loads = 0, motions = 0, probes = 0, ...sampled } = outputs;
      expect([words, resumed.same, ...Object.values(sampled)].filter(Boolean), name).toEqual([]);
      expect(Math.max(loads, motions, probes), name).toBeLessThan(1e-12);
      // Rows are summed in single precision.
      expect(Math.max(volume, energy, resumed.onOne, resumed.onFewer, resumed.fromOne), name).toBeLessThan(1e-7);
      expect(stops, name).toEqual([stops[1], name === 'unstable' ? expect.stringContaining('diverged') : '']);
      if (name === 'dam') expect(recuts).toBeGreaterThan(0);
    }
  });
}

/** Enough of one to plan with. */
const ranksOf = (size: number) => ({ rank: 0, size }) as Communicator;

const estimate = (text: string, ranks: number, ...overrides: string[]) =>
  planRun(readCase(byLattice(text), { overrides }).case, { threads: 1, communicator: ranksOf(ranks) }).estimate;

const LARGE = `
    resolution: { spacing: 0.01 }
    tank: { length: 30, width: 3, depth: 0.8, freeboard: 0.3 }
    initial: [{ type: solitary, height: 0.1, crest: 5 }]
    time: { duration: 1 }`;

it('takes a grid that only its slabs fit, and estimates one rank', () => {
  expect(() => estimate(LARGE, 1)).toThrow(/needs 9.\d+ GiB; 2 GiB is the most.* or several ranks/);
  expect(() => estimate(LARGE, 2)).toThrow(/3000 × 300 × 110 cells is too large for 2 ranks.*Start 6 or more/);
  const [few, many] = [10, 40].map((ranks) => estimate(LARGE, ranks));
  expect(few.choices.ranks).toMatch(/^10 slabs along x, of \d+ to \d+ columns/);
  // 300 columns and their ghosts, of 26 planes.
  expect(few.bytes / (308 * 300 * 110 * 104)).toBeCloseTo(1.2, 0.9);
  for (const ratio of [few.bytes / many.bytes, few.seconds / many.seconds]) expect(ratio).toBeCloseTo(3.2, -0.1);
});

it('refuses by name what cannot be divided', () => {
  expect(() => estimate(CASES.dam, 7)).toThrow(/50 × 1 × 20 cells is too short for 7 ranks.*Start 6 at most/);
  expect(() => estimate(CASES.dam, 2, 'solver={ method: lbm, backend: webgpu }')).toThrow('webgpu cannot share a run');
  expect(() => estimate(LARGE, 100, 'tank.width=200')).toThrow('too wide and high for any number of ranks');
});
