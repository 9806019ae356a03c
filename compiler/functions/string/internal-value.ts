import type { Sql } from '../../snowflake/ast.ts';
import { sql } from '../../snowflake/template.ts';
import { INT, isTimestamp, LONG, type DataType } from '../../types/data-type.ts';

/** The whole number that Spark keeps for a date, a timestamp or an interval. Other values stay as they are. */
export function internalValue(value: Sql, type: DataType): [Sql, DataType] {
  if (type.kind === 'date') return [sql`${value} - DATE '1970-01-01'`, INT];
  if (isTimestamp(type)) return [sql`DATE_PART(EPOCH_MICROSECOND, ${value})`, LONG];
  return [value, type.kind === 'yearMonthInterval' ? INT : type.kind === 'dayTimeInterval' ? LONG : type];
}
