import { arrayValue, fieldOf, fromKey, fromVariant, structValue, toKey, toVariant } from '../functions/stored.ts';
import type { Sql } from '../snowflake/ast.ts';
import { call, cast, isNullLiteral, lambda, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import type { DataType, StructType } from '../types/data-type.ts';
import { fieldKeys } from '../types/storage.ts';
import type { Conversion, Convert } from './conversion.ts';

/** Stands for a value, to see whether a conversion does anything to it. */
const PROBE: Sql = { kind: 'parameter', parameter: { hint: 'x' } };

/** A struct's fields, straight from its constructor when it is written in place. */
export function fieldsOf(struct: Sql, type: StructType): Sql[] {
  const isWritten = struct.kind === 'call' && struct.name === 'OBJECT_CONSTRUCT_KEEP_NULL';
  return type.fields.map((_, index) => (isWritten ? struct.args[2 * index + 1]! : fieldOf(struct, type, index)));
}

/** A new OBJECT with an entry for each key of `object`. */
export function mapEntries(object: Sql, entry: (key: Sql, value: Sql) => readonly [Sql, Sql]): Sql {
  const insert = lambda('result k', (result, k) => {
    const [key, value] = entry(cast(k, 'VARCHAR'), sql`${object}[${k}::VARCHAR]`);
    return sql`OBJECT_INSERT(${result}, ${key}, NVL(${toVariant(value)}, PARSE_JSON('null')), TRUE)`;
  });
  return sql`REDUCE(OBJECT_KEYS(${object}), OBJECT_CONSTRUCT(), ${insert})::OBJECT`;
}

export function convertNested(value: Sql, conversion: Conversion, convert: Convert): Sql {
  const { from, to } = conversion;
  const mode = conversion.mode === 'try' ? 'try' : 'implicit';
  const part = (item: Sql, source: DataType, target: DataType): Sql =>
    source.kind === 'null' || isNullLiteral(item)
      ? item
      : convert(item, { ...conversion, from: source, to: target, mode, nullable: true });
  const keeps = (source: DataType, target: DataType): boolean => part(PROBE, source, target) === PROBE;

  if (from.kind === 'array' && to.kind === 'array') {
    if (keeps(from.element, to.element)) return value;
    const item = (element: Sql): Sql => part(element, from.element, to.element);
    if (value.kind === 'call' && value.name === 'ARRAY_CONSTRUCT') return arrayValue(value.args.map(item));
    return call(
      'TRANSFORM',
      value,
      lambda('x', (x) => item(fromVariant(x, from.element))),
    );
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const keepsKeys = toKey(part(fromKey(PROBE, from.key), from.key, to.key), to.key) === PROBE;
    const hasSameKeys = keepsKeys || (keeps(from.key, to.key) && to.key.kind !== 'decimal');
    if (hasSameKeys && keeps(from.value, to.value)) return value;
    return mapEntries(value, (key, item) => [
      hasSameKeys ? key : toKey(part(fromKey(key, from.key), from.key, to.key), to.key),
      part(fromVariant(item, from.value), from.value, to.value),
    ]);
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') throw new Error(`No cast from ${from.kind} to ${to.kind}.`);
  const [oldKeys, newKeys] = [fieldKeys(from), fieldKeys(to)];
  const types = from.fields.map((field, index) => [field.type, to.fields[index]!.type] as const);
  if (types.every((pair, index) => oldKeys[index] === newKeys[index] && keeps(...pair))) return value;
  const struct = structValue(
    to,
    fieldsOf(value, from).map((field, index) => part(field, ...types[index]!)),
  );
  return conversion.nullable ? sql`IFF(${value} IS NULL, ${NULL}, ${struct})` : struct;
}
