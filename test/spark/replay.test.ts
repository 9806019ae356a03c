import { describe, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { families } from './cases.ts';
import { replayOf } from './replay.ts';

const run = async (cells, conf) => (await runProgram({ language: 'spark-sql', profile: 'spark', conf, cells })).cells;

describe.each(families())('%s', (family) => {
  const { cases, check } = replayOf(family, run);
  for (const testCase of cases) test(`${testCase.line}: ${testCase.sql}`, () => check(testCase));
});
