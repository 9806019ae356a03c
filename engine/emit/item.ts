import { compileError, runtimeError } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { isSemiStructured, typeName, VARIANT, type SqlType } from '../types/sql-type.ts';
import { decimalText, rescale } from '../values/decimal.ts';
import { getItem, type PathStep } from '../values/path.ts';
import { is, isArray, type Nullable } from '../values/value.ts';
import type { Emitter } from './emitter.ts';
import type { Typed } from './typed.ts';

function itemType(container: SqlType, key: Typed): SqlType {
  if (container.kind === 'ARRAY') return container.element ?? VARIANT;
  if (container.kind !== 'OBJECT' || !container.fields)
    return (container.kind === 'OBJECT' && container.entries?.value) || VARIANT;
  const field = container.fields.find(({ name }) => name === key.constant?.value);
  if (!field)
    throw compileError(`Function GET: the key is not a constant that names a field of ${typeName(container)}`, {
      code: '093201',
    });
  return field.type;
}

function stepOf(key: Nullable, container: SqlType): PathStep | undefined {
  if (is(key, 'NUMBER'))
    return container.kind === 'OBJECT' && container.entries ? decimalText(key) : Number(rescale(key, 0).unscaled);
  return typeof key === 'number' ? Math.round(key) : typeof key === 'string' ? key : undefined;
}

/** `container[key]` and `container:key`. */
export function item(container: Typed, key: Typed, emitter: Emitter): Typed {
  const { type } = container;
  if ((!isSemiStructured(type) && type.kind !== 'NULL') || !/NUMBER|FLOAT|VARCHAR|VARIANT|NULL/.test(key.type.kind)) {
    throw invalidArguments('GET', [container, key]);
  }
  return emitter.host([container, key], itemType(type, key), ([value, keyValue]) => {
    const step = stepOf(keyValue, type);
    if (type.kind === 'ARRAY' && type.element && isArray(value) && typeof step === 'number' && step >= value.length) {
      throw runtimeError(`Array index ${step} is out of range for a structured array of size ${value.length}.`);
    }
    return step === undefined || value === undefined ? undefined : getItem(value, step);
  });
}
