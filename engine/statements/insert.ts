import { bindQuery } from '../bind/query.ts';
import { asRelation, type Relation } from '../bind/scope.ts';
import { bindValuesItem, checkRows, valuesRelation } from '../bind/values.ts';
import type { Table } from '../catalog/objects.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { defaultOf, fullRow, isDefault, targetsOf } from './assign.ts';
import { counts, status, type Execution, type Outcome } from './state.ts';

function bindRows({ rows, columns }: StatementOf<'insert'>, table: Table, execution: Execution): Relation {
  if ('kind' in rows) return asRelation(bindQuery(rows, execution));
  checkRows(rows);
  const targets = targetsOf(table, columns, rows[0]!.length);
  const values = rows.map((row) =>
    row.map((node, index) =>
      isDefault(node) ? defaultOf(targets[index]!, execution) : bindValuesItem(node, execution),
    ),
  );
  return valuesRelation(
    targets.map(({ name }) => name),
    values,
    execution.emitter,
  );
}

export function insert(statement: StatementOf<'insert'>, execution: Execution): Outcome {
  const { emitter, state } = execution;
  const { item: table, namespace } = state.catalog.table(statement.name);
  const source = bindRows(statement, table, execution);
  const values = fullRow(table, targetsOf(table, statement.columns, source.columns.length), source.columns, execution);
  if (!statement.overwrite)
    return counts({ 'rows inserted': state.store.append(namespace, table, values, source.sql, emitter) });
  const storage = state.store.create(table.columns, values, source.sql, emitter);
  state.store.replace(namespace, { ...table, storage });
  return counts({ 'rows inserted': state.store.rowCount(storage) });
}

export function truncate(
  { name, ifExists }: StatementOf<'truncate'>,
  { state: { catalog, store } }: Execution,
): Outcome {
  if (ifExists && !catalog.findRelation(name)) return status();
  const { item: table, namespace } = catalog.table(name);
  store.replace(namespace, { ...table, loaded: undefined, storage: store.createEmpty(table.columns) });
  return status();
}
