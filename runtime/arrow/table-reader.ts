import { RecordBatchReader, type Data } from 'apache-arrow';
import type { DataType } from '../../compiler/types/data-type.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { cellText } from '../../engine/arrow/text.ts';
import type { TableOutput } from '../outcome.ts';
import { cellTextOrNull, valueText } from '../values/text.ts';
import { compareValues, type MapEntries, type SparkList, type SparkValue } from '../values/value.ts';
import { entryType, FIXED_WIDTH } from './fixed-width.ts';

/** A value as a tree of display text. */
export type Nested =
  | null
  | string
  | {
      readonly kind: 'array' | 'map' | 'struct';
      readonly text: string;
      readonly entries: readonly { readonly key: string; readonly value: Nested }[];
    };

export interface TableReader {
  readonly rowCount: number;
  value(row: number, column: number): SparkValue;
  /** Spark's text for a cell (Snowflake's, for Snowflake SQL), or `null` for NULL. */
  text(row: number, column: number): string | null;
  nested(row: number, column: number): Nested;
  /** Spark's ascending order of two rows by one column. */
  compare(column: number, rowA: number, rowB: number): number;
}

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function valueAt(type: DataType, data: Data, row: number): SparkValue {
  if (type.kind === 'null' || !data.getValid(row)) return null;
  const { values, valueOffsets, children } = data;
  const layout = FIXED_WIDTH[type.kind];
  if (layout) return layout.read(new DataView(values.buffer, values.byteOffset), row * layout.bytes);
  if (type.kind === 'boolean') return ((values[row >> 3] >> (row & 7)) & 1) === 1;
  if (type.kind === 'struct') return type.fields.map((field, index) => valueAt(field.type, children[index]!, row));
  const [start, end] = [Number(valueOffsets[row]), Number(valueOffsets[row + 1])];
  if (type.kind === 'array' || type.kind === 'map') {
    const itemType = type.kind === 'array' ? type.element : entryType(type);
    return Array.from({ length: end - start }, (_, index) => valueAt(itemType, children[0]!, start + index));
  }
  return type.kind === 'binary' ? values.slice(start, end) : utf8.decode(values.subarray(start, end));
}

function nestedOf(type: DataType, value: SparkValue, timeZone: string): Nested {
  if (value === null) return null;
  const text = valueText(type, value, timeZone);
  const entry = (key: string, partType: DataType, part: SparkValue = null) => ({
    key,
    value: nestedOf(partType, part, timeZone),
  });
  const items = value as SparkList;
  switch (type.kind) {
    case 'array':
      return { kind: 'array', text, entries: items.map((item, index) => entry(String(index), type.element, item)) };
    case 'struct':
      return {
        kind: 'struct',
        text,
        entries: type.fields.map((field, at) => entry(field.name, field.type, items[at])),
      };
    case 'map': {
      const pairs = value as MapEntries;
      const entries = pairs.map(([key, item]) => entry(valueText(type.key, key, timeZone), type.value, item));
      return { kind: 'map', text, entries };
    }
    default:
      return text;
  }
}

export type TableShape = Pick<TableOutput, 'columns' | 'snowflakeColumns' | 'timeZone'>;
type EncodedTable = TableShape & Pick<TableOutput, 'arrow'>;

/** Reads the cells of a table output on demand, so that a grid pays only for what it shows. */
export function readTable(table: EncodedTable): TableReader {
  const [batch] = RecordBatchReader.from(table.arrow).readAll();
  return readerOf(table, batch?.numRows ?? 0, (row, column) =>
    valueAt(table.columns[column]!.reported.type, batch!.data.children[column]!, row),
  );
}

export function readValues(shape: TableShape, rows: readonly SparkList[]): TableReader {
  return readerOf(shape, rows.length, (row, column) => rows[row]![column] ?? null);
}

function readerOf(
  { columns, snowflakeColumns, timeZone }: TableShape,
  rowCount: number,
  value: TableReader['value'],
): TableReader {
  const typeOf = (column: number) => columns[column]!.reported.type;

  function text(row: number, column: number): string | null {
    const stored = snowflakeColumns?.[column]?.type;
    if (stored && typeOf(column).kind !== 'string') return cellText(stored, value(row, column) as Cell, timeZone);
    return cellTextOrNull(typeOf(column), value(row, column), timeZone);
  }

  return {
    rowCount,
    value,
    text,
    nested: (row, column) =>
      snowflakeColumns ? text(row, column) : nestedOf(typeOf(column), value(row, column), timeZone),
    compare: (column, rowA, rowB) => compareValues(value(rowA, column), value(rowB, column)),
  };
}

export function textRows(table: EncodedTable): (string | null)[][] {
  const { rowCount, text } = readTable(table);
  return Array.from({ length: rowCount }, (_, row) => table.columns.map((_, column) => text(row, column)));
}
