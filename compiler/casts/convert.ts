import { toVariant } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { cast, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { decimal, isDatetime, isNested } from '../types/data-type.ts';
import { sameType } from '../types/names.ts';
import { storageName } from '../types/storage.ts';
import type { Conversion } from './conversion.ts';
import { fromText } from './from-text.ts';
import { bitsOf, unsigned } from './integers.ts';
import { fromInterval, isCounted, numberToInterval } from './intervals.ts';
import { convertNested } from './nested.ts';
import { numberToNumber } from './numbers.ts';
import { convertTime } from './times.ts';
import { toText } from './to-text.ts';
import { asVariant, variantTo } from './variant.ts';

/** The SQL of any cast that `canCast` allows. */
export function convert(value: Sql, conversion: Conversion): Sql {
  const { from, to } = conversion;
  // A NULL that is computed may be raise_error, which has to run.
  if (from.kind === 'null' && to.kind !== 'null') {
    return cast(value.kind === 'keyword' || value.kind === 'column' ? NULL : toVariant(value), storageName(to));
  }
  if (sameType(from, to)) return value;
  if (from.kind === 'variant') return variantTo(value, conversion, convert);
  if (to.kind === 'variant') return asVariant(value, from);
  if (to.kind === 'string') return toText(value, conversion);
  if (from.kind === 'string') return fromText(value, conversion);
  if (isNested(from)) return convertNested(value, conversion, convert);
  if (isDatetime(from) || isDatetime(to)) return convertTime(value, conversion);
  if (isCounted(from)) return fromInterval(value, from, conversion);
  if (isCounted(to)) return numberToInterval(value, to, conversion);
  if (to.kind === 'boolean') return sql`${value} <> 0`;
  if (to.kind === 'binary') {
    return sql`TO_BINARY(TO_CHAR(${unsigned(value, from)}, ${`FM${'0'.repeat(bitsOf(from) / 4 - 1)}X`}), 'HEX')`;
  }
  return from.kind === 'boolean'
    ? numberToNumber(cast(value, 'INT'), { ...conversion, from: decimal(1, 0) })
    : numberToNumber(value, conversion);
}
