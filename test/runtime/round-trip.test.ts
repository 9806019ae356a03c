// Users' text stays text: a string or a name comes back from the generated SQL as it went in.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';

const AWKWARD = [
  ...`'"\`\\$;:.,?%_*[]{}() \t\r\n\0aAßİı\u00a0\u2028\ufeff😀`,
  '$$',
  '--',
  '//',
  '/*',
  '*/',
  '\\u0041',
  '\\n',
  '${x}',
];
const WORDS = [
  '',
  'NULL',
  'null',
  'select',
  'START',
  'undefined',
  '__proto__',
  'constructor',
  'value',
  'col1',
  '$1',
  '1',
  'x'.repeat(300),
];

const texts = fc.oneof(fc.constantFrom(...WORDS), fc.string({ unit: 'binary', maxLength: 6 }), {
  weight: 4,
  arbitrary: fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 }),
});

const literal = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const quoted = (name) => `\`${name.replaceAll('`', '``')}\``;

async function answers(...cells) {
  // Otherwise Spark replaces `${x}`, even inside a string.
  const conf = { 'spark.sql.variable.substitute': 'false' };
  const answered = (await runProgram({ language: 'spark-sql', profile: 'spark', conf, cells })).cells;
  expect(answered.map(({ error }) => error?.message).filter(Boolean)).toEqual([]);
  return answered;
}

const OPTIONS = { seed: 1, numRuns: 40 };

test('any string survives', async () => {
  const property = fc.asyncProperty(texts, async (text) => {
    const carried = (value) =>
      `${value}, array(${value})[0], named_struct('f', ${value}).f, map_keys(map(${value}, 1))[0], transform(array(1), x -> ${value})[0]`;
    const [, , constant, stored] = await answers(
      `CREATE TABLE t AS SELECT ${literal(text)} AS s, array(${literal(text)}) AS a`,
      `CREATE TEMPORARY FUNCTION f() RETURNS STRING RETURN ${literal(text)}`,
      `SELECT ${carried(literal(text))}, f(), col1 FROM VALUES (${literal(text)})`,
      `SELECT ${carried('s')}, item, a FROM t LATERAL VIEW explode(a) AS item WHERE s = ${literal(text)}`,
    );
    expect(constant.rows).toEqual([Array(7).fill(text)]);
    expect(stored.rows).toEqual([[...Array(6).fill(text), `[${text}]`]]);
  });
  await fc.assert(property, { ...OPTIONS, examples: [['\ufeffa'], ['a\0b'], ["$$'\\"]] });
});

test('any two column names survive, and stay apart', async () => {
  const differ = ([a, b]) => a.toLowerCase() !== b.toLowerCase() && a.toUpperCase() !== b.toUpperCase();
  const property = fc.asyncProperty(fc.tuple(texts, texts).filter(differ), async (names) => {
    const [a, b] = names.map(quoted);
    const [, ...results] = await answers(
      `CREATE TEMP VIEW v AS SELECT * FROM VALUES (1, 2) AS t(${a}, ${b})`,
      'SELECT * FROM v',
      `SELECT ${a}, max(${b}) AS ${b} FROM (SELECT DISTINCT * FROM v LIMIT 5) GROUP BY ${a} ORDER BY ${b}`,
      `SELECT ${a}, l.${b} FROM v l JOIN (SELECT ${a} FROM v) r USING (${a})`,
      `SELECT s.* FROM (SELECT struct(${a}, ${b}) AS s FROM v LIMIT 5)`,
      `SELECT transform(array(1), ${a} -> ${a})[0] AS ${a}, ${b} FROM v`,
    );
    for (const { columns, rows } of results)
      expect([columns.map(({ name }) => name), rows]).toEqual([names, [['1', '2']]]);
  });
  await fc.assert(property, OPTIONS);
});

test("a table keeps any column name that fits in Snowflake's 255 characters", async () => {
  const property = fc.asyncProperty(
    texts.filter((name) => name.length > 0 && name.length < 256),
    async (name) => {
      const [, , , { columns, rows }] = await answers(
        `CREATE TABLE t (${quoted(name)} INT)`,
        `INSERT INTO t (${quoted(name)}) VALUES (1)`,
        `UPDATE t SET ${quoted(name)} = ${quoted(name)} + 1`,
        'SELECT * FROM t',
      );
      expect([columns[0].name, rows]).toEqual([name, [['2']]]);
    },
  );
  await fc.assert(property, OPTIONS);
});
