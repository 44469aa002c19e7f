import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Comparison, ConvergenceStudy } from '@wave/tank';
import { afterAll, expect, it } from 'vitest';
import { root } from '../wasm/sources.js';
import { blocks } from './blocks.js';

const folder = mkdtempSync(join(tmpdir(), 'wave plugin '));
afterAll(() => rmSync(folder, { recursive: true }));
symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
const [solver, check] = blocks('docs/plugins.md', 'js');
const files = { 'modes.mjs': solver, 'check.mjs': check, 'case.yaml': blocks('docs/plugins.md', 'yaml')[0] };
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const node = (...parameters: string[]) => spawnSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8' });
const wave = (line: string) => node(join(root, 'bin/wave.js'), ...line.split(' '));
const read = (file: string): string => readFileSync(join(folder, file), 'utf8');

it("the docs' solver passes the conformance suite", () => {
  const { stdout, stderr } = node('check.mjs');
  expect(stdout.match(/^pass/gm), stderr).toHaveLength(5);
});

it('agrees with spectral in a comparison, and resumes only with its plugin', () => {
  const { stdout, stderr, status } = wave(
    'compare case.yaml --plugin ./modes.mjs --solvers modes,spectral --json --set name=<i>&',
  );
  expect(status, stderr).toBe(0);
  const { series, reference } = JSON.parse(stdout) as Comparison;
  expect([reference, ...series.map(({ name }) => name)]).toEqual(['modes', 'wall', 'inside.pressure']);
  for (const { values } of series) expect(values[1]).toBeLessThan(0.01);
  expect(read('results/case-compare/report.html')).toMatch(/<h1>&#60;i&#62;&#38;<\/h1>.*href="spectral\/report.html"/s);
  expect(wave('resume results/case-compare/modes').stderr).toContain('solver modes, which is not loaded');
  expect(wave('resume results/case-compare/modes --plugin modes.mjs').status).toBe(0);
});

it('finds the period settled at every resolution', () => {
  const { stdout } = wave('converge case.yaml --plugin ./modes.mjs --resolutions 0.1,0.4,0.2');
  const { runs, figures } = JSON.parse(read('results/case-converge/convergence.json')) as ConvergenceStudy;
  expect(runs.map(({ label }) => label)).toEqual(['spacing-0.4', 'spacing-0.2', 'spacing-0.1']);
  expect(figures.find(({ name }) => name === 'wall: mean period')?.convergence?.value).toBeCloseTo(1.67134, 4);
  expect(stdout).toMatch(/wall: mean period +s +1\.6713\d* ± .* settled/);
  expect(read('results/case-converge/figures.csv')).toMatch(/^figure,unit,spacing-0.4,.*,errorBar,index,verdict\n/);
});

it('says what is wrong with a plugin', () => {
  writeFileSync(join(folder, 'empty.mjs'), 'export const name = 1;');
  const outcomes = ['missing.mjs', 'empty.mjs'].map((name) => wave(`check case.yaml --plugin ${name}`));
  expect(outcomes.map(({ status }) => status)).toEqual([2, 2]);
  expect(outcomes.map(({ stderr }) => stderr).join('')).toMatch(/no such file or package.*exports no solver/s);
});
