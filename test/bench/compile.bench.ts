// Compiles the TPC-H and TPC-DS queries, beside two translators that do no analysis.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { NO_QUERIES, QUERY_FILE } from '../tpc/query-file.ts';
import { npmPeer, pythonPeer } from './peers.ts';
import { medianTime } from './timing.ts';

const ROOT = join(import.meta.dirname, '../..');
if (!existsSync(QUERY_FILE)) {
  console.log(NO_QUERIES);
  process.exit(0);
}

// Bundled as it is shipped: the TypeScript loader slows every function that is made in a loop.
const outDir = join(ROOT, '.cache/bench');
const input = { compiler: 'compiler/index.ts', parser: 'compiler/parse/index.ts' };
await build({
  root: ROOT,
  configFile: false,
  logLevel: 'warn',
  build: { ssr: true, outDir, rolldownOptions: { input } },
});
const { compile, createEnvironment } = await import(pathToFileURL(join(outDir, 'compiler.js')).href);
const { parseStatement } = await import(pathToFileURL(join(outDir, 'parser.js')).href);

const queries = readFileSync(QUERY_FILE, 'utf8')
  .trim()
  .split('\n')
  .flatMap((line) => {
    const { profile, conf, cells } = JSON.parse(line);
    const environment = createEnvironment({ profile, conf });
    const translate = (text: string) => compile(parseStatement(text), environment);
    for (const { source, expect } of cells) if (!expect && !/^drop/i.test(source)) translate(source).commit();
    return cells.filter(({ expect }) => expect).map(({ source }) => ({ source, translate: () => translate(source) }));
  });
const valid = queries.filter(({ translate }) => {
  try {
    return translate();
  } catch (error) {
    console.log(`Left out of all three: ${error.message}`);
  }
});
const texts = valid.map(({ source }) => source);

const polyglot = await import(pathToFileURL(join(npmPeer('@polyglot-sql/sdk@0.12.1'), 'dist/index.node.js')).href);
function byPolyglot(text: string): void {
  const { success, error } = polyglot.transpile(text, 'spark', 'snowflake');
  if (!success) throw new Error(error);
}

const warm = { warmUps: 15, runs: 15 };
const ours = medianTime(() => valid.forEach(({ translate }) => translate()), warm);
const peers = {
  '@polyglot-sql/sdk': medianTime(() => texts.forEach(byPolyglot), warm),
  'SQLGlot, compiled': Number(
    execFileSync(pythonPeer('sqlglot[c]==30.30.0'), [join(import.meta.dirname, 'sqlglot_times.py')], {
      input: JSON.stringify(texts),
    }),
  ),
};
console.log(`${valid.length} queries: Sparkflake ${ours.toFixed(0)} ms`);
for (const [name, time] of Object.entries(peers))
  console.log(`${name} ${time.toFixed(0)} ms: we are ${(time / ours).toFixed(1)} times as fast`);
