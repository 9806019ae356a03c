// Whole programs on an account. Each runs in a process of its own, which blocks while the stand-in here answers.
import { execFile } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { SPARK_ROWS } from '../files/parquet/written-by-spark.ts';
import { readCases } from '../spark/cases.ts';
import { namedVariablesFor, StandIn, textRowset } from '../stand-in/index.ts';

let standIn: StandIn;
beforeAll(async () => {
  standIn = await StandIn.start();
  const owner = standIn.account.openSession();
  owner.execute(`CREATE TABLE products AS SELECT 7::NUMBER(9,2) AS "Unit price", 'real' AS origin`);
});
afterAll(() => standIn.close());

function node(args: string[], input = '') {
  const env = namedVariablesFor(standIn, 'class');
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    execFile(process.execPath, ['--import', 'tsx', ...args, '--connection', 'class'], { env }, done).stdin!.end(input);
  });
}

const cells = (stdout: string) => stdout.match(/^\|.*/gm)?.map((line) => line.replace(/ *\|/g, '|'));

test("run reads the account's tables, the samples and the user's files, and leaves nothing behind", async () => {
  const source = `
    SELECT \`unit price\` * 2 AS twice, origin FROM products;
    CREATE TABLE counts AS SELECT count(*) AS n FROM events WHERE device.os IS NOT NULL OR device.os IS NULL;
    SELECT * FROM counts;
    SELECT * FROM snappy ORDER BY id;
    SELECT max(id) AS staged FROM parquet.\`snappy.parquet\`;
    DELETE FROM products`;
  const args = ['cli/main.ts', 'run', '-', '--language', 'spark-sql', '--data', 'test/files/parquet/snappy.parquet'];
  const { stdout, stderr, status } = await node(args, source);
  expect(cells(stdout)?.slice(0, 4)).toEqual(['|twice|origin|', '|14.00|real|', '|n|', '|120|']);
  expect(cells(stdout)?.slice(5, -2)).toEqual(
    SPARK_ROWS.map((row) => `|${row.map((text) => text ?? 'NULL').join('|')}|`),
  );
  expect(cells(stdout)?.slice(-2)).toEqual(['|staged|', '|3|']);
  expect(stderr).toMatch(/MADE_TEMPORARY[^]*:7:\d+: unsupported: The proxy allows DELETE only on temporary/);
  expect(status).toBe(1);
  const created = standIn.statements.flatMap((sql) => /^CREATE .*?TABLE (\w+)/.exec(sql)?.[1] ?? []);
  expect([created, standIn.openSessions]).toEqual([['events', 'counts', 'snappy'], 0]);
});

test('test:live replays recorded cases, and fails on the one with a wrong answer', async () => {
  const cases = readCases('conditional');
  const cells = [...cases[0].tables.flatMap(({ statements }) => statements), cases[0].sql];
  const compiled = await runProgram({ language: 'spark-sql', profile: 'spark', cells }, { compileOnly: true });
  standIn.scripts.set(compiled.cells.at(-1).sql.at(-1), textRowset('X', 'wrong'));
  const { status, stdout } = await node(['test/live/main.ts', 'conditional']);
  expect(stdout.match(/^FAIL \w+ \d+|^\d+ of \d+/gm)).toEqual([
    `FAIL conditional ${cases[0].line}`,
    `${cases.length - 1} of ${cases.length}`,
  ]);
  expect(status).toBe(1);
});

test('spark.read and df.write go through a temporary stage', async () => {
  const source = `
spark.read.parquet("snappy.parquet").select("id").write.json("my ids")
spark.read.json("my ids").selectExpr("count(*) AS n").show()`;
  const args = ['cli/main.ts', 'run', '-', '--language', 'pyspark', '--data', 'test/files/parquet/snappy.parquet'];
  const { stdout, stderr } = await node(args, source);
  expect([cells(stdout), stderr]).toEqual([['|  n|', `|  ${SPARK_ROWS.length}|`], '']);
});
