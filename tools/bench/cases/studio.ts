import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { findChromium } from '../../test/programs.js';
import { root } from '../../wasm/sources.js';
import { timed } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

/** The longest that the page's own thread leaves a timer waiting, in milliseconds. */
const WATCH = `{ let last = performance.now(); window.waits = [];
  setInterval(() => { waits.push(performance.now() - last); last = performance.now(); }, 10); }`;

async function firstExample(page: Page, address: string): Promise<Row> {
  await page.goto(address);
  await page.locator('#check .facts').waitFor();
  await page.evaluate(WATCH);
  const moving = await timed(async () => {
    await page.locator('#gallery button').first().click();
    await page.locator('#clock', { hasText: /t = 0\.\d*[1-9]/ }).waitFor();
  });
  await page.locator('#status', { hasText: 'Finished' }).waitFor({ timeout: 300_000 });
  const waits = (await page.evaluate<number[]>('waits')).sort((a, b) => a - b);
  return {
    'From the click to moving water (s)': atMost(moving.seconds, 5),
    "The page's wait, 99th percentile (ms)": atMost(waits[Math.floor(0.99 * waits.length)], 100),
    'Its longest (ms)': waits[waits.length - 1],
  };
}

/** It also takes the README's picture. */
export async function bench(): Promise<Outcome> {
  const server = spawn(process.execPath, [join(root, 'bin/wave.js'), 'studio', '--port', '0']);
  const address = /http\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '';
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    const row = await firstExample(page, address);
    await page.getByRole('button', { name: /^Monopile/ }).click();
    await page.locator('#clock', { hasText: /t = [5-7]/ }).waitFor({ timeout: 300_000 });
    await page.screenshot({ path: join(root, 'docs/plots/studio.png') });
    return { tables: [[row]] };
  } finally {
    await browser.close();
    server.kill();
  }
}
