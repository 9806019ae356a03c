// Snowflake's JSON form of columns and values, as its Node driver reads it.
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';
import { type Cell, cellText, decimalText, type ZonedInstant } from '../../engine/arrow/index.ts';

export interface RowType {
  readonly name: string;
  readonly type: string;
  readonly nullable?: boolean;
  readonly precision?: number | null;
  readonly scale?: number | null;
  readonly fields?: readonly unknown[];
}

/** Rows are made on demand, so that a large result takes no memory here. */
export interface Rowset {
  readonly rowtype: readonly RowType[];
  readonly count: number;
  readonly row: (index: number) => readonly (string | null)[];
}

const WIRE_NAMES: Partial<Record<SnowflakeType['kind'], string>> = { NUMBER: 'fixed', FLOAT: 'real', VARCHAR: 'text' };

function scaleOf(type: SnowflakeType): number | null {
  if (type.kind === 'NUMBER') return type.scale;
  return type.kind.startsWith('TIME') ? (('precision' in type ? type.precision : undefined) ?? 9) : null;
}

function rowType({ name, type, nullable }: SnowflakeColumn): RowType {
  const precision = type.kind === 'NUMBER' ? type.precision : null;
  return { name, nullable, type: WIRE_NAMES[type.kind] ?? type.kind.toLowerCase(), precision, scale: scaleOf(type) };
}

function wireText(type: SnowflakeType, cell: Cell): string | null {
  if (cell === null) return null;
  const seconds = (nanos: bigint, scale = scaleOf(type)!) => decimalText(nanos / 10n ** BigInt(9 - scale), scale);
  switch (type.kind) {
    case 'BOOLEAN':
      return cell ? '1' : '0';
    case 'DATE':
      return String(cell);
    case 'TIME':
    case 'TIMESTAMP_NTZ':
    case 'TIMESTAMP_LTZ':
      return seconds(cell as bigint);
    case 'TIMESTAMP_TZ':
      return `${seconds((cell as ZonedInstant).nanos)} ${(cell as ZonedInstant).offsetMinutes + 1440}`;
    default:
      return cellText(type, cell, 'UTC');
  }
}

export function rowsetOf(columns: readonly SnowflakeColumn[], rows: readonly (readonly Cell[])[]): Rowset {
  return {
    rowtype: columns.map(rowType),
    count: rows.length,
    row: (index) => columns.map(({ type }, column) => wireText(type, rows[index]![column]!)),
  };
}

export function textRowset(name: string, text: string): Rowset {
  return rowsetOf([{ name, type: { kind: 'VARCHAR' }, nullable: true }], [[text]]);
}

/** `count` rows of a number, a text and a timestamp, each made from the row's index. */
export function countingRowset(count: number): Rowset {
  const rowtype = [
    { name: 'N', type: 'fixed', precision: 38, scale: 0 },
    { name: 'LABEL', type: 'text' },
    { name: 'AT', type: 'timestamp_ntz', scale: 9 },
  ];
  return { rowtype, count, row: (index) => [String(index), `row ${index} of a long result`, `${index}.000000001`] };
}
