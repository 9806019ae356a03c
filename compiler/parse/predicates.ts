import type { Expression } from '../plan/expression.ts';
import { BOOLEAN } from '../types/data-type.ts';
import { call, literal, negatedIf, rowItems, stringLiteral, textOf } from './build.ts';
import { quotedText } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { expression, valueExpression } from './expressions.ts';
import { words, type Token } from './lexer.ts';
import { atOperatorAlias } from './names.ts';
import { atSubquery, query } from './query.ts';

const NEGATABLE = words('BETWEEN IN LIKE ILIKE RLIKE REGEXP');
const PREDICATE_STARTS = new Set([...NEGATABLE, 'IS', 'NOT', '!']);

function isPredicate(cursor: Cursor, first: Token, value: Expression): Expression {
  const negated = cursor.acceptOneOf('NOT', '!') !== undefined;
  const test = cursor.expectOneOf('NULL', 'TRUE', 'FALSE', 'UNKNOWN', 'DISTINCT');
  if (test === 'NULL' || test === 'UNKNOWN') {
    return call(`is${negated ? 'not' : ''}null`, [value], cursor.from(first));
  }
  if (test === 'DISTINCT') cursor.expect('FROM');
  const other =
    test === 'DISTINCT' ? valueExpression(cursor) : literal(BOOLEAN, test.toLowerCase(), cursor.place(cursor.peek(-1)));
  const span = cursor.from(first);
  return negatedIf(negated !== (test === 'DISTINCT'), call('<=>', [value, other], span), span);
}

function between(cursor: Cursor, first: Token, value: Expression): Expression {
  const low = valueExpression(cursor);
  cursor.expect('AND');
  const high = valueExpression(cursor);
  return call('between and', [value, low, high], cursor.from(first));
}

function membership(cursor: Cursor, first: Token, value: Expression): Expression {
  if (!atSubquery(cursor)) return call('in', [value, ...cursor.bracketedList(expression)], cursor.from(first));
  const values = rowItems(value);
  return { kind: 'subquery', mode: 'in', values, query: cursor.bracketed(query), span: cursor.from(first) };
}

function patternMatch(cursor: Cursor, first: Token, value: Expression, name: string): Expression {
  const args = [value, valueExpression(cursor)];
  if (name !== 'rlike' && cursor.accept('ESCAPE')) {
    const token = cursor.token;
    const escape = quotedText(cursor);
    if (escape.length !== 1) cursor.reject(token, 'ESCAPE takes exactly one character.', 'INVALID_ESC');
    args.push(stringLiteral(escape, cursor.from(token)));
  }
  return call(name, args, cursor.from(first));
}

/** With constant patterns Spark uses `likeany`, `likeall`, `notlikeany` or `notlikeall`; otherwise OR or AND. */
function quantifiedLike(cursor: Cursor, first: Token, value: Expression, name: string, negated: boolean): Expression {
  const all = cursor.next().key === 'ALL';
  const patterns = cursor.bracketedList(expression);
  const span = cursor.from(first);
  const texts = patterns.map(textOf);
  if (texts.every((text) => text !== undefined)) {
    const lowered = [call('lower', [value], span), ...texts.map((text) => stringLiteral(text.toLowerCase(), span))];
    const args = name === 'ilike' ? lowered : [value, ...patterns];
    return call(`${negated ? 'not' : ''}like${all ? 'all' : 'any'}`, args, span);
  }
  cursor.checkChain(patterns.length);
  return patterns
    .map((pattern) => negatedIf(negated, call(name, [value, pattern], span), span))
    .reduce((left, right) => call(all ? 'and' : 'or', [left, right], span));
}

/** What may follow a value: IS, BETWEEN, IN or a pattern match. */
export function predicate(cursor: Cursor, first: Token, value: Expression): Expression {
  if (!PREDICATE_STARTS.has(cursor.token.key) || atOperatorAlias(cursor)) return value;
  if (cursor.accept('IS')) return isPredicate(cursor, first, value);
  const negated = (cursor.at('NOT') || cursor.at('!')) && NEGATABLE.has(cursor.peek(1).key);
  if (negated) cursor.next();
  if (!NEGATABLE.has(cursor.token.key)) return value;
  const { key } = cursor.next();
  const name = key === 'REGEXP' ? 'rlike' : key.toLowerCase();
  let test: Expression;
  if (key === 'BETWEEN') test = between(cursor, first, value);
  else if (key === 'IN') test = membership(cursor, first, value);
  else if (name !== 'rlike' && ['ANY', 'SOME', 'ALL'].some((word) => cursor.at(word, '('))) {
    return quantifiedLike(cursor, first, value, name, negated);
  } else test = patternMatch(cursor, first, value, name);
  return negatedIf(negated, test, cursor.from(first));
}
