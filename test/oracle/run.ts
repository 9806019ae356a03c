import { parseArgs } from 'node:util';
import type { Judge } from './judge.ts';

/** Each judge is software that we did not write. A new one needs a line here and in docs/testing.md. */
const JUDGES: Readonly<Record<string, () => Promise<{ judge: Judge }>>> = {
  generated: () => import('./generated/index.ts'),
  tpc: () => import('./tpc/index.ts'),
  doctests: () => import('./doctests.ts'),
  programs: () => import('./programs.ts'),
  readers: () => import('./readers.ts'),
  snowpark: () => import('./snowpark.ts'),
  emitted: () => import('./emitted.ts'),
};

const USAGE = `Usage: npm run test:oracle -- [${Object.keys(JUDGES).join('|')}]… [--count N] [--seed TEXT] [--only REGEX] [--verbose]`;

function readCommandLine() {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { count: text, seed: text, only: text, verbose: { type: 'boolean' } },
  });
  const unknown = positionals.find((name) => !Object.hasOwn(JUDGES, name));
  if (unknown !== undefined) throw new Error(`There is no judge named ${unknown}.`);
  if (!/^[1-9]\d*$/.test(values.count ?? '1')) throw new Error('--count takes a positive whole number.');
  const count = values.count === undefined ? undefined : Number(values.count);
  const options = { count, seed: values.seed ?? '1', only: new RegExp(values.only ?? ''), verbose: !!values.verbose };
  return { names: positionals.length ? positionals : Object.keys(JUDGES), options };
}

let command;
try {
  command = readCommandLine();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}

for (const name of command.names) {
  console.log(`\n== ${name}`);
  const { judge } = await JUDGES[name]!();
  if (!(await judge(command.options))) process.exitCode = 1;
}
