import { commonTypeOf, convertTo } from '../emit/cast.ts';
import type { Emitter } from '../emit/emitter.ts';
import { constant, literal, type Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { someNode, type Expression } from '../parse/ast.ts';
import { isSemiStructured } from '../types/sql-type.ts';
import { toWire } from '../values/wire.ts';
import { isVolatile } from './call.ts';
import { bindExpression } from './expression.ts';
import {
  newColumn,
  scopeOf,
  selectList,
  sqlList,
  type Column,
  type Context,
  type Relation,
  type Rows,
} from './scope.ts';

const MAX_ROWS = 200_000;
const MAX_WRITTEN_ROWS = 50;

/** DuckDB fetches constants through the bridge far faster than it parses them. */
function fetched(rows: readonly (readonly Typed[])[], columns: readonly Column[], emitter: Emitter): string {
  const values = columns.map(({ type }, index) => {
    const text = emitter.call(
      ([row]) => toWire(rows[row as number]![index]!.constant!.value, type),
      ['CAST(range AS INTEGER)'],
    );
    return { sql: emitter.fromText(text, type) };
  });
  return `(SELECT ${selectList(values, columns)} FROM range(${rows.length}))`;
}

/** Rows of expressions, with each column brought to one type. */
export function valuesRelation(
  names: readonly string[],
  rows: readonly (readonly Typed[])[],
  emitter: Emitter,
): Relation {
  const columns = names.map((name, index) => newColumn(name, commonTypeOf(rows.map((row) => row[index]!)), emitter));
  const converted = rows.map((row) => row.map((value, index) => convertTo(value, columns[index]!.type, emitter)));
  if (rows.length > MAX_WRITTEN_ROWS && converted.every((row) => row.every((value) => value.constant))) {
    return { sql: fetched(converted, columns, emitter), columns };
  }
  const lists = converted.map((row) => `(${sqlList(row)})`).join(', ');
  return {
    sql: `(VALUES ${lists}) AS ${emitter.freshName('t')}(${sqlList(columns)})`,
    columns,
    singleRow: rows.length === 1,
  };
}

export function constantRelation({ columns, rows }: Rows, emitter: Emitter): Relation {
  const typed = (rows.length > 0 ? rows : [[]]).map((row) =>
    columns.map(({ type }, index) => constant(row[index], type)),
  );
  const relation = valuesRelation(
    columns.map(({ name }) => name),
    typed,
    emitter,
  );
  return rows.length > 0 ? relation : { ...relation, sql: `(SELECT * FROM ${relation.sql} WHERE false)` };
}

/** Snowflake folds the items of VALUES while it compiles, and cannot fold a semi-structured value. */
export function bindValuesItem(node: Expression, context: Context): Typed {
  if (node.kind === 'literal') return literal(node.value);
  const value = bindExpression(node, scopeOf({ ...context, outer: undefined }, [], 'VALUES clause'));
  const isNull = value.constant && value.constant.value === undefined;
  if ((!value.constant && someNode(node, isVolatile)) || (isSemiStructured(value.type) && !isNull)) {
    const suggestion = 'Put plain constants in VALUES, and compute the rest in a SELECT over them.';
    throw compileError('Invalid expression in VALUES clause', { code: '002014', span: node.span, suggestion });
  }
  return value;
}

export function checkRows(rows: readonly (readonly Expression[])[]): void {
  if (rows.length > MAX_ROWS) {
    throw compileError(
      `maximum number of expressions in a list exceeded, expected at most 200,000, got ${rows.length.toLocaleString('en')}`,
      { code: '001795' },
    );
  }
  const uneven = rows.find((row) => row.length !== rows[0]!.length);
  if (uneven)
    throw compileError(
      `Invalid number of columns in VALUES clause: expected ${rows[0]!.length}, got ${uneven.length}`,
      { span: uneven[0]!.span },
    );
}

export function bindValues(rows: readonly (readonly Expression[])[], context: Context): Relation {
  checkRows(rows);
  const names = rows[0]!.map((_, index) => `COLUMN${index + 1}`);
  return valuesRelation(
    names,
    rows.map((row) => row.map((node) => bindValuesItem(node, context))),
    context.emitter,
  );
}
