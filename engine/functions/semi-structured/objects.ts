import { coerce } from '../../emit/cast.ts';
import type { Typed } from '../../emit/typed.ts';
import { compileError, runtimeError } from '../../errors.ts';
import { ARRAY, isStructured, OBJECT, VARCHAR, type Field, type SqlType } from '../../types/sql-type.ts';
import { sortedEntries } from '../../values/json.ts';
import { isArray, type ArrayValue, type Nullable, type ObjectValue, type Value } from '../../values/value.ts';
import { custom, host, invalidArguments, type FunctionTable, type Overload } from '../define.ts';
import { any, array, boolean, nullable, object, only, optional, rest, text } from '../parameters.ts';
import { duplicateKey, member } from './shared.ts';

const fieldsOf = ({ type }: Typed) => (type.kind === 'OBJECT' ? type.fields : undefined);

/** Keys that are SQL NULL are left out. `missing` stands in for a value that is. */
export function objectOf(keys: ArrayValue, values: ArrayValue, missing: null | undefined): ObjectValue {
  const entries = new Map<string, Value>();
  keys.forEach((key, index) => {
    const value = values[index] === undefined ? missing : values[index];
    if (key === undefined || value === undefined) return;
    if (typeof key !== 'string') throw runtimeError('Key supplied for an OBJECT does not have string type', '215002');
    if (entries.has(key)) throw duplicateKey(key);
    entries.set(key, value);
  });
  return entries;
}

export function keysAndValues<Item>(name: string, items: readonly Item[]): [Item[], Item[]] {
  if (items.length % 2)
    throw compileError(`Function ${name} needs an even number of arguments: keys and their values.`);
  return [items.filter((_, index) => index % 2 === 0), items.filter((_, index) => index % 2 === 1)];
}

function construct(name: string, missing: null | undefined): Overload {
  return custom([rest(member)], (args, emitter) => {
    const [keys] = keysAndValues(name, args);
    const odd = keys.find(({ type }) => !/VARCHAR|VARIANT|NULL/.test(type.kind));
    if (odd)
      throw compileError(`Function ${name} does not support ${odd.type.kind} argument type for keys`, {
        code: '002270',
      });
    return emitter.host(args, OBJECT, (items) => objectOf(...keysAndValues(name, items), missing));
  });
}

function fieldName(name: string, key: Typed): string {
  if (typeof key.constant?.value === 'string') return key.constant.value;
  throw compileError(`Function ${name}: the keys of a structured OBJECT must be constant text.`);
}

function existingField(name: string, fields: readonly Field[], key: Typed): Field {
  const wanted = fieldName(name, key);
  const field = fields.find((candidate) => candidate.name === wanted);
  if (field) return field;
  throw compileError(`Function ${name}: expected structured object to contain field ${wanted} but it did not.`, {
    code: '093201',
  });
}

const constructStructured = custom([rest(any)], (args, emitter) => {
  const name = 'OBJECT_CONSTRUCT_KEEP_NULL_STRUCTURED';
  const [keys, values] = keysAndValues(name, args);
  const fields = keys.map((key, index) => ({ name: fieldName(name, key), type: values[index]!.type }));
  return emitter.host(args, { kind: 'OBJECT', fields }, (items) => objectOf(...keysAndValues(name, items), null));
});

export function inserted(entries: ObjectValue, key: string | undefined, value: Nullable, updates = false): ObjectValue {
  if (key === undefined) return entries;
  if (entries.has(key) && !updates) throw duplicateKey(key);
  const result = new Map(entries);
  if (value === undefined) result.delete(key);
  else result.set(key, value);
  return result;
}

const plainInsert = host([object, nullable(text), nullable(any), optional(boolean)], OBJECT, inserted);

const insert = custom(plainInsert.parameters, (args, emitter) => {
  const [target, key, value, flag] = args as [Typed, Typed, Typed, Typed?];
  const fields = fieldsOf(target);
  if (!fields && (isStructured(target.type) || isStructured(value.type))) throw invalidArguments('OBJECT_INSERT', args);
  if (!fields) return plainInsert.build(args, emitter);
  const name = fieldName('OBJECT_INSERT', key);
  const old = flag?.constant?.value === true ? existingField('OBJECT_INSERT', fields, key) : undefined;
  if (!old && fields.some((field) => field.name === name)) {
    throw compileError(`Function OBJECT_INSERT: expected structured object to not contain field ${name} but it did.`, {
      code: '093202',
    });
  }
  const type: SqlType = old ? target.type : { kind: 'OBJECT', fields: [...fields, { name, type: value.type }] };
  return emitter.host([target, old ? coerce(value, old.type, emitter) : value], type, ([entries, item]) =>
    entries === undefined ? undefined : inserted(entries as ObjectValue, name, item ?? null, true),
  );
});

export function selected(entries: ObjectValue, keys: ArrayValue, keep: boolean): ObjectValue {
  const named = new Set(keys);
  return new Map([...entries].filter(([key]) => named.has(key) === keep));
}

function selectedType(name: string, keep: boolean): (args: readonly Typed[]) => SqlType {
  return ([target, ...keys]) => {
    const fields = fieldsOf(target!);
    if (!fields) return OBJECT;
    const listed = keys.flatMap((key) =>
      isArray(key.constant?.value) ? key.constant.value.map((value) => ({ ...key, constant: { value } })) : key,
    );
    const named = listed.map((key) => existingField(name, fields, key));
    return { kind: 'OBJECT', fields: keep ? named : fields.filter((field) => !named.includes(field)) };
  };
}

function selecting(name: string, keep: boolean): Overload[] {
  const type = selectedType(name, keep);
  return [
    host([object, only(array, 'ARRAY')], type, (entries, keys) => selected(entries, keys, keep)),
    host([object, nullable(text), rest(nullable(text))], type, (entries, key, keys) =>
      selected(entries, [key, ...keys], keep),
    ),
  ];
}

function prompt(template: string, args: ArrayValue): ObjectValue {
  const unmatched = [...template.matchAll(/\{(\d+)\}/g)].find(([, index]) => Number(index) >= args.length);
  if (unmatched) throw runtimeError(`The placeholder ${unmatched[0]} of PROMPT has no argument.`);
  return new Map<string, Value>([
    ['template', template],
    ['args', args],
  ]);
}

export const OBJECTS: FunctionTable = {
  ARRAYS_TO_OBJECT: host([array, array], OBJECT, (keys, values) => {
    if (keys.length === values.length)
      return objectOf(
        keys.map((key) => key ?? undefined),
        values,
        null,
      );
    throw runtimeError('Key array and value array had unequal lengths in ARRAYS_TO_OBJECT', '215001');
  }),
  OBJECT_CONSTRUCT: construct('OBJECT_CONSTRUCT', undefined),
  OBJECT_CONSTRUCT_KEEP_NULL: construct('OBJECT_CONSTRUCT_KEEP_NULL', null),
  OBJECT_CONSTRUCT_KEEP_NULL_STRUCTURED: constructStructured,
  OBJECT_DELETE: selecting('OBJECT_DELETE', false),
  OBJECT_INSERT: insert,
  OBJECT_KEYS: host(
    [object],
    ([target]) => (fieldsOf(target!) ? { kind: 'ARRAY', element: VARCHAR } : ARRAY),
    (entries) => sortedEntries(entries).map(([key]) => key),
  ),
  OBJECT_PICK: selecting('OBJECT_PICK', true),
  PROMPT: host([text, rest(nullable(member))], OBJECT, prompt),
};
