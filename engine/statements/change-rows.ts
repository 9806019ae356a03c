import { bindExpression, bindPredicate } from '../bind/expression.ts';
import { requireColumn, scopeOf, type Relation, type Scope } from '../bind/scope.ts';
import { bindSource, scan } from '../bind/source.ts';
import type { Located } from '../catalog/catalog.ts';
import type { Table } from '../catalog/objects.ts';
import { storedColumns } from '../catalog/store.ts';
import { at, compileError, runtimeError } from '../errors.ts';
import type { Assignment, MergeClause, StatementOf, Target } from '../parse/statement-ast.ts';
import { storageType } from '../types/sql-type.ts';
import { assign, checkDistinct, columnIndex, defaultOf, fullRow, isDefault, targetsOf } from './assign.ts';
import { counts, type Execution, type Outcome } from './state.ts';

type Action = 'insert' | 'update' | 'delete';

interface Scanned extends Located<Table>, Relation {
  readonly rowId: string;
}

/** What happens to the rows that meet `condition` and no earlier one. `row` is their new content. */
interface Change {
  readonly action: Action;
  readonly condition: string;
  readonly row?: readonly string[];
}

function scanTarget({ name, alias }: Target, execution: Execution): Scanned {
  const located = execution.state.catalog.table(name);
  const rowId = execution.emitter.freshName();
  const { sql, columns } = scan(located.item, located.schema, execution, rowId);
  return {
    ...located,
    rowId,
    sql,
    columns: alias === undefined ? columns : columns.map((column) => ({ ...column, qualifier: [alias] })),
  };
}

function updatedRow(target: Scanned, assignments: readonly Assignment[], scope: Scope): string[] {
  checkDistinct(assignments.map(({ column }) => column.parts.at(-1)!));
  const row = target.columns.map(({ sql }) => sql);
  for (const { column: name, value } of assignments) {
    const index = columnIndex(target.item, name);
    const column = target.item.columns[index]!;
    row[index] = at(value.span, () =>
      isDefault(value) ? defaultOf(column, scope) : assign(bindExpression(value, scope), column, scope),
    ).sql;
  }
  return row;
}

/** Works out every change first, then builds the table anew with the rows in their old order. */
function applyChanges(
  target: Scanned,
  from: string,
  changes: readonly Change[],
  mustBeUnique: boolean,
  { emitter, state: { store } }: Execution,
) {
  const { item: table, namespace } = target;
  const stored = storedColumns(table.columns);
  const chosen = `CASE ${changes.map(({ condition }, index) => `WHEN ${condition} THEN ${index}`).join(' ')} END`;
  const pick = (value: (change: Change) => string) =>
    `CASE chosen ${changes.map((change, index) => `WHEN ${index} THEN ${value(change)}`).join(' ')} END`;
  const values = table.columns.map(
    ({ type }, index) =>
      `CAST(${pick(({ row }) => row?.[index] ?? 'NULL')} AS ${storageType(type)}) AS ${stored[index]}`,
  );
  const query = `SELECT ${target.rowId} AS id, ${pick(({ action }) => `'${action}'`)} AS action, ${values.join(', ')}
    FROM (SELECT *, ${chosen} AS chosen FROM ${from}) WHERE chosen IS NOT NULL`;
  return store.staged(query, emitter, (staged) => {
    const contested = store.count(
      `SELECT count(*) FROM (SELECT id FROM ${staged} WHERE id IS NOT NULL GROUP BY id HAVING count(*) > 1 AND bool_or(action = 'update'))`,
    );
    if (contested > 0 && mustBeUnique) throw runtimeError('Duplicate row detected during DML action', '100090');
    const winners = `(SELECT *, rowid AS place FROM ${staged} QUALIFY id IS NULL OR row_number() OVER (PARTITION BY id ORDER BY action, rowid) = 1)`;
    const rows = `(SELECT rowid AS id, 0 AS place, * FROM ${table.storage} WHERE rowid NOT IN (SELECT id FROM ${staged} WHERE id IS NOT NULL)
      UNION ALL SELECT id, place, ${stored.join(', ')} FROM ${winners} WHERE action <> 'delete') ORDER BY id NULLS LAST, place`;
    const count = (action: Action) =>
      changes.some((change) => change.action === action)
        ? store.count(`SELECT count(*) FROM ${winners} WHERE action = '${action}'`)
        : 0;
    const totals = { insert: count('insert'), update: count('update'), delete: count('delete'), contested };
    store.replace(namespace, { ...table, storage: store.create(table.columns, stored, rows, emitter) });
    return totals;
  });
}

export function updateOrDelete(statement: StatementOf<'update' | 'delete'>, execution: Execution): Outcome {
  const target = scanTarget(statement.target, execution);
  const other = statement.from && bindSource(statement.from, execution);
  const scope = scopeOf(execution, [...target.columns, ...(other?.columns ?? [])], 'where clause');
  const joined = other ? `${target.sql} CROSS JOIN (SELECT * FROM ${other.sql})` : target.sql;
  const from = statement.where ? `${joined} WHERE ${bindPredicate(statement.where, scope)}` : joined;
  const row =
    statement.kind === 'update'
      ? updatedRow(target, statement.assignments, { ...scope, clause: 'SET clause' })
      : undefined;
  const totals = applyChanges(
    target,
    from,
    [{ action: statement.kind, condition: 'true', row }],
    execution.state.settings.ERROR_ON_NONDETERMINISTIC_UPDATE,
    execution,
  );
  return counts(
    row
      ? { 'rows updated': totals.update, 'multi-joined rows updated': totals.contested }
      : { 'rows deleted': totals.delete },
  );
}

function rowByName(table: Table, source: Scope): string[] {
  const width = source.columns.filter(({ hidden }) => !hidden).length;
  if (width !== table.columns.length)
    throw compileError('ALL BY NAME needs the same columns in the source and the target.');
  return table.columns.map((column) => assign(requireColumn(source.columns, [column.name]), column, source).sql);
}

function mergeChange({ condition, action }: MergeClause, target: Scanned, both: Scope, sourceOnly: Scope): Change {
  const scope = action.kind === 'insert' ? sourceOnly : both;
  const matches = `${target.rowId} IS ${action.kind === 'insert' ? '' : 'NOT '}NULL`;
  const change = {
    action: action.kind,
    condition: condition ? `CASE WHEN ${matches} THEN ${bindPredicate(condition, scope)} END` : matches,
  };
  if (action.kind === 'delete') return change;
  if ('byName' in action) return { ...change, row: at(action.byName, () => rowByName(target.item, sourceOnly)) };
  if (action.kind === 'update') return { ...change, row: updatedRow(target, action.assignments, scope) };
  const targets = targetsOf(target.item, action.columns, action.values.length);
  const values = action.values.map((node, index) =>
    isDefault(node) ? defaultOf(targets[index]!, scope) : bindExpression(node, scope),
  );
  return { ...change, row: fullRow(target.item, targets, values, scope) };
}

export function merge(statement: StatementOf<'merge'>, execution: Execution): Outcome {
  const { clauses } = statement;
  const isInsert = ({ action }: MergeClause) => action.kind === 'insert';
  if (
    clauses.some((clause, index) =>
      clauses.slice(0, index).some((earlier) => !earlier.condition && isInsert(earlier) === isInsert(clause)),
    )
  ) {
    throw compileError('Unreachable merge case.', { code: '002144' });
  }
  const target = scanTarget(statement.target, execution);
  const source = bindSource(statement.source, execution);
  const both = scopeOf(execution, [...target.columns, ...source.columns], 'MERGE');
  const from = `(SELECT * FROM ${source.sql}) LEFT JOIN ${target.sql} ON ${bindPredicate(statement.on, both)}`;
  const changes = clauses.map((clause) =>
    mergeChange(clause, target, both, scopeOf(execution, source.columns, 'MERGE')),
  );
  const totals = applyChanges(
    target,
    from,
    changes,
    execution.state.settings.ERROR_ON_NONDETERMINISTIC_MERGE,
    execution,
  );
  const used = (['insert', 'update', 'delete'] as const).filter((action) =>
    changes.some((change) => change.action === action),
  );
  return counts(Object.fromEntries(used.map((action) => [`rows ${action.replace(/e?$/, 'ed')}`, totals[action]])));
}
