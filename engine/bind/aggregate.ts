import type { Typed } from '../emit/typed.ts';
import { at, compileError, unsupported } from '../errors.ts';
import type { Aggregation } from '../functions/core/aggregate.ts';
import { AGGREGATES } from '../functions/core/aggregates.ts';
import { resolve } from '../functions/define.ts';
import { collect, someNode, type Call, type Expression, type ExpressionOf } from '../parse/ast.ts';
import { COUNT } from '../types/sql-type.ts';
import { bindList, builtInName } from './call.ts';
import { findColumn, type Scope } from './scope.ts';
import { bindSortKeys, orderBy } from './sort.ts';

export const GROUPING_FUNCTIONS = new Set(['GROUPING', 'GROUPING_ID']);

export function hasAggregate(expression: Expression): boolean {
  return someNode(
    expression,
    (node) =>
      node.kind === 'call' &&
      !node.over &&
      (AGGREGATES.has(builtInName(node)) || GROUPING_FUNCTIONS.has(builtInName(node))),
  );
}

/** Binds an aggregate's arguments in `scope`. `place` turns each DuckDB aggregate into SQL for its value. */
export function applyAggregate(name: string, node: Call, scope: Scope, place: (sql: string) => string): Typed {
  const { emitter } = scope;
  const [first] = node.args;
  const countsRows =
    name === 'COUNT' && first?.kind === 'star' && first.span.end - first.span.start === 1 && !node.distinct;
  const bound = bindList(countsRows ? [{ kind: 'literal', value: true, span: first.span }] : node.args, scope);
  const { overload, args } = resolve(name, [AGGREGATES.get(name)!].flat(), bound, emitter);
  if (node.withinGroup ? !overload.withinGroup : overload.withinGroup === 'required') {
    throw compileError(`Function ${name} ${node.withinGroup ? 'does not support' : 'requires a'} WITHIN GROUP clause.`);
  }
  if (node.ignoreNulls !== undefined)
    throw compileError(`Function ${name} does not take IGNORE NULLS or RESPECT NULLS.`);
  if (node.distinct && overload.distinct === false)
    throw compileError(`invalid use of 'distinct' for function '${name}'`);
  const order = bindSortKeys(node.withinGroup ?? [], scope);
  if (node.distinct && order.length > 0) {
    const written = (expression: Expression) =>
      JSON.stringify(expression, (key, value: unknown) =>
        key === 'span' ? undefined : typeof value === 'bigint' ? String(value) : value,
      );
    const isArgument = (index: number) =>
      order[index]!.value.sql === bound[0]!.sql || written(node.withinGroup![index]!.value) === written(first!);
    if (!order.every((_, index) => isArgument(index))) {
      throw compileError(
        `With DISTINCT, ${name} can be ordered only by its own argument: this is not a valid order by expression`,
        { code: '002024' },
      );
    }
  }
  const aggregation: Aggregation = {
    emitter,
    order,
    orderBy: orderBy(order, emitter),
    distinct: !!node.distinct,
    windowed: !!node.over,
    place,
  };
  return overload.build(args, aggregation);
}

function groupingOf(node: Call, scope: Scope): NonNullable<Scope['grouping']> {
  const what = `[${node.name[0]}]`;
  if (scope.lambdaParameters) throw compileError(`Aggregate function ${what} is not allowed in a lambda.`);
  if (scope.grouping?.allowsAggregates) return scope.grouping;
  if (scope.grouping) throw compileError(`${what} is not a valid order by expression`, { code: '002024' });
  if (scope.clause === 'aggregate')
    throw compileError(`Aggregate functions cannot be nested: ${what} is inside another.`, { code: '002035' });
  throw compileError(`Invalid aggregate function in ${scope.clause} ${what}`, { code: '002016' });
}

/** In standard SQL such a call belongs to the outer query. */
function usesOnlyOuterColumns({ args }: Call, scope: Scope): boolean {
  const names = collect(args, ({ kind }) => kind === 'column') as ExpressionOf<'column'>[];
  const isOwn = (parts: readonly string[]) =>
    findColumn(scope.columns, parts) ?? scope.aliases?.expand(parts.join('.'));
  const isOuter = (parts: readonly string[], around = scope.outer?.scope): boolean =>
    !!around && (!!findColumn(around.columns, parts) || (!!around.outer && isOuter(parts, around.outer.scope)));
  return names.length > 0 && names.every(({ parts }) => !isOwn(parts) && isOuter(parts));
}

export function bindAggregate(name: string, node: Call, scope: Scope): Typed {
  if (scope.outer && usesOnlyOuterColumns(node, scope)) {
    throw unsupported(
      "An aggregate of only an outer query's columns, in the local engine,",
      'Compute it in that query, under an alias.',
    );
  }
  const grouping = groupingOf(node, scope);
  const rows = { ...grouping.rows, aliases: scope.aliases, clause: 'aggregate' };
  return grouping.aggregateCall(node, () => applyAggregate(name, node, rows, (sql) => grouping.aggregate(sql)));
}

export function bindGroupingCall(node: Call, scope: Scope): Typed {
  const grouping = groupingOf(node, scope);
  if (node.args.length === 0)
    throw compileError('not enough arguments for function [GROUPING], expected 1, got 0', { code: '000938' });
  const keys = node.args.map((arg) =>
    at(arg.span, () => {
      const key = grouping.keyInput(arg, scope);
      if (!key) throw compileError('The arguments of GROUPING must be expressions of the GROUP BY clause.');
      return key;
    }),
  );
  return { type: COUNT, sql: grouping.aggregate(`grouping(${keys.join(', ')})`), notNull: true };
}
