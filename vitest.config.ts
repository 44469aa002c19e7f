import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These start first, so that no worker is left alone with one at the end. */
const LONGEST = /\/(lattice-gpu|coupled|sweep|cli|browser|studio|lattice-mpi|mpi-command)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(!LONGEST.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    // Limits against hangs only: no test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    setupFiles: ['tools/test/setup.ts'],
    sequence: { sequencer: LongestFirst },
    // Files share a worker's loaded and optimised code. So a test must undo what it changes outside itself.
    isolate: false,
    // Node loads the built packages itself, and they run faster than through Vite's module runner.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
