import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, expect, it } from 'vitest';
import { root } from '../wasm/sources.js';
import { executable, withPage } from './chromium.js';
import { itWith } from './needs.js';

const [folder, command] = [mkdtempSync(join(tmpdir(), 'wave-studio-')), join(root, 'bin/wave.js')];
const server = spawn(process.execPath, [command, 'studio', '--port', '0']);
const address = /http\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
afterAll(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});

const MARKUP = '<img src=x onerror=window.injected=1>';
// Engines round their sines differently, which a solve passes on at a share of its tolerance.
const PILE = `name: Pile
solver: { method: bem, tolerance: 1e-10 }
resolution: coarse
tank: { radius: 4, depth: 1 }
waves: { type: regular, height: 0.1, length: 4 }
bodies: [{ name: "${MARKUP}", shape: cylinder, radius: 0.5 }]
gauges: { "${MARKUP}": [-1, 0] }
time: { duration: 0.5, ramp: 0.5 }
output: { fields: 0.5 }`;

const dam = (backend: string, duration = 0.02): string => `solver: { method: lbm, backend: ${backend} }
resolution: { spacing: 0.04 }
tank: { length: 1, depth: 0 }
initial: [{ type: block, x: [0, 0.3], z: [0, 0.3] }]
gauges: { a: 0.28 }
time: { duration: ${duration} }
output: { every: 0.01 }`;

/** A pyramid with its tip under water. */
const CORNERS = ['0 0 -0.6', '0.6 0 0.3', '-0.3 0.5 0.3', '-0.3 -0.5 0.3'];
const STL = `solid p\n${['021', '032', '013', '123'].map((face) => `facet normal 0 0 0\nouter loop\n${[...face].map((k) => `vertex ${CORNERS[Number(k)]}\n`).join('')}endloop\nendfacet\n`).join('')}endsolid p\n`;

const shows = (page: Page, id: string, hasText: string | RegExp): Promise<void> =>
  page.locator(`#${id}`, { hasText }).waitFor({ timeout: 100_000 });
const linkTo = (text: string, site = address): string => `${site}#${new URLSearchParams({ case: text })}`;
const textOf = async (page: Page): Promise<string> => (await page.locator('.cm-line').allTextContents()).join('\n');

async function download(page: Page): Promise<{ path: string; files: Record<string, Uint8Array> }> {
  const [[saved], path] = [
    await Promise.all([page.waitForEvent('download'), page.click('#download')]),
    join(folder, 'results.zip'),
  ];
  await saved.saveAs(path);
  return { path, files: unzipSync(readFileSync(path)) };
}

async function runByKeys(page: Page): Promise<ReturnType<typeof download>> {
  await page.locator('#run').press('Enter');
  await shows(page, 'status', 'Finished');
  return download(page);
}

const numbersOf = (csv: string): number[] =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .flatMap((line) => line.split(',').map(Number));
const choicesOf = (files: Record<string, Uint8Array>): string =>
  Object.values(JSON.parse(strFromU8(files['summary.json'])).choices).join();

itWith(
  'Chromium',
  executable,
  'edits a case, runs it on threads as the command does, and opens the run again',
  async (path) => {
    writeFileSync(join(folder, 'pile.yaml'), PILE);
    spawnSync(process.execPath, [command, 'run', 'pile.yaml', '--out', 'pile'], { cwd: folder });
    await withPage(path, async (page) => {
      const requests: string[] = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(linkTo(PILE.replace('depth: 1', 'depth: -1')));
      await shows(page, 'check', /^Line 4.*tank\.depth/);
      await page.getByRole('button', { name: 'Line 4' }).press('Enter');
      for (let k = 0; k < 'depth: -1 }'.length; k++) await page.keyboard.press('Backspace');
      await page.keyboard.type('dep');
      await page.getByRole('option', { name: 'depth' }).click();
      await page.keyboard.type('1 }');
      await shows(page, 'check', /^bem · .* unknowns/);
      expect(await textOf(page)).toBe(PILE);

      const { path: archive, files } = await runByKeys(page);
      expect(choicesOf(files)).toMatch(/\d+ threads/);
      expect(Object.keys(files)).toEqual(
        expect.arrayContaining([
          'fields.pvd',
          'fields/surface-00001.vtu',
          'report.html',
          'results.nc',
          'run.checkpoint',
        ]),
      );
      for (const name of ['gauges.csv', 'loads.csv']) {
        const [own, theirs] = [strFromU8(files[name]), readFileSync(join(folder, 'pile', name), 'utf8')].map(numbersOf);
        expect(own).toHaveLength(theirs.length);
        expect(Math.max(...own.map((value, k) => Math.abs(value - theirs[k])))).toBeLessThan(
          1e-9 * Math.max(...theirs.map(Math.abs)),
        );
      }
      expect([await page.locator('.u-legend').first().textContent(), await page.evaluate('window.injected')]).toEqual([
        MARKUP,
        undefined,
      ]);

      await page.goto(linkTo(dam('wasm')));
      await page.setInputFiles('#files', archive);
      await page.locator('.cm-line', { hasText: 'name: Pile' }).waitFor();
      await shows(page, 'status', 'Finished at t = 0.5 s');
      expect((await download(page)).files['loads.csv']).toEqual(files['loads.csv']);
      expect(requests.filter((url) => !url.includes(address))).toEqual([]);
    });
  },
);

itWith('Chromium', executable, 'runs a lattice on WebGPU, takes a dropped STL, and shares the case', (path) =>
  withPage(path, async (page) => {
    await page.goto(linkTo(dam('webgpu')));
    const { files } = await runByKeys(page);
    expect(choicesOf(files)).toMatch(/WebGPU/i);
    expect(numbersOf(strFromU8(files['gauges.csv'])).at(-1)).toSatisfy((level: number) => level > 0.1 && level < 0.3);

    await page.goto(linkTo(PILE.replace(/^bodies.*\n/m, '')));
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'my hull.stl'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, STL);
    await page.locator('.cm-line', { hasText: 'mesh: my hull.stl' }).waitFor();
    await shows(page, 'check', /^bem · /);
    await page.click('#share');
    await shows(page, 'status', 'The link is');
    await page.reload();
    await shows(page, 'check', 'my hull.stl is not here yet');
  }),
);

itWith('Chromium', executable, 'runs, pauses and stops as a static site without isolation or WebGPU', async (path) => {
  spawnSync(process.execPath, [command, 'studio', '--out', 'site'], { cwd: folder });
  const plain = await preview({
    configFile: false,
    root: folder,
    base: '/tank/',
    build: { outDir: 'site' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const use = async (page: Page): Promise<void> => {
    await page.goto(linkTo(dam('auto', 600), plain.resolvedUrls?.local[0]));
    expect(
      await page.evaluate('(async () => [crossOriginIsolated, Boolean(await navigator.gpu?.requestAdapter())])()'),
    ).toEqual([false, false]);
    await page.click('#run');
    await shows(page, 'clock', /t = 0\.[1-9]|t = [1-9]/);
    await page.click('#pause');
    await shows(page, 'status', 'Paused');
    await page.click('#stop');
    await shows(page, 'status', /^Stopped at t = /);
    expect(JSON.parse(strFromU8((await download(page)).files['summary.json'])).status).toBe('interrupted');
  };
  await withPage(path, use, { webgpu: false }).finally(() => plain.close());
});

it('serves its own files on loopback, and nothing else', async () => {
  const { hostname, port } = new URL(address);
  const statusOf = async (path: string, host = 'localhost'): Promise<number | undefined> => {
    const [response] = (await once(get({ hostname, port, path, headers: { host } }), 'response')) as IncomingMessage[];
    return response.resume().statusCode;
  };
  expect([hostname, await statusOf('/'), await statusOf('/', 'elsewhere.example')]).toEqual(['127.0.0.1', 200, 403]);
  for (const path of [
    '/../package.json',
    '/%2e%2e/package.json',
    '/..\\package.json',
    `/${join(root, 'package.json')}`,
  ])
    expect(await statusOf(path)).toBe(404);
  expect(spawnSync(process.execPath, [command, 'studio', '--port', port]).status).toBe(2);
});
