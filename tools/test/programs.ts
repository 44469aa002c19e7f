import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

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

export const findChromium = (): string | undefined =>
  process.env.WAVE_CHROMIUM ?? findProgram(['chromium', 'chromium-browser', 'google-chrome']);
