// The default policy must let through all that our own compiler and runtime send.
import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { checkStatement } from '../../proxy/policy/index.ts';
import { objectKey, targetsOf } from '../../proxy/policy/scope.ts';
import { SAMPLE_TABLES } from '../../runtime/samples/schemas.ts';
import { sampleStatements } from '../../runtime/samples/statements.ts';
import { confFor, families, readCases, TABLES } from '../spark/cases.ts';

const context = { role: 'LEARNER', warehouse: 'WH', database: 'DB', schema: 'PUBLIC' };

/** What the policy says against the statements of one session. */
function refusals(statements: string[]): string[] {
  const scope = { context, allowWrites: false, allowUse: targetsOf(context), temporary: new Set<string>() };
  return statements.flatMap((sql) => {
    try {
      const { creates, drops } = checkStatement(sql, scope);
      if (drops) scope.temporary.delete(objectKey(drops, context));
      if (creates) scope.temporary.add(objectKey(creates, context));
      return [];
    } catch (error) {
      return [`${error.message}\n${sql.slice(0, 300)}`];
    }
  });
}

async function compiled(cells: string[], conf = {}) {
  const program = { language: 'spark-sql', profile: 'spark', cells, conf } as const;
  return (await runProgram(program, { compileOnly: true, account: { temporaryOnly: true } })).cells;
}

test.each([false, true])('the recorded queries, with ANSI mode %s', async (ansi) => {
  const queries = families().flatMap((family) => readCases(family).map(({ sql }) => sql));
  const cells = await compiled([...TABLES.flatMap(({ statements }) => statements), ...queries], confFor({}, ansi));
  const statements = cells.flatMap(({ sql }) => sql);
  expect(statements.length).toBeGreaterThan(queries.length / 2);
  expect(refusals(statements)).toEqual([]);
});

test('the statements that make and change tables', async () => {
  const cells = await compiled(
    [
      "CREATE TABLE t (a INT NOT NULL COMMENT 'x; y', `update` STRING, `call` ARRAY<INT>) COMMENT 'drop'",
      'CREATE OR REPLACE TABLE u AS SELECT a, `update` FROM t',
      "INSERT INTO u VALUES (1, 'PUT')",
      'INSERT OVERWRITE u SELECT a, `update` FROM t',
      'UPDATE u SET a = 2 WHERE a = 1',
      'DELETE FROM u WHERE a = 2',
      'MERGE INTO u USING t ON u.a = t.a WHEN MATCHED THEN DELETE',
      'ALTER TABLE u ADD COLUMN c INT',
      'ALTER TABLE u RENAME COLUMN c TO d',
      'ALTER TABLE u RENAME TO w',
      'TRUNCATE TABLE w',
      'CREATE VIEW v AS SELECT 1 AS `into`, 2 AS `cortex`, 3 AS `table`',
      'CREATE TEMP VIEW shared AS SELECT * FROM v',
      'DROP VIEW shared',
      'DROP VIEW v',
      'DROP TABLE w',
      "SET TIME ZONE 'Asia/Tokyo'",
      'USE default',
      'SHOW TABLES',
    ],
    { 'snowpark.connect.temporary.views.create_in_snowflake': 'true' },
  );
  expect(cells.flatMap(({ error }) => error ?? [])).toEqual([]);
  expect(refusals(cells.flatMap(({ sql }) => sql))).toEqual([]);
});

test('the samples', () => {
  expect(refusals(SAMPLE_TABLES.flatMap((sample) => sampleStatements(sample, 'TEMPORARY TABLE')))).toEqual([]);
});
