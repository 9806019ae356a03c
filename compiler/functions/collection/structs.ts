import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { isFoldable } from '../../analyze/typed.ts';
import { structOf, type StructType } from '../../types/data-type.ts';
import { requireConstant } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { anything, rest } from '../parameters.ts';
import { structValue, withoutNullCast } from '../stored.ts';

function fieldName(name: Typed): string {
  if (name.type.kind !== 'string' || !isFoldable(name)) {
    throw typeMismatch(
      'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
      'named_struct',
      `A field's name must be constant text, but is "${name.label}".`,
    );
  }
  const text = requireConstant(name, "A field's name");
  if (typeof text === 'string') return text;
  throw typeMismatch('UNEXPECTED_NULL', 'named_struct', "A field's name must not be null.");
}

function namedType(parts: readonly Typed[]): StructType {
  if (parts.length % 2) {
    throw analysisError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `named_struct takes a value after each name, but has ${parts.length} arguments.`,
    );
  }
  return structOf(
    parts.flatMap(({ type, nullable }, index) =>
      index % 2 ? [{ name: fieldName(parts[index - 1]!), type, nullable }] : [],
    ),
  );
}

export const structs: Family = {
  struct: scalar({
    help: 'A struct of the values. Each field is named after its column or alias, or else col1, col2 and so on.',
    args: { values: rest(anything) },
    returns: ({ values }) =>
      structOf(values.map(({ name, type, nullable }, index) => ({ name: name ?? `col${index + 1}`, type, nullable }))),
    nullable: false,
    sql: ({ values }, { type }) => structValue(type as StructType, values.map(withoutNullCast)),
  }),
  named_struct: scalar({
    help: 'A struct from names and values in turn.',
    args: { namesAndValues: rest(anything) },
    returns: ({ namesAndValues }) => namedType(namesAndValues),
    nullable: false,
    sql: ({ namesAndValues }, { type }) =>
      structValue(type as StructType, namesAndValues.filter((_, index) => index % 2).map(withoutNullCast)),
  }),
};
