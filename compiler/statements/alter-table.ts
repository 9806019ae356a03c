import { namedRelation } from '../analyze/sources.ts';
import { columnIdentifier } from '../lower/sources.ts';
import type { AlterTable, TableChange } from '../plan/statement.ts';
import { commas, group, indent, line, sequence, type Doc } from '../print/layout.ts';
import type { PrintScope } from '../print/scope.ts';
import type { TableColumn, TableInfo } from '../session/catalog.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { unsupported } from '../syntax/errors.ts';
import { sameType } from '../types/names.ts';
import { alreadyExists } from './create-table.ts';
import { tableName, type Planned, type Session } from './planned.ts';
import { partitionCondition, planDelete } from './row-changes.ts';
import { checkDistinctNames, columnIndex, declaredColumn, printColumn, writableTable } from './table-columns.ts';

const REBUILD = 'Snowflake cannot do that in place. Use CREATE OR REPLACE TABLE … AS SELECT.';

type ColumnChange = Extract<TableChange, { kind: 'addColumns' | 'dropColumns' | 'renameColumn' | 'alterColumn' }>;

function changeColumns(
  change: ColumnChange,
  table: TableInfo,
  session: Session,
): [readonly TableColumn[], (scope: PrintScope) => Doc] {
  const { columns } = table;
  if (change.kind === 'addColumns') {
    if (change.columns.some(({ position }) => position) || table.partitionedBy?.length)
      throw unsupported('Adding a column before another', REBUILD);
    const added = change.columns.map((column) => declaredColumn(column, session));
    return [
      [...columns, ...added],
      (scope) => group('ADD COLUMN', indent(line, commas(added.map((column) => printColumn(column, session, scope))))),
    ];
  }
  if (change.kind === 'dropColumns') {
    const dropped = change.columns.map((name) => columns[columnIndex(table, name, session)]!);
    return [
      columns.filter((column) => !dropped.includes(column)),
      () => `DROP COLUMN ${dropped.map(columnIdentifier).join(', ')}`,
    ];
  }
  const index = columnIndex(table, change.column, session);
  const column = columns[index]!;
  const name = columnIdentifier(column);
  if (change.kind === 'renameColumn') {
    const renamed = { ...column, name: change.to, stored: undefined };
    return [columns.with(index, renamed), () => `RENAME COLUMN ${name} TO ${columnIdentifier(renamed)}`];
  }
  const { type = column.type, nullable = column.nullable, comment = column.comment } = change;
  if (!sameType(type, column.type) || change.position || change.default !== undefined) {
    throw unsupported("Changing a column's type, place or default", REBUILD);
  }
  const action =
    change.comment === undefined ? `${nullable ? 'DROP' : 'SET'} NOT NULL` : `COMMENT ${stringLiteral(change.comment)}`;
  return [columns.with(index, { ...column, nullable, comment }), () => `ALTER COLUMN ${name} ${action}`];
}

function planRename(from: readonly string[], to: readonly string[], session: Session): Planned {
  const { catalog } = session;
  const view = catalog.view(from);
  if (view ? catalog.view(to) : catalog.table(to)) throw alreadyExists(to);
  if (view && !view.isInSnowflake) {
    return {
      commit: () => (
        catalog.dropView(from),
        catalog.addView({ name: to, relation: namedRelation(to.at(-1)!, view.relation) })
      ),
    };
  }
  const table = catalog.requireTable(from);
  const name = to.length > 1 ? to : [...table.name.slice(0, -1), ...to];
  return {
    statements: [
      () =>
        `ALTER ${table.isView ? 'VIEW' : 'TABLE'} ${tableName(from, session)} RENAME TO ${tableName(name, session)}`,
    ],
    commit: () => (catalog.dropTable(from), void catalog.addTable({ ...table, name })),
  };
}

export function planAlterTable({ name, change, span }: AlterTable, session: Session): Planned {
  if (change.kind === 'rename') return planRename(name, change.to, session);
  if (change.kind === 'setProperties' || change.kind === 'unsetProperties') {
    session.catalog.requireTable(name);
    session.diagnostics.add({
      severity: 'note',
      code: 'TABLE_PROPERTIES_IGNORED',
      message: "Spark's table properties mean nothing to Snowflake.",
      span,
    });
    return {};
  }
  const table = writableTable(name, session);
  if (change.kind === 'dropPartitions') {
    const conditions = change.partitions.flatMap((partition) => partitionCondition(partition, table, session) ?? []);
    if (!conditions.length) throw unsupported('DROP PARTITION without values', 'Give each partition column a value.');
    return planDelete(
      {
        table: name,
        condition: conditions.reduce((any, next) => ({ kind: 'function', name: 'or', args: [any, next] })),
      },
      session,
    );
  }
  const [columns, print] = changeColumns(change, table, session);
  checkDistinctNames(columns);
  return {
    statements: [(scope) => sequence(`ALTER TABLE ${tableName(name, session)} `, print(scope))],
    commit: () => void session.catalog.addTable({ ...table, columns }),
  };
}
