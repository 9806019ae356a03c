import { parseNumberLiteral } from '../values/decimal.ts';
import type { Expression, Star } from './ast.ts';
import { parseCall } from './call.ts';
import { words, type Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseClause, parseExpression, parseSpreadable } from './expression.ts';
import { parseInterval } from './interval.ts';
import { atQuery, continueQuery, parseQuery } from './query.ts';

const CONSTANTS = new Map([
  ['NULL', undefined],
  ['TRUE', true],
  ['FALSE', false],
]);
const TYPED_LITERALS = words('DATE TIME TIMESTAMP TIMESTAMP_NTZ TIMESTAMP_LTZ TIMESTAMP_TZ');
const WITHOUT_PARENTHESES = words('CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER LOCALTIME LOCALTIMESTAMP');
const RESERVED_FUNCTIONS = words('LIKE ILIKE RLIKE INSERT');

/** How many tokens of `a.b.` come before a star, or -1 if there is none. */
function starAhead(cursor: Cursor): number {
  let ahead = 0;
  while (cursor.atIdentifier(ahead) && cursor.word(ahead + 1) === '.') ahead += 2;
  return cursor.word(ahead) === '*' ? ahead : -1;
}

function oneOrMany<Item>(cursor: Cursor, item: () => Item): Item[] {
  return cursor.at('(') ? cursor.parenthesizedList(item) : [item()];
}

export function acceptStar(cursor: Cursor): Star | undefined {
  if (starAhead(cursor) < 0) return undefined;
  const start = cursor.offset;
  const qualifier: string[] = [];
  for (; !cursor.accept('*'); cursor.next()) qualifier.push(cursor.identifier());
  const alias = () => (cursor.accept('AS'), cursor.identifier());
  const ilike = cursor.accept('ILIKE') ? cursor.string() : undefined;
  const exclude = ilike === undefined && cursor.accept('EXCLUDE') ? oneOrMany(cursor, () => cursor.identifier()) : [];
  const replace = cursor.accept('REPLACE')
    ? cursor.parenthesizedList(() => ({ value: parseExpression(cursor), name: alias() }))
    : [];
  const rename = cursor.accept('RENAME')
    ? oneOrMany(cursor, () => ({ name: cursor.identifier(), alias: alias() }))
    : [];
  return { kind: 'star', qualifier, ilike, exclude, replace, rename, span: cursor.spanFrom(start) };
}

function parenthesized(cursor: Cursor, start: number): Expression {
  if (atQuery(cursor)) {
    const query = parseQuery(cursor);
    cursor.expect(')');
    return { kind: 'subquery', query, span: cursor.spanFrom(start) };
  }
  const items = cursor.list(() => acceptStar(cursor) ?? parseExpression(cursor));
  const [first] = items as [Expression];
  const query = items.length === 1 && first.kind === 'subquery' ? continueQuery(cursor, first.query) : undefined;
  cursor.expect(')');
  const span = cursor.spanFrom(start);
  return query ? { kind: 'subquery', query, span } : items.length === 1 ? first : { kind: 'tuple', items, span };
}

function arrayConstant(cursor: Cursor, start: number): Expression {
  const args = cursor.at(']') ? [] : cursor.list(parseSpreadable);
  cursor.expect(']');
  return { kind: 'call', name: ['ARRAY_CONSTRUCT'], args, span: cursor.spanFrom(start) };
}

function objectConstant(cursor: Cursor, start: number): Expression {
  const entry = (): Expression[] => {
    const star = acceptStar(cursor);
    if (star) return [star];
    const key =
      cursor.peek()?.kind === 'string'
        ? parsePrimary(cursor)
        : cursor.fail('A key in an object constant is a string literal.');
    cursor.expect(':');
    return [key, parseExpression(cursor)];
  };
  const args = cursor.at('}') ? [] : cursor.list(entry).flat();
  cursor.expect('}');
  return { kind: 'call', name: ['OBJECT_CONSTRUCT'], args, span: cursor.spanFrom(start) };
}

function caseExpression(cursor: Cursor, start: number): Expression {
  const operand = cursor.at('WHEN') ? undefined : parseExpression(cursor);
  const branches = [];
  do
    branches.push({
      when: parseClause(cursor, 'WHEN') ?? cursor.fail(),
      then: parseClause(cursor, 'THEN') ?? cursor.fail(),
    });
  while (cursor.at('WHEN'));
  const otherwise = parseClause(cursor, 'ELSE');
  cursor.expect('END');
  return { kind: 'case', operand, branches, otherwise, span: cursor.spanFrom(start) };
}

function castExpression(cursor: Cursor, start: number, lenient: boolean): Expression {
  cursor.expect('(');
  const value = parseExpression(cursor);
  cursor.expect('AS');
  const type = parseType(cursor);
  if (cursor.at('RENAME', 'FIELDS') || cursor.at('ADD', 'FIELDS')) cursor.refuse(`${cursor.word()} FIELDS`);
  cursor.expect(')');
  return { kind: 'cast', value, type, lenient, span: cursor.spanFrom(start) };
}

const OPENERS = new Map<string, (cursor: Cursor, start: number) => Expression>([
  ['(', parenthesized],
  ['[', arrayConstant],
  ['{', objectConstant],
  ['CASE', caseExpression],
  ['CAST', (cursor, start) => castExpression(cursor, start, false)],
  ['TRY_CAST', (cursor, start) => castExpression(cursor, start, true)],
  [
    'EXISTS',
    (cursor, start) => ({ kind: 'exists', query: cursor.inParentheses(parseQuery), span: cursor.spanFrom(start) }),
  ],
]);

function dollar(cursor: Cursor, qualifier: readonly string[], start: number): Expression {
  const { value } = cursor.next();
  const span = cursor.spanFrom(start);
  return /^\d+$/.test(value)
    ? { kind: 'position', qualifier, index: Number(value), span }
    : { kind: 'variable', name: value, span };
}

function named(cursor: Cursor, start: number): Expression {
  const word = cursor.word();
  if (RESERVED_FUNCTIONS.has(word) && cursor.word(1) === '(') return parseCall(cursor, [cursor.next().value], start);
  if (word === 'WHEN') cursor.fail();
  const { parts, span } = cursor.name();
  if (cursor.at('(') && !cursor.at('(', '+', ')')) return parseCall(cursor, parts, start);
  if (cursor.at('.') && cursor.peek(1)?.kind === 'variable') return cursor.next() && dollar(cursor, parts, start);
  return parts.length === 1 && WITHOUT_PARENTHESES.has(word)
    ? { kind: 'call', name: parts, args: [], span }
    : { kind: 'column', parts, span };
}

export function parsePrimary(cursor: Cursor): Expression {
  const { kind, value, span } = cursor.peek() ?? cursor.fail();
  const { start } = span;
  if (kind === 'variable') return dollar(cursor, [], start);
  if (kind === 'string' || kind === 'number' || kind === 'binary' || CONSTANTS.has(cursor.word())) {
    cursor.next();
    if (kind === 'binary') return { kind, hex: value, span };
    return {
      kind: 'literal',
      value: kind === 'string' ? value : kind === 'number' ? parseNumberLiteral(value) : CONSTANTS.get(value),
      span,
    };
  }
  const opener = OPENERS.get(cursor.word());
  if (opener) return cursor.next() && opener(cursor, start);
  if (cursor.peek(1)?.kind === 'string') {
    if (cursor.accept('INTERVAL')) return { kind: 'interval', ...parseInterval(cursor), span: cursor.spanFrom(start) };
    if (TYPED_LITERALS.has(cursor.word())) {
      return {
        kind: 'cast',
        type: parseType(cursor),
        value: parsePrimary(cursor),
        lenient: false,
        span: cursor.spanFrom(start),
      };
    }
  }
  if (cursor.at('?')) cursor.refuse('A bind variable', 'Write the value in its place.');
  return named(cursor, start);
}
