import { pythonLanguage } from '@codemirror/lang-python';
import { describe, expect, test } from 'vitest';
import { previewSql } from '../../runtime/preview.ts';
import { describe as describeWord } from '../../web/assist/describe.ts';
import { SPARK_FUNCTIONS } from '../../web/assist/functions.ts';
import { PythonAssistant } from '../../web/assist/python.ts';
import { sqlEntries } from '../../web/assist/sql.ts';
import { readPythonApi } from '../../web/build/python-api.ts';

const api = readPythonApi();
const knowledgeOf = (source: string) => ({ source, ...previewSql({ language: 'spark-sql', source }, { inspect: {} }) });
const known = knowledgeOf('WITH cheap AS (SELECT price * 2 AS doubled FROM products) SELECT * FROM cheap');
const split = (marked: string) => [marked.replace('|', ''), marked.indexOf('|')] as const;

describe('SQL completion', () => {
  test.each([
    ['SELECT * FROM |', ['orders', 'cheap'], ['price', 'upper']],
    ['SELECT | FROM employees', ['salary', 'upper', 'WHERE'], ['email']],
    ['SELECT c.| FROM customers AS c JOIN orders o', ['email'], ['amount', 'upper']],
    ['SELECT device.| FROM events', ['browser'], ['event_id']],
    ['SELECT cheap.|', ['doubled'], ['price']],
    ['SELECT 1 AS |', [], ['upper']],
  ])('%s', (marked, offered, withheld) => {
    const names = sqlEntries(...split(marked), known, SPARK_FUNCTIONS).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(offered));
    expect(names.filter((name) => withheld.includes(name))).toEqual([]);
  });
});

describe('Python completion', () => {
  test.each([
    ['spark.|', ['createDataFrame', 'read'], ['select']],
    ['cheap.|', ['doubled', 'where', 'groupby', 'fillna'], ['price']],
    ['df = spark.range(3)\ndf.where("a").groupBy("id").|', ['pivot', 'agg'], ['where']],
    ['(\n  spark.range(3)\n  .na.|\n)', ['fill'], ['where']],
    ['from pyspark.sql import functions as fn\nfn.|', ['col', 'sum', 'countDistinct'], ['where']],
    ['(F.col("a") + 1).|', ['alias', 'isNull'], ['where']],
    ['Window.partitionBy("a").|', ['rowsBetween'], ['where']],
    ['from pyspark.sql.functions import lit\n|', ['lit', 'spark'], ['col']],
    ['spark.table("|")', ['orders'], ['price']],
    ['spark.table("orders").select("|")', ['amount'], ['orders', 'upper']],
    ['cheap["|"]', ['doubled'], ['price']],
    ['spark.sql("SELECT * FROM |")', ['orders'], ['price']],
    ['print("|")', [], ['price']],
    ['# cheap.|', [], ['where']],
  ])('%j', (marked, offered, withheld) => {
    const [text, offset] = split(marked);
    const assistant = new PythonAssistant(api, text, pythonLanguage.parser.parse(text), known);
    const names = assistant.entries(offset).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(offered));
    expect(names.filter((name) => withheld.includes(name))).toEqual([]);
  });

  test('signatures are read without their annotations', () => {
    expect(api.DataFrame!.show!.parameters).toBe('n=20, truncate=True, vertical=False');
    expect(api.functions!.lag!.parameters).toBe('col, offset=1, default=None');
  });
});

test('a hover gives the type that the expression has at that place', () => {
  const source = 'SELECT sum(quantity) AS total, max(amount) + 1 FROM orders';
  const knowledge = knowledgeOf(source);
  const hover = (word: string) => {
    const start = source.indexOf(word);
    return describeWord(
      source,
      { start, end: start + word.length },
      sqlEntries(source, start, knowledge, SPARK_FUNCTIONS),
      knowledge,
    );
  };
  expect(['sum', 'quantity', 'max'].map((word) => hover(word)?.type)).toEqual(['bigint', 'int', 'decimal(10,2)']);
  expect(hover('orders')?.columns).toContainEqual(['status', 'string']);
  expect(hover('SELECT')).toBeUndefined();
});
