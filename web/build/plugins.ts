import { createHash } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, resolve as resolvePath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Plugin } from 'vite';
import { pagePolicy, FRAME_BOOT } from '../sandbox/policy.ts';
import { ASSETS } from '../sandbox/protocol.ts';
import { readPythonApi } from './python-api.ts';

const { resolve } = createRequire(import.meta.url);

/** Provides the module `virtual:NAME`. */
function virtualModule(name: string, code: () => string): Plugin {
  const id = `virtual:${name}`;
  return {
    name,
    resolveId: (source) => (source === id ? `\0${id}` : undefined),
    load: (source) => (source === `\0${id}` ? code() : undefined),
  };
}

/** Provides the address and size of each WASM asset. A compressed response does not say how long it will be. */
export function runtimeAssets(): Plugin {
  return virtualModule('runtime-assets', () => {
    const assets = Object.entries(ASSETS).map(([name, asset]) => ({ name, file: resolve(asset.module) }));
    const imports = assets.map(({ file }, index) => `import url${index} from ${JSON.stringify(`${file}?url`)};`);
    const entries = assets.map(
      ({ name, file }, index) => `'${name}': { url: url${index}, size: ${statSync(file).size} }`,
    );
    return `${imports.join('\n')}\nexport default { ${entries.join(', ')} };`;
  });
}

/** Provides the address of each Pyodide wheel that the host has added, such as pandas. */
export function wheels(): Plugin {
  return virtualModule('wheels', () => {
    const folder = process.env.SPARKFLAKE_WHEELS || fileURLToPath(new URL('../../wheels', import.meta.url));
    const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.whl')) : [];
    const imports = files.map(
      (name, index) => `import url${index} from ${JSON.stringify(`${resolvePath(folder, name)}?url`)};`,
    );
    return `${imports.join('\n')}\nexport default [${files.map((_, index) => `url${index}`)}];`;
  });
}

export function pythonApi(): Plugin {
  return virtualModule('python-api', () => `export default ${JSON.stringify(readPythonApi())};`);
}

/** Puts the policy in the page itself, so that it holds on a host that sends no headers. */
export function contentSecurityPolicy(): Plugin {
  const content = pagePolicy(createHash('sha256').update(FRAME_BOOT).digest('base64'));
  return {
    name: 'content-security-policy',
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content }, injectTo: 'head-prepend' },
    ],
  };
}

/** Ships WASM only as `NAME.gz`, which the page unpacks: many hosts would send it at four times the size. */
export function packWasm(): Plugin {
  return {
    name: 'pack-wasm',
    async generateBundle(_options, bundle) {
      const pack = async ([name, file]: [string, (typeof bundle)[string]]) => {
        if (file.type !== 'asset' || !name.endsWith('.wasm')) return;
        this.emitFile({ type: 'asset', fileName: `${name}.gz`, source: await promisify(gzip)(file.source) });
        delete bundle[name];
      };
      await Promise.all(Object.entries(bundle).map(pack));
    },
  };
}

/** Writes `NAME.gz` beside each file that is worth it, for servers that can send those. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    async writeBundle({ dir = '.' }, bundle) {
      const files = Object.values(bundle).filter(({ fileName }) => /\.(m?js|css|json)$/.test(fileName));
      await Promise.all(
        files.map(async (file) => {
          const content = file.type === 'chunk' ? file.code : file.source;
          if (content.length > 1024) await writeFile(join(dir, `${file.fileName}.gz`), await promisify(gzip)(content));
        }),
      );
    },
  };
}
