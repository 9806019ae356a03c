import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';
import { arrayOf, DATE, structOf, TIMESTAMP } from '../../compiler/types/data-type.ts';
import { parquetOf } from '../../runtime/files/parquet.ts';
import type { WorkspaceFile } from '../../runtime/files/workspace.ts';
import { workspaceFile } from './helpers.ts';
import { SPARK_ROWS } from './parquet/written-by-spark.ts';

async function rowsOf(file: WorkspaceFile, sql: string) {
  const [cell] = (await runProgram({ language: 'spark-sql', profile: 'spark', files: [file], cells: [sql] })).cells;
  return cell!.rows ?? cell!.error;
}

test('every type reaches a query, and each run starts from the file again', async () => {
  const file = workspaceFile('all.parquet', readFileSync(new URL('parquet/snappy.parquet', import.meta.url)));
  await rowsOf(file, 'DELETE FROM `all`');
  expect(await rowsOf(file, 'SELECT * FROM `all` ORDER BY id')).toEqual(SPARK_ROWS);
});

test('dates inside a list are dates, and not their text', async () => {
  const inner = structOf([{ name: 'at', type: TIMESTAMP, nullable: true }]);
  const columns = [arrayOf(DATE), inner].map((type, at) => ({ name: `c${at}`, type, nullable: true }));
  const file = workspaceFile('t.parquet', parquetOf(columns, [[[1], [1_500_000n]]]));
  const sql = "SELECT c0 = array(DATE '1970-01-02'), c1 FROM t";
  expect(await rowsOf(file, sql)).toEqual([['true', '{1970-01-01 00:00:01.5}']]);
});

test('many batches, wide numbers, odd names and no rows', async () => {
  const lines = Array.from({ length: 60_000 }, (_, row) => `${row},${row === 59_999 ? '9'.repeat(30) : 0}`);
  const long = workspaceFile('売上.csv', ['"a ""b""",select', ...lines].join('\n'));
  expect(await rowsOf(long, 'SELECT sum(`a "b"`), max(`select`) FROM `売上`')).toEqual([
    ['1799970000', '9'.repeat(30)],
  ]);
  expect(await rowsOf(workspaceFile('e.csv', 'a,b\n'), 'SELECT count(*) FROM e')).toEqual([['0']]);
});

test('--data hides a sample, takes options, and reports what it assumed', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'Orders.csv');
  const run = (...options: string[]) =>
    spawnSync(
      process.execPath,
      ['--import', 'tsx', 'cli/main.ts', 'run', '-', '--language', 'spark-sql', '--data', path, ...options],
      {
        input: 'SELECT day + 1 AS next FROM orders',
        encoding: 'utf8',
      },
    );
  writeFileSync(path, 'day;zip\n03/04/2025;007\n');
  expect(run('--data-option', 'dates=day-first')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('|2025-04-04|'),
    stderr: expect.stringMatching(/leading zeros.*--data-option type.zip=number/),
  });
  writeFileSync(path, '');
  expect(run()).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Orders.csv: The file is empty.'),
  });
});
