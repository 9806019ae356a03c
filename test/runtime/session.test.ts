import { describe, expect, test } from 'vitest';
import type { Progress } from '../../runtime/host.ts';
import { NODE_HOST } from '../../runtime/node-host.ts';
import { previewSql } from '../../runtime/preview.ts';
import { Runtime } from '../../runtime/runtime.ts';
import { SAMPLE_TABLES } from '../../runtime/samples/schemas.ts';
import { describeTable } from '../../runtime/session/discovery.ts';
import { lastRows, runSql, runtime, sqlOf, textAt } from './helpers.ts';

const runSnowflake = (source: string) => runtime.run({ language: 'snowflake-sql', source });

describe('a script', () => {
  const source = `CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (2);
    CREATE TEMP VIEW v AS SELECT sum(n) AS total FROM t; SELECT * FROM v`;

  test('runs the SQL that its preview shows, from a clean database each time', async () => {
    const preview = previewSql({ language: 'spark-sql', source });
    expect(preview.steps.map(({ label }) => label)).toEqual(['CREATE TABLE', 'INSERT', 'CREATE TEMP VIEW', 'SELECT']);
    for (const outcome of [await runSql(source), await runSql(source)]) {
      expect(sqlOf(outcome)).toEqual(sqlOf(preview));
      expect(lastRows(outcome)).toEqual([['3']]);
    }
  });

  test('stops at its first error, and keeps the results before it', async () => {
    const failing = 'SELECT 1; SELECT nope; SELECT 2';
    const { outputs, failure } = await runSql(failing);
    expect([outputs.length, textAt(failing, failure?.span)]).toEqual([1, 'nope']);
  });

  test("gets Spark's own run-time error back from Snowflake", async () => {
    const { failure } = await runSql('SELECT 1 / id FROM range(1)', { conf: { 'spark.sql.ansi.enabled': 'true' } });
    expect(failure).toMatchObject({ kind: 'runtime', span: expect.anything() });
    expect(failure?.message).toMatch(/division by zero/i);
  });

  test.each([
    [3, false],
    [2, true],
  ])('of three rows, cut at %i, is truncated: %s', async (maxRows, truncated) => {
    const outcome = await runSql('SELECT * FROM range(3)', { maxRows });
    expect(outcome.outputs).toMatchObject([{ truncated }]);
    expect(lastRows(outcome)).toHaveLength(maxRows);
  });

  test('fails on a bad setting', () => {
    const conf = { 'spark.sql.session.timeZone': 'Nowhere' };
    expect(previewSql({ language: 'spark-sql', source: 'SELECT 1', conf }).failure?.code).toBe('INVALID_CONF_VALUE');
  });
});

describe('Snowflake SQL', () => {
  test("shows Snowflake's own text", async () => {
    const outcome = await runSnowflake(`ALTER SESSION SET TIMEZONE = 'Asia/Tokyo';
      SELECT 1::FLOAT, 1.5::NUMBER(3,2), X'0a', '2024-01-31 12:00:00.123456789'::TIMESTAMP_LTZ, NULL`);
    expect(lastRows(outcome)).toEqual([['1', '1.50', '0A', '2024-01-31 12:00:00.123456789 +09:00', null]]);
  });

  test('has its errors at their place in the script', async () => {
    const source = 'SELECT 1;\nSELECT nope FROM orders';
    expect(textAt(source, (await runSnowflake(source)).failure?.span)).toBe('nope');
  });
});

describe('the samples', () => {
  test.each(SAMPLE_TABLES)('$name has the rows that its description counts', async ({ name, description }) => {
    expect(lastRows(await runSql(`SELECT * FROM ${name}`))).toHaveLength(parseInt(description));
  });

  test('fill in for the tables that an account lacks, and never hide one that it has', async () => {
    const target = (await NODE_HOST.loadEngine()).open();
    target.execute(`CREATE TABLE orders AS SELECT 'mine' AS owner`);
    const source = 'SELECT owner, count(device.os) > 0 FROM orders, events GROUP BY owner';
    for (const outcome of [await runSql(source, { target }), await runSql(source, { target })]) {
      expect(lastRows(outcome)).toEqual([['mine', 'true']]);
      const accountTables = [describeTable(target, ['orders'])!];
      expect(sqlOf(previewSql({ language: 'spark-sql', source }, { target: 'snowflake', accountTables }))).toEqual(
        sqlOf(outcome),
      );
    }
    expect(() => target.execute('SELECT * FROM products')).toThrow(/does not exist/);
  });
});

test('a component loads only when needed, and again after a failure', async () => {
  const heard: Progress[] = [];
  let attempts = 0;
  const loadEngine = () => (attempts++ === 0 ? Promise.reject(new Error('offline')) : NODE_HOST.loadEngine());
  const flaky = new Runtime({ ...NODE_HOST, loadEngine, onProgress: (progress) => heard.push(progress) });
  const program = { language: 'spark-sql', source: 'SELECT 1' } as const;
  await flaky.preview(program);
  expect(heard).toEqual([]);
  expect((await flaky.run(program)).failure?.message).toContain('offline');
  expect(lastRows(await flaky.run(program))).toEqual([['1']]);
  expect(heard.map(({ component, state }) => `${component} ${state}`).join()).toBe(
    'engine loading,engine failed,engine loading,engine ready',
  );
});
