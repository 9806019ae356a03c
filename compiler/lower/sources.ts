import type { TypedRelation } from '../analyze/typed-relation.ts';
import { DEFAULT_SCHEMA, type TableColumn } from '../session/catalog.ts';
import type { Query, Source, Sql } from '../snowflake/ast.ts';
import { cast, FALSE, isNullLiteral, noted, NULL } from '../snowflake/build.ts';
import { spell, storedName, UniqueNames, type Identifier } from '../snowflake/identifiers.ts';
import { sql } from '../snowflake/template.ts';
import { storageName } from '../types/storage.ts';
import { scan, toSelect, type Block } from './block.ts';
import type { Context } from './context.ts';
import { directLowering } from './step.ts';

type Of<Kind extends TypedRelation['kind']> = Extract<TypedRelation, { kind: Kind }>;

/** Snowflake's limit on the rows of one VALUES clause. */
const MAX_VALUES_ROWS = 200_000;

export const columnIdentifier = (column: Pick<TableColumn, 'name' | 'stored'>): Identifier =>
  spell(column.stored ?? storedName(column.name), column.name);

export const schemaIdentifier = (schema: string): Identifier =>
  schema.toLowerCase() === DEFAULT_SCHEMA ? 'public' : spell(storedName(schema), schema);

/** Spells a name that has its schema before it, leaving out the current one. */
export function tableIdentifier(name: readonly string[], currentSchema: string): Identifier[] {
  const parts = name.map((part) => spell(storedName(part), part));
  if (name.length !== 2) return parts;
  return name[0]!.toLowerCase() === currentSchema.toLowerCase()
    ? parts.slice(1)
    : [schemaIdentifier(name[0]!), parts[1]!];
}

const spelledColumns = new WeakMap<readonly TableColumn[], readonly Identifier[]>();

function columnIdentifiers(columns: readonly TableColumn[]): readonly Identifier[] {
  if (!spelledColumns.has(columns)) spelledColumns.set(columns, columns.map(columnIdentifier));
  return spelledColumns.get(columns)!;
}

export function lowerTable({ table, columns, span }: Of<'table'>, context: Context): Block {
  const name = tableIdentifier(table.name, context.currentSchema);
  return scan({ kind: 'table', name, columns: columnIdentifiers(table.columns), span }, columns, table.name.at(-1)!);
}

export function lowerStage({ files, fields, columns, span }: Of<'stage'>): Block {
  return scan({ kind: 'stage', files, columns: fields, span }, columns, 'records');
}

/** Snowflake must be able to fold an item of VALUES while it compiles, which rules out most functions. */
export function isPlainConstant(node: Sql): boolean {
  if (node.kind === 'cast')
    return !node.try && isPlainConstant(node.operand) && !/ARRAY|OBJECT|VARIANT/.test(node.type);
  return node.kind === 'number' || node.kind === 'string' || node.kind === 'keyword';
}

/** A NULL needs its cast only when no other row gives the column a type. */
function withBareNulls(rows: readonly (readonly Sql[])[]): Sql[][] {
  const isNull = (cell: Sql): boolean => cell.kind === 'cast' && isNullLiteral(cell.operand);
  const isTyped = (rows[0] ?? []).map((_, index) => rows.some((row) => !isNull(row[index]!)));
  return rows.map((row) => row.map((cell, index) => (isTyped[index] && isNull(cell) ? NULL : cell)));
}

export function lowerValues({ rows: typedRows, columns, span }: Of<'values'>, context: Context): Block {
  const lowering = directLowering(new Map(), context);
  const rows = withBareNulls(typedRows.map((row) => row.map((cell) => lowering.sql(cell))));
  const unique = new UniqueNames();
  const names = columns.map(({ name }) => unique.take(name));
  const empty: Block = { columns, values: new Map(), order: [], name: 'data', span };
  const rowBlock = (row: readonly Sql[]): Block => ({
    ...empty,
    values: new Map(columns.map(({ id, name }, index) => [id, { name, sql: row[index]! }])),
  });
  if (!rows.length) return { ...rowBlock(columns.map(({ type }) => cast(NULL, storageName(type)))), where: FALSE };
  if (columns.length && rows.length <= MAX_VALUES_ROWS && rows.every((row) => row.every(isPlainConstant))) {
    return scan({ kind: 'values', rows, columns: names, span }, columns, 'data');
  }
  const operands = rows.map((row, index) => toSelect(empty, row, index ? undefined : names));
  const note = 'VALUES takes only simple constants in Snowflake, so each row is a SELECT.';
  const query: Query =
    operands.length > 1 ? { kind: 'setOperation', operator: 'UNION ALL', operands, note } : operands[0]!;
  return { ...empty, finished: { query, names } };
}

export function lowerRange({ start, step, count, columns, span }: Of<'range'>): Block {
  const from: Source = { kind: 'function', call: sql`GENERATOR(ROWCOUNT => ${count})`, columns: [], span };
  const over = { partitionBy: [], orderBy: [{ expression: sql`SEQ8()` }] };
  const position = noted<Sql>({ kind: 'call', name: 'ROW_NUMBER', args: [], over }, 'SEQ8 alone may leave gaps.');
  const scaled = step === 1n ? position : sql`${position} * ${step}`;
  const shift = start - step;
  const id = shift === 0n ? scaled : shift < 0n ? sql`${scaled} - ${-shift}` : sql`${scaled} + ${shift}`;
  return {
    from,
    columns,
    values: new Map([[columns[0]!.id, { name: 'id', sql: id }]]),
    order: [],
    name: 'numbers',
    span,
  };
}

export function lowerPassThrough({ sql: text, columns, span }: Of<'passThrough'>): Block {
  const finished = { query: { kind: 'verbatim', text, span } as const, names: columns.map(({ name }) => spell(name)) };
  return { columns, values: new Map(), order: [], name: 'snowflake_query', span, finished };
}
