import { typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, BOOLEAN, LONG } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { anything, array } from '../parameters.ts';
import { callText } from '../signature.ts';
import { toVariant } from '../stored.ts';
import { checkOrderable, sameItems, unlessNull, withItem } from './arguments.ts';
import { elementOf, extremeItem, filter, firstOfEach, holdsNulls, isAmong } from './items.ts';

// The functions that compare an array's items.

function sought({ array, value }: { array: Typed; value: Typed }, call: Invocation): { array: Typed; value: Typed } {
  const isContains = call.name === 'array_contains';
  if (value.type.kind === 'null' && call.name !== 'array_remove') {
    throw typeMismatch('NULL_TYPE', callText(call), 'A NULL without a type cannot be searched for.');
  }
  const args = withItem(array, value, call, isContains);
  checkOrderable(args.value.type, call);
  return args;
}

function ordered({ array }: { array: Typed }, call: Invocation): { array: Typed } {
  checkOrderable(elementOf(array), call);
  return { array };
}

function extreme(name: 'MIN' | 'MAX', help: string): FunctionDefinition {
  return scalar({
    help,
    args: { array },
    prepare: ordered,
    returns: ({ array }) => elementOf(array),
    nullable: true,
    sql: ({ array }, { type }) => extremeItem(array, type, name),
  });
}

const pair = { left: anything, right: anything };

export const searching: Family = {
  array_contains: scalar({
    help: 'Whether the array holds the value. It is NULL when it does not, but holds a NULL.',
    args: { array, value: anything },
    prepare: sought,
    returns: BOOLEAN,
    nullable: ({ array, value }) => array.nullable || value.nullable || holdsNulls(array),
    sql({ array, value }, { args }) {
      const found = sql`ARRAY_CONTAINS(${toVariant(value)}, ${array})`;
      if (!holdsNulls(args.array)) return found;
      const unknown = noted(
        sql`NULLIF(${isAmong(sql`NULL`, array)}, TRUE)`,
        'Spark gives NULL when the value is absent and an item is NULL.',
      );
      return unlessNull([[args.value, value]], sql`${found} OR ${unknown}`);
    },
  }),
  array_position: scalar({
    help: "The value's first position in the array, from 1, or 0 if it is absent.",
    args: { array, value: anything },
    prepare: sought,
    returns: LONG,
    note: 'ARRAY_POSITION takes the value first, counts from 0, and gives NULL for an absent value.',
    sql: ({ array, value }, { args }) =>
      unlessNull(
        [
          [args.array, array],
          [args.value, value],
        ],
        sql`COALESCE(ARRAY_POSITION(${toVariant(value)}, ${array}) + 1, 0)`,
      ),
  }),
  array_remove: scalar({
    help: 'The array without the items that equal the value.',
    args: { array, value: anything },
    prepare: sought,
    returns: ({ array }) => array.type,
    sql: ({ array, value }) => sql`ARRAY_REMOVE(${array}, ${toVariant(value)})`,
  }),
  array_distinct: scalar({
    help: 'The array with only the first of each value.',
    args: { array },
    prepare: ordered,
    returns: ({ array }) => array.type,
    sql: ({ array }) => firstOfEach(array),
  }),
  array_union: scalar({
    help: 'The values that are in either array, each once.',
    args: pair,
    prepare: sameItems,
    returns: ({ left, right }) => arrayOf(elementOf(left), holdsNulls(left) || holdsNulls(right)),
    sql: ({ left, right }) => firstOfEach(sql`ARRAY_CAT(${left}, ${right})`),
  }),
  array_intersect: scalar({
    help: 'The values that are in both arrays, each once.',
    args: pair,
    prepare: sameItems,
    returns: ({ left, right }) => arrayOf(elementOf(left), holdsNulls(left) && holdsNulls(right)),
    sql: ({ left, right }, { args }) =>
      unlessNull([[args.right, right]], firstOfEach(filter(left, 'x', (x) => isAmong(x, right)))),
  }),
  array_except: scalar({
    help: 'The values that are in the first array and not in the second, each once.',
    args: pair,
    prepare: sameItems,
    returns: ({ left }) => left.type,
    sql: ({ left, right }, { args }) =>
      unlessNull(
        [[args.right, right]],
        firstOfEach(filter(left, 'x', (x) => sql`ARRAY_POSITION(${x}, ${right}) IS NULL`)),
      ),
  }),
  arrays_overlap: scalar({
    help: 'Whether the arrays share a value. It is NULL when they do not, neither is empty, and one holds a NULL.',
    args: pair,
    prepare: sameItems,
    returns: BOOLEAN,
    nullable: ({ left, right }) => [left, right].some((items) => items.nullable || holdsNulls(items)),
    sql({ left, right }, { args }) {
      if (!holdsNulls(args.left) && !holdsNulls(args.right)) return sql`ARRAYS_OVERLAP(${left}, ${right})`;
      const isUnknown = sql`ARRAY_SIZE(${left}) * ARRAY_SIZE(${right}) > 0 AND ${isAmong(sql`NULL`, sql`ARRAY_CAT(${left}, ${right})`)}`;
      return noted(
        sql`ARRAYS_OVERLAP(ARRAY_COMPACT(${left}), ${right}) OR NULLIF(${isUnknown}, TRUE)`,
        'In Spark a NULL item matches nothing, and leaves the answer unknown. In Snowflake it matches a NULL.',
      );
    },
  }),
  array_min: extreme('MIN', 'The least item that is not NULL.'),
  array_max: extreme('MAX', 'The greatest item that is not NULL.'),
};
