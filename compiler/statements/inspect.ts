import { analysisError, quotedName } from '../analyze/errors.ts';
import { analyze } from '../analyze/relation.ts';
import { FUNCTIONS } from '../functions/index.ts';
import type { Describe, DescribeQuery, Show } from '../plan/statement.ts';
import { render } from '../print/layout.ts';
import { emptyScope } from '../print/scope.ts';
import { GLOBAL_TEMP, SESSION_CATALOG, type TableColumn, type TableInfo } from '../session/catalog.ts';
import { unsupported } from '../syntax/errors.ts';
import { simpleString } from '../types/names.ts';
import { listing } from './listing.ts';
import type { Planned, Session } from './planned.ts';
import { requireSchema, schemaNamed } from './schemas.ts';
import { columnIndex } from './table-columns.ts';

/** Spark's pattern for SHOW: `*` for any text, `|` between choices. */
function matcher(pattern = '*'): (name: string) => boolean {
  const choices = pattern.split('|').map((choice) =>
    choice
      .trim()
      .replace(/[^\w*.]/g, '\\$&')
      .replaceAll('*', '.*'),
  );
  return (name) => new RegExp(`^(?:${choices.join('|')})$`, 'i').test(name);
}

function tableOrView(name: readonly string[], { catalog }: Session): TableInfo {
  const view = catalog.view(name);
  return view ? { name, columns: view.relation.columns } : catalog.requireTable(name);
}

function noteOwnKnowledge(node: Show, session: Session): void {
  if (!session.catalog.findTable) return;
  const message = 'This lists only what the session has created or read.';
  const suggestion = 'Send SHOW through SnowflakeSession.sql to list the whole account.';
  session.diagnostics.add({ severity: 'warning', code: 'SHOW_IS_LOCAL', message, suggestion, span: node.span });
}

function showTables(node: Show, session: Session): Planned {
  const { catalog } = session;
  const named = node.name ? schemaNamed(node.name) : catalog.currentSchema;
  const schema = named === GLOBAL_TEMP ? named : requireSchema(named, session);
  const tables = catalog
    .tables()
    .filter(({ name, isView }) => name.at(-2)!.toLowerCase() === schema && (isView || node.what === 'tables'));
  const views = catalog.views().filter(({ name }) => name.length === 1 || schema === GLOBAL_TEMP);
  const rows = [
    ...tables.map(({ name }) => [schema, name.at(-1)!.toLowerCase(), 'false']).sort(),
    ...views.map(({ name }) => [name.at(-2) ?? '', name.at(-1)!.toLowerCase(), 'true']).sort(),
  ];
  noteOwnKnowledge(node, session);
  const matches = matcher(node.pattern);
  return listing(
    ['namespace', node.what === 'tables' ? 'tableName' : 'viewName', 'isTemporary'],
    rows.filter((row) => matches(row[1]!)),
    session,
  );
}

export function planShow(node: Show, session: Session): Planned {
  const { catalog } = session;
  const names = (column: string, all: Iterable<string>): Planned =>
    listing(
      [column],
      [...new Set(all)]
        .filter(matcher(node.pattern))
        .sort()
        .map((name) => [name]),
      session,
    );
  switch (node.what) {
    case 'catalogs':
      return names('catalog', [SESSION_CATALOG]);
    case 'schemas':
      noteOwnKnowledge(node, session);
      return names('namespace', catalog.schemas);
    case 'currentSchema':
      return listing(['catalog', 'namespace'], [[SESSION_CATALOG, catalog.currentSchema]], session);
    case 'tables':
    case 'views':
      return showTables(node, session);
    case 'functions':
      return names('function', [
        ...(node.scope === 'user' ? [] : FUNCTIONS.keys()),
        ...(node.scope === 'system' ? [] : catalog.functions.keys()),
      ]);
    case 'columns':
      return listing(
        ['col_name'],
        tableOrView(node.name!, session).columns.map(({ name }) => [name]),
        session,
      );
    case 'partitions':
      throw unsupported(
        'SHOW PARTITIONS',
        'A Snowflake table has no partitions to list. Select the distinct values of the columns.',
      );
    case 'properties':
    case 'createTable':
      throw unsupported(
        `SHOW ${node.what === 'properties' ? 'TBLPROPERTIES' : 'CREATE TABLE'}`,
        'Use DESCRIBE TABLE, or GET_DDL through SnowflakeSession.sql.',
      );
  }
}

const describedRow = ({ name, type, comment }: TableColumn): (string | null)[] => [
  name,
  simpleString(type),
  comment ?? null,
];
const DESCRIBE_COLUMNS = ['col_name', 'data_type', 'comment'];

function describeFunction(name: readonly string[], session: Session): Planned {
  const key = name.at(-1)!.toLowerCase();
  const definition = session.catalog.functions.get(key) ?? FUNCTIONS.get(key);
  if (!definition) throw analysisError('UNRESOLVED_ROUTINE', `Cannot resolve function ${quotedName(name)}.`);
  return listing(
    ['function_desc'],
    [[`Function: ${key}`], [`Usage: ${key}(${definition.parameters}) - ${definition.help}`]],
    session,
  );
}

export function planDescribe(node: Describe, session: Session): Planned {
  if (node.object === 'function') return describeFunction(node.name, session);
  if (node.object === 'schema') {
    const rows = [
      ['Catalog Name', SESSION_CATALOG],
      ['Namespace Name', requireSchema(schemaNamed(node.name), session)],
    ];
    return listing(['info_name', 'info_value'], rows, session);
  }
  const table = tableOrView(node.name, session);
  if (node.column) {
    const row = describedRow(table.columns[columnIndex(table, node.column.join('.'), session)]!);
    return listing(
      ['info_name', 'info_value'],
      DESCRIBE_COLUMNS.map((name, index) => [name, row[index] ?? 'NULL']),
      session,
    );
  }
  const partitions = table.columns.filter(({ name }) => table.partitionedBy?.includes(name));
  const heading = partitions.length
    ? [
        ['# Partition Information', '', ''],
        ['# col_name', 'data_type', 'comment'],
      ]
    : [];
  return listing(
    DESCRIBE_COLUMNS,
    [...table.columns.map(describedRow), ...heading, ...partitions.map(describedRow)],
    session,
  );
}

export function planDescribeQuery({ query }: DescribeQuery, session: Session): Planned {
  return listing(DESCRIBE_COLUMNS, analyze(query, session).columns.map(describedRow), session);
}

/** There is no Spark plan to show here, so EXPLAIN gives the SQL that would run. */
export function planExplain({ statements = [] }: Planned, session: Session): Planned {
  const text = statements.map((print) => render(print(emptyScope())).text).join(';\n');
  return listing(['plan'], [[`== Snowflake SQL ==\n${text}`]], session);
}
