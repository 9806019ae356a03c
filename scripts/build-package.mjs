// Builds what an installed copy runs: the page, the command and the library with its types, all in dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');

mkdirSync(dist, { recursive: true });
for (const name of readdirSync(dist)) if (name !== 'web') rmSync(join(dist, name), { recursive: true });

/** Every chunk lies directly in dist/, one folder deep, like the sources that find files by a relative path. */
const bundle = (input, output) =>
  build({
    root,
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: {
      ssr: true,
      outDir: dist,
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: {
        input,
        output: { entryFileNames: '[name].js', chunkFileNames: 'part-[name]-[hash].js', ...output },
      },
    },
  });

await bundle({ index: 'compiler/library.ts' });
await bundle(
  { sparkflake: 'cli/main.ts', 'connection-thread': 'cli/connection-thread.ts' },
  { banner: ({ name }) => (name === 'sparkflake' ? '#!/usr/bin/env node' : '') },
);
chmodSync(join(dist, 'sparkflake.js'), 0o755);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', join(root, 'scripts/tsconfig.library.json')], { stdio: 'inherit' });

await import('./build-page.mjs');
