import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Host } from './host.ts';

const PACKAGES = fileURLToPath(new URL('./python/packages', import.meta.url));

/** Loads the engine and Python from `node_modules`. */
export const NODE_HOST: Host = {
  async loadEngine() {
    const [{ loadDuckDb }, { localEngine }] = await Promise.all([
      import('../engine/node.ts'),
      import('./local-engine.ts'),
    ]);
    return localEngine(await loadDuckDb());
  },

  async loadPyodide() {
    const { loadPyodide } = await import('pyodide');
    const indexURL = dirname(createRequire(import.meta.url).resolve('pyodide/package.json')) + sep;
    // Standard output belongs to the command, and a program's own goes through the session.
    return loadPyodide({ indexURL, stdout: (line) => console.error(line) });
  },

  async pythonSources() {
    const paths = (await readdir(PACKAGES, { recursive: true })).filter((path) => path.endsWith('.py'));
    const read = async (path: string) => [path.replaceAll(sep, '/'), await readFile(join(PACKAGES, path), 'utf8')];
    return Object.fromEntries(await Promise.all(paths.map(read)));
  },
};
