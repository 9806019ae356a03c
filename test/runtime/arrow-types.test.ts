import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { searchTypes, TYPE_REFERENCE } from '../../runtime/type-reference.ts';
import { output, refusal, runSql } from './helpers.ts';

const profile = 'spark';

async function arrowTypeOf(value: string, conf = {}) {
  const [table] = (await runSql(`SELECT ${value}`, { profile, conf })).outputs;
  return table.kind === 'table' && String(tableFromIPC(table.arrow).schema.fields[0].type);
}

const collected = (value: string) => `print(type(spark.sql("SELECT ${value}").first()[0]).__name__)`;

test.each([
  ['NULL', 'Null', 'NoneType'],
  ['true', 'Bool', 'bool'],
  ['1Y', 'Int8', 'int'],
  ['1S', 'Int16', 'int'],
  ['1', 'Int32', 'int'],
  ['1L', 'Int64', 'int'],
  ['1F', 'Float32', 'float'],
  ['1D', 'Float64', 'float'],
  ['1.50', 'Decimal[3e+2]', 'Decimal'],
  ["'a'", 'Utf8', 'str'],
  ["CAST('a' AS CHAR(2))", 'Utf8', 'str'],
  ["CAST('a' AS VARCHAR(2))", 'Utf8', 'str'],
  ["X'0A'", 'Binary', 'bytearray'],
  ["TIMESTAMP '2024-01-31 12:00:00'", 'Timestamp<MICROSECOND, UTC>', 'datetime'],
  ["TIMESTAMP_NTZ '2024-01-31 12:00:00'", 'Timestamp<MICROSECOND>', 'datetime'],
  ["DATE '2024-01-31'", 'Date32<DAY>', 'date'],
  ['INTERVAL 1 MICROSECOND', 'Duration<MICROSECOND>', 'timedelta'],
  ['array(1)', 'List<Int32>', 'list'],
  ["map('k', 1)", 'Map<{key:Utf8, value:Int32}>', 'dict'],
  ["named_struct('a', 1)", 'Struct<{a:Int32}>', 'Row'],
])('%s is %s in Arrow and %s in Python', async (value, arrow, python) => {
  expect([await arrowTypeOf(value), await output(collected(value), { profile })]).toEqual([arrow, python]);
});

test.each([
  ['INTERVAL 14 MONTHS', 'Interval<YEAR_MONTH>'],
  ['make_interval(0, 1, 0, 2)', 'Interval<MONTH_DAY_NANO>'],
])('%s is %s in Arrow, and cannot be collected', async (value, arrow) => {
  expect(await arrowTypeOf(value)).toBe(arrow);
  expect(await refusal(collected(value), { profile })).toMatchObject({ exception: 'PySparkNotImplementedError' });
});

test("a calendar interval beyond Arrow's nanoseconds is an error, never another value", async () => {
  const { failure } = await runSql('SELECT make_interval(0, 0, 0, 0, 24 * 365 * 300)', { profile });
  expect(failure?.message).toMatch(/Arrow/);
});

test.each([
  ["'a'", 'LargeUtf8'],
  ["CAST('a' AS CHAR(2))", 'LargeUtf8'],
  ["array(X'0A')", 'List<LargeBinary>'],
])('with useLargeVarTypes, %s is %s', async (value, arrow) => {
  expect(await arrowTypeOf(value, { 'spark.sql.execution.arrow.useLargeVarTypes': 'true' })).toBe(arrow);
});

test('an array and a struct are each made from a list or a tuple', async () => {
  const source = 'print(spark.createDataFrame([((1,), [2]), ([3], (4,))], "a array<int>, s struct<n:int>").collect())';
  expect(await output(source)).toBe('[Row(a=[1], s=Row(n=2)), Row(a=[3], s=Row(n=4))]');
});

test('the reference marks where Snowpark Connect differs, and can be searched', () => {
  expect(
    TYPE_REFERENCE.filter(({ differs }) => differs)
      .map(({ spark }) => spark)
      .join(),
  ).toBe('void,tinyint,smallint,int,float,interval year to month,interval day to second');
  expect(searchTypes('TIMEDELTA duration')).toMatchObject([{ pyspark: 'DayTimeIntervalType()' }]);
  expect(searchTypes('uint16')).toMatchObject([{ spark: '-' }]);
  expect(searchTypes('')).toEqual(TYPE_REFERENCE);
});
