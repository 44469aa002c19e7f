import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { it } from 'vitest';

/** A test that needs a tool. Without the tool it is skipped by name, or fails where WAVE_REQUIRE_TOOLS is set. */
export function itWith<Tool>(
  name: string,
  tool: Tool | undefined,
  title: string,
  test: (tool: Tool) => Promise<void> | void,
): void {
  it(title, async ({ skip }) => {
    if (tool !== undefined) return test(tool);
    if (process.env.WAVE_REQUIRE_TOOLS) throw new Error(`This test needs ${name}.`);
    console.warn(`Skipped for want of ${name}: ${title}`);
    skip(`needs ${name}`);
  });
}

export function findProgram(names: string[]): string | undefined {
  const candidates = names.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return candidates.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}
