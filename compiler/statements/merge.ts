import { columnNamed } from '../analyze/attribute.ts';
import { checkCondition, resolve } from '../analyze/expression.ts';
import { analyze } from '../analyze/relation.ts';
import { scopeOf } from '../analyze/scope.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed } from '../analyze/typed.ts';
import { plainSource } from '../lower/block.ts';
import { subqueriesIn } from '../lower/context.ts';
import { lowerRelation } from '../lower/relation.ts';
import { sealUnless } from '../lower/seal.ts';
import { columnIdentifier } from '../lower/sources.ts';
import { directLowering } from '../lower/step.ts';
import type { Merge, MergeClause } from '../plan/statement.ts';
import { printExpression } from '../print/expression.ts';
import { bracketed, commas, group, hardLine, indent, joined, line, sequence, type Doc } from '../print/layout.ts';
import { printFrom } from '../print/query.ts';
import { withSources } from '../print/scope.ts';
import type { TableColumn } from '../session/catalog.ts';
import { unsupported } from '../syntax/errors.ts';
import { contextFor, type Planned, type Session } from './planned.ts';
import { printAssignments } from './row-changes.ts';
import { stored } from './table-columns.ts';
import { resolveAssignments, targetOf, type Target } from './target.ts';

interface Arm {
  readonly clause: MergeClause;
  readonly condition?: Typed;
  readonly values: ReadonlyMap<TableColumn, Typed>;
}

function resolveArm(clause: MergeClause, target: Target, source: TypedRelation, session: Session): Arm {
  if (clause.when === 'notMatchedBySource') {
    throw unsupported(
      'WHEN NOT MATCHED BY SOURCE',
      "Snowflake's MERGE lacks it. Run an UPDATE or a DELETE with NOT EXISTS first.",
      clause.span,
    );
  }
  const incoming = scopeOf(session, source);
  const scope = clause.when === 'matched' ? scopeOf(session, target.relation, source) : incoming;
  const values =
    clause.assignments === 'all'
      ? new Map(
          target.table.columns.map((column) => [column, stored(columnNamed(column.name, incoming), column, session)]),
        )
      : resolveAssignments(clause.assignments, target, scope);
  return { clause, values, condition: clause.condition && checkCondition(resolve(clause.condition, scope), 'WHEN') };
}

function printArm({ clause, condition, values }: Arm, print: (value: Typed) => Doc): Doc {
  const actions = {
    delete: () => 'DELETE',
    update: () => sequence('UPDATE ', printAssignments(values, print)),
    insert: () =>
      sequence(
        bracketed(commas([...values.keys()].map(columnIdentifier)), 'INSERT ('),
        line,
        bracketed(commas([...values.values()].map(print)), 'VALUES ('),
      ),
  };
  const head = clause.when === 'matched' ? 'WHEN MATCHED' : 'WHEN NOT MATCHED';
  return group(
    head,
    condition ? sequence(' AND ', print(condition)) : '',
    ' THEN',
    indent(line, actions[clause.action]()),
  );
}

export function planMerge(node: Merge, session: Session): Planned {
  const target = targetOf(node.table, node.alias, session);
  const source = analyze(node.source, session);
  const on = checkCondition(resolve(node.condition, scopeOf(session, target.relation, source)), 'ON');
  const arms = node.clauses.map((clause) => resolveArm(clause, target, source, session));
  const expressions = [on, ...arms.flatMap(({ condition, values }) => [condition ?? [], ...values.values()].flat())];
  const context = { ...contextFor([source, ...subqueriesIn(expressions)], session), inlinesCtes: true };
  const open = lowerRelation(source, context);
  const incoming = sealUnless(plainSource(open)?.kind === 'table', open, context);
  const using = plainSource(incoming)!;
  const lowering = directLowering(new Map([...target.values, ...incoming.values]), context);
  return {
    statements: [
      (outer) => {
        const scope = withSources(outer, [target.source, using]);
        const print = (value: Typed): Doc => printExpression(lowering.sql(value), scope);
        const heads = [
          sequence('MERGE INTO ', printFrom(target.source, scope, outer)),
          sequence('USING ', printFrom(using, scope, outer)),
          sequence('ON ', print(on)),
        ];
        return joined([...heads, ...arms.map((arm) => printArm(arm, print))], hardLine);
      },
    ],
  };
}
