import { passed, project } from '../analyze/columns.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { analyze } from '../analyze/relation.ts';
import type { CreateTable, DropObject } from '../plan/statement.ts';
import { bracketed, commas, hardLine, sequence, type Doc } from '../print/layout.ts';
import { printQuery } from '../print/query.ts';
import type { PrintScope } from '../print/scope.ts';
import type { TableColumn } from '../session/catalog.ts';
import { checkSupportedTypes } from '../session/reported.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { lower, tableName, type Planned, type Session } from './planned.ts';
import { requireSchemaOf } from './schemas.ts';
import { planDropFunction } from './sql-function.ts';
import { checkDistinctNames, columnIndex, declaredColumn, printColumn } from './table-columns.ts';
import { checkStorageClauses, icebergClauses } from './table-storage.ts';

export function alreadyExists(name: readonly string[]): Error {
  return analysisError('TABLE_OR_VIEW_ALREADY_EXISTS', `The table or view ${quotedName(name)} already exists.`, {
    suggestion: 'Choose another name, drop the old one, or add OR REPLACE or IF NOT EXISTS.',
  });
}

/** `TEMPORARY `, for a session that may create nothing else. */
export function lifetime({ span }: Pick<CreateTable, 'span'>, session: Session): string {
  if (!session.environment.snowflake.temporaryOnly) return '';
  const message = 'This connection allows no permanent objects, so this one is temporary.';
  const suggestion = 'Whoever runs it can add --allow-writes.';
  session.diagnostics.add({ severity: 'note', code: 'MADE_TEMPORARY', message, suggestion, span });
  return 'TEMPORARY ';
}

export function planCreateTable(node: CreateTable, session: Session): Planned {
  const { catalog } = session;
  requireSchemaOf(node.name, session);
  const existing = catalog.table(node.name);
  if (existing && !node.ifNotExists && (!node.replace || existing.isView)) throw alreadyExists(node.name);
  if (!existing && node.mustExist) throw catalog.notFound(node.name);
  // A temporary table would hide the one that exists.
  if (existing && node.ifNotExists && session.environment.snowflake.temporaryOnly) return {};
  checkStorageClauses(node, session);

  const relation = node.query && analyze(node.query, session);
  const declared: readonly TableColumn[] = relation
    ? relation.columns.map(({ name, type }) => ({ name, type, nullable: true }))
    : node.like
      ? (catalog.view(node.like)?.relation ?? catalog.requireTable(node.like)).columns
      : (node.columns ?? []).map((column) => declaredColumn(column, session));
  checkDistinctNames(declared);
  checkSupportedTypes(declared, session.settings.profile);
  if (!declared.length)
    throw analysisError('UNABLE_TO_INFER_SCHEMA', 'A table needs columns, or a query to take them from.');

  const partitions = (node.partitioning ?? []).flatMap((key) =>
    key.kind === 'attribute'
      ? [declared[columnIndex({ name: node.name, columns: declared }, key.parts.join('.'), session)]!]
      : [],
  );
  // Spark moves partition columns to the end of the table.
  const columns = [...declared.filter((column) => !partitions.includes(column)), ...partitions];
  const reordered =
    relation &&
    project(
      relation,
      columns.map((column) => passed(relation.columns[declared.indexOf(column)]!)),
    );
  const query = reordered && lower(reordered, session);

  const iceberg = icebergClauses(node, columns, session);
  const head = `CREATE ${node.replace ? 'OR REPLACE ' : ''}${iceberg ? 'ICEBERG ' : lifetime(node, session)}TABLE ${node.ifNotExists ? 'IF NOT EXISTS ' : ''}`;
  const print = (scope: PrintScope): Doc =>
    sequence(
      bracketed(
        commas(columns.map((column) => printColumn(column, session, scope))),
        `${head}${tableName(node.name, session)} (`,
      ),
      ...(iceberg ?? []).map((clause) => sequence(hardLine, clause)),
      node.comment === undefined ? '' : ` COMMENT = ${stringLiteral(node.comment)}`,
      query ? sequence(' AS', hardLine, printQuery(query, scope)) : '',
    );
  const table = { name: node.name, columns, comment: node.comment, partitionedBy: partitions.map(({ name }) => name) };
  return { statements: [print], commit: () => void ((existing && node.ifNotExists) || catalog.addTable(table)) };
}

export function planDrop(node: DropObject, session: Session): Planned {
  const { catalog } = session;
  if (node.object === 'function') return planDropFunction(node, session);
  const view = catalog.view(node.name);
  if (view) {
    const statements = view.isInSnowflake
      ? [() => `DROP VIEW IF EXISTS ${tableName(node.name.slice(-1), session)}`]
      : [];
    return { statements, commit: () => void catalog.dropView(node.name) };
  }
  const table = node.temporary ? undefined : catalog.table(node.name);
  if (!table && !node.ifExists) throw catalog.notFound(node.name);
  if (!table) return {};
  const kind = table.isView ? 'view' : 'table';
  if (kind !== node.object) {
    throw analysisError('WRONG_COMMAND_FOR_OBJECT_TYPE', `${quotedName(node.name)} is a ${kind}.`, {
      suggestion: `Use DROP ${kind.toUpperCase()}.`,
    });
  }
  const text = `DROP ${kind.toUpperCase()} ${node.ifExists ? 'IF EXISTS ' : ''}${tableName(node.name, session)}`;
  return { statements: [() => text], commit: () => void catalog.dropTable(node.name) };
}
