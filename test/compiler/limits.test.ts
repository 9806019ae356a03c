import { expect, test } from 'vitest';
import { compile, createEnvironment } from '../../compiler/index.ts';
import { parseScript } from '../../compiler/parse/index.ts';
import { MAX_TOKENS } from '../../compiler/parse/lexer.ts';

/** The last statement's SQL, or the error. */
function compiled(script, profile = 'spark') {
  const environment = createEnvironment({ profile });
  try {
    return parseScript(`CREATE TABLE t (i INT, a ARRAY<INT>); ${script}`)
      .map((statement) => {
        const result = compile(statement, environment);
        result.commit();
        return result.statements.at(-1)?.text;
      })
      .at(-1);
  } catch (error) {
    return error;
  }
}

const LEVELS = Array.from({ length: 40 }, (_, level) => level);
const nested = (core, wrapper) => LEVELS.reduce((inner) => wrapper.replace('@', inner), core);

test.each([
  ['aliases', `SELECT i AS c0, ${LEVELS.map((n) => `c${n} + c${n} AS c${n + 1}`).join()} FROM t`],
  ['subqueries', nested('SELECT i FROM t', 'SELECT i + i AS i FROM (@)')],
  ['CTEs', nested('SELECT i FROM t', 'WITH c AS (@) SELECT x.i FROM c x JOIN c y USING (i)')],
  ['lambdas', `SELECT ${nested('i', 'transform(a, e -> pmod(@, e))[0]')} AS v FROM t`],
  ['guards', `SELECT ${nested('i', 'day(make_date(2000, 1, @))')} AS v FROM t`],
])('40 levels of %s that each use the last twice give SQL of a modest size', (_, script) => {
  expect(compiled(script).length).toBeLessThan(300_000);
});

test.each([
  ['an expression', `SELECT ${nested('i', 'CASE @ WHEN 1 THEN 2 WHEN 2 THEN 3 END')} FROM t`],
  ['a type', nested('SELECT i FROM t', 'SELECT struct(i, i) AS i FROM (@)')],
  ['rows', 'SELECT stack(2000000000, 1)'],
  ['text', "SELECT format_string('%2000000000d', i) FROM t"],
])('a short query that stands for too much (%s) ends at a limit', (_, script) => {
  expect(compiled(script)).toMatchObject({ kind: 'limit', code: 'QUERY_TOO_COMPLEX', span: expect.anything() });
});

test('too many tokens end at a limit', () => {
  expect(compiled(';'.repeat(MAX_TOKENS))).toMatchObject({ kind: 'limit', code: 'SOURCE_TOO_LONG' });
});

test('a long number is read in one pass', () => {
  expect(compiled(`SELECT CAST('0.${'0'.repeat(300_000)}x' AS DECIMAL(5,2)) AS v`)).toContain('TRY_CAST');
});
