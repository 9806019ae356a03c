import type { ErrorDetails } from '../syntax/errors.ts';
import { strayCharacter } from '../syntax/source.ts';
import { nearest } from '../syntax/suggest.ts';
import { stringValue, type Token } from './lexer.ts';

/** A syntax error in words. Its span is not yet placed. */
export interface Mistake extends ErrorDetails {
  readonly message: string;
}

const NATIVE_SQL = 'To use it, send the query with SnowflakeSession.sql.';

export function snowflakeOnly(feature: string, inSpark: string): Mistake {
  return { message: `${feature} is Snowflake syntax, which Spark SQL lacks.`, suggestion: `${NATIVE_SQL} ${inSpark}` };
}

const SELF_JOIN = 'In Spark 3.5, join the table to itself once for each level.';
const NO_HISTORY = 'Spark has no time travel of its own.';

/** Spark takes these words for aliases, and so fails a few tokens later. Each pattern starts at the word. */
const SNOWFLAKE_SYNTAX: readonly (readonly [RegExp, string, string])[] = [
  [/^QUALIFY [^,);=.]/, 'QUALIFY', 'In Spark, compute the window function in a subquery and filter it with WHERE.'],
  [/^CONNECT BY /, 'CONNECT BY', SELF_JOIN],
  [/^START WITH /, 'START WITH', SELF_JOIN],
  [/^RECURSIVE \w+ (AS|\() /, 'WITH RECURSIVE', SELF_JOIN],
  [/^AT \( \w+ => /, 'Time travel with AT', NO_HISTORY],
  [/^BEFORE \( \w+ => /, 'Time travel with BEFORE', NO_HISTORY],
  [/^TOP number /, 'TOP', 'In Spark, end the query with LIMIT.'],
  [/^FETCH (FIRST|NEXT) /, 'FETCH', 'In Spark, end the query with LIMIT.'],
  [/^SAMPLE (\w+ )?\( number /, 'SAMPLE', 'In Spark, write TABLESAMPLE (10 PERCENT).'],
  [/^MATCH_RECOGNIZE \( /, 'MATCH_RECOGNIZE', 'In Spark, compare neighbouring rows with LAG and LEAD.'],
  [/^MATCH_CONDITION \( /, 'ASOF JOIN', 'In Spark, join on an inequality and keep the nearest row with ROW_NUMBER.'],
  [/^\* EXCLUDE /, 'EXCLUDE', 'In Spark, write * EXCEPT (column).'],
  [/^\* (RENAME|REPLACE) /, 'RENAME or REPLACE after *', 'In Spark, write * EXCEPT (column), then the new column.'],
  [/^\( \+ \) /, 'An outer join with (+)', 'In Spark, write LEFT JOIN.'],
  [/^(SELECT|,|\(|=) \[ /, 'An array in square brackets', 'In Spark, write array(1, 2).'],
  [/^\{ string : /, 'An object in braces', "In Spark, write named_struct('a', 1) or map('a', 1)."],
  [/^\$ number /, 'A column by position, such as $1,', 'In Spark, the columns of VALUES are col1, col2 and so on.'],
  [/^\$ \$ /, 'A string between dollar signs', "In Spark, write a raw string: r'text'."],
  [/^\/ \/ /, 'A comment after //', 'In Spark, start it with --.'],
  [/^(FROM|LIST) @ /, 'A stage in FROM', 'In Spark, read its files with spark.read.'],
  [/^ALTER SESSION /, 'ALTER SESSION', 'In Spark, write SET key = value.'],
  [/^CLONE \w/, 'CLONE', 'In Spark, write CREATE TABLE … AS SELECT.'],
  [/^(CREATE|REPLACE) (TRANSIENT|DYNAMIC|SECURE) /, 'This kind of table or view', 'In Spark, create a plain one.'],
  [
    /^(USE|CREATE|REPLACE|ALTER|DROP|SHOW|DESC|DESCRIBE) (WAREHOUSE|ROLE|STAGE|STREAM|TASK|PIPE|SEQUENCE|PARAMETER)S? /,
    'This kind of object',
    'Spark has only databases, tables, views and functions.',
  ],
];
const LOOK_BACK = 4;

const KEYWORDS =
  `SELECT FROM WHERE GROUP ORDER HAVING LIMIT JOIN UNION CREATE INSERT UPDATE DELETE MERGE DESCRIBE EXPLAIN
  DISTINCT BETWEEN VALUES TABLE PARTITION`.split(/\s+/);

function invalidToken(token: Token): Mistake {
  const { text } = token;
  const stray = strayCharacter(text);
  if (stray) {
    const { name, ...fix } = stray;
    return { message: `This is ${name}, which SQL does not accept.`, ...fix };
  }
  if (text === '/*') return { code: 'UNCLOSED_BRACKETED_COMMENT', message: 'This comment has no closing */.' };
  if (text === '`') return { message: 'This name has no closing `.' };
  if (/['"]$/.test(text)) return { message: `This string has no closing ${text.at(-1)}.` };
  if (/^[\p{L}\p{N}_]/u.test(text)) {
    const replacement = `\`${text}\``;
    const message = `The name ${text} has characters other than A to Z, digits and underscores.`;
    return { message, suggestion: `Put it in backticks: ${replacement}.`, replacement };
  }
  return { message: `Syntax error at or near '${text}'.` };
}

function snowflakeSyntax(tokens: readonly Token[], index: number): Mistake | undefined {
  for (let first = index; first >= Math.max(0, index - LOOK_BACK) && tokens[first]!.key !== ';'; first--) {
    const shape = tokens
      .slice(first, first + 5)
      .map(({ key, kind, text }) => `${key || (kind === 'invalid' ? text : kind)} `);
    const found = SNOWFLAKE_SYNTAX.find(([pattern]) => pattern.test(shape.join('')));
    if (found) return { ...snowflakeOnly(found[1], found[2]), span: tokens[first] };
  }
  return undefined;
}

function advice(tokens: readonly Token[], index: number): ErrorDetails {
  const [token, previous] = [tokens[index]!, tokens[index - 1]];
  if (token.kind === 'string' && previous?.key === 'AS') {
    const replacement = `\`${stringValue(token).replaceAll('`', '``')}\``;
    return { suggestion: `Spark quotes names with backticks: ${replacement}.`, replacement };
  }
  if (tokens[index - 2]?.key === 'INTERVAL' && token.kind === 'word') {
    return { suggestion: "INTERVAL takes a constant. For a column, multiply: n * INTERVAL '1' DAY." };
  }
  // A mistyped keyword is often taken for an alias, so the error comes one token later.
  for (const word of [token, previous]) {
    if (word?.kind !== 'word' || word.key.length < 4 || KEYWORDS.includes(word.key)) continue;
    const keyword = nearest(word.key, KEYWORDS).find((candidate) => candidate[0] === word.key[0]);
    if (keyword) return { suggestion: `Did you mean ${keyword} instead of ${word.text}?` };
  }
  return {};
}

/** Explains why the parser cannot go on at `index`. */
export function explainMistake(tokens: readonly Token[], index: number, expected?: string): Mistake {
  const token = tokens[index]!;
  // Whatever follows a curly quote or an unclosed string is noise, and so is the word before one: `DATE ‘…’`.
  const invalid = [token, tokens[index + 1]].find((near) => near?.kind === 'invalid');
  const native = snowflakeSyntax(tokens, index);
  if (native) return native;
  if (invalid) return { ...invalidToken(invalid), span: invalid };
  const place = token.kind === 'end' ? 'end of input' : `'${token.text.slice(0, 40)}'`;
  const message = `Syntax error at or near ${place}${expected ? `: expected ${expected}` : ''}.`;
  return { message, span: token.kind === 'end' ? (tokens[index - 1] ?? token) : token, ...advice(tokens, index) };
}
