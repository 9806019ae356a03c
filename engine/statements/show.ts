import type { Rows } from '../bind/scope.ts';
import type { Catalog } from '../catalog/catalog.ts';
import {
  byName,
  columnsOf,
  list,
  relationsIn,
  type Listed,
  type ListedColumn,
  type Listing,
} from '../catalog/information-schema.ts';
import type { Described, Schema, Table, TableColumn, View } from '../catalog/objects.ts';
import { matchesPattern } from '../emit/predicates.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings.ts';
import { INTEGER, TIMESTAMP_LTZ, typeName, type SqlType } from '../types/sql-type.ts';
import { valueText } from '../values/convert.ts';
import { decimal } from '../values/decimal.ts';
import type { Execution } from './state.ts';

type Show = StatementOf<'show'>;

const DEFAULT_LENGTHS = { VARCHAR: 16_777_216, BINARY: 8_388_608 };
const CLIENT_TYPES: Readonly<Record<string, string>> = { NUMBER: 'FIXED', FLOAT: 'REAL', VARCHAR: 'TEXT' };

const NAMED: Listing<{ readonly item: Described }> = {
  created_on: [TIMESTAMP_LTZ, ({ item }) => ({ kind: 'TIMESTAMP_LTZ', nanos: item.createdOn, offsetMinutes: 0 })],
  name: ({ item }) => item.name,
};
const PLACED: Listing<{ readonly item: Described; readonly schema: Schema }> = {
  ...NAMED,
  database_name: ({ schema }) => schema.database,
  schema_name: ({ schema }) => schema.name,
};
const comment = ({ item }: { readonly item: Described }) => item.comment ?? '';
const flag = (value: unknown) => (value ? 'Y' : 'N');

function declared(type: SqlType): SqlType {
  return type.kind === 'VARCHAR' || type.kind === 'BINARY'
    ? { ...type, length: type.length ?? DEFAULT_LENGTHS[type.kind] }
    : type;
}

export function describe({ name }: StatementOf<'describe'>, { state }: Execution): Rows {
  return list<TableColumn>(state.catalog.relation(name, 'Table').item.columns, {
    name: (column) => column.name,
    type: ({ type }) => typeName(declared(type)),
    kind: () => 'COLUMN',
    'null?': ({ notNull }) => flag(!notNull),
    default: (column) =>
      column.default?.text ??
      (column.identity && `IDENTITY START ${column.identity.start} INCREMENT ${column.identity.step}`),
    'primary key': ({ primaryKey }) => flag(primaryKey),
    'unique key': ({ uniqueKey }) => flag(uniqueKey),
    check: () => undefined,
    expression: () => undefined,
    comment: (column) => column.comment,
  });
}

function schemasInScope({ objects, scope, name }: Show, catalog: Catalog): Schema[] {
  const { database, schema } = catalog.home;
  const level = scope ?? (objects === 'SCHEMAS' || (!name && !schema) ? 'DATABASE' : 'SCHEMA');
  const whole = name ?? { parts: [], span: { start: 0, end: 0 } };
  if (level === 'ACCOUNT' || (!name && !database))
    return byName(catalog.databases.values()).flatMap(({ schemas }) => byName(schemas.values()));
  return level === 'DATABASE' ? byName(catalog.databaseOf(whole, 0).schemas.values()) : [catalog.schemaOf(whole, 0)];
}

function showColumns(statement: Show, catalog: Catalog, matches: (name: string) => boolean): Rows {
  const { scope, name } = statement;
  const isOne = name && scope !== 'SCHEMA' && scope !== 'DATABASE';
  const relations = isOne
    ? [{ ...catalog.relation(name, 'Table'), temporary: false }]
    : relationsIn(schemasInScope(statement, catalog), catalog);
  return list<ListedColumn>(
    columnsOf(relations).filter(({ column }) => matches(column.name)),
    {
      table_name: ({ item }) => item.name,
      schema_name: ({ schema }) => schema.name,
      column_name: ({ column }) => column.name,
      data_type({ column }) {
        const { kind, ...sizes } = declared(column.type);
        return JSON.stringify({ type: CLIENT_TYPES[kind] ?? kind, ...sizes, nullable: !column.notNull });
      },
      'null?': ({ column }) => (column.notNull ? 'NOT_NULL' : 'true'),
      default: ({ column }) => column.default?.text ?? '',
      kind: () => 'COLUMN',
      comment: ({ column }) => column.comment ?? '',
      database_name: ({ schema }) => schema.database,
    },
  );
}

function listed(statement: Show, { state }: Execution): Rows {
  const { catalog, store, settings, variables } = state;
  const matches = (name: string) =>
    name.startsWith(statement.prefix) && (statement.like === undefined || matchesPattern(name, statement.like));
  const matching = <Entry extends { readonly item: Described }>(entries: Entry[]) =>
    entries.filter(({ item }) => matches(item.name));
  const relations = (kind?: string) =>
    matching(relationsIn(schemasInScope(statement, catalog), catalog)).filter(
      ({ item }) => !kind || item.kind === kind,
    );
  const inSchemas = <Item extends Described>(pick: (namespace: Schema['objects']) => Map<string, Item>) =>
    matching(
      schemasInScope(statement, catalog).flatMap((schema) =>
        byName(catalog.namespaces(schema).flatMap((namespace) => [...pick(namespace).values()])).map((item) => ({
          item,
          schema,
        })),
      ),
    );

  switch (statement.objects) {
    case 'DATABASES':
      return list(matching(byName(catalog.databases.values()).map((item) => ({ item }))), {
        ...NAMED,
        is_current: ({ item }) => flag(item.name === catalog.home.database),
        comment,
      });
    case 'SCHEMAS':
      return list(matching(schemasInScope(statement, catalog).map((item) => ({ item }))), {
        ...NAMED,
        is_current: ({ item }) => flag(item.name === catalog.home.schema && item.database === catalog.home.database),
        database_name: ({ item }) => item.database,
        comment,
      });
    case 'TABLES':
      return list<Listed<Table | View>>(relations('TABLE'), {
        ...PLACED,
        kind: ({ temporary }) => (temporary ? 'TEMPORARY' : 'TABLE'),
        comment,
        rows: [INTEGER, ({ item }) => decimal(store.rowCount((item as Table).storage))],
      });
    case 'VIEWS':
      return list(relations('VIEW'), { ...PLACED, comment, text: ({ item }) => (item as View).text });
    case 'OBJECTS':
      return list(relations(), { ...PLACED, kind: ({ item }) => item.kind, comment });
    case 'USER FUNCTIONS':
      return list(
        inSchemas(({ functions }) => functions),
        {
          ...PLACED,
          arguments: ({ item }) =>
            `${item.name}(${item.parameters.map(({ type }) => type.kind).join(', ')}) RETURN ${item.returns.kind}`,
          language: ({ item }) => item.language,
        },
      );
    case 'SEQUENCES':
      return list(
        inSchemas(({ sequences }) => sequences),
        {
          ...PLACED,
          next_value: [INTEGER, ({ item }) => decimal(item.counter.next)],
          interval: [INTEGER, ({ item }) => decimal(item.counter.step)],
        },
      );
    case 'PARAMETERS':
      return list((Object.keys(settings) as (keyof Settings)[]).filter(matches), {
        key: (key) => key,
        value: (key) => String(settings[key]),
        default: (key) => String(DEFAULT_SETTINGS[key]),
        level: (key) => (settings[key] === DEFAULT_SETTINGS[key] ? '' : 'SESSION'),
      });
    case 'VARIABLES':
      return list(
        [...variables].filter(([name]) => matches(name)),
        {
          name: ([name]) => name,
          value: ([, { constant }]) =>
            constant?.value === undefined ? undefined : valueText(constant.value, settings),
          type: ([, { type }]) => (CLIENT_TYPES[type.kind] ?? type.kind).toLowerCase(),
        },
      );
    default:
      return showColumns(statement, catalog, matches);
  }
}

export function show(statement: Show, execution: Execution): Rows {
  const { columns, rows } = listed(statement, execution);
  return { columns, rows: rows.slice(0, statement.limit) };
}
