import { expect, test } from 'vitest';
import { compile } from '../../compiler/library.ts';
import { lastRows, runSql } from '../runtime/helpers.ts';

const tables = { t: 'x INT, s STRING, a ARRAY<INT>' };
const nest = (depth, start, wrap) =>
  Array.from({ length: depth }).reduce((inner, _, level) => wrap(inner, level), start);
const sizeOf = (source, conf = {}) => compile(source, { tables, conf }).statements.at(-1).text.length;

const views = (depth, body) =>
  `WITH v0 AS (SELECT x FROM t)${nest(depth, '', (text, n) => `${text}, v${n + 1} AS (${body(`v${n}`)})`)} SELECT * FROM v${depth}`;

/** Programs where each level uses the one below it more than once. */
const SHAPES = {
  'a view joined to itself': (depth) => views(depth, (v) => `SELECT l.x FROM ${v} l JOIN ${v} r ON l.x = r.x`),
  'a view in a union with itself': (depth) => views(depth, (v) => `SELECT * FROM ${v} UNION SELECT * FROM ${v}`),
  'a view in its own subquery': (depth) =>
    views(depth, (v) => `SELECT (SELECT count(*) FROM ${v} WHERE x < o.x) AS x FROM ${v} o`),
  'a column used twice': (depth) => nest(depth, 'SELECT x FROM t', (inner) => `SELECT x + x AS x FROM (${inner})`),
  'lateral aliases': (depth) =>
    `SELECT x AS c0${nest(depth, '', (text, n) => `${text}, c${n} + c${n} AS c${n + 1}`)} FROM t`,
  pmod: (depth) => `SELECT ${nest(depth, 'x', (inner) => `pmod(${inner}, x)`)} FROM t`,
  'pmod as a divisor': (depth) => `SELECT ${nest(depth, 'x', (inner) => `pmod(x, ${inner})`)} FROM t`,
  nullif: (depth) => `SELECT ${nest(depth, 'x', (inner) => `nullif(${inner}, 3)`)} FROM t`,
  between: (depth) => `SELECT ${nest(depth, 'x', (inner) => `if(${inner} BETWEEN 1 AND 2, 1, 0)`)} FROM t`,
  casts: (depth) => `SELECT ${nest(depth, 's', (inner) => `CAST(CAST(${inner} AS INT) AS STRING)`)} FROM t`,
  substring: (depth) => `SELECT ${nest(depth, 's', (inner) => `substring(${inner}, x, x)`)} FROM t`,
  slice: (depth) => `SELECT ${nest(depth, 'a', (inner) => `slice(${inner}, -2, x)`)} FROM t`,
  'indexed lambdas': (depth) => `SELECT ${nest(depth, 'a', (inner) => `filter(${inner}, (v, i) -> v > i)`)} FROM t`,
  'in a lambda': (depth) => `SELECT transform(a, v -> ${nest(depth, 'v', (inner) => `pmod(${inner}, v)`)}) FROM t`,
  'in a join condition': (depth) =>
    `SELECT 1 FROM t l LEFT JOIN t r ON ${nest(depth, 'l.x', (inner) => `pmod(r.x, ${inner})`)} = 1`,
  'in an aggregate': (depth) =>
    `SELECT sum(${nest(depth, 'x', (inner) => `pmod(x, ${inner})`)}) FILTER (WHERE x > 0) FROM t`,
  'in an update': (depth) => `UPDATE t SET x = ${nest(depth, 'x', (inner) => `pmod(x, ${inner})`)}`,
  'in VALUES': (depth) => `VALUES (${nest(depth, '7', (inner) => `pmod(100, ${inner})`)})`,
};

test.each(Object.entries(SHAPES))('30 levels stay small: %s', (_, shape) => {
  for (const conf of [{}, { 'spark.sql.ansi.enabled': 'true', 'snowpark.connect.handleIntegralOverflow': 'true' }]) {
    expect(sizeOf(shape(30), conf)).toBeLessThan(12 * sizeOf(shape(10), conf));
  }
});

test('a value that is named to keep the SQL small is still right', async () => {
  const chain = (start, step) => nest(12, start, (inner) => `pmod(${step}, ${inner}) + 17`);
  const expected = String(nest(12, 23, (inner) => (1000 % inner) + 17));
  const source = `SELECT ${chain('x', 1000)}, transform(array(x), v -> ${chain('v', 1000)})[0], r.y
    FROM VALUES (23) l(x) LEFT JOIN VALUES (${expected}) r(y) ON ${chain('x', 1000)} = y`;
  expect(lastRows(await runSql(source))).toEqual([[expected, expected, expected]]);
});
