import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenize } from '../../compiler/snowflake/lexer.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { allRows } from '../../engine/arrow/index.ts';
import { AGGREGATES } from '../../engine/functions/core/aggregates.ts';
import { WINDOW_FUNCTIONS } from '../../engine/functions/core/window.ts';
import { SCALAR_FUNCTIONS } from '../../engine/functions/index.ts';
import { openAccount } from '../../engine/index.ts';
import { database, runIn } from './harness.ts';

// FUZZ_SEED and FUZZ_SCALE explore further.
const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

const SETUP = `
  CREATE TABLE t AS SELECT $1::INT AS i, $1 / 3 AS n, $2::FLOAT AS f, $3 AS s, $1 > 0 AS b, DATE '2024-02-29' + $1 AS d,
    $4::TIMESTAMP_TZ AS z, $4::TIMESTAMP AS m, $4::TIMESTAMP::TIME AS h, TO_BINARY($3, 'UTF-8') AS x,
    TRY_PARSE_JSON($3) AS v, [$1, $3] AS a, {'k': $1} AS o
  FROM VALUES (2, '1.5', '[1]', '2024-01-31 10:00 +02:00'), (-1, 'NaN', '', '1900-01-01'), (0, '-inf', 'é%', NULL), (NULL, NULL, NULL, NULL);
  CREATE VIEW w AS SELECT i, s FROM t;
  CREATE FUNCTION g(p INT) RETURNS INT AS 'p + 1'`;

const SEEDS = [
  "SELECT DISTINCT i, s || 'a' AS k FROM t WHERE i BETWEEN 0 AND 2 AND s NOT LIKE 'a%' ESCAPE '!' ORDER BY k DESC NULLS LAST LIMIT 2 OFFSET 1",
  'SELECT s, SUM(n) AS total, GROUPING(s) FROM t GROUP BY ROLLUP (s, b) HAVING COUNT(*) > 0 QUALIFY RANK() OVER (ORDER BY total) = 1',
  'WITH r (k) AS (SELECT 1 UNION ALL SELECT 2 FROM r WHERE FALSE) SELECT * FROM r LEFT JOIN w ON k = i EXCEPT SELECT 1, i, s FROM t',
  'SELECT t.i, e.value::INT, v:k[0] FROM t, LATERAL FLATTEN(INPUT => a, OUTER => TRUE) e WHERE EXISTS (SELECT 1 FROM w WHERE w.i = t.i)',
  "SELECT * FROM w PIVOT (MAX(i) FOR s IN ('a', '')) UNION ALL BY NAME SELECT * EXCLUDE s FROM w SAMPLE (2 ROWS)",
  'SELECT AVG(n) OVER (PARTITION BY b ORDER BY d RANGE BETWEEN 1 PRECEDING AND CURRENT ROW), LAG(z, 1) IGNORE NULLS OVER (ORDER BY i) FROM t',
  "SELECT REDUCE(a, '', (p, q) -> p || q), CASE i WHEN 1 THEN d + INTERVAL '1 day' ELSE m END, g(i), (SELECT MAX(i) FROM w) FROM t",
  'SELECT * FROM t x ASOF JOIN w MATCH_CONDITION (x.i >= w.i) USING (s), (SELECT $1 FROM VALUES (1, 2)) y WHERE (x.i, 1) IN ((1, 2))',
  "MERGE INTO t USING w ON t.i = w.i WHEN MATCHED AND b THEN UPDATE SET s = 'x' WHEN NOT MATCHED THEN INSERT (i) VALUES (w.i)",
  'UPDATE t SET n = n * 2, v = o FROM w WHERE w.i = t.i',
  'INSERT ALL WHEN i > 0 THEN INTO t (i) VALUES (i) ELSE INTO t (i, s) SELECT * FROM w',
  "CREATE OR REPLACE TEMP TABLE u (k NUMBER(5, 2) NOT NULL DEFAULT 1, l ARRAY(VARCHAR(3))) COMMENT = 'c' AS SELECT 1, NULL",
  "CREATE OR REPLACE FUNCTION j(p FLOAT) RETURNS TABLE (q INT) AS 'SELECT i FROM t WHERE f > p'",
  'ALTER TABLE t ADD COLUMN k INT DEFAULT 1 ->> SHOW COLUMNS IN TABLE t ->> SELECT * FROM $1',
];

/** Runs statements one after another. Each must end in rows, or in an error of the user's that has a place. */
function expectSound(statements: readonly string[]): void {
  const account = openAccount(database);
  const session = account.openSession();
  runIn(session, SETUP);
  const faults = statements.flatMap((sql) => {
    try {
      session.execute('ROLLBACK ->> BEGIN');
      allRows(session.execute(sql));
      return [];
    } catch (error) {
      const isSound =
        error instanceof SparkflakeError &&
        error.kind !== 'internal' &&
        !/duckdb|Binder|\bstored\d|host\(|\[object \w+\]/i.test(error.message) &&
        !/call stack/.test(String(error.cause)) &&
        error.span!.end <= sql.length;
      return isSound ? [] : [`${sql} ⇒ ${String((error as Error).cause ?? error).split('\n')[0]}`];
    }
  });
  account.close();
  expect(faults).toEqual([]);
}

const sample = <Item>(arbitrary: fc.Arbitrary<Item>, count: number) =>
  fc.sample(arbitrary, { seed, numRuns: count * scale, unbiased: true });

test('any text', () => {
  expectSound(
    sample(fc.string({ unit: 'binary' }), 100).flatMap((text) => [
      text,
      `SELECT ${text}`,
      `SELECT '${text}' AS "${text}"`,
    ]),
  );
});

test('statements with tokens dropped, swapped or added', () => {
  const tokensOf = (sql: string) => tokenize(sql).map(({ span }) => sql.slice(span.start, span.end));
  const token = fc.constantFrom(...new Set(SEEDS.flatMap(tokensOf)));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(token, { maxLength: 1 }));
  const mutated = fc
    .tuple(fc.constantFrom(...SEEDS), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([sql, edits]) =>
      edits
        .reduce(
          (tokens, [at, dropped, added]) => tokens.toSpliced(at % tokens.length, dropped, ...added),
          tokensOf(sql),
        )
        .join(' '),
    );
  expectSound([...SEEDS, ...sample(mutated, 2000)]);
});

const atom = fc.constantFrom(..."i n f s b d z m h x v a o NULL TRUE 0 1 -2 0.5 '' 'day' '1' []".split(' '));

test('every function on any arguments', () => {
  const forms = [
    ...[...SCALAR_FUNCTIONS.keys(), ...AGGREGATES.keys()].map((name) => `${name}(#)`),
    ...[...AGGREGATES.keys(), ...WINDOW_FUNCTIONS.keys()].flatMap((name) => [
      `${name}(#) OVER (ORDER BY i)`,
      `${name}(#) OVER ()`,
    ]),
  ];
  const lists = sample(fc.array(atom, { minLength: 1, maxLength: 3 }), 3 * forms.length);
  expectSound(
    lists.map((args, index) => `SELECT ${forms[index % forms.length]!.replace('#', () => args.join(', '))} FROM t`),
  );
});

test('expressions in every clause', () => {
  const filled = (forms: readonly string[], part: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.constantFrom(...forms), fc.array(part, { minLength: 3, maxLength: 3 }))
      .map(([form, parts]) => form.replace(/#/g, () => parts.pop()!));
  const forms = [
    ...'+ - * / % = < || AND LIKE'.split(' ').map((operator) => `(# ${operator} #)`),
    ...'INT NUMBER(4,2) FLOAT VARCHAR BOOLEAN DATE TIMESTAMP_LTZ VARIANT ARRAY'
      .split(' ')
      .map((type) => `(#)::${type}`),
    ...['(# IN (#, #))', '(# BETWEEN # AND #)', '(# IS NULL)', '(- #)', '(#)[#]', '[#, #]', 'g(#)'],
    ...['COALESCE(#, #)', 'NULLIF(#, #)', 'GREATEST(#, #)', 'DECODE(#, #, #)', 'IFF(b, #, #)', 'TRANSFORM(a, e -> #)'],
    ...[
      'MAX(#)',
      'SUM(#)',
      'MEDIAN(#)',
      'ARRAY_AGG(#)',
      'COUNT(DISTINCT #)',
      'LAG(#) OVER (ORDER BY #)',
      'AVG(#) OVER (PARTITION BY #)',
    ],
    ...['(SELECT MAX(#) FROM w)', '(# IN (SELECT # FROM w))', 'EXISTS (SELECT 1 FROM w WHERE # = #)'],
  ];
  const expression = filled(forms, fc.oneof(atom, atom, filled(forms, atom)));
  const clauses = [
    'SELECT # AS k, k FROM t ORDER BY k',
    'SELECT DISTINCT # FROM t ORDER BY 1',
    'SELECT 1 FROM t WHERE (#) IS NULL',
    'SELECT # AS k, COUNT(*) FROM t GROUP BY CUBE (k)',
    'SELECT i FROM t GROUP BY ALL HAVING (#) IS NULL',
    'SELECT 1 FROM t LEFT JOIN (SELECT 1 AS k) ON (#) IS NULL',
    'SELECT * FROM t, LATERAL (SELECT #)',
    'SELECT value FROM t, LATERAL FLATTEN([#])',
    'SELECT # FROM t UNION SELECT i FROM t',
    'CREATE OR REPLACE TABLE u AS SELECT # AS k FROM t',
  ];
  expectSound(sample(filled(clauses, expression), 800));
});
