import type { DataType } from '../../compiler/types/data-type.ts';
import { intervalText } from '../../compiler/types/literals.ts';
import { javaNumberText } from '../../compiler/types/number-text.ts';
import { decimalText } from '../../engine/arrow/text.ts';
import { dateText, timestampText } from './datetimes.ts';
import type { CalendarInterval, MapEntries, SparkList, SparkValue } from './value.ts';

export function hexBytes(bytes: Uint8Array): string[] {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
}

/** An interval as the plan writes it. */
export function intervalAmounts(value: bigint | CalendarInterval): string {
  return typeof value === 'bigint' ? String(value) : `${value.months} ${value.days} ${value.microseconds}`;
}

/** A value as `show(truncate=False)` writes it, before control characters are escaped. */
export function valueText(type: DataType, value: SparkValue, timeZone: string): string {
  if (value === null) return 'NULL';
  const inner = (partType: DataType, part: SparkValue | undefined) => valueText(partType, part ?? null, timeZone);
  switch (type.kind) {
    case 'null':
    case 'boolean':
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
    case 'string':
    case 'char':
    case 'varchar':
    case 'variant':
      return String(value);
    case 'float':
    case 'double':
      return javaNumberText(value as number, type.kind === 'float');
    case 'decimal':
      return decimalText(value as bigint, type.scale);
    case 'binary':
      return `[${hexBytes(value as Uint8Array).join(' ')}]`;
    case 'date':
      return dateText(value as number);
    case 'timestamp':
      return timestampText(value as bigint, timeZone);
    case 'timestampNtz':
      return timestampText(value as bigint, 'UTC');
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return intervalText(type, intervalAmounts(value as bigint | CalendarInterval));
    case 'array':
      return `[${(value as SparkList).map((item) => inner(type.element, item)).join(', ')}]`;
    case 'map': {
      const entries = (value as MapEntries).map(
        ([key, item]) => `${inner(type.key, key)} -> ${inner(type.value, item)}`,
      );
      return `{${entries.join(', ')}}`;
    }
    case 'struct':
      return `{${type.fields.map((field, index) => inner(field.type, (value as SparkList)[index])).join(', ')}}`;
  }
}

/** The text of a cell, where NULL stays apart from the word. */
export function cellTextOrNull(type: DataType, value: SparkValue, timeZone: string): string | null {
  return value === null ? null : valueText(type, value, timeZone);
}
