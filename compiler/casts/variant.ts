import { structValue } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, caseWhen, cast, failIf, lambda, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { storageName } from '../types/storage.ts';
import type { Conversion, Convert } from './conversion.ts';
import { mapEntries } from './nested.ts';
import { canCast } from './rules.ts';

/** What TYPEOF may say of a scalar, and the Spark type to read it as. */
const HELD: readonly (readonly [readonly string[], DataType])[] = [
  [['INTEGER'], types.decimal(38, 0)],
  [['DECIMAL', 'DOUBLE'], types.DOUBLE],
  [['BOOLEAN'], types.BOOLEAN],
  [['VARCHAR'], types.STRING],
  [['DATE'], types.DATE],
  [['TIMESTAMP_LTZ'], types.TIMESTAMP],
  [['TIMESTAMP_NTZ'], types.TIMESTAMP_NTZ],
  [['BINARY'], types.BINARY],
];

function scalar(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const { to } = conversion;
  const branches = HELD.filter(([, type]) => canCast(type, to, true)).map(([names, type]): [Sql, Sql] => {
    // A fraction keeps all its digits only as text.
    const from = type === types.DOUBLE && to.kind === 'decimal' ? types.STRING : type;
    const held = cast(variant, storageName(from));
    const test = names.length > 1 ? sql`TYPEOF(${variant}) IN (${names})` : sql`TYPEOF(${variant}) = ${names[0]}`;
    return [test, convert(held, { ...conversion, from, mode: 'try' })];
  });
  return caseWhen(branches);
}

/** NULL where the variant holds something that the type cannot. */
function extracted(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const { to } = conversion;
  const part = (value: Sql, type: DataType): Sql => convert(value, { ...conversion, to: type, nullable: true });
  if (to.kind === 'array') {
    return call(
      'TRANSFORM',
      call('AS_ARRAY', variant),
      lambda('x', (x) => part(x, to.element)),
    );
  }
  if (to.kind === 'map') return mapEntries(call('AS_OBJECT', variant), (key, value) => [key, part(value, to.value)]);
  if (to.kind !== 'struct') return scalar(variant, conversion, convert);
  const fields = to.fields.map((field) => part(sql`${variant}[${field.name}]`, field.type));
  return sql`IFF(IS_OBJECT(${variant}), ${structValue(to, fields)}, ${NULL})`;
}

/** Fails, even without ANSI mode, unless the mode is `try`. */
export function variantTo(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const { to, mode } = conversion;
  if (to.kind === 'string') return cast(variant, 'VARCHAR');
  const result = extracted(variant, conversion, convert);
  if (mode === 'try') return result;
  const message = sql`'The variant value ' || TO_JSON(${variant}) || ${` cannot be cast into "${sqlName(to)}".`}`;
  return failIf(sql`${result} IS NULL AND NOT IS_NULL_VALUE(${variant})`, 'INVALID_VARIANT_CAST', message, result);
}
