import { describe, expect, test } from 'vitest';
import { errorOf } from './harness.ts';
import { cases, failure } from './sample.ts';

// DuckDB would run most of these. Each must fail as the user's mistake, with the words shown.
const REJECTED = {
  conversions: `
    SELECT TRY_CAST(1.5 AS VARCHAR) → TRY_CAST cannot be used
    SELECT TRY_CAST(v AS INT) FROM docs → TRY_CAST cannot be used
    SELECT TRY_CAST('[1]' AS ARRAY) → TRY_CAST cannot be used
    SELECT name::VARCHAR(2) FROM staff → String 'Ada' is too long and would be truncated
    SELECT TRUE::DOUBLE → invalid type
    SELECT CURRENT_TIMESTAMP::NUMBER → invalid type
    SELECT 0::DECIMAL(38, 38) → Invalid number scale
    SELECT pay::NUMBER(2, 1) FROM staff → out of representable range
    SELECT name::INT FROM staff → Numeric value 'Ada' is not recognized
    SELECT 1 UNION SELECT 'a' → Numeric value 'a' is not recognized
    SELECT id FROM staff WHERE id → Invalid data type [NUMBER(38,0)] for predicate
    SELECT TRUE + 1 → Invalid argument types for function '+'
    SELECT CURRENT_DATE = 1 → Can not convert`,
  'division by zero': `
    SELECT 1 / 0 → Division by zero
    SELECT 1 / (id - 1) FROM staff → Division by zero
    SELECT 1::FLOAT / (id - 1) FROM staff → Division by zero
    SELECT pay % 0 FROM staff → Division by zero`,
  subqueries: `
    SELECT (SELECT id FROM staff) → Single-row subquery returns more than one row
    SELECT 1 FROM staff s WHERE 1 = (SELECT floor FROM teams WHERE team = s.team) → Unsupported subquery type
    SELECT 1 FROM staff s WHERE EXISTS (SELECT 1 FROM teams WHERE team = s.team LIMIT 1) → Unsupported subquery type
    SELECT 1 FROM docs WHERE EXISTS (SELECT 1 FROM TABLE(FLATTEN(v))) → Unsupported subquery type
    SELECT * FROM staff, LATERAL (SELECT RANK() OVER (ORDER BY id)) → contains a correlation
    SELECT (SELECT 1, 2) → has 2 columns`,
  joins: `
    SELECT 1 FROM docs JOIN LATERAL FLATTEN(v) ON TRUE → lateral table function
    SELECT 1 FROM docs LEFT JOIN TABLE(FLATTEN(v)) USING (id) → lateral table function
    SELECT 1 FROM staff LEFT SEMI JOIN teams USING (team) → unexpected 'SEMI'
    SELECT 1 FROM staff s ANTI JOIN teams USING (team) → unexpected 'ANTI'
    SELECT 1 FROM staff ASOF JOIN teams MATCH_CONDITION (id = floor) → MATCH_CONDITION clause is invalid
    SELECT 1 FROM staff, staff → duplicate alias 'STAFF'
    SELECT team FROM staff, teams → ambiguous column name 'TEAM'
    SELECT 1 FROM staff, teams WHERE id(+) = floor(+) → form a cycle
    SELECT 1 FROM staff s, teams, docs d WHERE floor(+) = s.id AND floor(+) = d.id → outer joined to multiple tables`,
  grammar: `
    SELECT 1 INTERSECT ALL SELECT 1 → unexpected 'ALL'
    SELECT 1 EXCEPT ALL SELECT 1 → unexpected 'ALL'
    SELECT SUM(id) OVER w FROM staff WINDOW w AS () → unexpected 'w'
    SELECT DISTINCT ON (team) id FROM staff → unexpected 'ON'
    SELECT SUM(id) FILTER (WHERE id > 1) FROM staff → unexpected 'FILTER'
    SELECT ARRAY_AGG(id ORDER BY id) FROM staff → unexpected 'ORDER'
    SELECT 2 ^ 3 → unexpected '^'
    SELECT 6 & 3 → unexpected '&'
    SELECT 7 DIV 2 → unexpected '2'
    SELECT TRUE IS TRUE → unexpected 'TRUE'
    SELECT 1 == 1 → unexpected '='
    SELECT 1; SELECT 2 FROM → unexpected '<EOF>'`,
  functions: `
    SELECT UNNEST([1]) → Unknown function UNNEST
    SELECT BOOL_AND(TRUE) → Unknown function
    SELECT STRING_AGG('a', ',') → Unknown function
    SELECT FIRST(1) → Unknown function
    SELECT LIST_VALUE(1) → Unknown function
    SELECT HOST(0) → Unknown function
    SELECT * FROM TABLE(READ_CSV('a.csv')) → Unknown table function
    SELECT * FROM stored1 → does not exist
    SELECT UPPER() → not enough arguments
    SELECT ARRAY_CONTAINS('a', ['a']) → Invalid argument types
    SELECT ARRAY_CONTAINS(CURRENT_DATE, []) → Invalid argument types`,
  grouping: `
    SELECT name FROM staff GROUP BY team → [STAFF.NAME] is not a valid group by expression
    SELECT name, COUNT(*) FROM staff → not a valid group by expression
    SELECT DISTINCT team FROM staff ORDER BY id → not a valid order by expression
    SELECT 1 FROM staff WHERE SUM(id) > 1 → Invalid aggregate function in where clause
    SELECT SUM(MAX(id)) FROM staff → cannot be nested
    SELECT team, SUM(id) FROM staff GROUP BY 1 ORDER BY ALL → ORDER BY ALL
    SELECT OBJECT_AGG(team, id) FROM staff → Duplicate field key`,
  windows: `
    SELECT ROW_NUMBER() OVER () → requires ORDER BY
    SELECT RANK() OVER (PARTITION BY id) FROM staff → requires ORDER BY
    SELECT NTILE(2) OVER () → requires ORDER BY
    SELECT SUM(1) OVER (ROWS UNBOUNDED PRECEDING) → requires an ORDER BY
    SELECT SUM(1) OVER (ORDER BY 1 GROUPS 1 PRECEDING) → unexpected 'GROUPS'
    SELECT SUM(1) OVER (ORDER BY 1 ROWS 1 PRECEDING EXCLUDE TIES) → unexpected 'EXCLUDE'
    SELECT SUM(id) OVER (ORDER BY id RANGE boss PRECEDING) FROM staff → must be an unsigned constant
    SELECT COUNT(DISTINCT id) OVER (ORDER BY id RANGE 1 PRECEDING) FROM staff → distinct cannot be used
    SELECT NTH_VALUE(id, 1) OVER (ORDER BY id RANGE 1 PRECEDING) FROM staff → frame unsupported
    SELECT SUM(id) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 4 PRECEDING) FROM staff → ends before it starts
    SELECT AVG(DISTINCT id) OVER (ORDER BY id) FROM staff → distinct cannot be used
    SELECT ARRAY_AGG(DISTINCT id) OVER (ORDER BY id) FROM staff → distinct cannot be used
    SELECT COUNT(DISTINCT id, boss) OVER (ORDER BY id) FROM staff → distinct cannot be used
    SELECT KURTOSIS(id) OVER (ORDER BY id) FROM staff → frame unsupported
    SELECT PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY id) OVER (ORDER BY id) FROM staff → frame unsupported
    SELECT PERCENTILE_CONT(pay) WITHIN GROUP (ORDER BY id) FROM staff → needs to be constant
    SELECT 1 FROM staff WHERE RANK() OVER (ORDER BY id) = 1 → appears outside of SELECT
    SELECT 1 FROM staff QUALIFY id = 1 → no window function`,
  lambdas: `
    SELECT TRANSFORM([1], (x, i) -> x) → exactly one argument
    SELECT TRANSFORM([1], x -> SUM(id)) FROM staff → not allowed in a lambda
    SELECT TRANSFORM([1], x -> RANK() OVER (ORDER BY id)) FROM staff → not allowed in a lambda
    SELECT TRANSFORM([1], x -> (SELECT MAX(id) FROM staff WHERE id = x)) → Unsupported subquery type
    WITH c AS (SELECT 1) SELECT TRANSFORM([1], x -> (SELECT * FROM c)) → 'C' does not exist`,
  constants: `
    SELECT * FROM VALUES (RANDOM()) → Invalid expression in VALUES clause
    SELECT * FROM VALUES ([1]) → Invalid expression in VALUES clause
    INSERT INTO docs VALUES (4, OBJECT_CONSTRUCT()) → Invalid expression in VALUES clause
    SELECT 1 LIMIT 1 + 1 → unexpected '+'
    SELECT 1 LIMIT (SELECT 1) → Invalid row count
    SELECT 1 OFFSET 1 → unexpected '<EOF>'
    SELECT 1 FROM TABLE(GENERATOR(ROWCOUNT => (SELECT 1))) → needs to be constant
    SELECT 1 FROM staff SAMPLE SYSTEM (1 ROWS) → fixed number of rows
    SELECT 1 FROM (SELECT 1) SAMPLE (1) SEED (1) → views or subqueries`,
  names: `
    SELECT "id" FROM staff → invalid identifier '"id"'
    SELECT 1 FROM "staff" → '"staff"' does not exist
    SELECT 1 AS ${'a'.repeat(256)} → exceeds maximum length
    ${['start', 'row', 'rows', 'current', 'increment', 'minus'].map((word) => `SELECT 1 AS ${word} → unexpected '${word}'`).join('\n')}`,
  'structured types and intervals': `
    SELECT {}::MAP(DATE, INT) → A MAP has a key of type
    SELECT ARRAY_CONSTRUCT([1]::ARRAY(INT)) → Invalid argument types
    SELECT OBJECT_CONSTRUCT('a', {}::MAP(VARCHAR, INT)) → Invalid argument types
    SELECT ([1]::ARRAY(INT))[1] → out of range
    SELECT INTERVAL '1' MONTH + INTERVAL '1' DAY → cannot be combined or compared
    SELECT INTERVAL '1' MONTH > INTERVAL '1' DAY → cannot be combined or compared
    SELECT [INTERVAL '1' DAY] → cannot hold an interval
    SELECT INTERVAL '1 day' → not supported in this form`,
};

describe.each(Object.entries(REJECTED))('%s', (_, table) => {
  test.each(cases(table))('rejects %s', (sql, words) => {
    expect(failure(sql)).toMatch(/^(syntax|analysis|runtime): /);
    expect(failure(sql)).toContain(words);
  });
});

test('rejects more than 200,000 rows in VALUES', () => {
  expect(failure(`SELECT * FROM VALUES ${'(1),'.repeat(200_000)}(1)`)).toContain(
    'expected at most 200,000, got 200,001',
  );
});

test('rejects a JavaScript function in a lambda', () => {
  const create = "CREATE FUNCTION f(x FLOAT) RETURNS FLOAT LANGUAGE JAVASCRIPT AS 'return X'";
  expect(errorOf(`${create}; SELECT TRANSFORM([1], x -> f(x))`).message).toContain('not allowed in a lambda');
});

test.each([
  'SELECT * FROM staff AT (OFFSET => -60)',
  'SELECT HASH_AGG(id) FROM staff',
  'SELECT CURRENT_ACCOUNT()',
  'SELECT (SELECT MAX(id) FROM teams) FROM staff',
  'SELECT ST_MAKEPOINT(1, 2)',
  "SELECT SNOWFLAKE.CORTEX.SENTIMENT('a')",
  'SELECT * FROM TABLE(INFORMATION_SCHEMA.QUERY_HISTORY())',
  'CREATE WAREHOUSE w',
  'GRANT SELECT ON staff TO ROLE r',
  'UNDROP TABLE staff',
  "SELECT name COLLATE 'en-ci' FROM staff",
  "SELECT INTERVAL '1' DAY",
  'SELECT CURRENT_TIMESTAMP - CURRENT_TIMESTAMP',
  "SELECT 'POINT(1 1)'::GEOGRAPHY",
])('says that it lacks %s', (sql) => expect(failure(sql)).toMatch(/^unsupported: /));

describe('an error', () => {
  test.each([
    ['SELECT 1,\n  nope', "SQL compilation error: error line 2 at position 2: invalid identifier 'NOPE'", 'nope'],
    ['SELECT 1 +\n)', "SQL compilation error: syntax error line 2 at position 0 unexpected ')'.", ')'],
    ["SELECT 1, UPPER($1::INT) FROM VALUES ('x')", "Numeric value 'x' is not recognized", '$1::INT'],
    ['SELECT 1 + 2 / $1 FROM VALUES (0)', 'Division by zero', '2 / $1'],
  ])('in %j has a place', (sql, message, place) => {
    const error = errorOf(sql);
    expect(error.message).toBe(message);
    expect(sql.slice(error.span!.start, error.span!.end)).toBe(place);
  });

  test.each([
    ['SELECT amout FROM (SELECT 1 AS amount)', 'Did you mean AMOUNT?'],
    ['SELECT amount FROM (SELECT 1 AS "amount")', 'Did you mean "amount"?'],
    ['SELECT `a`', 'Snowflake quotes names with double quotes.'],
    ['SELECT ‘a’', "This is a curly quote (U+2018). Type ' in its place."],
    ['SELECT\u00a01', 'This is a non-breaking space (U+00A0). Type a plain space in its place.'],
  ])('in %s has a suggestion', (sql, suggestion) => expect(errorOf(sql).suggestion).toBe(suggestion));
});
