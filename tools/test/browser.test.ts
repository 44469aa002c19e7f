import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { renderReport } from '@wave/report';
import { planRun, readCase, runCase, type Results } from '@wave/tank';
import type { Page } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, expect } from 'vitest';
import { executable, withPage } from './chromium.js';
import { itWith } from './needs.js';

const folder = mkdtempSync(join(tmpdir(), 'wave-browser-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CASE = `
name: "</title><script>window.injected = 1</script>"
resolution: coarse
tank: { radius: 4, depth: 1 }
waves: { type: regular, height: 0.1, length: 4 }
bodies: [{ name: "<img src=x onerror=window.injected=1>", shape: cylinder, radius: 0.5 }]
gauges: { "</text><b>": [-1, 0] }
time: { duration: 0.8, ramp: 0.5 }`;

const DAM = `
resolution: coarse
tank: { length: 1, depth: 0 }
initial: [{ type: block, x: [0, 0.3], z: [0, 0.3] }]
time: { duration: 0.4 }`;

const plan = planRun(readCase(CASE).case);
let results: Promise<Results> | undefined;
const inNode = (): Promise<Results> => (results ??= runCase(plan));

async function picture(page: Page, canvas: string, frame: string): Promise<string> {
  await page.locator('#frame').fill(frame);
  return page.locator(`#${canvas}`).evaluate((element: HTMLCanvasElement) => element.toDataURL());
}

itWith('Chromium', executable, 'the report plays offline, and shows names as text', async (path) => {
  const file = join(folder, 'report.html');
  writeFileSync(file, renderReport(plan, await inNode()));
  await withPage(path, async (page) => {
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    expect(await picture(page, 'surface', '0')).not.toBe(await picture(page, 'surface', '20'));
    await page.click('#play');
    await page.waitForFunction(() => document.querySelector<HTMLInputElement>('#frame')?.value !== '20');
    expect([await page.title(), await page.evaluate('window.injected'), requests.length]).toEqual([
      plan.case.name,
      undefined,
      1,
    ]);
    expect(await page.locator('svg text').allTextContents()).toEqual(
      expect.arrayContaining(['</text><b>', 'Time (s)', 'Force along x (N)', 'z (m)']),
    );
    expect(await page.locator('.key').first().textContent()).toContain('Linear theory (MacCamy–Fuchs)');
  });
});

itWith('Chromium', executable, 'the report of a lattice run shows its water moving', async (path) => {
  const [file, dam] = [join(folder, 'dam.html'), planRun(readCase(DAM).case)];
  writeFileSync(file, renderReport(dam, await runCase(dam)));
  await withPage(path, async (page) => {
    await page.goto(pathToFileURL(file).href);
    expect(await picture(page, 'section', '0')).not.toBe(await picture(page, 'section', '20'));
  });
});

const config = {
  configFile: false,
  logLevel: 'error',
  root: fileURLToPath(new URL('page', import.meta.url)),
  worker: { format: 'es' },
  build: { outDir: join(folder, 'site') },
} as const;
let built: Promise<unknown> | undefined;

/** Serves the bundled page, and gives its worker's answer to a message. */
async function askWorker<Answer>(path: string, isolated: boolean, message: string): Promise<Answer> {
  await (built ??= build(config));
  const headers = isolated
    ? { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' }
    : {};
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0, headers } });
  return withPage(path, async (page) => {
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    return page.evaluate<Answer>(`runInWorker(${JSON.stringify(message)})`);
  }).finally(() => server.close());
}

itWith(
  'Chromium',
  executable,
  'a bundled worker gives the same loads as Node, with threads and without, and sums on WebGPU',
  async (path) => {
    const expected = (await inNode()).tables[1].columns[1].values;
    for (const isolated of [true, false]) {
      const { products, forces, sums } = await askWorker<{ products: string; forces: number[]; sums: number[][] }>(
        path,
        isolated,
        CASE,
      );
      expect(products).toBe(isolated ? 'dense, on 2 threads' : 'dense, on 1 thread');
      expect(forces).toEqual(expected.map((force) => expect.closeTo(force, 3)));
      const [[onDevice, inModule], size] = [sums, Math.hypot(...sums[1])];
      expect(onDevice).not.toEqual(inModule);
      expect(Math.hypot(...onDevice.map((value, i) => value - inModule[i])) / size).toBeLessThan(1e-6);
    }
  },
);

for (const tracker of ['massExchange', 'plic']) {
  itWith('Chromium', executable, `a lattice by ${tracker} is the same on WebGPU and in WebAssembly`, async (path) => {
    const [short, gauges] = (await askWorker<Record<string, number>[]>(path, tracker === 'plic', tracker)).map((all) =>
      Math.max(...Object.values(all)),
    );
    expect(short).toBeGreaterThan(0);
    expect(short).toBeLessThan(1e-5);
    if (tracker === 'plic') expect(gauges).toBeLessThan(0.01);
  });
}
