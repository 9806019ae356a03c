import { typeMismatch } from '../../analyze/errors.ts';
import type { TypedLambda } from '../../analyze/typed.ts';
import { failIf, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import type { ArrayType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { requireConstant } from '../constants.ts';
import { overloaded, scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { array, bool, foldable, lambdaOf, long, optional, strictly, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';
import { fromVariant } from '../stored.ts';
import { arrayOrNull, checkOrderable } from './arguments.ts';
import { elementOf, holdsNulls, insertionSort, reduce, sortedItems } from './items.ts';

const X = 'namedlambdavariable()';
/** How Spark writes the comparator that `array_sort` has by default. */
const NULLS_LAST = `lambdafunction((IF(((${X} IS NULL) AND (${X} IS NULL)), 0, (IF((${X} IS NULL), 1, (IF((${X} IS NULL), -1, (IF((${X} < ${X}), -1, (IF((${X} > ${X}), 1, 0)))))))))), ${X}, ${X})`;

export const sorting: Family = {
  sort_array: scalar({
    help: 'The array sorted. NULLs come first when ascending, and last when descending.',
    args: { array, ascendingOrder: withDefault(foldable(strictly(bool)), true) },
    prepare: (args, call) => (checkOrderable(elementOf(args.array), call), args),
    returns: ({ array }) => array.type,
    sql({ array }, { args, type }) {
      const direction = requireConstant(args.ascendingOrder, 'The order of sort_array');
      return direction === null
        ? sql`NULL::ARRAY`
        : sortedItems(array, type as ArrayType, direction === 'true', direction === 'true');
    },
  }),
  array_sort: overloaded(
    scalar({
      help: 'The array in ascending order with NULLs last, or in the order that a comparator gives.',
      args: { array },
      prepare: (args, call) => (checkOrderable(elementOf(args.array), call), args),
      returns: ({ array }) => array.type,
      label: ({ array }) => `array_sort(${array.label}, ${NULLS_LAST})`,
      sql: ({ array }, { type }) => sortedItems(array, type as ArrayType, true, false),
    }),
    scalar({
      help: 'The array in the order that the comparator gives.',
      args: {
        array: arrayOrNull,
        comparator: lambdaOf(([items]) =>
          [0, 1].map(() => ({ type: elementOf(items!), nullable: holdsNulls(items!) })),
        ),
      },
      prepare(args, call) {
        const { type }: TypedLambda = args.comparator;
        if (type.kind === 'integer') return args;
        throw typeMismatch(
          'UNEXPECTED_RETURN_TYPE',
          callText(call),
          `The comparator must give "INT", not "${sqlName(type)}".`,
        );
      },
      returns: ({ array }) => array.type,
      nullable: ({ array }) => array.nullable,
      note: 'ARRAY_SORT takes no comparator, so each item is inserted at its place.',
      sql: ({ array, comparator }, { args }) =>
        insertionSort(array, (x, y) => {
          const verdict = comparator(fromVariant(x, elementOf(args.array)), fromVariant(y, elementOf(args.array)));
          const inOrder = sql`${verdict} >= 0`;
          return args.comparator.nullable
            ? failIf(sql`${verdict} IS NULL`, 'COMPARATOR_RETURNS_NULL', 'The comparator gave NULL.', inOrder)
            : inOrder;
        }),
    }),
  ),
  shuffle: scalar({
    help: "The array in a random order, which is not Spark's even with a seed.",
    args: { array, seed: optional(foldable(long)) },
    volatile: true,
    returns: ({ array }) => array.type,
    label: ({ array }) => `shuffle(${array.label})`,
    sql: ({ array }) =>
      noted(
        reduce(
          array,
          sql`ARRAY_CONSTRUCT()`,
          'mixed x',
          (mixed, x) => sql`ARRAY_INSERT(${mixed}, ABS(RANDOM()) % (ARRAY_SIZE(${mixed}) + 1), ${x})`,
        ),
        'Each item is inserted at a random place.',
      ),
  }),
};
