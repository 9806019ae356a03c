import type { Value } from '../../compiler/plan/expression.ts';
import type { DataType } from '../../compiler/types/data-type.ts';
import { hexBytes, intervalAmounts, valueText } from './text.ts';
import type { CalendarInterval, MapEntries, SparkList, SparkValue } from './value.ts';

/**
 * A value in the plan's notation, which is also how values travel to Python.
 * A timestamp is the wall clock in `timeZone`, as PySpark's are.
 */
export function planValue(type: DataType, value: SparkValue | undefined, timeZone: string): Value {
  if (value === null || value === undefined) return null;
  const inner = (partType: DataType, part: SparkValue | undefined) => planValue(partType, part, timeZone);
  switch (type.kind) {
    case 'array':
      return (value as SparkList).map((item) => inner(type.element, item));
    case 'map':
      return (value as MapEntries).map(([key, item]) => [inner(type.key, key), inner(type.value, item)]);
    case 'struct':
      return type.fields.map((field, index) => inner(field.type, (value as SparkList)[index]));
    case 'binary':
      return hexBytes(value as Uint8Array).join('');
    case 'float':
    case 'double':
      return Object.is(value, -0) ? '-0.0' : String(value);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return intervalAmounts(value as bigint | CalendarInterval);
    default:
      return valueText(type, value, timeZone);
  }
}
