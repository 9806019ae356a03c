// Runs the programs of test/runtime/programs on real Spark and here, and saves what Spark printed for `npm test`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runProgram } from '../../cli/batch.ts';
import { Tally, type Judge } from './judge.ts';
import { askPython } from './python.ts';

const PROGRAMS = new URL('../runtime/programs/', import.meta.url);

export const judge: Judge = async ({ only }) => {
  const names = readdirSync(PROGRAMS).filter((name) => name.endsWith('.py') && only.test(name));
  const sources = names.map((name) => readFileSync(new URL(name, PROGRAMS), 'utf8'));
  const printed = askPython<string[]>('run_programs.py', sources);
  const tally = new Tally();
  for (const [index, name] of names.entries()) {
    writeFileSync(new URL(name.replace(/py$/, 'txt'), PROGRAMS), printed[index]!);
    const [cell] = (await runProgram({ language: 'pyspark', profile: 'spark', cells: [sources[index]!] })).cells;
    if (!cell!.error && cell!.stdout === printed[index]) tally.count('print what Spark does');
    else tally.fail(`${name}: ${cell!.error?.message ?? 'it prints something else'}`);
  }
  return tally.close();
};
