import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';

const COMMAND = fileURLToPath(new URL('../bin/wave.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'wave-standing-'));
const FLUME = 'standing --length 2 --depth infinite --threads 1 --json';
const standing = (words: string) =>
  spawnSync(process.execPath, [COMMAND, ...`${FLUME} ${words}`.split(' ')], { cwd, encoding: 'utf8' });
const read = (name: string): string => readFileSync(join(cwd, 'results/standing', name), 'utf8');
afterAll(() => rmSync(cwd, { recursive: true }));

it('writes a family by the spectral operator up to where it stops, and keeps it from bad input', () => {
  const { status, stdout } = standing('--amplitude 0.04 0.2 --operator spectral --points 24');
  const summary = JSON.parse(stdout);
  expect([status, summary]).toMatchObject([3, { version: 1, status: 'stopped', operator: 'spectral' }]);
  // Rayleigh's ω² = gk (1 − k²a²/4).
  const k = Math.PI / 2;
  expect(summary.waves[0].period).toBeCloseTo((2 * Math.PI) / Math.sqrt(9.81 * k * (1 - (0.04 * k) ** 2 / 4)), 4);
  expect(read('family.csv')).toMatch(
    /^amplitude,period,crest,trough,steepness,crestAcceleration,residual,points\n0\.04,/,
  );
  expect(read('modes.csv')).toMatch(/^wave,along,across,amplitude\n0\.04,1,0,0\.04\n0\.04,2,0,0\.0012/);
  expect(read('report.html')).toContain('beyond the tolerance');
  expect(standing('--amplitude 5 --force')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('amplitude is 5'),
  });
  expect(JSON.parse(read('summary.json'))).toEqual(summary);
});
