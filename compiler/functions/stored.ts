import type { Sql } from '../snowflake/ast.ts';
import { call, cast, isNullLiteral, type Operand } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import type { DataType, StructType } from '../types/data-type.ts';
import { fieldKeys, storageName } from '../types/storage.ts';

// How Spark values sit inside Snowflake's untyped ARRAY and OBJECT. An array holds NULL as SQL NULL (`undefined`);
// an object, which cannot, holds it as JSON null. A map's keys are text.

/** An item, a field or a map's value, as its Spark type. The cast also turns JSON null into NULL. */
export function fromVariant(value: Sql, type: DataType): Sql {
  return type.kind === 'variant' ? value : cast(value, storageName(type));
}

/** For functions such as ARRAY_CONTAINS that insist on a VARIANT. */
export function toVariant(value: Sql): Sql {
  return cast(value, 'VARIANT');
}

/** Inside an ARRAY or an OBJECT, a NULL has no type. */
export const withoutNullCast = (value: Sql): Sql =>
  value.kind === 'cast' && isNullLiteral(value.operand) ? value.operand : value;

export const arrayValue = (items: readonly Operand[]): Sql => call('ARRAY_CONSTRUCT', ...items);

export function structValue(type: StructType, values: readonly Sql[]): Sql {
  // In a variant, JSON null is a value. So a variant that is NULL gets a NULL key, which leaves it out.
  const keyOf = (key: string, index: number): Operand =>
    type.fields[index]!.type.kind === 'variant' && type.fields[index]!.nullable
      ? call('NVL2', values[index], key, null)
      : key;
  return call(
    'OBJECT_CONSTRUCT_KEEP_NULL',
    ...fieldKeys(type).flatMap((key, index) => [keyOf(key, index), values[index]!]),
  );
}

export function fieldOf(struct: Sql, type: StructType, index: number): Sql {
  const field = type.fields[index]!;
  return isNullLiteral(struct)
    ? cast(struct, storageName(field.type))
    : fromVariant(sql`${struct}[${fieldKeys(type)[index]}]`, field.type);
}

/** A Spark map key as the text that keys the OBJECT. */
export function toKey(key: Sql, type: DataType): Sql {
  if (type.kind === 'string') return key;
  if (type.kind === 'array' || type.kind === 'struct') return call('TO_JSON', key);
  if (type.kind === 'decimal') return cast(cast(key, storageName(type)), 'VARCHAR');
  return key.kind === 'number' && /^-?\d+$/.test(key.text) ? sql`${key.text}` : cast(key, 'VARCHAR');
}

export function fromKey(key: Sql, type: DataType): Sql {
  if (type.kind === 'array' || type.kind === 'struct') return fromVariant(call('PARSE_JSON', key), type);
  return type.kind === 'string' ? key : cast(key, storageName(type));
}
