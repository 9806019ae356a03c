import { find, unresolvedColumn } from '../analyze/attribute.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { checkPlacement, resolve } from '../analyze/expression.ts';
import { extractValue, updateFields } from '../analyze/extract.ts';
import { constant } from '../analyze/nodes.ts';
import { scopeOf, type Scope } from '../analyze/scope.ts';
import { tableRelation } from '../analyze/sources.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed } from '../analyze/typed.ts';
import { scan, type Block } from '../lower/block.ts';
import { columnIdentifier, tableIdentifier } from '../lower/sources.ts';
import type { Assignment } from '../plan/statement.ts';
import type { TableColumn, TableInfo } from '../session/catalog.ts';
import type { Source } from '../snowflake/ast.ts';
import type { Session } from './planned.ts';
import { defaultOf, isDefaultKeyword, stored, writableTable } from './table-columns.ts';

/** The table that an UPDATE, a DELETE or a MERGE changes. */
export interface Target {
  readonly table: TableInfo;
  readonly relation: TypedRelation;
  readonly source: Source;
  readonly values: Block['values'];
}

export function targetOf(name: readonly string[], alias: string | undefined, session: Session): Target {
  const table = writableTable(name, session);
  const plain = tableRelation(table);
  const relation = alias
    ? { ...plain, columns: plain.columns.map((column) => ({ ...column, qualifier: [alias] })) }
    : plain;
  const spelled = tableIdentifier(table.name, session.catalog.currentSchema);
  const source: Source = { kind: 'table', name: spelled, alias, columns: table.columns.map(columnIdentifier) };
  return { table, relation, source, values: scan(source, relation.columns, '').values };
}

/** The new value of each assigned column. Assigning to a field rebuilds its struct. */
export function resolveAssignments(
  assignments: readonly Assignment[],
  target: Target,
  scope: Scope,
): Map<TableColumn, Typed> {
  const { analysis } = scope;
  const { columns } = target.relation;
  const values = new Map<TableColumn, Typed>();
  for (const { column: parts, value: node, span } of assignments) {
    const found = find({ kind: 'attribute', parts }, scopeOf(analysis, target.relation));
    if (!found?.column)
      throw unresolvedColumn(
        parts,
        columns.map(({ name }) => name),
      );
    const column = target.table.columns[columns.indexOf(found.column)]!;
    if (values.has(column) && !found.fields.length) {
      throw analysisError('DUPLICATE_ASSIGNMENTS', `The column ${quotedName([column.name])} is assigned twice.`, {
        span,
      });
    }
    const value = isDefaultKeyword(node) ? defaultOf(column) : checkPlacement(resolve(node, scope), 'an assignment');
    const { type } = found.fields.reduce((struct, field) => extractValue(struct, constant(field), scope), found.value);
    const fitted = stored(value, { ...column, type }, analysis);
    values.set(
      column,
      found.fields.length ? updateFields(values.get(column) ?? found.value, found.fields, fitted, scope) : fitted,
    );
  }
  return values;
}
