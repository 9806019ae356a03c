import { SparkflakeError } from '../syntax/errors.ts';
import { strayCharacter } from '../syntax/source.ts';
import type { Span } from '../syntax/span.ts';

/**
 * `word`: a keyword or bare name, in upper case. `quoted`: a "name", exactly. `string`: '…' or $$…$$, unescaped.
 * `binary`: the digits of X'…'. `variable`: what follows the sign in $1 or $NAME. `symbol`: punctuation or an operator.
 */
export type TokenKind = 'word' | 'quoted' | 'string' | 'binary' | 'number' | 'variable' | 'symbol';

export interface Token {
  readonly kind: TokenKind;
  readonly value: string;
  readonly span: Span;
}

// Block comments do not nest in Snowflake.
const BLANK = /(?:^\ufeff|[\t-\r ]+|(?:--|\/\/)[^\r\n]*|\/\*[^]*?\*\/)/y;
const WORD = /[A-Za-z_][\w$]*/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y;
const VARIABLE = /\$\w[\w$]*/y;
const SYMBOL = /->>|::|\|\||<=|>=|<>|!=|=>|->|:=|\*\*|[-+*/%=<>()[\]{},.;:?@!|&^~#$]/y;
const ESCAPE = /''|\\(?:([0-3][0-7]{2})|x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|([^]))/g;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', 0: '\0' };

/** Worded as Snowflake words it: lines count from 1 and positions from 0. */
export function syntaxError(sql: string, span: Span, problem: string, suggestion?: string): SparkflakeError {
  const lines = sql.slice(0, span.start).split('\n');
  const place = `line ${lines.length} at position ${lines.at(-1)?.length ?? 0}`;
  const message = `SQL compilation error: syntax error ${place} ${problem}.`;
  return new SparkflakeError('syntax', message, { code: '001003', span, suggestion });
}

function matchAt(pattern: RegExp, sql: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(sql)?.[0];
}

function unescape(body: string): string {
  return body.replace(ESCAPE, (_, octal?: string, hex?: string, unicode?: string, other?: string) => {
    if (octal) return String.fromCharCode(parseInt(octal, 8));
    if (hex ?? unicode) return String.fromCharCode(parseInt(hex ?? unicode ?? '', 16));
    return other === undefined ? "'" : (NAMED_ESCAPES[other] ?? other);
  });
}

function unclosed(sql: string, start: number, what: string): SparkflakeError {
  return syntaxError(sql, { start, end: sql.length }, "unexpected '<EOF>'", `Close the ${what} that starts here.`);
}

/** The offset just past the quote that closes the one at `start`. */
function endOfQuoted(sql: string, start: number): number {
  const quote = sql[start];
  for (let at = start + 1; at < sql.length; at++) {
    if (sql[at] === '\\' && quote === "'") at++;
    else if (sql[at] === quote && sql[++at] !== quote) return at;
  }
  throw unclosed(sql, start, quote === "'" ? 'string' : 'quoted name');
}

function readToken(sql: string, start: number): Token {
  const token = (kind: TokenKind, value: string, end: number): Token => ({ kind, value, span: { start, end } });
  const first = sql[start];
  if (first === "'" || first === '"') {
    const end = endOfQuoted(sql, start);
    const body = sql.slice(start + 1, end - 1);
    return first === "'" ? token('string', unescape(body), end) : token('quoted', body.replaceAll('""', '"'), end);
  }
  if ((first === 'x' || first === 'X') && sql[start + 1] === "'") {
    const end = endOfQuoted(sql, start + 1);
    return token('binary', sql.slice(start + 2, end - 1), end);
  }
  if (sql.startsWith('$$', start)) {
    const close = sql.indexOf('$$', start + 2);
    if (close < 0) throw unclosed(sql, start, '$$ string');
    return token('string', sql.slice(start + 2, close), close + 2);
  }
  if (sql.startsWith('/*', start)) throw unclosed(sql, start, 'comment');

  let text: string | undefined;
  if ((text = matchAt(WORD, sql, start))) return token('word', text.toUpperCase(), start + text.length);
  if ((text = matchAt(NUMBER, sql, start))) return token('number', text, start + text.length);
  if ((text = matchAt(VARIABLE, sql, start)))
    return token('variable', text.slice(1).toUpperCase(), start + text.length);
  if ((text = matchAt(SYMBOL, sql, start))) return token('symbol', text, start + text.length);

  const character = String.fromCodePoint(sql.codePointAt(start) ?? 0);
  const stray = strayCharacter(character);
  const suggestion =
    character === '`'
      ? 'Snowflake quotes names with double quotes.'
      : stray && `This is ${stray.name}. ${stray.suggestion}`;
  throw syntaxError(sql, { start, end: start + character.length }, `unexpected '${character}'`, suggestion);
}

/** Every token of `sql`, without blanks and comments. Throws a `syntax` error on text that Snowflake cannot read. */
export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < sql.length;) {
    const blank = matchAt(BLANK, sql, offset);
    if (blank) {
      offset += blank.length;
      continue;
    }
    const token = readToken(sql, offset);
    tokens.push(token);
    offset = token.span.end;
  }
  return tokens;
}

/** Where each statement of a script is, from its first token to its last. Empty statements are left out. */
export function splitStatements(sql: string): Span[] {
  const statements: Span[] = [];
  let current: Span | undefined;
  for (const { kind, value, span } of tokenize(sql)) {
    if (kind !== 'symbol' || value !== ';') {
      current = { start: current?.start ?? span.start, end: span.end };
    } else if (current) {
      statements.push(current);
      current = undefined;
    }
  }
  return current ? [...statements, current] : statements;
}
