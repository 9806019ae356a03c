import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDataType } from '../../compiler/parse/index.ts';
import type { SnowflakeType } from '../../compiler/snowflake/types.ts';
import type { DataType } from '../../compiler/types/data-type.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { encodeTable } from '../../runtime/arrow/encode.ts';
import { readTable } from '../../runtime/arrow/table-reader.ts';
import { typeMapping } from '../../runtime/type-mapping.ts';
import { dateText, parseDate, parseTimestamp, timestampText } from '../../runtime/values/datetimes.ts';
import { cellDecoder } from '../../runtime/values/decode.ts';
import { jsonText, parseJson } from '../../runtime/values/json.ts';
import { valueText } from '../../runtime/values/text.ts';
import type { SparkValue } from '../../runtime/values/value.ts';

const number = (scale = 0): SnowflakeType => ({ kind: 'NUMBER', precision: 38, scale });
const [FLOAT, TEXT, ARRAY, OBJECT, VARIANT, LTZ, NTZ] = (
  ['FLOAT', 'VARCHAR', 'ARRAY', 'OBJECT', 'VARIANT', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'] as const
).map((kind) => ({ kind }));
const timeZone = 'America/Los_Angeles';

function decode(type: DataType, stored: SnowflakeType, cell: Cell, ansi = false) {
  return cellDecoder(stored, type, { ansi, timeZone })(cell);
}

function tableOf(type: DataType, values: SparkValue[], largeVarTypes = false) {
  const field = { name: 'x', type, nullable: true };
  const arrow = encodeTable(
    [field],
    values.map((value) => [value]),
    { timeZone, largeVarTypes },
  );
  return { arrow, timeZone, columns: [{ ...field, reported: field }] };
}

// prettier-ignore
const CELLS: [spark: string, stored: SnowflakeType, cell: Cell, text: string, arrow: string][] = [
  ['void', TEXT, null, 'NULL', 'Null'],
  ['boolean', VARIANT, 'true', 'true', 'Bool'],
  ['tinyint', number(), -128n, '-128', 'Int8'],
  ['smallint', FLOAT, 300, '300', 'Int16'],
  ['int', number(6), 7_000_000n, '7', 'Int32'],
  ['bigint', VARIANT, '9223372036854775807', '9223372036854775807', 'Int64'],
  ['float', FLOAT, 1 / 3, '0.33333334', 'Float32'],
  ['double', number(6), 2_500_000n, '2.5', 'Float64'],
  ['double', FLOAT, -Infinity, '-Infinity', 'Float64'],
  ['float', FLOAT, -0, '-0.0', 'Float32'],
  ['decimal(5,2)', number(3), -1005n, '-1.01', 'Decimal[5e+2]'],
  ['decimal(38,10)', number(), 10n ** 27n, '1000000000000000000000000000.0000000000', 'Decimal[38e+10]'],
  ['string', TEXT, '\ufeffé😀', '\ufeffé😀', 'Utf8'],
  ['binary', VARIANT, '"00ff"', '[00 FF]', 'Binary'],
  ['date', { kind: 'DATE' }, -719_528 - 365, '-0001-01-01', 'Date32<DAY>'],
  ['date', VARIANT, '"12345-01-01"', '+12345-01-01', 'Date32<DAY>'],
  ['timestamp', LTZ, -1n, '1969-12-31 15:59:59.999999', `Timestamp<MICROSECOND, ${timeZone}>`],
  ['timestamp_ntz', NTZ, 120_000_000n, '1970-01-01 00:00:00.12', 'Timestamp<MICROSECOND>'],
  ['interval year to month', number(), -14n, "INTERVAL '-1-2' YEAR TO MONTH", 'Interval<YEAR_MONTH>'],
  ['interval minute to second', number(), 62_300_000n, "INTERVAL '01:02.3' MINUTE TO SECOND", 'Duration<MICROSECOND>'],
  ['interval', OBJECT, '{"days":1,"microseconds":-500000,"months":14}', '1 years 2 months 1 days -0.5 seconds', 'Interval<MONTH_DAY_NANO>'],
  ['variant', VARIANT, '{\n "a": [1.50, 2.000000000000000e+00, null]\n}', '{"a":[1.50,2.0,null]}', 'Utf8'],
  ['variant', VARIANT, 'null', 'null', 'Utf8'],
  ['array<double>', ARRAY, '[1, undefined, null, NaN, 1.5e+10]', '[1.0, NULL, NULL, NaN, 1.5E10]', 'List<Float64>'],
  ['array<array<string>>', ARRAY, '[["a\\"]", ""], []]', '[[a"], ], []]', 'List<List<Utf8>>'],
  ['map<int,boolean>', OBJECT, '{"10":true,"9":null}', '{9 -> NULL, 10 -> true}', 'Map<{key:Int32, value:Bool}>'],
  ['map<array<int>,int>', OBJECT, '{"[2]":1,"[1,5]":2}', '{[1, 5] -> 2, [2] -> 1}', 'Map<{key:List<Int32>, value:Int32}>'],
  ['struct<a:int,a:timestamp,b:int>', OBJECT, '{"a":1,"a_2":"2024-07-01 12:00:00.000000 +02:00"}', '{1, 2024-07-01 03:00:00, NULL}', `Struct<{a:Int32, a_2:Timestamp<MICROSECOND, ${timeZone}>, b:Int32}>`],
];

describe('a Snowflake cell', () => {
  test.each(CELLS)('becomes %s, in text and in Arrow', (spark, stored, cell, text, arrow) => {
    const type = parseDataType(spark);
    const value = decode(type, stored, cell);
    expect(valueText(type, value, timeZone)).toBe(text);
    const table = tableOf(type, [null, value, value]);
    expect(String(tableFromIPC(table.arrow).schema.fields[0].type)).toBe(arrow);
    const reader = readTable(table);
    expect([0, 1, 2].map((row) => reader.value(row, 0))).toEqual([null, value, value]);
  });

  test.each<[string, SnowflakeType, Cell, boolean, string]>([
    ['int', number(), 2n ** 31n, false, 'unsupported'],
    ['int', number(), 2n ** 31n, true, 'runtime'],
    ['decimal(3,1)', number(), 100n, true, 'runtime'],
    ['array<tinyint>', ARRAY, '[128]', true, 'runtime'],
    ['int', TEXT, '1', false, 'internal'],
    ['date', NTZ, 0n, false, 'internal'],
    ['array<int>', ARRAY, '["x"]', false, 'internal'],
  ])('that is no %s is an error, never another value', (spark, stored, cell, ansi, kind) => {
    expect(() => decode(parseDataType(spark), stored, cell, ansi)).toThrow(expect.objectContaining({ kind }));
  });
});

describe('Arrow', () => {
  test("is read alike by Arrow's own library", () => {
    const type = parseDataType('struct<n:bigint,tags:array<string>,ok:boolean>');
    const { arrow } = tableOf(type, [[1n, ['é', null], true], null, [null, [], false]]);
    const rows = [...tableFromIPC(arrow).getChild('x')!].map((row) => row && [row.n, [...row.tags], row.ok]);
    expect(rows).toEqual([[1n, ['é', null], true], null, [null, [], false]]);
  });

  test.each([
    ['string', 'abc', 'LargeUtf8'],
    ['binary', Uint8Array.of(1, 2), 'LargeBinary'],
  ])('has large offsets for %s on request', (spark, value, arrow) => {
    const table = tableOf(parseDataType(spark), [value], true);
    expect(String(tableFromIPC(table.arrow).schema.fields[0].type)).toBe(arrow);
    expect(readTable(table).value(0, 0)).toEqual(value);
  });

  test('keeps its schema with no rows, and its rows with no columns', () => {
    const { arrow } = tableOf(parseDataType('map<string,int>'), []);
    expect(tableFromIPC(arrow).schema.names).toEqual(['x']);
    expect(readTable({ arrow: encodeTable([], [[], []], { timeZone }), columns: [], timeZone }).rowCount).toBe(2);
  });

  test('gives a grid nested values and an order', () => {
    const reader = readTable(tableOf(parseDataType('map<string,array<int>>'), [[['k', [1n, null]]], null]));
    const items = [
      { key: '0', value: '1' },
      { key: '1', value: null },
    ];
    const entries = [{ key: 'k', value: { kind: 'array', text: '[1, NULL]', entries: items } }];
    expect(reader.nested(0, 0)).toEqual({ kind: 'map', text: '{k -> [1, NULL]}', entries });
    expect(reader.compare(0, 0, 1)).toBeGreaterThan(0);
  });
});

test.each([
  ['+05:30', '1970-01-01 05:30:00'],
  ['GMT-8', '1969-12-31 16:00:00'],
  ['Asia/Kathmandu', '1970-01-01 05:30:00'],
])('an instant is shown in the zone %s', (zone, text) => {
  expect(timestampText(0n, zone)).toBe(text);
});

test('text and values convert both ways', () => {
  const [days, micros] = [fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)];
  const property = fc.property(days, micros, fc.json({ stringUnit: 'binary' }), (day, instant, json) => {
    expect(parseDate(dateText(day))).toBe(day);
    expect(parseTimestamp(timestampText(instant, 'UTC'))).toBe(instant);
    expect(jsonText(parseJson(json))).toBe(json);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a type mapping names a column and its parts in each system', () => {
  const field = (ddl: string) => ({ name: 'x', type: parseDataType(ddl), nullable: true });
  expect(typeMapping({ ...field('array<int>'), reported: field('array<bigint>') })).toMatchObject({
    spark: 'array<int>',
    snowparkConnect: 'array<bigint>',
    snowflake: 'ARRAY',
    arrow: 'List',
    python: 'list',
    differs: true,
    children: [{ name: 'element', spark: 'int', arrow: 'Int64', python: 'int' }],
  });
});
