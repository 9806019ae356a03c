import { typeMismatch } from '../../analyze/errors.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, containsType, type DataType, type MapType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { arrayValue, fromKey, fromVariant, toKey, toVariant } from '../stored.ts';
import { reduce, sortedItems, transform } from './items.ts';

// Ways to read and build the OBJECT that holds a map.

export const mapTypeOf = (value: { readonly type: DataType }): MapType => value.type as MapType;

export const lastKeyWins = ({ conf }: Settings): boolean =>
  conf.get('spark.sql.mapKeyDedupPolicy')?.toUpperCase() === 'LAST_WIN';

export function checkKeyType(type: DataType): DataType {
  if (!containsType(type, (part) => part.kind === 'map' || part.kind === 'variant')) return type;
  throw typeMismatch('INVALID_MAP_KEY_TYPE', 'map', `The key of a map cannot be or hold "${sqlName(type)}".`);
}

/** The keys and values of a map that is written in place with literal keys. Only then is Spark's order known. */
export function writtenEntries(map: Sql, { key: keyType }: MapType): (readonly [Sql, Sql])[] | undefined {
  if (map.kind !== 'call' || map.name !== 'OBJECT_CONSTRUCT_KEEP_NULL') return undefined;
  const keys = map.args.filter((_, index) => index % 2 === 0);
  const texts = new Set(keys.flatMap((key) => (key.kind === 'string' ? [key.value] : [])));
  return texts.size === keys.length
    ? keys.map((key, index) => [fromKey(key, keyType), map.args[2 * index + 1]!])
    : undefined;
}

/** A map's keys as values of their own type. */
export function keysOf(map: Sql, type: MapType): Sql {
  const written = writtenEntries(map, type);
  if (written) return arrayValue(written.map(([key]) => key));
  const texts = sql`OBJECT_KEYS(${map})`;
  const keys = type.key.kind === 'string' ? texts : transform(texts, 'k', (k) => fromKey(sql`${k}::VARCHAR`, type.key));
  return noted(
    sortedItems(keys, arrayOf(type.key, false), true, false),
    'An OBJECT does not keep the order of its keys, so they are sorted.',
  );
}

export const valueAt = (map: Sql, key: Sql, type: MapType): Sql =>
  fromVariant(sql`${map}[${toKey(key, type.key)}]`, type.value);

/** An array with one item for each of a map's entries. */
export function eachEntry(map: Sql, type: MapType, body: (key: Sql, value: Sql) => Sql): Sql {
  const written = writtenEntries(map, type);
  if (written) return arrayValue(written.map(([key, value]) => body(key, value)));
  return transform(keysOf(map, type), 'k', (k) =>
    body(fromVariant(k, type.key), valueAt(map, fromVariant(k, type.key), type)),
  );
}

export function checkedKey(key: Sql, type: DataType, nullable: boolean): Sql {
  const text = toKey(key, type);
  return nullable ? failIf(sql`${key} IS NULL`, 'NULL_MAP_KEY', 'Cannot use null as map key.', text) : text;
}

/** Like Spark, OBJECT_INSERT fails on a repeated key unless it is told to replace. */
export function withEntry(map: Sql, key: Sql, value: Sql, replaces: boolean): Sql {
  const kept = noted(
    sql`NVL(${toVariant(value)}, PARSE_JSON('null'))`,
    'OBJECT_INSERT leaves out an entry whose value is SQL NULL.',
  );
  return sql`OBJECT_INSERT(${map}, ${key}, ${kept}, ${replaces || undefined})`;
}

/** A map with an entry for each item of an array. `entry` gives the key, as text, and the value. */
export function mapFrom(
  items: Sql,
  hint: string,
  replaces: boolean,
  entry: (item: Sql) => readonly [Sql, Sql],
  start = sql`OBJECT_CONSTRUCT()`,
): Sql {
  return reduce(items, start, `result ${hint}`, (result, item) => withEntry(result, ...entry(item), replaces));
}
