import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, NULL_TYPE, STRING, structOf, type ArrayType, type StructType } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { accepting, anything, array, int, ofType, optional, rest, strictly, text } from '../parameters.ts';
import { arrayValue, fromVariant, structValue, withoutNullCast } from '../stored.ts';
import { arrayOrNull, unlessNull, withItem } from './arguments.ts';
import { elementOf, holdsNulls, tabulate, transform } from './items.ts';

// The functions that build or reshape an array.

function adding(name: 'ARRAY_APPEND' | 'ARRAY_PREPEND', help: string): FunctionDefinition {
  return scalar({
    help,
    args: { array, value: anything },
    prepare: ({ array, value }, invocation) => withItem(array, value, invocation),
    returns: ({ array }) => arrayOf(elementOf(array)),
    nullable: ({ array }) => array.nullable,
    sql: ({ array, value }) => call(name, array, value),
  });
}

const padding = (count: Sql): Sql => sql`ARRAY_REPEAT(NULL, ${count})`;

function inserted(items: Sql, position: Sql, known: number | undefined, value: Sql): Sql {
  const size = sql`ARRAY_SIZE(${items})`;
  const fromStart = sql`ARRAY_INSERT(${items}, ${known ? known - 1 : sql`${position} - 1`}, ${value})`;
  if (known && known > 0) return fromStart;
  const padded = sql`ARRAY_CAT(${padding(sql`-${position} - 1 - ${size}`)}, ${items})`;
  const fromEnd = sql`ARRAY_INSERT(${padded}, GREATEST(${size} + ${position} + 1, 0), ${value})`;
  if (known) return known === -1 ? sql`ARRAY_APPEND(${items}, ${value})` : fromEnd;
  const either = sql`IFF(${position} > 0, ${fromStart}, ${fromEnd})`;
  return failIf(
    sql`${position} = 0 AND ${items} IS NOT NULL`,
    'INVALID_INDEX_OF_ZERO',
    'The first position is 1.',
    either,
  );
}

function slice(items: Sql, start: Sql, length: Sql, from: number | undefined, count: number | undefined): Sql {
  if (from && from > 0 && count !== undefined && count >= 0)
    return sql`ARRAY_SLICE(${items}, ${from - 1}, ${from - 1 + count})`;
  const fromEnd = sql`ARRAY_SIZE(${items}) + ${start}`;
  const first = !from ? sql`IFF(${start} > 0, ${start} - 1, ${fromEnd})` : from > 0 ? operand(from - 1) : fromEnd;
  const end =
    from && from > 0
      ? sql`${first} + ${length}`
      : sql`IFF(${first} < 0, 0, ${first}) + IFF(${first} < 0, 0 * ${length}, ${length})`;
  const part = sql`ARRAY_SLICE(${items}, ${first}, ${end})`;
  if (from && count !== undefined && count >= 0) return part;
  const isBad = sql`(${start} = 0 OR ${length} < 0) AND ${items} IS NOT NULL AND ${start} + ${length} IS NOT NULL`;
  return failIf(isBad, 'INVALID_PARAMETER_VALUE', 'slice counts from 1, and takes no negative length.', part);
}

function zippedType(arrays: readonly Typed[]): StructType {
  return structOf(
    arrays.map((items, index) => ({ name: items.name ?? String(index), type: elementOf(items), nullable: true })),
  );
}

export const building: Family = {
  array: scalar({
    help: 'An array of the values.',
    args: { values: rest(anything) },
    prepare: ({ values }, invocation) => ({ values: values.length ? invocation.unify(values) : values }),
    returns: ({ values }) =>
      arrayOf(
        values[0]?.type ?? NULL_TYPE,
        values.some((value) => value.nullable),
      ),
    nullable: false,
    sql: ({ values }) => arrayValue(values.map(withoutNullCast)),
  }),
  array_append: adding('ARRAY_APPEND', 'The array with the value added at its end.'),
  array_prepend: adding('ARRAY_PREPEND', 'The array with the value added at its start.'),
  array_insert: scalar({
    help: 'The array with the value at a position, from 1, or from the end if negative. NULLs fill any gap.',
    args: { array, position: strictly(int), value: anything },
    prepare: ({ array, position, value }, invocation) => {
      const both = withItem(array, value, invocation);
      return { array: both.array, position, value: both.value };
    },
    returns: ({ array }) => arrayOf(elementOf(array)),
    nullable: ({ array, position }) => array.nullable || position.nullable,
    sql: ({ array, position, value }, { args }) => inserted(array, position, constantNumber(args.position), value),
  }),
  array_repeat: scalar({
    help: 'An array that holds the value so many times.',
    args: { value: anything, count: int },
    returns: ({ value }) => arrayOf(value.type, value.nullable),
    nullable: ({ count }) => count.nullable,
    sql: ({ value, count }) => sql`ARRAY_REPEAT(${value}, ${count})`,
  }),
  array_compact: scalar({
    help: 'The array without its NULLs.',
    args: { array: arrayOrNull },
    returns: ({ array }) => array.type,
    sql: ({ array }) => sql`ARRAY_COMPACT(${array})`,
  }),
  flatten: scalar({
    help: 'One array from an array of arrays. It is NULL if one of them is.',
    args: { arrays: accepting('ARRAY of ARRAY', (type) => type.kind === 'array' && type.element.kind === 'array') },
    returns: ({ arrays }) => elementOf(arrays),
    nullable: ({ arrays }) => arrays.nullable || holdsNulls(arrays),
    sql: ({ arrays }) => sql`ARRAY_FLATTEN(${arrays})`,
  }),
  slice: scalar({
    help: 'So many items from a position, which counts from 1, or from the end if negative.',
    args: { array, start: int, length: int },
    returns: ({ array }) => array.type,
    note: 'ARRAY_SLICE counts from 0, and takes the end where Spark takes a length.',
    sql: ({ array, start, length }, { args }) =>
      slice(array, start, length, constantNumber(args.start), constantNumber(args.length)),
  }),
  arrays_zip: scalar({
    help: 'An array of structs, each with the items at one position of the arrays.',
    args: { arrays: rest(array) },
    returns: ({ arrays }) => arrayOf(zippedType(arrays), false),
    sql({ arrays }, { args, type }) {
      if (!arrays.length) return arrayValue([]);
      const sizes = arrays.map((items) => sql`ARRAY_SIZE(${items})`);
      const item = (i: Sql): Sql =>
        structValue(
          (type as ArrayType).element as StructType,
          arrays.map((items, index) => fromVariant(sql`${items}[${i}]`, elementOf(args.arrays[index]!))),
        );
      return tabulate(sizes.length > 1 ? call('GREATEST', ...sizes) : sizes[0]!, item);
    },
  }),
  array_join: scalar({
    help: 'The items joined with a delimiter. NULLs are skipped, unless a replacement is given.',
    args: { array: ofType(arrayOf(STRING)), delimiter: strictly(text), nullReplacement: optional(strictly(text)) },
    returns: STRING,
    sql({ array, delimiter, nullReplacement }, { args }) {
      const compact = noted(
        sql`ARRAY_COMPACT(${array})`,
        'Spark skips NULLs. ARRAY_TO_STRING writes them as empty text.',
      );
      if (!nullReplacement) return sql`ARRAY_TO_STRING(${compact}, ${delimiter})`;
      const filled = transform(array, 'x', (x) => sql`COALESCE(${x}::VARCHAR, ${nullReplacement})`);
      return unlessNull([[args.nullReplacement!, nullReplacement]], sql`ARRAY_TO_STRING(${filled}, ${delimiter})`);
    },
  }),
};
