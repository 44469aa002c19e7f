import { chromium, type Page } from 'playwright-core';
import { expect } from 'vitest';
import { findChromium } from './programs.js';

export const executable = findChromium();

/** WebGPU is emulated. Any uncaught error of the page fails the test. */
export async function withPage<Result>(
  executablePath: string,
  action: (page: Page) => Promise<Result>,
  { webgpu = true } = {},
): Promise<Result> {
  const gpu = webgpu ? ['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader'] : [];
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update', ...gpu],
  });
  const [page, errors] = [await browser.newPage(), [] as unknown[]];
  page.on('pageerror', (error) => errors.push(error));
  const result = await action(page).finally(() => browser.close());
  expect(errors).toEqual([]);
  return result;
}
