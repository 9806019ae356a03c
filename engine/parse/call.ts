import type { Call, Expression, FrameBound, Lambda, Window } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseExpression, parseOrderBy, parseSpreadable, parseSum } from './expression.ts';
import { acceptStar } from './primary.ts';
import { atQuery, parseQuery } from './query.ts';

/** Which argument of each higher-order function is its lambda. */
export const LAMBDA_POSITIONS: ReadonlyMap<string, number> = new Map([
  ['TRANSFORM', 1],
  ['FILTER', 1],
  ['REDUCE', 2],
]);

function lambda(cursor: Cursor): Lambda {
  const start = cursor.offset;
  const parameter = () => ({
    name: cursor.identifier(),
    type: cursor.peek()?.kind === 'word' ? parseType(cursor) : undefined,
  });
  const parameters = cursor.at('(') ? cursor.parenthesizedList(parameter) : cursor.list(parameter);
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: parseExpression(cursor), span: cursor.spanFrom(start) };
}

function argument(cursor: Cursor): Expression {
  const start = cursor.offset;
  if (cursor.word(1) === '=>') {
    const name = cursor.next().value;
    cursor.next();
    return { kind: 'named', name, value: parseExpression(cursor), span: cursor.spanFrom(start) };
  }
  if (atQuery(cursor)) return { kind: 'subquery', query: parseQuery(cursor), span: cursor.spanFrom(start) };
  return acceptStar(cursor) ?? parseSpreadable(cursor);
}

function argumentsOf(cursor: Cursor, name: string): Expression[] {
  if (cursor.at(')')) return [];
  if (name === 'EXTRACT' || name === 'POSITION') {
    const first = parseSum(cursor);
    if (!cursor.accept(name === 'EXTRACT' ? 'FROM' : 'IN')) cursor.expect(',');
    return [first, ...cursor.list(parseExpression)];
  }
  let index = 0;
  return cursor.list(() => (index++ === LAMBDA_POSITIONS.get(name) ? lambda(cursor) : argument(cursor)));
}

function frameBound(cursor: Cursor): FrameBound {
  if (cursor.accept('CURRENT', 'ROW')) return { side: 'CURRENT ROW' };
  const offset = cursor.accept('UNBOUNDED') ? undefined : parseSum(cursor);
  return { offset, side: cursor.expectOne('PRECEDING', 'FOLLOWING') };
}

function window(cursor: Cursor): Window {
  const partitionBy = cursor.accept('PARTITION', 'BY')
    ? cursor.list(parseExpression).flatMap((key) => (key.kind === 'tuple' ? key.items : key))
    : [];
  const orderBy = parseOrderBy(cursor);
  const unit = cursor.acceptOne('ROWS', 'RANGE');
  if (!unit) return { partitionBy, orderBy };
  if (!cursor.accept('BETWEEN'))
    return { partitionBy, orderBy, frame: { unit, start: frameBound(cursor), end: { side: 'CURRENT ROW' } } };
  const start = frameBound(cursor);
  cursor.expect('AND');
  return { partitionBy, orderBy, frame: { unit, start, end: frameBound(cursor) } };
}

function nullTreatment(cursor: Cursor): boolean | undefined {
  return cursor.accept('IGNORE', 'NULLS') ? true : cursor.accept('RESPECT', 'NULLS') ? false : undefined;
}

/** From the opening parenthesis of a call to the end of its OVER clause. */
export function parseCall(cursor: Cursor, name: readonly string[], start: number): Call {
  const simpleName = name.join('.');
  cursor.expect('(');
  const distinct = cursor.acceptOne('DISTINCT', 'ALL') === 'DISTINCT';
  const args = argumentsOf(cursor, simpleName);
  const inside = nullTreatment(cursor);
  if (cursor.at('ORDER')) cursor.fail('Snowflake orders an aggregate with WITHIN GROUP (ORDER BY …) after the call.');
  cursor.expect(')');
  if (cursor.at('FILTER', '('))
    cursor.fail('Snowflake has no FILTER clause. Aggregate IFF(condition, value, NULL) instead.');
  const withinGroup = cursor.accept('WITHIN', 'GROUP') ? cursor.inParentheses(parseOrderBy) : undefined;
  const fromLast = simpleName === 'NTH_VALUE' && cursor.acceptOne('FROM FIRST', 'FROM LAST') === 'FROM LAST';
  const ignoreNulls = inside ?? nullTreatment(cursor);
  const over = cursor.accept('OVER') ? cursor.inParentheses(window) : undefined;
  const span = cursor.spanFrom(start);
  return {
    kind: 'call',
    name: simpleName === 'EXTRACT' ? ['DATE_PART'] : name,
    args,
    distinct,
    withinGroup,
    fromLast,
    ignoreNulls,
    over,
    span,
  };
}
