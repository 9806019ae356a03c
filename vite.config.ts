import { svelte } from '@sveltejs/vite-plugin-svelte';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { lessons } from './web/build/lessons.ts';
import { serviceWorker } from './web/build/offline.ts';
import { contentSecurityPolicy, packWasm, precompress, pythonApi, runtimeAssets, wheels } from './web/build/plugins.ts';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path('web'),
  // Relative addresses let any static host serve the page under a sub-path.
  base: './',
  cacheDir: path('.cache/vite'),
  plugins: [
    svelte({ configFile: path('web/svelte.config.js') }),
    runtimeAssets(),
    wheels(),
    pythonApi(),
    contentSecurityPolicy(),
    lessons(),
    packWasm(),
    serviceWorker(),
    precompress(),
  ],
  build: {
    outDir: path('dist/web'),
    emptyOutDir: true,
    target: 'es2023',
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  // DuckDB's bindings call `eval`, which would draw a page of warnings.
  worker: { format: 'iife', rolldownOptions: { checks: { eval: false, bundlerTimings: false } } },
  test: {
    root: path('.'),
    testTimeout: 120_000,
    hookTimeout: 240_000,
    env: { SNOWFLAKE_DISABLE_PLATFORM_DETECTION: 'true' },
    projects: [
      {
        extends: true,
        // Vitest would leave a core idle, which on a small machine is half of them.
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser/**'],
          maxWorkers: Math.min(availableParallelism(), 8),
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          globalSetup: 'test/browser/setup.ts',
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          expect: { poll: { timeout: 40_000 } },
        },
      },
    ],
  },
});
