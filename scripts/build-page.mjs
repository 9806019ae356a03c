// Builds the page into dist/web when it is missing or was built from other sources.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const lessons = resolve(process.env.SPARKFLAKE_LESSONS || join(root, 'lessons'));
const INPUTS = [lessons, 'compiler', 'engine', 'runtime', 'web', 'package-lock.json', 'vite.config.ts'];
const wheels = process.env.SPARKFLAKE_WHEELS || join(root, 'wheels');
const stampFile = join(root, 'dist/web/.sources');

/** By content, since a checkout or a copy changes the times of files. */
function addToHash(hash, path) {
  const location = resolve(root, path);
  if (!statSync(location).isDirectory()) return hash.update(`${path}\0`).update(readFileSync(location));
  const names = readdirSync(location).filter((name) => !/^(\.|__pycache__$|node_modules$)/.test(name));
  return names.sort().reduce((sum, name) => addToHash(sum, `${path}/${name}`), hash);
}

const stamp = INPUTS.reduce(
  addToHash,
  createHash('sha256').update(String(existsSync(wheels) && readdirSync(wheels))),
).digest('hex');
if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
  console.error('Building the page…');
  // Under a test runner this is "test", which would build Svelte's development version.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  await build({ configFile: join(root, 'vite.config.ts'), logLevel: 'warn' });
  writeFileSync(stampFile, stamp);
}
