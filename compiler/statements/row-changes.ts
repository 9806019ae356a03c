import { shapeOf } from '../analyze/columns.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { checkCondition, resolve } from '../analyze/expression.ts';
import { callFunction } from '../analyze/function.ts';
import { constant } from '../analyze/nodes.ts';
import { scopeOf } from '../analyze/scope.ts';
import { tableRelation } from '../analyze/sources.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed } from '../analyze/typed.ts';
import { subqueriesIn } from '../lower/context.ts';
import { columnIdentifier } from '../lower/sources.ts';
import { directLowering } from '../lower/step.ts';
import type { Expression } from '../plan/expression.ts';
import type { Delete, PartitionValue, Truncate, Update } from '../plan/statement.ts';
import { clause, printExpression } from '../print/expression.ts';
import { hardLine, sequence, type Doc } from '../print/layout.ts';
import { printFrom } from '../print/query.ts';
import { withSources } from '../print/scope.ts';
import type { TableColumn, TableInfo } from '../session/catalog.ts';
import { contextFor, tableName, type Planned, type Session } from './planned.ts';
import { columnIndex, writableTable } from './table-columns.ts';
import { resolveAssignments, targetOf, type Target } from './target.ts';

export function printAssignments(values: ReadonlyMap<TableColumn, Typed>, print: (value: Typed) => Doc): Doc {
  return clause(
    'SET',
    [...values].map(([column, value]) => sequence(`${columnIdentifier(column)} = `, print(value))),
  );
}

function planChange(
  verb: string,
  target: Target,
  values: ReadonlyMap<TableColumn, Typed>,
  where: Expression | undefined,
  session: Session,
): Planned {
  const condition = where && checkCondition(resolve(where, scopeOf(session, target.relation)), 'WHERE');
  const expressions = [...values.values(), condition ?? []].flat();
  const lowering = directLowering(target.values, {
    ...contextFor(subqueriesIn(expressions), session),
    inlinesCtes: true,
  });
  return {
    statements: [
      (outer) => {
        const scope = withSources(outer, [target.source]);
        const print = (value: Typed): Doc => printExpression(lowering.sql(value), scope);
        const rest = sequence(
          values.size ? sequence(hardLine, printAssignments(values, print)) : '',
          condition ? sequence(hardLine, 'WHERE ', print(condition)) : '',
        );
        return sequence(`${verb} `, printFrom(target.source, scope, outer), rest);
      },
    ],
  };
}

export function planUpdate(node: Update, session: Session): Planned {
  const target = targetOf(node.table, node.alias, session);
  return planChange(
    'UPDATE',
    target,
    resolveAssignments(node.assignments, target, scopeOf(session, target.relation)),
    node.condition,
    session,
  );
}

export function planDelete(node: Omit<Delete, 'kind'>, session: Session): Planned {
  return planChange('DELETE FROM', targetOf(node.table, node.alias, session), new Map(), node.condition, session);
}

/** The rows of the partitions that a PARTITION clause fixes; undefined when it fixes none. */
export function partitionCondition(
  partition: readonly PartitionValue[] = [],
  table: TableInfo,
  session: Session,
): Expression | undefined {
  const tests = partition.flatMap(({ column, value, span }): Expression[] => {
    const { name, type } = table.columns[columnIndex(table, column, session)]!;
    if (!table.partitionedBy?.includes(name)) {
      throw analysisError('NON_PARTITION_COLUMN', `${quotedName([name])} is not a partition column.`, { span });
    }
    return value
      ? [
          {
            kind: 'function',
            name: '<=>',
            args: [
              { kind: 'attribute', parts: [name] },
              { kind: 'cast', child: value, type },
            ],
          },
        ]
      : [];
  });
  return tests.length ? tests.reduce((all, next) => ({ kind: 'function', name: 'and', args: [all, next] })) : undefined;
}

/** The rows of a table for which `replaced` is not true. */
export function rowsKept(table: TableInfo, replaced: Expression, session: Session): TypedRelation {
  const relation = tableRelation(table);
  const scope = scopeOf(session, relation);
  const test = checkCondition(resolve(replaced, scope), 'WHERE');
  const certain = test.nullable ? callFunction('coalesce', [test, constant(false)], scope) : test;
  return { kind: 'filter', ...shapeOf(relation), condition: callFunction('not', [certain], scope) };
}

export function planTruncate(node: Truncate, session: Session): Planned {
  const condition = partitionCondition(node.partition, writableTable(node.table, session), session);
  return condition
    ? planDelete({ table: node.table, condition }, session)
    : { statements: [() => `TRUNCATE TABLE ${tableName(node.table, session)}`] };
}
