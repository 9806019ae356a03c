import { invalidIdentifier } from '../bind/scope.ts';
import type { Located } from '../catalog/catalog.ts';
import type { Table, TableColumn } from '../catalog/objects.ts';
import { convertTo } from '../emit/cast.ts';
import { compileError } from '../errors.ts';
import type { Name } from '../parse/ast.ts';
import type { ColumnAlteration, StatementOf, TableChange } from '../parse/statement-ast.ts';
import { sameType, typeName, type SqlType } from '../types/sql-type.ts';
import { checkDistinct, columnIndex, defaultOf } from './assign.ts';
import { alreadyExists, ownName, tableColumn } from './create.ts';
import { status, type Execution, type Outcome } from './state.ts';

type ColumnChange = Exclude<TableChange, { kind: 'rename' | 'swap' | 'comment' | 'storage' }>;

/** A column of the changed table, and the SQL that fills it. */
type Filled = readonly [TableColumn, string];

/** Snowflake can lengthen text and change the precision of a number, and nothing else. */
function checkRetyping({ name, type: from }: TableColumn, to: SqlType): void {
  const lengthens =
    from.kind === 'VARCHAR' && to.kind === 'VARCHAR' && (to.length ?? Infinity) >= (from.length ?? Infinity);
  if (lengthens || sameType(from, to) || (from.kind === 'NUMBER' && to.kind === 'NUMBER' && from.scale === to.scale))
    return;
  throw compileError(`cannot change column ${name} from type ${typeName(from)} to ${typeName(to)}`, { code: '002108' });
}

function altered([column, sql]: Filled, change: ColumnAlteration, { emitter }: Execution): Filled {
  const { type = column.type, notNull = column.notNull, comment = column.comment } = change;
  checkRetyping(column, type);
  const changed = { ...column, type, notNull, comment, default: change.dropDefault ? undefined : column.default };
  return [changed, convertTo({ type: column.type, sql }, type, emitter).sql];
}

function changedColumns(table: Table, change: ColumnChange, execution: Execution): readonly Filled[] {
  const old = table.columns.map((column, index): Filled => [column, `s${index}`]);
  const has = (name: string | undefined) => table.columns.some((column) => column.name === name);
  if (change.kind === 'addColumns') {
    const added = change.columns
      .filter(({ name }) => !change.ifNotExists || !has(name))
      .map((column) => tableColumn(column, execution));
    return [...old, ...added.map((column): Filled => [column, defaultOf(column, execution).sql])];
  }
  if (change.kind === 'addKey') {
    const unknown = change.columns.find((name) => !has(name));
    if (unknown !== undefined) throw invalidIdentifier([unknown], table.columns);
    return old.map(([column, sql]) => [
      change.columns.includes(column.name) ? { ...column, ...change.traits } : column,
      sql,
    ]);
  }
  if (change.kind === 'dropColumns') {
    const dropped = change.columns
      .filter(({ parts }) => !change.ifExists || has(parts.at(-1)))
      .map((name) => columnIndex(table, name));
    return old.filter((_, index) => !dropped.includes(index));
  }
  const changing = (all: readonly Filled[], name: Name, apply: (filled: Filled) => Filled) =>
    all.with(columnIndex(table, name), apply(all[columnIndex(table, name)]!));
  if (change.kind === 'renameColumn')
    return changing(old, change.column, ([column, sql]) => [{ ...column, name: change.to }, sql]);
  return change.columns.reduce(
    (all, one) => changing(all, one.column, (filled) => altered(filled, one, execution)),
    old,
  );
}

function changeColumns({ item: table, namespace }: Located<Table>, change: ColumnChange, execution: Execution): void {
  const filled = changedColumns(table, change, execution);
  const columns = filled.map(([column]) => column);
  if (columns.length === 0) throw compileError('cannot drop all the columns of a table.');
  checkDistinct(columns.map(({ name }) => name));
  const { store } = execution.state;
  store.replace(namespace, {
    ...table,
    columns,
    storage: store.create(
      columns,
      filled.map(([, sql]) => sql),
      table.storage,
      execution.emitter,
    ),
  });
}

export function alterTable({ name, ifExists, change }: StatementOf<'alterTable'>, execution: Execution): Outcome {
  const { catalog } = execution.state;
  if (ifExists && !catalog.findRelation(name)) return status();
  const { item, namespace, schema } = catalog.relation(name, 'Table');
  if (change.kind === 'comment') {
    namespace.relations.set(item.name, { ...item, comment: change.comment });
  } else if (change.kind === 'rename') {
    const target = { name: change.to };
    const { relations } = catalog.namespace(catalog.schemaOf(change.to), namespace !== schema.objects);
    if (relations.has(ownName(target))) throw alreadyExists(target);
    namespace.relations.delete(item.name);
    relations.set(ownName(target), { ...item, name: ownName(target) });
  } else if (change.kind === 'swap') {
    const other = catalog.table(change.other);
    other.namespace.relations.set(other.item.name, { ...catalog.table(name).item, name: other.item.name });
    namespace.relations.set(item.name, { ...other.item, name: item.name });
  } else if (change.kind !== 'storage') {
    changeColumns(catalog.table(name), change, execution);
  }
  return status();
}
