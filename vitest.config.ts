import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    // Limits against hangs only: no test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Most tests run on one thread, but some use every core themselves.
    maxWorkers: 2,
    // Node loads the built packages itself, and they run faster than through Vite's module runner.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
