// The default policy must let through all that our own compiler and runtime send.
import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { SAMPLE_TABLES } from '../../runtime/samples/schemas.ts';
import { sampleStatements } from '../../runtime/samples/statements.ts';
import { workspaceFile } from '../files/helpers.ts';
import { confFor, families, readCases, TABLES } from '../spark/cases.ts';
import { defaultPolicy, guarded } from './guarded.ts';

/** What the policy says against the statements of one session. */
function refusals(statements: string[]): string[] {
  const { check } = defaultPolicy();
  return statements.flatMap((sql) => {
    try {
      check(sql);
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

test('the recorded queries', async () => {
  const queries = families().flatMap((family) => readCases(family).map(({ sql }) => sql));
  const cells = await compiled([...TABLES.flatMap(({ statements }) => statements), ...queries], confFor({}, true));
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

test('a Python program that has UDFs, and reads and writes files and tables', async () => {
  const source = `
df = spark.read.csv("my data.csv", header=True, inferSchema=True)
for name in ["csv", "json", "parquet"]:
    for _ in range(2):
        df.write.mode("overwrite").format(name).save(f"out/{name}")
    print(spark.read.format(name).load(f"out/{name}").count())
for mode in ["error", "append", "overwrite"]:
    df.write.mode(mode).saveAsTable("saved")
print(spark.table("saved").join(spark.table("my_data"), "n").count())`;
  const functions = `
@udtf(returnType="x: int")
class Twice:
    def eval(self, n):
        yield (n * 2,)
df.select(udf(lambda n: n)("n")).show()
Twice(lit(1)).show()`;
  const program = {
    language: 'pyspark',
    profile: 'spark',
    files: [workspaceFile('my data.csv', 'n\n1\n2\n')],
  } as const;
  const target = guarded((await NODE_HOST.loadEngine()).open());
  const ran = await runProgram({ ...program, cells: [source] }, { target, account: { temporaryOnly: true } });
  expect(ran.cells.map(({ error, stdout }) => error ?? stdout)).toEqual(['2\n2\n2\n2\n']);

  const cells = [`from pyspark.sql.functions import udf, udtf, lit\ndf = spark.range(1).toDF("n")${functions}`];
  const [previewed] = (await runProgram({ ...program, cells }, { compileOnly: true })).cells;
  expect([previewed.error, refusals(previewed.sql)]).toEqual([undefined, []]);
});

test('the samples', () => {
  expect(refusals(SAMPLE_TABLES.flatMap((sample) => sampleStatements(sample, 'TEMPORARY TABLE')))).toEqual([]);
});
