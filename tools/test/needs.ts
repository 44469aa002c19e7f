import { existsSync } from 'node:fs';
import { openGpu } from '@wave/runtime';
import { it } from 'vitest';

/** A test that needs a tool. Without the tool it is skipped by name, or fails where WAVE_REQUIRE_TOOLS is set. */
export function itWith<Tool>(
  name: string,
  find: Tool | undefined | (() => Promise<Tool | undefined>),
  title: string,
  test: (tool: Tool) => Promise<void> | void,
): void {
  it(title, async ({ skip }) => {
    const tool = find instanceof Function ? await find() : find;
    if (tool !== undefined) return test(tool);
    if (process.env.WAVE_REQUIRE_TOOLS) throw new Error(`This test needs ${name}.`);
    console.warn(`Skipped for want of ${name}: ${title}`);
    skip(`needs ${name}`);
  });
}

/** A WebGPU adapter of any kind: the machine's own, or the emulator that Chromium ships. */
async function findAdapter(): Promise<{ software: boolean } | undefined> {
  const emulator = '/usr/lib/chromium/vk_swiftshader_icd.json';
  if (existsSync(emulator)) process.env.VK_ICD_FILENAMES ??= emulator;
  const gpu = await openGpu({ software: true });
  gpu?.dispose();
  return gpu;
}

let adapter: ReturnType<typeof findAdapter> | undefined;

export function itWithGpu(title: string, test: (adapter: { software: boolean }) => Promise<void>): void {
  itWith('a WebGPU adapter', () => (adapter ??= findAdapter()), title, test);
}
