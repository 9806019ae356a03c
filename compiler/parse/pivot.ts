import type { Expression } from '../plan/expression.ts';
import type { Relation } from '../plan/relation.ts';
import { call } from './build.ts';
import type { Cursor } from './cursor.ts';
import { namedExpression } from './expressions.ts';
import { isName } from './lexer.ts';
import { identifier, multipartName } from './names.ts';

function column(cursor: Cursor): Expression {
  const first = cursor.token;
  return { kind: 'attribute', parts: multipartName(cursor), span: cursor.from(first) };
}

function oneOrMore<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  return cursor.at('(') ? cursor.bracketedList(item) : [item(cursor)];
}

export function pivotClause(cursor: Cursor, input: Relation): Relation {
  const first = cursor.next();
  cursor.expect('(');
  const aggregates = cursor.list(namedExpression);
  cursor.expect('FOR');
  const start = cursor.token;
  const columns = oneOrMore(cursor, column);
  const pivotColumn = columns.length > 1 ? call('struct', columns, cursor.from(start)) : columns[0]!;
  cursor.expect('IN');
  const values = cursor.bracketedList(namedExpression);
  cursor.expect(')');
  return { kind: 'pivot', input, column: pivotColumn, values, aggregates, span: cursor.from(first) };
}

export function unpivotClause(cursor: Cursor, input: Relation): Relation {
  const first = cursor.next();
  const nulls = cursor.acceptOneOf('INCLUDE', 'EXCLUDE');
  if (nulls) cursor.expect('NULLS');
  cursor.expect('(');
  const valueColumns = oneOrMore(cursor, identifier);
  cursor.expect('FOR');
  const nameColumn = identifier(cursor);
  cursor.expect('IN');
  const values = cursor.bracketedList(() => ({
    columns: oneOrMore(cursor, column),
    alias: cursor.accept('AS') || isName(cursor.token) ? identifier(cursor) : undefined,
  }));
  cursor.expect(')');
  const includeNulls = nulls === 'INCLUDE';
  return { kind: 'unpivot', input, values, nameColumn, valueColumns, includeNulls, span: cursor.from(first) };
}
