import { BOOLEAN, FLOAT, NULL, numberType, storageType, type SqlType } from '../types/sql-type.ts';
import { typeOfDecimal } from '../values/decimal.ts';
import type { Decimal, Nullable } from '../values/value.ts';
import { sqlFromWire, toWire } from '../values/wire.ts';

/** A bound expression: its Snowflake type, and the DuckDB SQL that computes it. */
export interface Typed {
  readonly type: SqlType;
  /** Safe as an operand of any operator. See `storageType` for what it yields. */
  readonly sql: string;
  /** Present when the value is known before the statement runs. */
  readonly constant?: { readonly value: Nullable };
  readonly notNull?: boolean;
}

export function quote(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\0') ? `concat(${quoted.replaceAll('\0', "', chr(0), '")})` : quoted;
}

function constantSql(value: Nullable, type: SqlType): string {
  const wire = toWire(value, type);
  // A NULL of 38 digits would widen every number that it meets in a CASE or UNION.
  const narrow = type.kind === 'NUMBER' ? numberType(1, type.scale) : type;
  if (wire === null) return type.kind === 'NULL' ? 'NULL' : `CAST(NULL AS ${storageType(narrow)})`;
  if (type.kind === 'BOOLEAN') return wire;
  // Never a bare integer, which GROUP BY and ORDER BY would read as a position.
  if (type.kind === 'NUMBER' && type.scale === 0 && wire.length < 19)
    return `CAST(${wire} AS ${wire.length < 10 ? 'INTEGER' : 'BIGINT'})`;
  return sqlFromWire(quote(wire), type);
}

export function constant(value: Nullable, type: SqlType): Typed {
  return { type, sql: constantSql(value, type), constant: { value } };
}

/** A constant with the narrowest type that holds it, as Snowflake types a literal. */
export function literal(value: undefined | boolean | number | string | Decimal): Typed {
  if (typeof value === 'string') return constant(value, { kind: 'VARCHAR', length: Math.max([...value].length, 1) });
  if (typeof value === 'object') return constant(value, typeOfDecimal(value));
  return constant(value, value === undefined ? NULL : typeof value === 'number' ? FLOAT : BOOLEAN);
}
