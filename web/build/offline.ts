import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const FILE_NAME = 'service-worker.js';
/** The engine and Python. They are kept only once the page asks. */
const HEAVY = /\.(wasm\.gz|zip|whl)$|pyodide/;

/** Builds the service worker, with the list of the files that it is to keep. */
export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    buildStart() {
      const id = fileURLToPath(new URL('../offline/service-worker.ts', import.meta.url));
      this.emitFile({ type: 'chunk', id, fileName: FILE_NAME });
    },
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const built = Object.keys(bundle).filter((name) => name !== FILE_NAME && name !== 'index.html');
        const files = ['', ...readdirSync(new URL('../public', import.meta.url)), ...built.sort()];
        const version = createHash('sha256').update(files.join()).digest('hex').slice(0, 12);
        const heavy = files.filter((name) => HEAVY.test(name));
        const build = { version, shell: files.filter((name) => !heavy.includes(name)), heavy };
        const worker = bundle[FILE_NAME];
        if (worker?.type !== 'chunk') throw new Error('The service worker was not built.');
        worker.code = `var BUILD=${JSON.stringify(build)};${worker.code}`;
      },
    },
  };
}
