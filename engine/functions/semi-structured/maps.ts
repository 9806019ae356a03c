import { coerce, commonTypeOf, unify } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { BOOLEAN, numberType, VARCHAR, type SqlType } from '../../types/sql-type.ts';
import { compareValues } from '../../values/compare.ts';
import { convert } from '../../values/convert.ts';
import { decimalText } from '../../values/decimal.ts';
import { is, type Nullable, type ObjectValue, type Value } from '../../values/value.ts';
import { custom, host, invalidArguments, typeOfArgument, type FunctionTable, type Overload } from '../define.ts';
import { any, array, boolean, nullable, only, optional, parameter, rest } from '../parameters.ts';
import { inserted, keysAndValues, objectOf, selected } from './objects.ts';

const entryTypes = ({ type }: Typed) => (type.kind === 'OBJECT' ? type.entries : undefined);
const same = typeOfArgument(0);

/** A MAP holds its number keys as text. */
const keyText = (key: Nullable) => (is(key, 'NUMBER') ? decimalText(key) : (key as string | undefined));

const NULL_MAP: SqlType = { kind: 'OBJECT', entries: { key: VARCHAR, value: VARCHAR } };
const map = parameter<ObjectValue>((arg) => (arg.type.kind === 'NULL' ? NULL_MAP : entryTypes(arg) && arg.type));
const key = nullable(
  only(
    parameter(({ type }) => type, keyText),
    'VARCHAR',
    'NUMBER',
    'NULL',
  ),
);

/** Refuses keys whose type is not that of the map's keys. */
function keyed(name: string, base: Overload): Overload {
  return custom(base.parameters, (args, emitter) => {
    const wanted = args.map(entryTypes).find(Boolean)!.key.kind;
    const keys = args.filter(
      (_, index) => base.parameters[Math.min(index, base.parameters.length - 1)]!.read === keyText,
    );
    if (keys.some(({ type }) => type.kind !== wanted && type.kind !== 'NULL')) throw invalidArguments(name, args);
    return base.build(args, emitter);
  });
}

function construct(args: readonly Typed[], emitter: Emitter): Typed {
  const [keys, values] = keysAndValues('MAP_CONSTRUCT', args);
  const { kind } = commonTypeOf(keys);
  if (kind !== 'VARCHAR' && kind !== 'NUMBER') throw compileError('The keys of a MAP must be VARCHAR or NUMBER.');
  const type: SqlType = { kind: 'OBJECT', entries: { key: commonTypeOf(keys), value: commonTypeOf(values) } };
  return emitter.host([...unify(keys, emitter), ...unify(values, emitter)], type, (items) =>
    objectOf(items.slice(0, keys.length).map(keyText), items.slice(keys.length), null),
  );
}

/** A function that gives an array with one item for each entry, in the order of the keys. */
function listing(
  element: (types: { key: SqlType; value: SqlType }) => SqlType,
  item: (key: Value, value: Value) => Value,
): Overload {
  return custom([map], ([source], emitter) => {
    const types = entryTypes(source!)!;
    return host([map], { kind: 'ARRAY', element: element(types) }, (entries) =>
      [...entries]
        .map(([name, value]) => [convert(name, types.key, emitter.settings)!, value] as const)
        .sort(([a], [b]) => compareValues(a, b))
        .map(([name, value]) => item(name, value)),
    ).build([source!], emitter);
  });
}

const insert = host([map, key, nullable(any), optional(boolean)], same, (entries, name, value, updates) =>
  inserted(entries, name, value ?? null, updates),
);
const concatenate = host([map, map], same, (first, second) => new Map([...first, ...second]));

function selecting(name: string, keep: boolean): Overload {
  return keyed(
    name,
    host([map, key, rest(key)], same, (entries, first, others) => selected(entries, [first, ...others], keep)),
  );
}

export const MAPS: FunctionTable = {
  MAP_CAT: custom([map, map], ([first, second], emitter) =>
    concatenate.build([first!, coerce(second!, first!.type, emitter)], emitter),
  ),
  MAP_CONSTRUCT: custom([any, any, rest(any)], construct),
  MAP_CONTAINS_KEY: keyed(
    'MAP_CONTAINS_KEY',
    host([key, map], BOOLEAN, (name, entries) => (name === undefined ? undefined : entries.has(name))),
  ),
  MAP_DELETE: selecting('MAP_DELETE', false),
  MAP_ENTRIES: listing(
    (types) => ({
      kind: 'OBJECT',
      fields: [
        { name: 'key', type: types.key },
        { name: 'value', type: types.value },
      ],
    }),
    (name, value) =>
      new Map([
        ['key', name],
        ['value', value],
      ]),
  ),
  MAP_INSERT: keyed(
    'MAP_INSERT',
    custom(insert.parameters, (args, emitter) =>
      insert.build(args.with(2, coerce(args[2]!, entryTypes(args[0]!)!.value, emitter)), emitter),
    ),
  ),
  MAP_KEYS: listing(
    (types) => types.key,
    (name) => name,
  ),
  MAP_PICK: [
    host([map, only(array, 'ARRAY')], same, (entries, keys) => selected(entries, keys.map(keyText), true)),
    selecting('MAP_PICK', true),
  ],
  MAP_SIZE: host([map], numberType(9), (entries) => entries.size),
};
