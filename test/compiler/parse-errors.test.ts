import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript, parseStatement } from '../../compiler/parse/index.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { table } from './parse-text.ts';

function errorOf(text) {
  try {
    parseStatement(text);
  } catch (error) {
    return error;
  }
}

/** «» mark the error's span. The rest is its kind, its class, and a part of its message or suggestion. */
test.each(
  table(`
SELECT 1 «+» ⟶ syntax PARSE_SYNTAX_ERROR end of input: expected an expression
SELECT f(1 «2») ⟶ syntax PARSE_SYNTAX_ERROR expected ')'
SELECT a«,» FROM t ⟶ syntax TRAILING_COMMA_IN_SELECT comma
SELECT «FROM» t ⟶ syntax PARSE_SYNTAX_ERROR a column or *
«SELEC» 1 ⟶ syntax PARSE_SYNTAX_ERROR Did you mean SELECT
SELECT * FORM «t» ⟶ syntax PARSE_SYNTAX_ERROR Did you mean FROM
SELECT 1 AS «"a b"» ⟶ syntax PARSE_SYNTAX_ERROR backticks
SELECT 1 AS «année» ⟶ syntax PARSE_SYNTAX_ERROR backticks
TABLE «a-b» ⟶ syntax INVALID_IDENTIFIER backticks
SELECT «‘»a’ ⟶ syntax PARSE_SYNTAX_ERROR curly quote
SELECT«\u00a0»1 ⟶ syntax PARSE_SYNTAX_ERROR non-breaking space
SELECT «'»a ⟶ syntax PARSE_SYNTAX_ERROR no closing '
SELECT 1 «/*» a ⟶ syntax UNCLOSED_BRACKETED_COMMENT no closing */
SELECT 1; «SELECT» 2 ⟶ syntax PARSE_SYNTAX_ERROR second statement
SELECT «128Y» ⟶ syntax INVALID_NUMERIC_LITERAL_RANGE tinyint
SELECT «1e999999999BD» ⟶ syntax DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION 38
SELECT «DATE '2023-02-29'» ⟶ syntax INVALID_TYPED_LITERAL DATE
SELECT «a 'b'» ⟶ syntax UNSUPPORTED_TYPED_LITERAL comma
SELECT «INTERVAL 1 YEAR 1 DAY» ⟶ syntax INVALID_INTERVAL_FORMAT mix
SELECT «INTERVAL 1.5 DAYS» ⟶ syntax INVALID_INTERVAL_FORMAT fraction
SELECT «INTERVAL '1 24' DAY TO HOUR» ⟶ syntax INVALID_INTERVAL_FORMAT DAY TO HOUR
SELECT d + INTERVAL n «DAYS» ⟶ syntax PARSE_SYNTAX_ERROR multiply
SELECT CAST(1 AS «NUMBER(5)») ⟶ syntax UNSUPPORTED_DATATYPE Write DECIMAL
SELECT CAST(1 AS «VARCHAR») ⟶ syntax DATATYPE_MISSING_SIZE STRING
SELECT dateadd(«'day'», 1, d) ⟶ syntax INVALID_PARAMETER_VALUE.DATETIME_UNIT without quotes
SELECT «:a» ⟶ analysis UNBOUND_SQL_PARAMETER :a
SELECT f() OVER «w» ⟶ analysis MISSING_WINDOW_SPECIFICATION WINDOW
SELECT «IDENTIFIER(a)» ⟶ syntax NOT_A_CONSTANT_STRING constant
WITH a AS (TABLE t), «a» AS (TABLE t) TABLE a ⟶ syntax DUPLICATED_CTE_NAMES a
SELECT 1 FROM a «RIGHT JOIN LATERAL b» ⟶ syntax INVALID_LATERAL_JOIN_TYPE RIGHT
DELETE FROM t «WHERE» ⟶ syntax PARSE_SYNTAX_ERROR a condition
CREATE TABLE t (a INT «PRIMARY» KEY) ⟶ syntax PARSE_SYNTAX_ERROR no keys
SELECT 1 FROM t «QUALIFY» row_number() OVER (ORDER BY a) = 1 ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t WHERE a «QUALIFY» (b = 1) ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t «QUALIFY» (rank() OVER ()) = 1 ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t «START» WITH a CONNECT BY b ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t «CONNECT» BY PRIOR a = b ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t, LATERAL «FLATTEN»(input => a) ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t «AT»(OFFSET => -60) ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT 1 FROM t «BEFORE» (STATEMENT => 'x') ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT «TOP» 5 * FROM t ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT «*» RENAME a AS b FROM t ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
SELECT «$»1 FROM t ⟶ syntax PARSE_SYNTAX_ERROR col1
SELECT «$»$a$$ ⟶ syntax PARSE_SYNTAX_ERROR raw string
SELECT «{»'a': 1} ⟶ syntax PARSE_SYNTAX_ERROR named_struct
«SELECT» [1, 2] ⟶ syntax PARSE_SYNTAX_ERROR array(1, 2)
SELECT 1 «/»/ note ⟶ syntax PARSE_SYNTAX_ERROR start it with --
SELECT 1 «FROM» @files ⟶ syntax PARSE_SYNTAX_ERROR spark.read
SELECT 1 FROM «TABLE»(GENERATOR(ROWCOUNT => 3)) ⟶ syntax PARSE_SYNTAX_ERROR range(10)
SELECT 1 FROM a, b WHERE a.k = b.k«(»+) ⟶ syntax PARSE_SYNTAX_ERROR LEFT JOIN
«ALTER» SESSION SET TIMEZONE = 'UTC' ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
«USE» WAREHOUSE w ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
CREATE TABLE a «CLONE» b ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
WITH «RECURSIVE» r AS (TABLE t) TABLE r ⟶ syntax PARSE_SYNTAX_ERROR SnowflakeSession.sql
«SELECT» TRANSFORM(a) USING 'cat' FROM t ⟶ unsupported UNSUPPORTED TRANSFORM
«ADD JAR» /a.jar ⟶ unsupported UNSUPPORTED ADD JAR
SELECT 1 FROM t «VERSION» AS OF 3 ⟶ unsupported UNSUPPORTED Time travel
`),
)('%s', (marked, expected) => {
  const [kind, code, ...words] = expected.split(' ');
  const error = errorOf(marked.replace(/[«»]/g, ''));
  expect(error).toMatchObject({ kind, code, span: { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 } });
  expect(`${error.message} ${error.suggestion}`).toContain(words.join(' '));
});

test.each([
  ['SELECT ', '(', '1', ')'],
  ['SELECT ', 'f(', '1', ')'],
  ['SELECT ', 'trim(a FROM ', '1', ')'],
  ['SELECT ', '- ', 'a', ''],
  ['SELECT ', 'NOT ', 'a', ''],
  ['SELECT ', 'a[', '1', ']'],
  ['SELECT ', 'x -> ', '1', ''],
  ['SELECT ', 'CASE WHEN a THEN ', '1', ' END'],
  ['SELECT ', '', 'a', ' + 1'],
  ['SELECT ', '', 'a', '[0]'],
  ['SELECT a::', 'ARRAY<', 'INT', '>'],
  ['', '(', 'SELECT 1', ')'],
  ['', 'SELECT * FROM (', 'SELECT 1', ')'],
  ['', '', 'SELECT 1', ' UNION SELECT 1'],
  ['', 'EXPLAIN ', 'SELECT 1', ''],
  ['SELECT 1 FROM ', '(', 't', ')'],
  ['SELECT 1 FROM ', '', 't', ' JOIN t'],
  ['SELECT 1 GROUP BY ', 'GROUPING SETS (', 'a', ')'],
])('%s%s%s%s may repeat 150 times, and 5,000 is a limit', (head, open, core, close) => {
  const repeated = (times) => head + open.repeat(times) + core + close.repeat(times);
  expect(errorOf(repeated(150))).toBeUndefined();
  expect(errorOf(repeated(5000))).toMatchObject({ kind: 'limit' });
});

test('long lists and long conditions are not limited', () => {
  expect(errorOf(`VALUES ${'(1, 2), '.repeat(20_000)}(1, 2)`)).toBeUndefined();
  expect(errorOf(`SELECT ${'a = 1 OR '.repeat(20_000)}b`)).toBeUndefined();
});

test('any text gives statements, or an error of ours with a place in the text', () => {
  const pieces = `SELECT FROM WHERE GROUP BY ORDER AS IN NOT CASE WHEN THEN END JOIN ON WITH VALUES INTERVAL DAY TO OVER
    WINDOW CREATE TABLE ALTER INSERT INTO MERGE SET SHOW DESC CAST TRIM LATERAL VIEW PIVOT TABLESAMPLE PERCENT IDENTIFIER
    ( ( ) ) [ ] , . ; * - < > :: : ? -> a t 1 1.5e3 1Y '1' '' ' \` /* é \\`.split(/\s+/);
  const heads = ['', 'SELECT ', 'SELECT a FROM t ', 'CREATE TABLE t ', 'ALTER TABLE t ', 'SELECT f('];
  const texts = fc.tuple(fc.constantFrom(...heads), fc.array(fc.constantFrom(...pieces), { maxLength: 10 }));
  const property = fc.property(texts, ([head, words]) => {
    const text = head + words.join(' ');
    try {
      parseScript(text);
    } catch (error) {
      expect(error).toBeInstanceOf(SparkflakeError);
      expect(0 <= error.span.start && error.span.start <= error.span.end && error.span.end <= text.length).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
