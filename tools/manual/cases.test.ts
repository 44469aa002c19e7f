import { planRun, readCase } from '@wave/tank';
import { expect, it } from 'vitest';
import { bodyMesh } from '@wave/mesh';
import { blocks } from '../test/blocks.js';
import { MANUAL } from './desk.js';

/** What a sample that shows only some keys is set in. */
const FLUME = {
  resolution: 'coarse',
  tank: '{ length: 4, depth: 0.5 }',
  waves: '{ type: regular, height: 0.04, period: 1.2 }',
  time: '{ duration: 5 }',
};
const SETTINGS: Record<string, Record<string, string>> = {
  'docs/seas.md': {
    waves: '{ type: regular, height: 0.5, period: 8 }',
    resolution: 'coarse',
    time: '{ duration: 60 }',
  },
  'docs/boundary-elements.md': { ...FLUME, tank: '{ length: 4, width: 1, depth: 0.5 }' },
  'docs/flumes.md': {
    tank: '{ length: 8, depth: 0.3, ends: [wall, wall] }',
    initial: '[{ type: solitary, height: 0.09, crest: 3 }]',
    time: FLUME.time,
  },
};

function sphereStl(): string {
  const { points, triangles } = bodyMesh(
    { name: 'ball', reference: [0, 0, 0], shape: { kind: 'sphere', radius: 4000 } },
    [-1e4, 1e4],
  );
  const vertices = Array.from(triangles, (point) => `vertex ${points.subarray(3 * point, 3 * point + 3).join(' ')}\n`);
  const facets = vertices.map(
    (line, k) => (k % 3 === 0 ? 'facet\nouter loop\n' : '') + line + (k % 3 === 2 ? 'endloop\nendfacet\n' : ''),
  );
  return `solid\n${facets.join('')}endsolid\n`;
}

const SURVEY = `lon lat z\n${Array.from({ length: 900 }, (_, n) => `${139.405 + 1e-3 * (n % 30)} ${42.09 + 1e-3 * Math.floor(n / 30)} ${0.1 * (n % 30) - 14}\n`).join('')}`;
const files = new Map(
  Object.entries({ 'buoy.stl': sphereStl(), 'survey.xyz': SURVEY }).map(([name, text]) => [name, Buffer.from(text)]),
);

const samples = ['README.md', ...MANUAL.filter((page) => !/plugins|tutorial/.test(page))].flatMap((page) =>
  blocks(page, 'yaml').map((text, index) => [page, index + 1, text] as const),
);

it.each(samples)('%s: case %i takes a step', async (page, _, text) => {
  const whole = /^tank:/m.test(text) && !(page in SETTINGS);
  const setting = whole ? {} : text.includes('hpc') ? FLUME : (SETTINGS[page] ?? FLUME);
  const rest = Object.entries(setting).map(([key, value]) => `${key}: ${value}\n`);
  const { solver, problem, settings, estimate } = planRun(readCase(text + rest.join('')).case, { files, threads: 1 });
  if (whole) expect(estimate.warnings).toEqual([]);
  const simulation = await solver.create(problem, settings);
  await simulation.step(estimate.steady ? problem.duration : estimate.step);
  expect([simulation.time > 0, Object.values(await simulation.budget()).every(Number.isFinite)]).toEqual([true, true]);
  simulation.dispose();
});
