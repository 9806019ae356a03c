import type { Rows } from '../bind/scope.ts';
import { unsupported } from '../errors.ts';
import type { Name } from '../parse/ast.ts';
import { COUNT, VARCHAR, type SqlType } from '../types/sql-type.ts';
import { decimal } from '../values/decimal.ts';
import type { Nullable } from '../values/value.ts';
import type { Catalog, Home } from './catalog.ts';
import type { Schema, Table, TableColumn, View } from './objects.ts';

/** Each column of a listing: how to read it from an item, with its type unless that is VARCHAR. */
export type Listing<Item> = Readonly<
  Record<string, ((item: Item) => Nullable) | readonly [SqlType, (item: Item) => Nullable]>
>;

export interface Listed<Item> {
  readonly item: Item;
  readonly schema: Schema;
  readonly temporary: boolean;
}

export type ListedColumn = Listed<Table | View> & { readonly column: TableColumn; readonly position: number };

export function list<Item>(items: readonly Item[], listing: Listing<Item>): Rows {
  const entries = Object.entries(listing).map(
    ([name, entry]) => [name, ...(typeof entry === 'function' ? ([VARCHAR, entry] as const) : entry)] as const,
  );
  return {
    columns: entries.map(([name, type]) => ({ name, type })),
    rows: items.map((item) => entries.map(([, , read]) => read(item))),
  };
}

export function byName<Item extends { readonly name: string }>(items: Iterable<Item>): Item[] {
  return [...items].sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function relationsIn(schemas: readonly Schema[], catalog: Catalog): Listed<Table | View>[] {
  return schemas.flatMap((schema) => {
    const temporary = catalog.namespace(schema, true).relations;
    const all = byName([...temporary.values(), ...schema.objects.relations.values()]);
    return all.map((item) => ({ item, schema, temporary: temporary.get(item.name) === item }));
  });
}

export function columnsOf(relations: readonly Listed<Table | View>[]): ListedColumn[] {
  return relations.flatMap((relation) =>
    relation.item.columns.map((column, index) => ({ ...relation, column, position: index + 1 })),
  );
}

const PLACE: Listing<Listed<Table | View>> = {
  TABLE_CATALOG: ({ schema }) => schema.database,
  TABLE_SCHEMA: ({ schema }) => schema.name,
  TABLE_NAME: ({ item }) => item.name,
};

const size = (value: number | undefined) => (value === undefined ? undefined : decimal(value));

const COLUMNS: Listing<ListedColumn> = {
  ...PLACE,
  COLUMN_NAME: ({ column }) => column.name,
  ORDINAL_POSITION: [COUNT, ({ position }) => size(position)],
  COLUMN_DEFAULT: ({ column }) => column.default?.text,
  IS_NULLABLE: ({ column }) => (column.notNull ? 'NO' : 'YES'),
  DATA_TYPE: ({ column: { type } }) => (type.kind === 'VARCHAR' ? 'TEXT' : type.kind),
  CHARACTER_MAXIMUM_LENGTH: [
    COUNT,
    ({ column: { type } }) => size(type.kind === 'VARCHAR' ? (type.length ?? 16_777_216) : undefined),
  ],
  NUMERIC_PRECISION: [COUNT, ({ column: { type } }) => size(type.kind === 'NUMBER' ? type.precision : undefined)],
  NUMERIC_SCALE: [COUNT, ({ column: { type } }) => size(type.kind === 'NUMBER' ? type.scale : undefined)],
  COMMENT: ({ column }) => column.comment,
};

/** The views of INFORMATION_SCHEMA that describe what the engine has, with their main columns. */
export function informationSchema(name: Name, catalog: Catalog, home: Home): Rows | undefined {
  if (name.parts.at(-2) !== 'INFORMATION_SCHEMA') return undefined;
  const schemas = byName(catalog.databaseOf(name, 2, home).schemas.values());
  const relations = relationsIn(schemas, catalog);
  switch (name.parts.at(-1)) {
    case 'SCHEMATA':
      return list(schemas, {
        CATALOG_NAME: (schema) => schema.database,
        SCHEMA_NAME: (schema) => schema.name,
        COMMENT: (schema) => schema.comment,
      });
    case 'TABLES':
      return list(relations, {
        ...PLACE,
        TABLE_TYPE: ({ item, temporary }) =>
          item.kind === 'VIEW' ? 'VIEW' : temporary ? 'TEMPORARY TABLE' : 'BASE TABLE',
        COMMENT: ({ item }) => item.comment,
      });
    case 'VIEWS':
      return list(
        relations.filter(({ item }) => item.kind === 'VIEW'),
        { ...PLACE, VIEW_DEFINITION: ({ item }) => (item as View).text, COMMENT: ({ item }) => item.comment },
      );
    case 'COLUMNS':
      return list(columnsOf(relations), COLUMNS);
    default:
      throw unsupported(
        `INFORMATION_SCHEMA.${name.parts.at(-1)} in the local engine`,
        'It has SCHEMATA, TABLES, VIEWS and COLUMNS.',
      );
  }
}
