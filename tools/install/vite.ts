import { deepEqual } from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { build, createServer, preview } from 'vite';
import { blocks, promisedOutput } from '../test/blocks.js';
import { findChromium } from '../test/programs.js';

async function printedAt(address: string, count: number): Promise<string[]> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const [page, lines] = [await browser.newPage(), [] as string[]];
    await new Promise((resolve, reject) => {
      page.on('pageerror', reject);
      page.on(
        'console',
        (message) => message.type() === 'log' && lines.push(message.text()) === count && resolve(lines),
      );
      page.goto(address).catch(reject);
      setTimeout(() => reject(new Error(`The page printed only: ${lines.join('; ')}`)), 120_000).unref();
    });
    return lines;
  } finally {
    await browser.close();
  }
}

/** The first example of a package's README, on a page of a Vite project with no settings: as served, and as built. */
export async function tryInVite(root: string, id: string): Promise<void> {
  const [code] = blocks(`packages/${id}/README.md`, 'js');
  const [expected, settings] = [promisedOutput(code), { root, configFile: false, logLevel: 'error' } as const];
  writeFileSync(join(root, 'main.js'), code);
  writeFileSync(
    join(root, 'index.html'),
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  );
  await build(settings);
  const local = { host: '127.0.0.1', port: 0 };
  for (const start of [
    async () => (await createServer({ ...settings, server: local })).listen(),
    () => preview({ ...settings, preview: local }),
  ]) {
    const server = await start();
    try {
      deepEqual(await printedAt(server.resolvedUrls?.local[0] ?? '', expected.length), expected);
    } finally {
      await server.close();
    }
  }
}
