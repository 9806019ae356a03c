import type { Typed } from '../analyze/typed.ts';
import { constantText } from '../functions/constants.ts';
import type { Sql } from '../snowflake/ast.ts';
import { cast, noted, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { decimal, DOUBLE, isDatetime, isFloating, isIntegral, LONG, type DataType } from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';
import { raises, type Conversion } from './conversion.ts';
import { INFINITY } from './floats.ts';
import { numberToNumber } from './numbers.ts';

const EPOCH = 'Spark reads a timestamp as seconds since 1970. Snowflake has no such cast.';

function fromTimestamp(value: Sql, conversion: Conversion): Sql {
  const { to } = conversion;
  const micros = sql`DATE_PART(EPOCH_MICROSECOND, ${value})`;
  if (to.kind === 'boolean') return sql`${micros} <> 0`;
  if (to.kind === 'decimal') {
    return numberToNumber(noted(sql`${micros} / 1000000`, EPOCH), { ...conversion, from: decimal(19, 6) });
  }
  if (isFloating(to))
    return numberToNumber(noted(sql`${micros}::FLOAT / 1000000`, EPOCH), { ...conversion, from: DOUBLE });
  const seconds = noted(sql`DATE_PART(EPOCH_SECOND, ${value})`, EPOCH);
  return to.kind === LONG.kind ? seconds : numberToNumber(seconds, { ...conversion, from: LONG });
}

function toTimestamp(value: Sql, conversion: Conversion): Sql {
  const { from } = conversion;
  if (from.kind === 'boolean') return sql`TO_TIMESTAMP_LTZ(${value}::INT, 6)`;
  if (isIntegral(from)) return sql`TO_TIMESTAMP_LTZ(${value}, 0)`;
  const finite =
    isFloating(from) && !raises(conversion) ? sql`IFF(ABS(${value}) < ${INFINITY}, ${value}, NULL)` : value;
  return sql`TO_TIMESTAMP_LTZ(TRUNC(${finite} * 1000000)::BIGINT, 6)`;
}

const NAMED_DAYS = new Map([
  ['yesterday', sql`DATEADD(DAY, -1, CURRENT_DATE())`],
  ['today', sql`CURRENT_DATE()`],
  ['tomorrow', sql`DATEADD(DAY, 1, CURRENT_DATE())`],
]);

/** Spark knows a few moments by name, but only in text that is constant. */
export function namedMoment(text: Typed, to: DataType): Sql | undefined {
  const name = text.type.kind === 'string' && isDatetime(to) ? constantText(text)?.trim().toLowerCase() : undefined;
  if (name === undefined) return undefined;
  const epoch = to.kind === 'timestamp' ? sql`TO_TIMESTAMP_LTZ(0)` : sql`DATE '1970-01-01'`;
  const moment = name === 'epoch' ? epoch : name === 'now' ? sql`CURRENT_TIMESTAMP()` : NAMED_DAYS.get(name);
  return moment && cast(moment, storageName(to));
}

/** A cast with a date or a timestamp on one side, and no text on the other. */
export function convertTime(value: Sql, conversion: Conversion): Sql {
  const { from, to } = conversion;
  if (isDatetime(from) && isDatetime(to)) return cast(value, storageName(to));
  if (from.kind === 'date') return noted(cast(NULL, storageName(to)), 'Spark gives NULL for a date cast to a number.');
  return from.kind === 'timestamp' ? fromTimestamp(value, conversion) : toTimestamp(value, conversion);
}
