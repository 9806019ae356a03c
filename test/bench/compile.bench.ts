// Compiles the TPC-H and TPC-DS queries, beside two translators that do no analysis.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { NO_QUERIES, QUERY_FILE } from '../tpc/query-file.ts';
import { npmPeer, pythonPeer } from './peers.ts';
import { medianTime } from './timing.ts';

const ROUNDS = 5;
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

const warm = { warmUps: 8, runs: 9 };
const python = pythonPeer('sqlglot[c]==30.30.0');
const contestants = {
  Sparkflake: () => medianTime(() => valid.forEach(({ translate }) => translate()), warm),
  '@polyglot-sql/sdk': () => medianTime(() => texts.forEach(byPolyglot), warm),
  'SQLGlot, compiled': () =>
    Number(execFileSync(python, [join(import.meta.dirname, 'sqlglot_times.py')], { input: JSON.stringify(texts) })),
};
// They take turns, and each keeps its best round: a shared machine is slow for seconds at a time.
const rounds = Array.from({ length: ROUNDS }, () => Object.values(contestants).map((time) => time()));
const best = (index: number) => Math.min(...rounds.map((round) => round[index]!));
console.log(`${valid.length} queries`);
for (const [index, name] of Object.keys(contestants).entries()) {
  const ratio = index ? `: we are ${(best(index) / best(0)).toFixed(1)} times as fast` : '';
  console.log(`${name} ${best(index).toFixed(0)} ms${ratio}`);
}
