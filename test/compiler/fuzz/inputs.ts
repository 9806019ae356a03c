// Random Spark SQL. It is mostly well formed and loosely typed, so that it gets past the parser and into the analyzer.

import fc from 'fast-check';
import { tokenize } from '../../../compiler/parse/lexer.ts';

export const SETUP = `
  CREATE TABLE t (i INT, l BIGINT, p DECIMAL(10,2), x DOUBLE, s STRING, b BOOLEAN, y BINARY, d DATE, ts TIMESTAMP,
    ntz TIMESTAMP_NTZ, dt INTERVAL DAY TO SECOND, a ARRAY<INT>, w ARRAY<STRING>, m MAP<STRING, INT>, r STRUCT<i: INT, s: STRING>);
  CREATE TABLE u (i INT, s STRING)`;

const choose = (list: string) => fc.constantFrom(...list.trim().split(/\s+\|\s+/));

const COLUMNS = choose('i | i | s | s | l | p | x | b | y | d | ts | ntz | dt | a | w | m | r | r.i | a[0]');
const CONSTANTS = choose(String.raw`
  NULL | 0 | 1 | -1 | 2 | 40 | 2147483647 | -9223372036854775808L | 1Y | 1.5 | 1e308 | 0.5F | 1e37BD | true | '' | 'a' | '1'
  | '%' | '\\' | '(' | '$.a' | 'i INT' | 'yyyy' | 'UTC' | 'constructor' | X'FF' | DATE '2024-02-29' | TIMESTAMP '0001-01-01'
  | INTERVAL 1 MONTH | INTERVAL 0 DAYS | make_interval(1) | array() | array(NULL) | array(1, 2) | map() | map('a', 'b')
  | struct() | CAST(NULL AS STRING) | CAST(NULL AS INT) | parse_json(s)`);
const TYPES = choose(`
  INT | TINYINT | STRING | DOUBLE | FLOAT | DECIMAL(38,38) | DECIMAL(5,1) | BOOLEAN | BINARY | DATE | TIMESTAMP | VOID | VARIANT
  | INTERVAL DAY | INTERVAL YEAR TO MONTH | ARRAY<STRING> | MAP<INT, DATE> | STRUCT<a: INT, b: DOUBLE> | CHAR(2)`);

/** A template whose holes are drawn at random. */
function sql(text: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map((parts) => String.raw({ raw: text }, ...parts));
}

const listOf = (item: fc.Arbitrary<string>, minLength = 1, maxLength = 3) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(', '));
const maybe = (part: fc.Arbitrary<string>) => fc.oneof({ weight: 3, arbitrary: fc.constant('') }, part);

const LEAF = fc.oneof(COLUMNS, CONSTANTS);

/** A call of one function with arguments of any number and type. */
export function calls(name: string): fc.Arbitrary<string> {
  const argument = fc.oneof({ weight: 12, arbitrary: LEAF }, choose('e -> e | (e, f) -> e > f | e -> NULL | *'));
  const over = fc.oneof({ weight: 6, arbitrary: fc.constant('') }, choose('OVER (ORDER BY i) | FILTER (WHERE b)'));
  const args = fc.oneof(listOf(argument, 1, 2), listOf(argument, 1, 3), listOf(argument, 0, 7));
  return sql`SELECT ${fc.constant(`\`${name}\``)}(${args}) ${over} FROM t`;
}

const grammar = fc.letrec<Record<'value' | 'condition' | 'relation' | 'query', string>>((tie) => {
  const [value, condition, relation, query] = [tie('value'), tie('condition'), tie('relation'), tie('query')];
  const shallow = { depthIdentifier: 'sql', maxDepth: 4, depthSize: 'small' } as const;
  const name = choose('i | s | n | k | `a b`');
  const item = fc.oneof(value, sql`${value} AS ${name}`, choose('* | i | s | r.* | count(*) | explode(a)'));
  const frame = choose(`ROWS 1 PRECEDING | RANGE BETWEEN 1 PRECEDING AND 2 FOLLOWING
    | RANGE INTERVAL 1 DAY PRECEDING | ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING`);
  const window = sql`OVER (${maybe(sql`PARTITION BY ${value}`)} ORDER BY ${value} ${maybe(frame)})`;
  const aggregate = sql`${choose('sum | max | count | avg | collect_list | first | median')}(${maybe(choose('DISTINCT'))} ${value})`;
  const keys = fc.oneof(listOf(value), sql`${choose('ROLLUP | CUBE')} (${listOf(value)})`, choose('ALL | 1 | 1, 2'));
  const grouping = sql`GROUP BY ${keys} ${maybe(sql`HAVING ${condition}`)}`;
  const joinType = choose('INNER | LEFT | RIGHT | FULL | SEMI | ANTI | CROSS');
  const clauses = sql`${maybe(sql`WHERE ${condition}`)} ${maybe(grouping)} ${maybe(sql`ORDER BY ${listOf(value)}`)} ${maybe(choose('LIMIT 2 | LIMIT 1 OFFSET 1'))}`;
  return {
    value: fc.oneof(
      shallow,
      { weight: 10, arbitrary: choose('i | i | i | s | 1 | 2 | NULL | o.i | n') },
      { weight: 3, arbitrary: LEAF },
      sql`(${value} ${choose('+ | - | * | / | % | div | & | || ')} ${value})`,
      sql`${choose('CAST | TRY_CAST')}(${value} AS ${TYPES})`,
      sql`CASE WHEN ${condition} THEN ${value} ELSE ${value} END`,
      sql`${choose('coalesce | array | struct | greatest | concat | map | grouping | nullif')}(${listOf(value)})`,
      sql`transform(array(${value}), n -> ${value})`,
      sql`${aggregate} ${maybe(sql`FILTER (WHERE ${condition})`)}`,
      sql`${fc.oneof(aggregate, choose('rank() | lag(i) | ntile(2)'))} ${window}`,
      sql`(SELECT ${fc.oneof(aggregate, value)} FROM u ${maybe(sql`WHERE ${condition}`)})`,
      sql`${value}[${value}]`,
      choose("rand() | window(ts, '2 days', '1 day') | session_window(ts, '1 day')"),
    ),
    condition: fc.oneof(
      shallow,
      { weight: 3, arbitrary: choose('i > 1 | i = o.i | s IS NULL | true') },
      sql`${value} ${choose('= | < | <=> | LIKE | RLIKE')} ${value}`,
      sql`(${condition} ${choose('AND | OR | AND NOT')} ${condition})`,
      sql`${value} ${choose('IN | NOT IN')} (${fc.oneof(listOf(value), sql`SELECT ${value} FROM ${relation}`)})`,
      sql`EXISTS (${query})`,
    ),
    relation: fc.oneof(
      shallow,
      { weight: 8, arbitrary: choose("t o | t o | u o | t | u | VALUES (1, 'a') o (i, s) | range(3) o (i)") },
      sql`(${query}) ${choose('o | q')}`,
      sql`${relation} ${joinType} JOIN u q ${fc.oneof(choose('USING (i) | USING (i, s) | ON o.i = q.i'), sql`ON ${condition}`)}`,
      sql`u o, LATERAL (${query})`,
      sql`t o LATERAL VIEW ${choose('explode | OUTER posexplode | inline')}(${value}) v`,
      sql`u PIVOT (${aggregate} FOR s IN (${listOf(CONSTANTS)}))`,
      sql`t UNPIVOT (n FOR k IN (${listOf(COLUMNS)}))`,
    ),
    query: fc.oneof(
      shallow,
      { weight: 1, arbitrary: choose('SELECT i, s FROM u | SELECT 1 AS i') },
      { weight: 8, arbitrary: sql`SELECT ${maybe(choose('DISTINCT'))} ${listOf(item)} FROM ${relation} ${clauses}` },
      sql`(${query}) ${choose('UNION | UNION ALL | EXCEPT ALL | INTERSECT')} (${query})`,
      sql`(WITH u AS (${query}) SELECT ${listOf(item)} FROM ${relation})`,
    ),
  };
});

const { value, condition, query } = grammar;

export const statements = fc.oneof(
  { weight: 10, arbitrary: query },
  sql`${choose('INSERT INTO u | INSERT OVERWRITE u | INSERT INTO u (s) | CREATE TABLE v AS | CREATE TEMP VIEW v AS | DESCRIBE QUERY')} ${query}`,
  sql`UPDATE u o SET i = ${value} WHERE ${condition}`,
  sql`DELETE FROM u o WHERE ${condition}`,
  sql`MERGE INTO u o USING (${query}) q ON ${condition} WHEN MATCHED THEN UPDATE SET s = ${value} WHEN NOT MATCHED THEN INSERT *`,
  sql`CREATE TEMPORARY FUNCTION f(i ${TYPES}) RETURNS ${TYPES} RETURN ${value}`,
);

/** The same text with a few tokens dropped, doubled, or put in another's place. */
export function damaged(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('drop', 'insert', 'replace'));
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([text, edits]) => {
    const tokens = tokenize(text).map((token) => token.text);
    for (const [place, other, kind] of edits) {
      const added = kind === 'drop' ? [] : [tokens[other % tokens.length]!];
      tokens.splice(place % tokens.length, kind === 'insert' ? 0 : 1, ...added);
    }
    return tokens.join(' ');
  });
}
