import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { BOOLEAN, INT, mapOf, type MapType } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, anything, array, either, integral, map } from '../parameters.ts';
import { callText } from '../signature.ts';
import { fromVariant, toKey, toVariant } from '../stored.ts';
import { arrayOrNull } from './arguments.ts';
import { elementOf, holdsNulls } from './items.ts';

const position = accepting('INT', (type) => ['byte', 'short', 'integer', 'null'].includes(type.kind));

/** The item that an index is known to reach, in an array that is written in place. */
function certainItem(items: Typed, index: number | undefined): Typed | undefined {
  return items.kind === 'call' && items.function === 'array' && index !== undefined ? items.args[index] : undefined;
}

function itemAt(items: Sql, place: Sql, known: number | undefined, strict: boolean): Sql {
  const size = sql`ARRAY_SIZE(${items})`;
  const fromEnd = sql`ARRAY_REVERSE(${items})`;
  let item = known
    ? sql`${known > 0 ? items : fromEnd}[${Math.abs(known) - 1}]`
    : failIf(
        sql`${place} = 0 AND ${items} IS NOT NULL`,
        'INVALID_INDEX_OF_ZERO',
        'The first position is 1.',
        sql`IFF(${place} > 0, ${items}, ${fromEnd})[ABS(NULLIF(${place}, 0)) - 1]`,
      );
  item = noted(
    item,
    'Spark counts from 1 here, and from the end if the position is negative. Snowflake counts from 0.',
  );
  if (!strict) return item;
  const message = 'The position is out of bounds. Use try_element_at to have NULL instead.';
  return failIf(
    sql`${known ? Math.abs(known) : sql`ABS(${place})`} > ${size}`,
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    message,
    item,
  );
}

function withKey({ map, key }: { map: Typed; key: Typed }, call: Invocation): { map: Typed; key: Typed } {
  const { key: keyType, value, valueContainsNull } = map.type as MapType;
  if (key.type.kind === 'null' && call.name === 'map_contains_key') {
    throw typeMismatch('NULL_TYPE', callText(call), 'A NULL without a type cannot be searched for.');
  }
  const type = widerType(keyType, key.type, { ansi: call.settings.ansi, promoteText: false });
  if (type) return { map: call.cast(map, mapOf(type, value, valueContainsNull)), key: call.cast(key, type) };
  const problem = `It needs a map and a value of its keys' type, but has ${typeList([map, key])}.`;
  throw typeMismatch('MAP_FUNCTION_DIFF_TYPES', callText(call), problem);
}

function elementAt(help: string, tolerant: boolean): FunctionDefinition {
  const isStrict = (call: Invocation): boolean => call.settings.ansi && !tolerant;
  return overloaded(
    scalar({
      help,
      args: { array, position },
      returns: ({ array }) => elementOf(array),
      nullable({ array, position }, call) {
        const known = constantNumber(position);
        const certain =
          tolerant || !known || array.kind !== 'call'
            ? undefined
            : certainItem(array, known > 0 ? known - 1 : array.args.length + known);
        return certain ? certain.nullable : !isStrict(call) || array.nullable || position.nullable || holdsNulls(array);
      },
      sql: ({ array, position }, { args, type, call }) =>
        fromVariant(itemAt(array, position, constantNumber(args.position), isStrict(call)), type),
    }),
    scalar({
      help,
      args: { map, key: anything },
      prepare: withKey,
      returns: ({ map }) => (map.type as MapType).value,
      nullable: true,
      sql: ({ map, key }, { args, type }) => fromVariant(sql`${map}[${toKey(key, args.key.type)}]`, type),
    }),
  );
}

const nullSizeIsMinusOne = ({ settings }: Invocation): boolean =>
  !settings.ansi && settings.conf.get('spark.sql.legacy.sizeOfNull')?.toLowerCase() !== 'false';

const size = scalar({
  help: 'The number of items of an array or entries of a map. For NULL it is -1, unless ANSI mode is on.',
  args: { collection: either(arrayOrNull, map) },
  returns: INT,
  nullable: ({ collection }, call) => collection.nullable && !nullSizeIsMinusOne(call),
  sql({ collection }, { args, call }) {
    const count = sql`ARRAY_SIZE(${args.collection.type.kind === 'map' ? sql`OBJECT_KEYS(${collection})` : collection})`;
    return args.collection.nullable && nullSizeIsMinusOne(call)
      ? noted(sql`COALESCE(${count}, -1)`, 'In Spark the size of NULL is -1.')
      : count;
  },
});

export const access: Family = {
  size,
  cardinality: size,
  array_size: scalar({
    help: 'The number of items of an array.',
    args: { array: arrayOrNull },
    returns: INT,
    sql: ({ array }) => sql`ARRAY_SIZE(${array})`,
  }),
  element_at: elementAt(
    "An array's item at a position from 1, or from the end if negative; or a map's value for a key.",
    false,
  ),
  try_element_at: elementAt('Like element_at, but NULL past the end of an array in ANSI mode too.', true),
  get: scalar({
    help: "An array's item at an index from 0, or NULL if there is none.",
    args: { array, index: integral },
    returns: ({ array }) => elementOf(array),
    nullable: ({ array, index }) => certainItem(array, constantNumber(index))?.nullable ?? true,
    sql({ array, index }, { args, type }) {
      const isSafe = (constantNumber(args.index) ?? -1) >= 0;
      const safe = isSafe
        ? index
        : noted(sql`IFF(${index} >= 0, ${index}, NULL)`, 'A negative index is an error in Snowflake.');
      return fromVariant(sql`${array}[${safe}]`, type);
    },
  }),
  map_contains_key: scalar({
    help: 'Whether the map has the key.',
    args: { map, key: anything },
    prepare: withKey,
    returns: BOOLEAN,
    sql: ({ map, key }, { args }) => sql`ARRAY_CONTAINS(${toVariant(toKey(key, args.key.type))}, OBJECT_KEYS(${map}))`,
  }),
};
