// Makes a file's table in a warehouse: in bulk on the local engine, and with INSERT statements on an account.
import type { RecordBatch } from 'apache-arrow';
import { compile, createEnvironment } from '../../compiler/index.ts';
import { spell, storedName } from '../../compiler/snowflake/identifiers.ts';
import { stringLiteral } from '../../compiler/snowflake/strings.ts';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { containsType, isDatetime, isNested, mapLeaves, STRING } from '../../compiler/types/data-type.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import { snowflakeTypeOf, storageName } from '../../compiler/types/storage.ts';
import { cellText, encodeBatch, type Cell } from '../../engine/arrow/index.ts';
import type { Warehouse } from '../warehouse.ts';
import { cellEncoder } from './cells.ts';
import type { FileTable } from './workspace.ts';

const CELLS_PER_BATCH = 100_000;
/** Half of the proxy's usual limit on a statement. */
const INSERT_BYTES = 512 * 1024;
const MOST_INSERTS = 200;

const spelled = (name: string) => spell(storedName(name), name);

function storedColumns({ columns }: FileTable): SnowflakeColumn[] {
  return columns.map(({ name, type }) => ({ name: storedName(name), type: snowflakeTypeOf(type), nullable: true }));
}

function* cellRows(table: FileTable): Generator<Cell[]> {
  const encoders = table.columns.map(({ type }) => cellEncoder(type));
  for (const row of table.rows()) yield encoders.map((encode, at) => encode(row[at] ?? null));
}

/** Groups items until their weight reaches `most`. */
function* groups<Item>(items: Iterable<Item>, most: number, weightOf: (item: Item) => number): Generator<Item[]> {
  let [group, weight]: [Item[], number] = [[], 0];
  for (const item of items) {
    const itemWeight = weightOf(item);
    if (group.length > 0 && weight + itemWeight > most) {
      yield group;
      [group, weight] = [[], 0];
    }
    group.push(item);
    weight += itemWeight;
  }
  if (group.length > 0) yield group;
}

/** Every run starts from a clean database, and should not have to parse the file again. */
const parsed = new WeakMap<FileTable, RecordBatch[]>();

function batchesOf(table: FileTable): RecordBatch[] {
  const columns = storedColumns(table);
  const parse = () =>
    Array.from(
      groups(cellRows(table), CELLS_PER_BATCH, (row) => row.length),
      (rows) => encodeBatch(columns, rows),
    );
  if (!parsed.has(table)) parsed.set(table, parse());
  return parsed.get(table)!;
}

/** Every value travels as text, since Snowflake would otherwise find a common type for each column of VALUES. */
function insertStatements(table: FileTable): string[] {
  const columns = storedColumns(table);
  function* tuples(): Generator<string> {
    for (const row of cellRows(table)) {
      const texts = row.map((cell, at) => cellText(columns[at]!.type, cell, 'UTC'));
      yield `(${texts.map((text) => (text === null ? 'NULL' : stringLiteral(text)))})`;
    }
  }
  const values = table.columns.map(({ type }, at) => {
    const text = `column${at + 1}::VARCHAR`;
    if (type.kind === 'binary') return `TO_BINARY(${text}, 'HEX')`;
    if (type.kind === 'string') return text;
    return `${isNested(type) ? `PARSE_JSON(${text})` : text}::${storageName(type)}`;
  });
  const utf8 = new TextEncoder();
  const statements: string[] = [];
  for (const rows of groups(tuples(), INSERT_BYTES, (tuple) => utf8.encode(tuple).length + 2)) {
    if (statements.length === MOST_INSERTS) {
      const message = `The table ${table.name} is over ${(MOST_INSERTS * INSERT_BYTES) / 2 ** 20} MB as SQL, which is the limit for sending a file to Snowflake.`;
      const suggestion = 'Run it in the browser, or load the file into a table of the account.';
      throw new SparkflakeError('limit', message, { code: 'FILE_TOO_LARGE', suggestion });
    }
    statements.push(
      `INSERT INTO ${spelled(table.name)}\nSELECT ${values.join(', ')}\nFROM VALUES\n${rows.join(',\n')}`,
    );
  }
  return statements;
}

/** JSON has no dates, so those inside a list or a struct arrive as text, and are then cast as Spark would. */
function retypeStatements({ name, columns }: FileTable): string[] {
  const needsCast = ({ type }: Field) => isNested(type) && containsType(type, isDatetime);
  if (!columns.some(needsCast)) return [];
  const asLoaded = (column: Field) =>
    needsCast(column)
      ? { ...column, type: mapLeaves(column.type, (leaf) => (isDatetime(leaf) ? STRING : leaf)) }
      : column;
  const tables = [{ name: [name], columns: columns.map(asLoaded) }];
  const expressions = columns.map((column) => {
    const value = { kind: 'attribute', parts: [column.name] } as const;
    return needsCast(column) ? ({ kind: 'cast', child: value, type: column.type } as const) : value;
  });
  const query = { kind: 'project', input: { kind: 'read', name: [name] }, expressions } as const;
  const { statements } = compile({ kind: 'query', query }, createEnvironment({ profile: 'spark', tables }));
  const head = `INSERT OVERWRITE INTO ${spelled(name)}\n`;
  return statements.flatMap(({ role, text }) => (role === 'session' ? [] : role === 'main' ? head + text : text));
}

export function loadFileTable(warehouse: Warehouse, table: FileTable): void {
  if (warehouse.load) {
    warehouse.load({ name: [storedName(table.name)], columns: storedColumns(table), batches: batchesOf(table) });
  } else {
    const inserts = insertStatements(table);
    const columns = table.columns.map(({ name, type }) => `${spelled(name)} ${storageName(type)}`);
    warehouse.execute(`CREATE OR REPLACE TEMPORARY TABLE ${spelled(table.name)} (${columns.join(', ')})`);
    for (const sql of inserts) warehouse.execute(sql);
  }
  for (const sql of retypeStatements(table)) warehouse.execute(sql);
}
