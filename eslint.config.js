import { builtinModules } from 'node:module';
import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Imports point down this list. A layer may import from itself, except that no solver imports another. */
const layers = ['app', 'run', 'hybrid', 'solver', 'part', 'base'];
const depConstraints = layers.map((layer, index) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: layers.slice(layer === 'solver' ? index + 1 : index).map((lower) => `layer:${lower}`),
}));

export default defineConfig(
  { ignores: ['**/dist', 'packages/studio/site', 'target', 'results/*', 'api/*', '.nx', '.peers'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['packages/*/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@nx': nx },
    rules: {
      // The rule does not see optional dependencies, such as koffi.
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, banTransitiveDependencies: true, allow: ['#host', 'koffi'] },
      ],
    },
  },
  {
    // Everything else must run in a browser as it is.
    files: ['packages/*/src/**/*.ts'],
    ignores: ['packages/cli/**', 'packages/cluster/**', 'packages/runtime/src/host-node.ts'],
    rules: {
      'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*', '**/tools/**'] }],
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
);
