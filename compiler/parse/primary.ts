import type { Expression } from '../plan/expression.ts';
import { BOOLEAN, NULL_TYPE } from '../types/data-type.ts';
import { call, literal, stringLiteral } from './build.ts';
import { functionCall, specialCall } from './calls.ts';
import { numberConstant, parameter, quotedText, stringConstant, typedConstant, wholeNumber } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { expression, namedExpression, valueExpression } from './expressions.ts';
import { atAmount, intervalConstant } from './intervals.ts';
import { endsItem, isName, words, type Token } from './lexer.ts';
import { identifier, identifierClause, multipartName } from './names.ts';
import { atSubquery, query } from './query.ts';
import { dataType } from './types.ts';

/** What can follow a column that happens to be named `from`. */
const AFTER_COLUMN = words('AS FROM AND OR IS IN NOT LIKE BETWEEN ASC DESC THEN ELSE END WHEN');
const AFTER_CASE_COLUMN = words('AS FROM AND OR IS IN ASC DESC . [ :: = == <> != < <= > >= * / % ||');

function star(cursor: Cursor, first: Token, target?: readonly string[]): Expression {
  let except: string[][] | undefined;
  if (cursor.at('EXCEPT', '(') && !atSubquery(cursor, 1)) {
    cursor.next();
    except = cursor.bracketedList(multipartName);
  }
  return { kind: 'star', target, except, span: cursor.from(first) };
}

function caseExpression(cursor: Cursor): Expression {
  const first = cursor.next();
  const subject = cursor.at('WHEN') ? undefined : expression(cursor);
  const args: Expression[] = [];
  do {
    cursor.expect('WHEN');
    const start = cursor.token;
    const test = expression(cursor);
    args.push(subject ? call('=', [subject, test], cursor.from(start)) : test);
    cursor.expect('THEN');
    args.push(expression(cursor));
  } while (cursor.at('WHEN'));
  if (cursor.accept('ELSE')) args.push(expression(cursor));
  cursor.expect('END');
  return call('when', args, cursor.from(first));
}

function lambda(cursor: Cursor): Expression {
  const first = cursor.token;
  const parameters = cursor.at('(') ? cursor.bracketedList(identifier) : [identifier(cursor)];
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: expression(cursor), span: cursor.from(first) };
}

function inBrackets(cursor: Cursor): Expression {
  const first = cursor.token;
  if (cursor.afterBrackets().key === '->') return lambda(cursor);
  if (atSubquery(cursor)) {
    return { kind: 'subquery', mode: 'scalar', query: cursor.bracketed(query), span: cursor.from(first) };
  }
  const items = cursor.bracketedList(namedExpression);
  const only = items[0]!;
  if (items.length > 1) return call('struct', items, cursor.from(first));
  if (only.kind !== 'alias') return only;
  if (cursor.impliedNames.has(only.child)) return only.child;
  return cursor.reject(first, 'An alias cannot stand inside brackets. Put it after them.');
}

/** Spark would read `SELECT a, FROM t` as a column named `from` with the alias `t`, and then fail to find it. */
function rejectMissingColumn(cursor: Cursor): void {
  const [before, next] = [cursor.peek(-1), cursor.peek(1)];
  const tableFollows =
    next.key === '(' || (isName(next) && !AFTER_COLUMN.has(next.key) && cursor.peek(2).key !== 'FROM');
  if (!tableFollows) return;
  if (before.key === ',' && cursor.peek(2).key !== 'BY') {
    cursor.reject(before, 'The select list ends with a comma.', 'TRAILING_COMMA_IN_SELECT', { replacement: '' });
  }
  if (before.key === 'SELECT') cursor.fail('a column or *');
}

function named(cursor: Cursor): Expression {
  const first = cursor.token;
  const parts = cursor.at('IDENTIFIER', '(') ? identifierClause(cursor) : [identifier(cursor)];
  while (cursor.accept('.')) {
    if (cursor.accept('*')) return star(cursor, first, parts);
    parts.push(identifier(cursor));
  }
  if (cursor.at('(')) return functionCall(cursor, first, parts.join('.'));
  return { kind: 'attribute', parts, span: cursor.from(first) };
}

function startingWithWord(cursor: Cursor): Expression {
  const { key } = cursor.token;
  const next = cursor.peek(1);
  if (key === 'NULL') return literal(NULL_TYPE, null, cursor.place(cursor.next()));
  if (key === 'TRUE' || key === 'FALSE') return literal(BOOLEAN, key.toLowerCase(), cursor.place(cursor.next()));
  if (next.key === '->') return lambda(cursor);
  if (key === 'CASE' && !endsItem(next) && !AFTER_CASE_COLUMN.has(next.key)) return caseExpression(cursor);
  if (key === 'INTERVAL' && atAmount(cursor, 1)) return intervalConstant(cursor);
  if (key === 'FROM') rejectMissingColumn(cursor);
  if (next.kind === 'string') return typedConstant(cursor);
  return (next.key === '(' && specialCall(cursor)) || named(cursor);
}

function atom(cursor: Cursor): Expression {
  const first = cursor.token;
  if (isName(first)) return startingWithWord(cursor);
  if (first.kind === 'string') return stringConstant(cursor);
  if (first.kind === 'number' || first.key === '-') return numberConstant(cursor);
  if (first.key === '(') return inBrackets(cursor);
  if (first.key === '?' || first.key === ':') return parameter(cursor);
  return cursor.accept('*') ? star(cursor, first) : cursor.fail('an expression');
}

/** `v:a.b[0]`, which is named after its last field. */
function variantPath(cursor: Cursor, first: Token, variant: Expression): Expression {
  const start = cursor.token;
  let path = '$';
  let name: string | undefined;
  do {
    if (cursor.at('[') && cursor.peek(1).kind === 'number') {
      cursor.next();
      path += `[${wholeNumber(cursor)}]`;
      cursor.expect(']');
      continue;
    }
    const indexed = cursor.accept('[');
    name = indexed ? quotedText(cursor) : identifier(cursor);
    if (indexed) cursor.expect(']');
    path += /^\w+$/.test(name) ? `.${name}` : name.includes("'") ? `["${name}"]` : `['${name}']`;
  } while (cursor.at('[') || cursor.accept('.'));
  const result = call('variant_get', [variant, stringLiteral(path, cursor.from(start))], cursor.from(first));
  if (name !== undefined) cursor.impliedNames.set(result, name);
  return result;
}

function postfix(cursor: Cursor, first: Token, child: Expression): Expression | undefined {
  switch (cursor.token.key) {
    case '[': {
      cursor.next();
      const key = cursor.nested(valueExpression);
      cursor.expect(']');
      return { kind: 'extractValue', child, key, span: cursor.from(first) };
    }
    case '.': {
      cursor.next();
      const name = identifier(cursor);
      const span = cursor.from(first);
      if (child.kind === 'attribute') return { ...child, parts: [...child.parts, name], span };
      return { kind: 'extractValue', child, key: stringLiteral(name, cursor.place(cursor.peek(-1))), span };
    }
    case '::': {
      cursor.next();
      const cast: Expression = { kind: 'cast', child, type: dataType(cursor), span: cursor.from(first) };
      if (cursor.impliedNames.has(child)) cursor.impliedNames.set(cast, cursor.impliedNames.get(child)!);
      return cast;
    }
    case ':':
      cursor.next();
      return variantPath(cursor, first, child);
    case 'COLLATE':
      if (!isName(cursor.peek(1)) || cursor.peek(1).key === 'FROM') return undefined;
      return cursor.refuse(cursor.next(), 'COLLATE', 'Compare lower(text) to ignore case.');
    default:
      return undefined;
  }
}

/** An operand, with any subscripts, fields and `::` casts after it. */
export function primary(cursor: Cursor): Expression {
  const first = cursor.token;
  let result = atom(cursor);
  for (let count = 1; ; count++) {
    const longer = postfix(cursor, first, result);
    if (!longer) return result;
    cursor.checkChain(count);
    result = longer;
  }
}
