import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import type { Lowering, Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import { arrayOf, isNested, type DataType } from '../../types/data-type.ts';
import { bestItem, compareItems, extremeItem, lastItem, reduce, sortedItems } from '../collection/items.ts';
import { constantNumber, requireConstant } from '../constants.ts';
import { aggregate, overloaded } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { anything, bool, foldable, int, optional, orderable, strictly } from '../parameters.ts';
import { fromVariant } from '../stored.ts';
import { arrivalOrder, gathered, isFramed, keptBy, orderBy, viaArray } from './gather.ts';

// The aggregates that choose one of their values.

const MOST_BY = 1000;
const BOXED = 'ARRAY_AGG skips NULLs, so each value goes into an array of its own.';

function extreme(name: 'MIN' | 'MAX', help: string): FunctionDefinition {
  return aggregate({
    help,
    args: { value: orderable },
    returns: ({ value }) => value.type,
    ignoresDistinct: true,
    sql({ value }, { args, type, lowering }) {
      if (!isNested(type)) return call(name, value);
      if (isFramed(lowering)) return extremeItem(gathered(value), type, name);
      return fromVariant(sql`${gathered(value, orderBy(args.value, name === 'MAX', lowering))}[0]`, type);
    },
  });
}

function extremeBy(name: 'MIN' | 'MAX', help: string): FunctionDefinition {
  const one = aggregate({
    help,
    args: { value: anything, key: orderable },
    returns: ({ value }) => value.type,
    ignoresDistinct: true,
    sql({ value, key }, { args, type, lowering }) {
      if (!lowering.over && !isNested(args.key.type)) return call(`${name}_BY`, value, key);
      const pair = sql`IFF(${key} IS NULL, NULL, ARRAY_CONSTRUCT(${value}, ${key}))`;
      const beats = (x: Sql, best: Sql): Sql =>
        compareItems(sql`${x}[1]`, name === 'MIN' ? '<=' : '>=', sql`${best}[1]`, args.key.type);
      const chosen = isFramed(lowering)
        ? bestItem(gathered(pair), beats)
        : sql`${gathered(pair, orderBy(args.key, name === 'MAX', lowering))}[0]`;
      return noted(
        fromVariant(sql`${chosen}[0]`, type),
        `${name}_BY is no window function, and cannot sort by a struct.`,
      );
    },
  });
  const several = aggregate({
    help,
    since: 4,
    args: { value: anything, key: orderable, k: foldable(int) },
    returns: ({ value }) => arrayOf(value.type),
    sql({ value, key }, { args, lowering }) {
      const count = Number(requireConstant(args.k, 'The number of values'));
      if (!(count >= 1))
        throw typeMismatch('VALUE_OUT_OF_RANGE', args.k.label, 'The number of values must be positive.');
      if (lowering.over || isNested(args.key.type) || count > MOST_BY) {
        throw unsupported(
          `${name.toLowerCase()}_by with a count, in a window, by a nested key or for over ${MOST_BY} values,`,
          'Use slice(sort_array(collect_list(struct(key, value))), 1, k).',
        );
      }
      return sql`IFF(COUNT(${key}) > 0, ${call(`${name}_BY`, value, key, constantNumber(args.k))}, NULL)`;
    },
  });
  return overloaded(one, several);
}

function edgeOfWindow(value: Sql, edge: 'FIRST' | 'LAST', ignoreNulls: boolean, lowering: Lowering): Sql {
  const node = { ...call(`${edge}_VALUE`, value), ignoreNulls };
  if (isFramed(lowering)) return node;
  const order = arrivalOrder(lowering);
  const orderBy = order.length
    ? order
    : [{ expression: noted(sql`1`, 'Snowflake insists on an order here, and a constant imposes none.') }];
  const frame = { unit: 'ROWS', start: { kind: 'UNBOUNDED PRECEDING' }, end: { kind: 'UNBOUNDED FOLLOWING' } } as const;
  return { ...node, over: { partitionBy: lowering.over!.partitionBy, orderBy, frame } };
}

function edge(which: 'FIRST' | 'LAST', help: string): FunctionDefinition {
  const pick = (items: Sql): Sql => (which === 'FIRST' ? sql`${items}[0]` : lastItem(items));
  return aggregate({
    help,
    skipsNulls: true,
    args: { value: anything, ignoreNulls: optional(foldable(strictly(bool))) },
    returns: ({ value }) => value.type,
    label: ({ value }, { name, ignoreNulls }) =>
      callLabel(ignoreNulls ? name.replace(/(?<=st)_value/, '') : name, [value]),
    ignoresDistinct: true,
    handlesFilter: true,
    sql({ value }, { args, type, call: invocation, lowering }) {
      const skips =
        invocation.ignoreNulls || (!!args.ignoreNulls && requireConstant(args.ignoreNulls, 'ignoreNulls') === 'true');
      if (lowering.over) return edgeOfWindow(value, which, skips, lowering);
      const order = arrivalOrder(lowering);
      const keepsNulls = !skips && args.value.nullable;
      if (which === 'FIRST' && !order.length && !lowering.filter && keepsNulls === args.value.nullable) {
        return noted(sql`ANY_VALUE(${value})`, 'Rows that are not sorted have no first one, in Spark as in Snowflake.');
      }
      if (!keepsNulls) return fromVariant(pick(gathered(keptBy(lowering, value), order)), type);
      const boxes = gathered(keptBy(lowering, noted(sql`ARRAY_CONSTRUCT(${value})`, BOXED)), order);
      return fromVariant(sql`${pick(boxes)}[0]`, type);
    },
  });
}

/** The first of the longest runs in a sorted array. The state holds the best value and its count, then the latest's. */
function mostFrequent(value: Sql, type: DataType, ascending: boolean): Sql {
  const sorted = sortedItems(gathered(value), arrayOf(type, false), ascending, !ascending);
  const runs = reduce(sorted, sql`ARRAY_CONSTRUCT(NULL, 0, NULL, 0)`, 'run x', (run, x) => {
    const length = sql`IFF(${run}[2] = ${x}, ${run}[3]::INT + 1, 1)`;
    return sql`IFF(${length} > ${run}[1]::INT, ARRAY_CONSTRUCT(${x}, ${length}, ${x}, ${length}), ARRAY_CONSTRUCT(${run}[0], ${run}[1], ${x}, ${length}))`;
  });
  return fromVariant(sql`${runs}[0]`, type);
}

const TIE_RULE = 'MODE breaks ties in any way it likes, so the values are sorted and counted.';
const orderedModeLabel = (value: Typed, descending: boolean): string =>
  `mode() WITHIN GROUP (ORDER BY ${value.label}${descending ? '' : ' DESC'})`;

function soleKey({ name, withinGroup }: Invocation): { expression: Typed; descending: boolean } {
  if (withinGroup?.length === 1) return withinGroup[0]!;
  throw typeMismatch('WRONG_NUM_ARG_TYPES', `${name}()`, 'It needs one argument, or one key in WITHIN GROUP.');
}

const breaksTies = (flag: Typed | undefined): boolean => !!flag && requireConstant(flag, 'deterministic') === 'true';

const mode = overloaded(
  aggregate({
    help: 'The most frequent value.',
    ordered: true,
    args: { value: anything, deterministic: optional(foldable(strictly(bool))) },
    returns: ({ value }) => value.type,
    label: ({ value, deterministic }) =>
      breaksTies(deterministic) ? orderedModeLabel(value, false) : callLabel('mode', [value]),
    sql({ value }, { args, type, lowering }) {
      if (breaksTies(args.deterministic) || isNested(type)) return noted(mostFrequent(value, type, true), TIE_RULE);
      return isFramed(lowering) ? viaArray(mostFrequent(value, type, true), 'MODE') : sql`MODE(${value})`;
    },
  }),
  aggregate({
    help: 'The most frequent value, and the first in the given order among ties.',
    args: {},
    returns: (_, call) => soleKey(call).expression.type,
    label: (_, call) => orderedModeLabel(soleKey(call).expression, soleKey(call).descending),
    note: TIE_RULE,
    sql: (_, { call, type, lowering }) =>
      mostFrequent(lowering.sql(soleKey(call).expression), type, !soleKey(call).descending),
  }),
);

const first = edge('FIRST', 'The first value, in the order of the rows.');
const last = edge('LAST', 'The last value, in the order of the rows.');

export const choosing: Family = {
  min: extreme('MIN', 'The least of the values.'),
  max: extreme('MAX', 'The greatest of the values.'),
  min_by: extremeBy('MIN', 'The value in the row with the least key.'),
  max_by: extremeBy('MAX', 'The value in the row with the greatest key.'),
  first,
  first_value: first,
  any_value: edge('FIRST', 'Some value of the group.'),
  last,
  last_value: last,
  mode,
};
