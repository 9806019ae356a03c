import { sameName } from '../analyze/analysis.ts';
import { output, passed, project, reference } from '../analyze/columns.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { resolve } from '../analyze/expression.ts';
import { analyze } from '../analyze/relation.ts';
import { scopeOf } from '../analyze/scope.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed } from '../analyze/typed.ts';
import { castTo } from '../casts/index.ts';
import { columnIdentifier } from '../lower/sources.ts';
import type { Insert } from '../plan/statement.ts';
import { hardLine, sequence, type Doc } from '../print/layout.ts';
import { printQuery, printValues } from '../print/query.ts';
import type { PrintScope } from '../print/scope.ts';
import type { TableColumn, TableInfo } from '../session/catalog.ts';
import type { Query } from '../snowflake/ast.ts';
import { unsupported } from '../syntax/errors.ts';
import { withoutCharTypes } from '../types/data-type.ts';
import { lower, tableName, type Planned, type Session } from './planned.ts';
import { partitionCondition, rowsKept } from './row-changes.ts';
import {
  checkDistinctNames,
  columnIndex,
  defaultOf,
  isDefaultKeyword,
  stored,
  writableTable,
} from './table-columns.ts';

function checkCount(given: number, targets: readonly TableColumn[], node: Insert): void {
  if (given === targets.length) return;
  throw analysisError(
    `INSERT_COLUMN_ARITY_MISMATCH.${given > targets.length ? 'TOO_MANY' : 'NOT_ENOUGH'}_DATA_COLUMNS`,
    `Cannot write to ${quotedName(node.table)}: it expects ${targets.length} columns, and the data has ${given}.`,
    { suggestion: `The columns are ${targets.map(({ name }) => quotedName([name])).join(', ')}.` },
  );
}

/** The rows to insert, in the types of the columns that they go to. */
function sourceRows(
  node: Insert,
  candidates: readonly TableColumn[],
  table: TableInfo,
  session: Session,
): [TypedRelation, readonly TableColumn[]] {
  const named = (names: readonly string[]): TableColumn[] =>
    names.map((name) => table.columns[columnIndex(table, name, session)]!);
  const listed = node.columns ? named(node.columns) : candidates;
  if (node.query.kind === 'inlineTable' && !node.byName) {
    const rows = node.query.rows.map((row) => {
      checkCount(row.length, listed, node);
      return row.map((cell, index) =>
        isDefaultKeyword(cell)
          ? defaultOf(listed[index]!)
          : stored(resolve(cell, scopeOf(session)), listed[index]!, session),
      );
    });
    const columns = listed.map(({ name }, index) => output(name, { ...rows[0]![index]!, nullable: true }).column);
    return [{ kind: 'values', rows, columns, span: node.query.span }, listed];
  }
  const query = analyze(node.query, session);
  if (node.needsEveryColumn) checkCount(query.columns.length, table.columns, node);
  const targets = node.byName ? named(query.columns.map(({ name }) => name)) : listed;
  checkCount(query.columns.length, targets, node);
  const outputs = query.columns.map((column, index) => {
    const value = stored(reference(column), targets[index]!, session);
    return value.kind === 'column' ? passed(column) : output(column.name, value);
  });
  return [project(query, outputs), targets];
}

function printSource(query: Query, scope: PrintScope): Doc {
  const isBareValues = query.kind === 'select' && query.items.length === 1 && query.items[0]!.kind === 'star';
  const isUntouched = isBareValues && !query.where && !query.distinct && !query.limit && !query.qualify;
  return isUntouched && query.from?.kind === 'values' ? printValues(query.from.rows, scope) : printQuery(query, scope);
}

export function planInsert(node: Insert, session: Session): Planned {
  if (node.ifPartitionNotExists) throw unsupported('INSERT … IF NOT EXISTS', 'Add WHERE NOT EXISTS (…) to the query.');
  const table = writableTable(node.table, session);
  const fixed = (node.partition ?? []).flatMap(({ column, value }): [TableColumn, Typed][] => {
    const target = table.columns[columnIndex(table, column, session)]!;
    return value
      ? [
          [
            target,
            castTo(resolve(value, scopeOf(session)), withoutCharTypes(target.type), {
              ...session.settings,
              ansi: true,
            }),
          ],
        ]
      : [];
  });
  const isDynamic = session.settings.conf.get('spark.sql.sources.partitionOverwriteMode')?.toLowerCase() === 'dynamic';
  if (node.overwrite && isDynamic && fixed.length < (table.partitionedBy?.length ?? 0)) {
    throw unsupported(
      'A dynamic INSERT OVERWRITE',
      'Name the partition, or use df.writeTo(table).overwritePartitions().',
    );
  }
  const [source, given] = sourceRows(
    node,
    table.columns.filter((column) => !fixed.some(([target]) => target === column)),
    table,
    session,
  );
  checkDistinctNames([...given, ...fixed.map(([target]) => target)]);

  const outputs = table.columns.map((column) => {
    const index = given.findIndex(({ name }) => sameName(name, column.name, session.settings));
    return index >= 0
      ? passed(source.columns[index]!)
      : output(column.name, fixed.find(([target]) => target === column)?.[1] ?? defaultOf(column));
  });
  const replaced =
    node.replaceWhere ?? (node.overwrite ? partitionCondition(node.partition, table, session) : undefined);
  const isComplete = !!replaced || fixed.length > 0;
  let rows: TypedRelation = isComplete ? project(source, outputs) : source;
  if (replaced) {
    // One statement, so that a failure leaves the table as it was.
    const kept = rowsKept(table, replaced, session);
    rows = { kind: 'setOperation', operator: 'union', all: true, operands: [kept, rows], columns: kept.columns };
  }
  const query = lower(rows, session, 'inner');
  const isInOrder =
    isComplete ||
    (given.length === table.columns.length && given.every((column, index) => column === table.columns[index]));
  const columnList = isInOrder ? '' : ` (${given.map(columnIdentifier).join(', ')})`;
  const head = `INSERT ${node.overwrite || replaced ? 'OVERWRITE ' : ''}INTO ${tableName(node.table, session)}${columnList}`;
  return { statements: [(scope) => sequence(head, hardLine, printSource(query, scope))] };
}
