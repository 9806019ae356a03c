import type { Emitter } from '../emit/emitter.ts';
import type { SourceOf } from '../parse/ast.ts';
import { checkOptions, select, type Selection } from '../stages/lookup.ts';
import { readRecords } from '../stages/records.ts';
import { numberType, VARCHAR, VARIANT, type Field } from '../types/sql-type.ts';
import { decimal } from '../values/decimal.ts';
import type { Nullable } from '../values/value.ts';
import { sqlFromWire, toWire } from '../values/wire.ts';
import { newColumn, type Context, type Relation } from './scope.ts';

export interface StagedRow {
  readonly file: string;
  /** From 1 in each file. */
  readonly number: number;
  readonly fields: readonly Nullable[];
}

export interface StagedColumn extends Field {
  readonly read: (row: StagedRow) => Nullable;
}

const METADATA: readonly StagedColumn[] = [
  { name: 'METADATA$FILENAME', type: VARCHAR, read: ({ file }) => file },
  { name: 'METADATA$FILE_ROW_NUMBER', type: numberType(18), read: ({ number }) => decimal(number) },
];

export function stagedRows({ files, format }: Selection, { settings }: Emitter): StagedRow[] {
  return files.flatMap(({ path, bytes }) =>
    readRecords(path, bytes, format, settings).map((fields, index) => ({ file: path, number: index + 1, fields })),
  );
}

/** DuckDB counts the rows, and asks for each value that the query uses. */
export function stagedRelation(
  rows: readonly StagedRow[],
  fields: readonly StagedColumn[],
  emitter: Emitter,
): Relation {
  const columns = fields.map(({ name, type }) => newColumn(name, type, emitter));
  const values = fields.map(({ type, read }, index) => {
    const text = emitter.call(([row]) => toWire(read(rows[row as number]!), type), ['CAST(range AS INTEGER)']);
    return `${sqlFromWire(text, type)} AS ${columns[index]!.sql}`;
  });
  return { sql: `(SELECT ${values.join(', ')} FROM range(${rows.length}))`, columns };
}

export function bindStage(
  { location, options, width, hasMetadata, chosen }: SourceOf<'stage'>,
  context: Context,
): Relation {
  const { session, home, emitter } = context;
  checkOptions(options, 'FILE_FORMAT PATTERN');
  const selection = chosen ?? select(location, options, session.catalog, home);
  const isCsv = selection.format.TYPE === 'CSV';
  const fields = Array.from({ length: isCsv ? width : 1 }, (_, index): StagedColumn => {
    return { name: `$${index + 1}`, type: isCsv ? VARCHAR : VARIANT, read: (row) => row.fields[index] };
  });
  return stagedRelation(stagedRows(selection, emitter), hasMetadata ? [...fields, ...METADATA] : fields, emitter);
}
