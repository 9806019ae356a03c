import { castTo } from '../casts/index.ts';
import { constantNumber, constantText } from '../functions/constants.ts';
import { fieldOf, fromVariant, structValue, toKey } from '../functions/stored.ts';
import { call, failIf, lambda, noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { castsImplicitly } from '../types/coercion.ts';
import { arrayOf, isIntegral, structOf, type ArrayType, type MapType, type StructType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import { sameName } from './analysis.ts';
import { analysisError, quotedName, typeMismatch } from './errors.ts';
import { computed, constant } from './nodes.ts';
import type { Scope } from './scope.ts';
import type { Typed } from './typed.ts';

function fieldIndex(type: StructType, name: string, scope: Scope): number {
  const matches = type.fields.filter((field) => sameName(field.name, name, scope.analysis.settings));
  if (matches.length === 1) return type.fields.indexOf(matches[0]!);
  if (matches.length) {
    throw analysisError(
      'AMBIGUOUS_REFERENCE_TO_FIELDS',
      `The field ${quotedName([name])} appears ${matches.length} times.`,
    );
  }
  const names = type.fields.map((field) => quotedName([field.name])).join(', ');
  throw analysisError('FIELD_NOT_FOUND', `No such struct field ${quotedName([name])} in ${names}.`);
}

export function structField(struct: Typed, index: number, spelled?: string): Typed {
  const type = struct.type as StructType;
  const field = type.fields[index]!;
  return computed(`field ${index}`, [struct], {
    type: field.type,
    nullable: struct.nullable || field.nullable,
    label: `${struct.label}.${spelled ?? field.name}`,
    emit: (lowering) => fieldOf(lowering.sql(struct), type, index),
  });
}

function fieldOfEach(structs: Typed, type: ArrayType, element: StructType, index: number): Typed {
  const field = element.fields[index]!;
  return computed(`fields ${index}`, [structs], {
    type: arrayOf(field.type, type.containsNull || field.nullable),
    label: `${structs.label}.${field.name}`,
    emit: (lowering) =>
      call(
        'TRANSFORM',
        lowering.sql(structs),
        lambda('item', (item) => fieldOf(item, element, index)),
      ),
  });
}

function arrayItem(items: Typed, type: ArrayType, index: Typed, scope: Scope): Typed {
  const known = constantNumber(index);
  const isConstructed = items.kind === 'call' && items.function === 'array' && known !== undefined;
  const { ansi } = scope.analysis.settings;
  const certain = isConstructed ? items.args[known] : undefined;
  return computed('item', [items, index], {
    type: type.element,
    nullable: certain ? certain.nullable : !ansi || items.nullable || index.nullable || type.containsNull,
    label: `${items.label}[${index.label}]`,
    emit(lowering) {
      const [array, position] = [lowering.sql(items), lowering.sql(index)];
      const safe =
        known !== undefined && known >= 0
          ? position
          : noted(sql`IFF(${position} >= 0, ${position}, NULL)`, 'A negative index is an error in Snowflake.');
      const item = fromVariant(sql`${array}[${safe}]`, type.element);
      if (!ansi || certain) return item;
      const outside = sql`${array} IS NOT NULL AND ${position} NOT BETWEEN 0 AND ARRAY_SIZE(${array}) - 1`;
      return failIf(
        outside,
        'INVALID_ARRAY_INDEX',
        'The index is out of bounds. Use get() to have NULL instead.',
        item,
      );
    },
  });
}

function mapValue(entries: Typed, type: MapType, key: Typed): Typed {
  return computed('value', [entries, key], {
    type: type.value,
    nullable: true,
    label: `${entries.label}[${key.label}]`,
    emit: (lowering) => fromVariant(sql`${lowering.sql(entries)}[${toKey(lowering.sql(key), type.key)}]`, type.value),
  });
}

/** `value[key]` and `value.key`. */
export function extractValue(value: Typed, key: Typed, scope: Scope): Typed {
  const { type } = value;
  const { settings } = scope.analysis;
  const name = key.type.kind === 'string' ? constantText(key) : undefined;
  if (type.kind === 'struct') {
    if (name !== undefined) return structField(value, fieldIndex(type, name, scope), name);
    throw analysisError(
      'INVALID_EXTRACT_FIELD_TYPE',
      `A field's name must be a string literal, but it is "${key.label}".`,
    );
  }
  if (type.kind === 'array' && type.element.kind === 'struct' && name !== undefined) {
    return fieldOfEach(value, type, type.element, fieldIndex(type.element, name, scope));
  }
  if (type.kind === 'array' && (isIntegral(key.type) || key.type.kind === 'null'))
    return arrayItem(value, type, key, scope);
  if (type.kind === 'map' && castsImplicitly(key.type, type.key))
    return mapValue(value, type, castTo(key, type.key, settings));
  if (type.kind === 'array' || type.kind === 'map') {
    const wanted = type.kind === 'map' ? sqlName(type.key) : 'INTEGRAL';
    const problem = `Parameter 2 requires the "${wanted}" type, however "${key.label}" has the type "${sqlName(key.type)}".`;
    throw typeMismatch('UNEXPECTED_INPUT_TYPE', `${value.label}[${key.label}]`, problem);
  }
  throw analysisError(
    'INVALID_EXTRACT_BASE_FIELD_TYPE',
    `Can't extract a value from "${value.label}". Need a complex type [STRUCT, ARRAY, MAP] but got "${sqlName(type)}".`,
  );
}

/** `withField`, or `dropFields` when there is no value. */
export function updateFields(struct: Typed, path: readonly string[], value: Typed | undefined, scope: Scope): Typed {
  if (struct.type.kind !== 'struct') {
    throw typeMismatch('UNEXPECTED_INPUT_TYPE', 'update_fields', `"${struct.label}" is not a struct.`);
  }
  const [name = '', ...deeper] = path;
  const fresh = deeper.length ? updateFields(extractValue(struct, constant(name), scope), deeper, value, scope) : value;
  const isTarget = (field: { name: string }): boolean => sameName(field.name, name, scope.analysis.settings);
  const members = struct.type.fields.flatMap((field, index) => {
    if (!isTarget(field)) return [{ ...field, value: structField(struct, index) }];
    return fresh ? [{ name, type: fresh.type, nullable: fresh.nullable, value: fresh }] : [];
  });
  if (fresh && !members.some(isTarget))
    members.push({ name, type: fresh.type, nullable: fresh.nullable, value: fresh });
  if (!members.length)
    throw typeMismatch('CANNOT_DROP_ALL_FIELDS', 'update_fields', 'Cannot drop all fields in struct.');
  const type = structOf(members.map(({ value, ...field }) => field));
  return computed('update_fields', [struct, ...members.map((member) => member.value)], {
    type,
    nullable: struct.nullable,
    label: `update_fields(${struct.label}, ${fresh ? `WithField(${fresh.label})` : 'dropfield()'})`,
    emit(lowering) {
      const rebuilt = structValue(
        type,
        members.map((member) => lowering.sql(member.value)),
      );
      return struct.nullable ? sql`IFF(${lowering.sql(struct)} IS NULL, NULL, ${rebuilt})` : rebuilt;
    },
  });
}
