import { expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../../engine/limits.ts';
import { database, errorOf, rowsOf } from './harness.ts';

const TABLE = "CREATE TABLE t AS SELECT 1 AS a, 1::FLOAT AS f, 'a' AS s, [1] AS v";

const times = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index));
const nest = (levels: number, form: string, core: string) =>
  times(levels, String).reduce((inner) => form.replace('#', () => inner), core);
const nested = (form: string, core: string) => (levels: number) => `SELECT ${nest(levels, form, core)} FROM t`;
/** `@` in `step` reads the step before. */
const chain = (step: string) => (levels: number) =>
  `WITH c0 AS (SELECT a FROM t), ${times(levels, (n) => `c${n + 1} AS (${step.replaceAll('@', `c${n}`)})`).join(', ')} SELECT a FROM c${levels} WHERE a > 0`;

// Each gives 1 at any depth.
const SHAPES: Record<string, (levels: number) => string> = {
  division: nested('(a / #)::INT', 'a'),
  'float remainder': nested('(f % (# + 1))', 'f'),
  NULLIF: nested('NULLIF(#, 7)', 'a'),
  GREATEST: nested('GREATEST(#, a)', 'a'),
  BETWEEN: nested('IFF(# BETWEEN 0 AND a, 1, 0)', 'a'),
  'LIKE ANY': nested("IFF(# LIKE ANY ('1', '2'), '1', '0')", 'a'),
  'rows in a list': nested('IFF((#, a) IN ((1, 1), (2, 2)), 1, 0)', 'a'),
  'simple CASE': nested('CASE # WHEN 0 THEN 0 WHEN 1 THEN 1 END', 'a'),
  paths: nested('[#][0]', 'a'),
  REDUCE: nested('REDUCE(v, #, (total, x) -> total)', 'a'),
  'scalar subqueries': nested('(SELECT # FROM t)', 'a'),
  'IN subqueries': (levels) => nest(levels, 'SELECT a FROM t WHERE a IN (#)', 'SELECT a FROM t'),
  'a CTE joined to itself': chain('SELECT x.a FROM @ x JOIN @ y ON x.a = y.a'),
  'a CTE in a union with itself': chain('SELECT a FROM @ UNION SELECT a FROM @'),
  'a column used three times under a filter': chain('SELECT a - a + a AS a FROM @'),
  aliases: (levels) =>
    `SELECT a${levels} FROM (SELECT f AS a0, ${times(levels, (n) => `a${n} * a${n} AS a${n + 1}`).join(', ')} FROM t) WHERE a${levels} > 0`,
  views: (levels) =>
    `CREATE VIEW v0 AS SELECT a FROM t; ${times(levels, (n) => `CREATE VIEW v${n + 1} AS SELECT x.a FROM v${n} x, v${n} y`).join('; ')}; SELECT * FROM v${levels}`,
};

test.each(Object.entries(SHAPES))('writes SQL of linear size for 30 levels of %s', (_, shape) => {
  const run = vi.spyOn(database, 'run');
  const [half, whole] = [15, 30].map((levels) => {
    run.mockClear();
    expect(rowsOf(`${TABLE}; ${shape(levels)}`)).toBe('1');
    return run.mock.calls.reduce((sum, [sql]) => sum + sql.length, 0);
  });
  run.mockRestore();
  expect(whole).toBeLessThan(2.5 * half!);
});

test.each([
  ['branches of a UNION', `SELECT COUNT(*) - 1999 FROM (${times(2000, (n) => `SELECT ${n}`).join(' UNION ALL ')})`],
  ['CTEs', chain('SELECT a FROM @')(1000)],
  ['terms of OR', `SELECT a FROM t WHERE ${times(1000, (n) => `a = ${n}`).join(' OR ')}`],
  ['terms of a product', `SELECT ${times(500, () => 'a').join(' * ')} FROM t`],
  ['parentheses', nested('(#)', 'a')(LIMITS.nesting - 5)],
  ['calls', nested('ABS(#)', 'a')(LIMITS.nesting - 5)],
])('runs with many %s', (_, sql) => expect(rowsOf(`${TABLE}; ${sql}`)).toBe('1'));

const DEEP = 20_000;

test.each([
  ['nesting', `SELECT ${'('.repeat(DEEP)}`],
  ['nesting', `SELECT ${'NOT '.repeat(DEEP)} a`],
  ['nesting', `SELECT ${'- '.repeat(DEEP)} a`],
  ['nesting', `SELECT * FROM ${'('.repeat(DEEP)}`],
  ['nesting', `${'WITH c AS ('.repeat(DEEP)}`],
  ['nesting', `SELECT a::${'ARRAY('.repeat(DEEP)}`],
  ['expressions and joins', `SELECT a${' + a'.repeat(DEEP)} FROM t`],
  ['expressions and joins', `SELECT v${'[0]'.repeat(DEEP)} FROM t`],
  ['expressions and joins', `SELECT 1${' UNION SELECT 1 MINUS SELECT 1'.repeat(1000)}`],
  ['inner joins', `SELECT 1 FROM t, ${times(200, (n) => `t t${n}`).join(', ')}`],
  ['lambdas', nested('TRANSFORM(v, x -> #)', 'a')(30)],
  [
    'too large an expression',
    `SELECT f AS a0, ${times(40, (n) => `a${n} * a${n} AS a${n + 1}`).join(', ')} FROM t WHERE a40 > 0`,
  ],
])('states its limit on %s (%#)', (words, sql) => {
  const { kind, message, span } = errorOf(`${TABLE}; ${sql}`);
  expect([kind, message, span]).toEqual(['limit', expect.stringContaining(words), expect.anything()]);
});

test.each([
  'WITH r (n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT COUNT(*) FROM r',
  'SELECT COUNT(*) FROM t START WITH a = 1 CONNECT BY a = PRIOR a',
])('ends the endless recursion of %s', (sql) => {
  vi.spyOn(LIMITS, 'recursionLevels', 'get').mockReturnValue(100);
  expect(errorOf(`${TABLE}; ${sql}`).message).toBe('The recursion has not ended after 100 levels.');
});

test('refuses a result with too many rows, without making them all', () => {
  const limit = vi.spyOn(LIMITS, 'resultRows', 'get').mockReturnValue(5);
  onTestFinished(() => limit.mockRestore());
  expect(errorOf('SELECT SEQ8() FROM TABLE(GENERATOR(ROWCOUNT => 1e15))').kind).toBe('limit');
});

test('reads a long VALUES list as it does a short one', () => {
  const row =
    "(-1.5, 'it''s', NULL, 1e20, DATE '2024-01-31', 'nan'::FLOAT, TRUE, X'AB', '2024-01-31 10:00 +02:00'::TIMESTAMP_TZ)";
  expect(rowsOf(`SELECT DISTINCT * FROM VALUES ${times(500, () => row).join(', ')}`)).toBe(
    rowsOf(`SELECT * FROM VALUES ${row}`),
  );
});
