import { readFileSync } from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { arrayOf, decimal, DOUBLE, LONG, STRING } from '../../compiler/types/data-type.ts';
import { encodeTable } from '../../runtime/arrow/encode.ts';
import { exportResult } from '../../runtime/files/export.ts';
import { sparkParquet } from '../../runtime/files/parquet.ts';
import { imported } from './helpers.ts';
import { SPARK_ROWS, SPARK_SCHEMA } from './parquet/written-by-spark.ts';

function saved(fields, rows, format) {
  const columns = fields.map((field) => ({ ...field, reported: field }));
  const arrow = encodeTable(fields, rows, { timeZone: 'UTC', largeVarTypes: false });
  return Buffer.concat(exportResult({ columns, arrow, timeZone: 'UTC' }, format).map((part) => Buffer.from(part)));
}

const FIELDS = [
  ['=name', STRING],
  ['n', LONG],
  ['n', decimal(4, 2)],
  ['x', DOUBLE],
  ['tags', arrayOf(STRING)],
].map(([name, type]) => ({ name, type, nullable: true }));
const ROWS = [
  ['=1+1', -9007199254740993n, -150n, -1.5, ['a"']],
  [' @SUM(A1)', null, null, -Infinity, null],
  ['-5', 0n, 0n, 1e10, []],
  ['a;=b\n', 0n, 0n, 0, [null]],
  ['', 0n, 0n, 0, null],
];

test('CSV keeps formulas as text, and numbers as numbers', () => {
  expect(String(saved(FIELDS, ROWS, 'csv')).split('\r\n')).toEqual([
    "\ufeff'=name,n,n_2,x,tags",
    `'=1+1,-9007199254740993,-1.50,-1.5,"[""a\\""""]"`,
    "' @SUM(A1),,,'-Infinity,",
    "'-5,0,0.00,1.0E10,[]",
    '"a;=b\n",0,0.00,0.0,[null]',
    '"",0,0.00,0.0,',
    '',
  ]);
});

test('JSON is valid, and keeps every digit', () => {
  const text = String(saved(FIELDS, ROWS, 'json'));
  expect(text).toContain('"n":-9007199254740993,"n_2":-1.50');
  expect(JSON.parse(text)[1]).toEqual({ '=name': ' @SUM(A1)', n: null, n_2: null, x: '-Infinity', tags: null });
  expect(JSON.parse(String(saved(FIELDS, [], 'json')))).toEqual([]);
});

test('Parquet and Arrow hold every type', () => {
  const { fields, rows } = sparkParquet(readFileSync(new URL('parquet/snappy.parquet', import.meta.url)));
  expect(imported('a.parquet', saved(fields, [...rows()], 'parquet'))).toMatchObject({
    schema: SPARK_SCHEMA,
    rows: SPARK_ROWS,
  });
  const arrow = saved(fields, [...rows()], 'arrow');
  expect([String(arrow.subarray(0, 6)), tableFromIPC(arrow).getChild('l')!.get(0)]).toEqual([
    'ARROW1',
    9007199254740993n,
  ]);
  expect(tableFromIPC(saved(fields, [], 'arrow')).numCols).toBe(fields.length);
});
