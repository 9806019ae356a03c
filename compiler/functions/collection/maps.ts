import { analysisError, typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { commonType } from '../../types/coercion.ts';
import { arrayOf, mapOf, NULL_TYPE, STRING, structOf, type MapType, type StructType } from '../../types/data-type.ts';
import { constant } from '../../analyze/nodes.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { accepting, anything, map, rest, strictly, text, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';
import { fieldOf, fromVariant, structValue, withoutNullCast } from '../stored.ts';
import { arrayOrNull } from './arguments.ts';
import { checkedKey, checkKeyType, eachEntry, keysOf, lastKeyWins, mapFrom, mapTypeOf, withEntry } from './entries.ts';
import { elementOf, holdsNulls, isAmong, positions } from './items.ts';

const everyOther = <T>(items: readonly T[], start: 0 | 1): T[] => items.filter((_, index) => index % 2 === start);

function keysAndValues(parts: readonly Typed[], invocation: Invocation): Typed[] {
  if (parts.length % 2) {
    throw analysisError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `map takes a value after each key, but has ${parts.length} arguments.`,
    );
  }
  const sides = ([0, 1] as const).map((side) => {
    const values = everyOther(parts, side);
    const type = commonType(
      values.map((value) => value.type),
      invocation.settings,
    );
    if (type) return side ? type : checkKeyType(type);
    const problem = `The ${side ? 'values' : 'keys'} should all be the same type, but they are ${typeList(values)}.`;
    throw typeMismatch(
      side ? 'CREATE_MAP_VALUE_DIFF_TYPES' : 'CREATE_MAP_KEY_DIFF_TYPES',
      callText(invocation),
      problem,
    );
  });
  return parts.map((part, index) => invocation.cast(part, sides[index % 2]!));
}

const entryType = ({ key, value, valueContainsNull }: MapType): StructType =>
  structOf([
    { name: 'key', type: key, nullable: false },
    { name: 'value', type: value, nullable: valueContainsNull },
  ]);

const pairs = accepting(
  'ARRAY of pair STRUCT',
  (type) => type.kind === 'array' && type.element.kind === 'struct' && type.element.fields.length === 2,
);

export const maps: Family = {
  map: scalar({
    help: 'A map from keys and values in turn.',
    args: { keysAndValues: rest(anything) },
    prepare: (args, invocation) => ({ keysAndValues: keysAndValues(args.keysAndValues, invocation) }),
    returns: ({ keysAndValues: parts }) =>
      mapOf(
        parts[0]?.type ?? NULL_TYPE,
        parts[1]?.type ?? NULL_TYPE,
        everyOther(parts, 1).some((value) => value.nullable),
      ),
    nullable: false,
    sql({ keysAndValues: parts }, { args, call: { settings } }) {
      const entries = everyOther(args.keysAndValues, 0).map(
        ({ type, nullable }, index) =>
          [checkedKey(parts[2 * index]!, type, nullable), withoutNullCast(parts[2 * index + 1]!)] as const,
      );
      if (!lastKeyWins(settings)) return call('OBJECT_CONSTRUCT_KEEP_NULL', ...entries.flat());
      return entries.reduce<Sql>((result, entry) => withEntry(result, ...entry, true), sql`OBJECT_CONSTRUCT()`);
    },
  }),
  map_from_arrays: scalar({
    help: 'A map from an array of keys and an array of values.',
    args: { keys: arrayOrNull, values: arrayOrNull },
    returns: ({ keys, values }) => mapOf(checkKeyType(elementOf(keys)), elementOf(values), holdsNulls(values)),
    sql({ keys, values }, { args, call: { settings } }) {
      const [keyCount, valueCount] = [sql`ARRAY_SIZE(${keys})`, sql`ARRAY_SIZE(${values})`];
      const count = failIf(
        sql`${keyCount} <> ${valueCount}`,
        'MAP_DATA_LENGTHS_DIFFER',
        'There must be as many keys as values.',
        sql`LEAST(${keyCount}, ${valueCount})`,
      );
      const type = elementOf(args.keys);
      return mapFrom(positions(count), 'i', lastKeyWins(settings), (i) => [
        checkedKey(fromVariant(sql`${keys}[${i}::INT]`, type), type, holdsNulls(args.keys)),
        sql`${values}[${i}::INT]`,
      ]);
    },
  }),
  map_from_entries: scalar({
    help: 'A map from an array of structs, each a key and a value.',
    args: { entries: pairs },
    returns({ entries }) {
      const [key, value] = (elementOf(entries) as StructType).fields;
      return mapOf(checkKeyType(key!.type), value!.type, value!.nullable);
    },
    nullable: ({ entries }) => entries.nullable || holdsNulls(entries),
    sql({ entries }, { args, call: { settings } }) {
      const type = elementOf(args.entries) as StructType;
      const key = type.fields[0]!;
      const whole = holdsNulls(args.entries) ? sql`IFF(${isAmong(sql`NULL`, entries)}, NULL, ${entries})` : entries;
      return mapFrom(whole, 'entry', lastKeyWins(settings), (entry) => [
        checkedKey(fieldOf(entry, type, 0), key.type, key.nullable),
        fieldOf(entry, type, 1),
      ]);
    },
  }),
  map_concat: scalar({
    help: 'One map with the entries of them all.',
    args: { maps: rest(map) },
    prepare: ({ maps }, invocation) => ({ maps: maps.length ? invocation.unify(maps) : maps }),
    returns: ({ maps }) => maps[0]?.type ?? mapOf(STRING, STRING, false),
    sql: ({ maps: [first = sql`OBJECT_CONSTRUCT()`, ...others] }, { call: { settings } }) =>
      others.reduce(
        (result, next) =>
          mapFrom(
            sql`OBJECT_KEYS(${next})`,
            'k',
            lastKeyWins(settings),
            (k) => [sql`${k}::VARCHAR`, sql`${next}[${k}::VARCHAR]`],
            result,
          ),
        first,
      ),
  }),
  map_keys: scalar({
    help: "An array of the map's keys.",
    args: { map },
    returns: ({ map }) => arrayOf(mapTypeOf(map).key),
    sql: ({ map }, { args }) => keysOf(map, mapTypeOf(args.map)),
  }),
  map_values: scalar({
    help: "An array of the map's values, in the order of map_keys.",
    args: { map },
    returns: ({ map }) => arrayOf(mapTypeOf(map).value),
    sql: ({ map }, { args }) => eachEntry(map, mapTypeOf(args.map), (_, value) => value),
  }),
  map_entries: scalar({
    help: "An array of the map's entries, each a struct of key and value.",
    args: { map },
    returns: ({ map }) => arrayOf(entryType(mapTypeOf(map)), false),
    sql: ({ map }, { args }) =>
      eachEntry(map, mapTypeOf(args.map), (...entry) => structValue(entryType(mapTypeOf(args.map)), entry)),
  }),
  str_to_map: rewrite({
    help: 'A map from text, split into pairs and then into keys and values by two regular expressions.',
    args: {
      text: strictly(text),
      pairDelim: withDefault(strictly(text), ','),
      keyValueDelim: withDefault(strictly(text), ':'),
    },
    nullable: (args) => Object.values(args).some((arg) => arg.nullable),
    to({ text, pairDelim, keyValueDelim }, { fn, lambda }) {
      const halves = fn(
        'transform',
        fn('split', text, pairDelim),
        lambda('pair', (pair) => fn('split', pair, keyValueDelim, constant(2))),
      );
      const entry = lambda('parts', (parts) =>
        fn('struct', { ...fn('get', parts, constant(0)), nullable: false }, fn('get', parts, constant(1))),
      );
      const entries = fn('transform', halves, entry);
      return fn(
        'map_from_entries',
        keyValueDelim.nullable ? fn('if', fn('isnull', keyValueDelim), constant(null), entries) : entries,
      );
    },
  }),
};
