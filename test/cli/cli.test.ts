import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { answerLine, runProgram } from '../../cli/batch.ts';

function sparkflake(args: string, input = '') {
  return spawnSync(process.execPath, ['--import', 'tsx', 'cli/main.ts', ...args.split(' ')], {
    input,
    encoding: 'utf8',
  });
}

test('compile prints SQL, and points at an error', () => {
  const { stdout, stderr, status } = sparkflake(
    'compile - --language spark-sql',
    'SELECT 1 AS one;\nSELECT amont FROM orders',
  );
  expect(stdout).toMatch(/^SELECT\s+1 AS one;$/m);
  expect(stderr).toMatch(
    /^<stdin>:2:8: analysis error: .*\n {2}2 \| SELECT amont FROM orders\n {4}\| {8}\^{5}\n.*amount/,
  );
  expect(status).toBe(1);
});

test('run prints what Spark would', () => {
  const { stdout, status } = sparkflake(
    'run - --language pyspark',
    'print("é")\nspark.range(1).show()\nspark.range(1)',
  );
  expect(stdout).toBe('é\n+---+\n| id|\n+---+\n|  0|\n+---+\n\n+---+\n|id |\n+---+\n|0  |\n+---+\n\n');
  expect(status).toBe(0);
});

test.each([
  ['compil x.sql', 'Did you mean "compile"?'],
  ['compile absent.sql', 'Cannot read absent.sql: there is no such file.'],
  ['compile package.json', 'Give its --language.'],
  ['compile - --language spark-sql --profile sprk', 'must be one of snowpark-connect, spark'],
  ['compile --fast', "Unknown option '--fast'"],
])('sparkflake %s is a usage error', (args, message) => {
  expect(sparkflake(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

describe('batch', () => {
  test('answers each line, past a bad one', () => {
    const program = JSON.stringify({ id: 'a', language: 'spark-sql', cells: ["SELECT '\u2028' AS x"] });
    const { stdout, status } = sparkflake('batch --compile-only', `{oops\n\n${program}`);
    const [bad, good] = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([bad.error.code, good.id, status]).toEqual(['BAD_BATCH_LINE', 'a', 1]);
    expect(good.cells).toEqual([
      { sql: expect.any(Array), stdout: '', columns: [{ name: 'x', type: 'string', nullable: false }] },
    ]);
  });

  test('gives a program an empty database, and goes on after an error', async () => {
    const cells = ['SELECT *\nFROM orders', "SELECT 1 AS x, NULL AS y, 'NULL' AS z"];
    expect((await runProgram({ language: 'spark-sql', profile: 'spark', cells })).cells).toMatchObject([
      { error: { kind: 'analysis', code: 'TABLE_OR_VIEW_NOT_FOUND', line: 2, column: 6 } },
      { columns: [{ type: 'int' }, { type: 'void' }, { type: 'string' }], rows: [['1', null, 'NULL']] },
    ]);
  });

  test("gives Snowflake SQL Snowflake's types", async () => {
    const { cells } = await runProgram({ language: 'snowflake-sql', cells: ['SELECT 1.5::NUMBER(4,2) AS x'] });
    expect(cells).toMatchObject([{ columns: [{ name: 'X', type: 'NUMBER(4,2)' }], rows: [['1.50']] }]);
  });

  test.each([
    ['[]', 'must be a JSON object'],
    ['{"language": "scala", "cells": []}', '"language" must be one of'],
    ['{"language": "pyspark", "cells": "1"}', '"cells" must be a list'],
  ])('refuses %s', async (line, message) => {
    expect((await answerLine(line)).error?.message).toContain(message);
  });
});
