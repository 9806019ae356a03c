import { fromVariant, structValue, toVariant } from '../functions/stored.ts';
import { variantText } from '../functions/variant/text.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, caseWhen, cast, failIf, lambda, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { storageName } from '../types/storage.ts';
import type { Conversion, Convert } from './conversion.ts';
import { fieldsOf, mapEntries } from './nested.ts';
import { asSqlHelper } from './routines.ts';
import { canCast } from './rules.ts';

/** A test of what a variant holds, and the Spark type to read it as. IS_DOUBLE is true of every number. */
const HELD: readonly (readonly [string, DataType])[] = [
  ['IS_DOUBLE', types.DOUBLE],
  ['IS_VARCHAR', types.STRING],
  ['IS_BOOLEAN', types.BOOLEAN],
  ['IS_DATE', types.DATE],
  ['IS_TIMESTAMP_LTZ', types.TIMESTAMP],
  ['IS_TIMESTAMP_NTZ', types.TIMESTAMP_NTZ],
  ['IS_BINARY', types.BINARY],
];

/** An exact number keeps all its digits only as text. */
function exactly(variant: Sql, { to }: Conversion): [Sql, DataType] | undefined {
  if (to.kind === 'decimal') return [cast(variant, 'VARCHAR'), types.STRING];
  return types.isIntegral(to)
    ? [sql`SPLIT_PART(${variant}::VARCHAR, '.', 1)::NUMBER`, types.decimal(38, 0)]
    : undefined;
}

function scalar(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const branch = (test: string, held: Sql, from: DataType): [Sql, Sql] => [
    call(test, variant),
    convert(held, { ...conversion, from, mode: 'try' }),
  ];
  const exact = exactly(variant, conversion);
  const others = HELD.filter(([, type]) => canCast(type, conversion.to, true));
  return caseWhen([
    ...(exact ? [branch('IS_DECIMAL', ...exact)] : []),
    ...others.map(([test, type]) => branch(test, cast(variant, storageName(type)), type)),
  ]);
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
function checked(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const { to, mode } = conversion;
  const result = extracted(variant, conversion, convert);
  if (mode === 'try') return result;
  const message = sql`'The variant value ' || TO_JSON(${variant}) || ${` cannot be cast into "${sqlName(to)}".`}`;
  return failIf(sql`${result} IS NULL AND NOT IS_NULL_VALUE(${variant})`, 'INVALID_VARIANT_CAST', message, result);
}

export function variantTo(variant: Sql, conversion: Conversion, convert: Convert): Sql {
  const { to, mode, settings } = conversion;
  if (to.kind === 'string') return variantText(variant);
  if (types.isNested(to)) return checked(variant, conversion, convert);
  const spec = {
    name: `SPARK_${mode === 'try' ? 'TRY_' : ''}VARIANT_TO_${sqlName(to).replace(/\W+/g, '_').replace(/_$/, '')}`,
    parameters: 'v VARIANT',
    returns: storageName(to),
    why: `On Snowflake you would write ::${storageName(to)}. Spark casts by its own rules for each type that a variant may hold.`,
  };
  return asSqlHelper(variant, spec, (held) =>
    checked(held, { ...conversion, settings: { ...settings, ansi: true } }, convert),
  );
}

/** An array holds NULL as `undefined`, where a variant has JSON null. */
function withJsonNulls(value: Sql, type: DataType): Sql {
  if (!types.containsType(type, (part) => part.kind === 'array' && part.containsNull)) return value;
  if (type.kind === 'map')
    return mapEntries(value, (key, item) => [key, withJsonNulls(fromVariant(item, type.value), type.value)]);
  if (type.kind === 'struct') {
    const fields = fieldsOf(value, type).map((field, index) => withJsonNulls(field, type.fields[index]!.type));
    return sql`IFF(${value} IS NULL, ${NULL}, ${structValue(type, fields)})`;
  }
  const { element } = type as types.ArrayType;
  const item = (x: Sql): Sql => (types.isNested(element) ? asVariant(fromVariant(x, element), element) : x);
  return call(
    'TRANSFORM',
    value,
    lambda('x', (x) => sql`NVL(${item(x)}, PARSE_JSON('null'))`),
  );
}

export const asVariant = (value: Sql, type: DataType): Sql => toVariant(withJsonNulls(value, type));
