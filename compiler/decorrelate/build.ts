import { newColumn, passed, project, reachable, reference } from '../analyze/columns.ts';
import { joinOf } from '../analyze/join.ts';
import { computed } from '../analyze/nodes.ts';
import type { Column, Output, TypedJoin, TypedProject, TypedRelation } from '../analyze/typed-relation.ts';
import { Has, type Typed } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { binary, chain, noted } from '../snowflake/build.ts';
import { BOOLEAN, type DataType } from '../types/data-type.ts';

// Typed nodes that the user did not write.

export function node(name: string, type: DataType, args: readonly Typed[], write: (...args: Sql[]) => Sql): Typed {
  return computed(name, args, {
    type,
    nullable: true,
    emit: (lowering) => write(...args.map((arg) => lowering.sql(arg))),
  });
}

export function aggregateNode(
  name: string,
  type: DataType,
  args: readonly Typed[],
  write: (...args: Sql[]) => Sql,
): Typed {
  const call = node(name, type, args, write);
  return call.kind === 'call' ? { ...call, role: 'aggregate', has: call.has | Has.aggregate } : call;
}

export const allOf = (conditions: readonly Typed[]): Typed | undefined =>
  conditions.length > 1 ? node('all of', BOOLEAN, conditions, (...parts) => chain('AND', parts)) : conditions[0];

export const named = (name: string, expression: Typed): Output => ({
  column: newColumn({ ...expression, name }),
  expression,
});

/** Adds values that later steps use in place of the expressions they stand for. The columns stay as they are. */
export function standingFor(input: TypedRelation, kept: TypedRelation, values: readonly Output[]): TypedProject {
  const earlier = kept.kind === 'project' ? kept.outputs.filter(({ standsFor }) => standsFor?.kind === 'subquery') : [];
  const carried = earlier.map(({ column, standsFor }) => ({ ...passed(column), standsFor }));
  const outputs = [...reachable(kept).map(passed), ...carried, ...values];
  return { kind: 'project', input, outputs, listed: false, columns: kept.columns, hidden: kept.hidden };
}

const WHY =
  'Snowflake cannot run this correlated subquery, so it is computed once for each distinct outer value and joined back.';

/** Joins to `left` a relation that has been computed for each of its `keys`, and has them as its last columns. */
export function joinedBack(
  left: TypedRelation,
  right: TypedRelation,
  keys: readonly Column[],
  type: TypedJoin['type'],
  condition?: Typed,
): TypedJoin {
  const copies = keys.map((key) => named(`outer_${key.name}`, reference(key)));
  const own = right.columns.filter(({ id }) => !keys.some((key) => key.id === id));
  const renamed = { ...project(right, [...own.map(passed), ...copies]), variable: 'subquery_rows' };
  const matches = keys.map((key, index) =>
    node('same', BOOLEAN, [reference(key), reference(copies[index]!.column)], (a, b) =>
      noted(binary(a, key.nullable ? 'IS NOT DISTINCT FROM' : '=', b), WHY),
    ),
  );
  return joinOf(left, renamed, type === 'cross' ? 'inner' : type, allOf(condition ? [...matches, condition] : matches));
}
