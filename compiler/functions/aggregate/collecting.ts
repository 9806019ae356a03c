import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import { keyOf } from '../../analyze/keys.ts';
import { callLabel } from '../../analyze/nodes.ts';
import { isFoldable, type Typed, type TypedSort } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, containsType, isNested } from '../../types/data-type.ts';
import { firstOfEach, reduce } from '../collection/items.ts';
import { aggregate } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { anything, bytes, either, foldable, text, withDefault } from '../parameters.ts';
import { arrivalOrder, gathered, isFramed, viaArray } from './gather.ts';

const list = aggregate({
  help: 'An array of the values that are not NULL.',
  args: { value: anything },
  returns: ({ value }) => arrayOf(value.type, false),
  nullable: false,
  label: ({ value }) => callLabel('collect_list', [value]),
  ignoresDistinct: true,
  sql({ value }, { call: { distinct }, lowering }) {
    const order = arrivalOrder(lowering);
    if (distinct && !order.length) return sql`ARRAY_AGG(DISTINCT ${value})`;
    return distinct ? firstOfEach(gathered(value, order)) : gathered(value, order);
  },
});

function sortLabel({ expression, descending, nullsFirst }: TypedSort): string {
  return `${expression.label} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

const uncast = (value: Typed): Typed => (value.kind === 'call' && value.function === 'cast' ? value.args[0]! : value);

function checkOrder(value: Typed, { name, distinct, withinGroup = [], window }: Invocation): void {
  if (distinct && withinGroup.some((key) => keyOf(uncast(key.expression)) !== keyOf(uncast(value)))) {
    const message = `With DISTINCT, ${name} can be sorted only by its own argument.`;
    throw analysisError('INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT', message);
  }
  if (withinGroup.length && window?.orderBy.length) {
    throw analysisError(
      'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
      `${name} takes WITHIN GROUP or an ordered window, not both.`,
    );
  }
}

function joinedBytes(items: Sql, separator: Sql | undefined): Sql {
  const joined = reduce(items, sql`ARRAY_CONSTRUCT()`, 'joined x', (joined, x) => {
    const before = separator ? sql`${joined}[0]::BINARY || ${separator}` : sql`${joined}[0]::BINARY`;
    return sql`ARRAY_CONSTRUCT(COALESCE(${before} || ${x}::BINARY, ${x}::BINARY))`;
  });
  return sql`${joined}[0]::BINARY`;
}

const listagg = aggregate({
  help: 'The values that are not NULL, joined with a delimiter.',
  since: 4,
  ordered: true,
  args: { value: either(text, bytes), delimiter: withDefault(foldable(anything), null) },
  prepare({ value, delimiter }, invocation) {
    checkOrder(value, invocation);
    const isOtherKind =
      isNested(delimiter.type) || (delimiter.type.kind === 'binary') !== (value.type.kind === 'binary');
    if (delimiter.type.kind !== 'null' && isOtherKind) {
      throw typeMismatch(
        'DATA_DIFF_TYPES',
        invocation.name,
        'The values and the delimiter must both be text or both binary.',
      );
    }
    return { value, delimiter: delimiter.type.kind === 'null' ? delimiter : invocation.cast(delimiter, value.type) };
  },
  returns: ({ value }) => value.type,
  label({ value, delimiter }, { name, withinGroup }) {
    if (!withinGroup) return callLabel(name, [value, delimiter]);
    return `${callLabel('listagg', [value, delimiter])} WITHIN GROUP (ORDER BY ${withinGroup.map(sortLabel).join(', ')})`;
  },
  sql({ value, delimiter }, { args, type, call: { withinGroup }, lowering }) {
    const order = withinGroup
      ? lowering.order(withinGroup.filter((key) => !isFoldable(key.expression)))
      : arrivalOrder(lowering);
    const separator = args.delimiter.type.kind === 'null' ? undefined : delimiter;
    if (type.kind === 'binary') return joinedBytes(gathered(value, order), separator);
    const joined = isFramed(lowering)
      ? viaArray(sql`ARRAY_TO_STRING(${gathered(value)}, ${separator ?? ''})`, 'LISTAGG')
      : { ...call('LISTAGG', value, separator), withinGroup: order.length ? order : undefined };
    return noted(
      sql`IFF(COUNT(${value}) > 0, ${joined}, NULL)`,
      'With no values Spark gives NULL, and LISTAGG empty text.',
    );
  },
});

export const collecting: Family = {
  collect_list: list,
  array_agg: list,
  collect_set: aggregate({
    help: 'An array of the distinct values that are not NULL, in no set order.',
    args: { value: anything },
    prepare(args, { name }) {
      if (!containsType(args.value.type, (type) => type.kind === 'map')) return args;
      throw typeMismatch('UNSUPPORTED_INPUT_TYPE', callLabel(name, [args.value]), 'Its input cannot hold a MAP.');
    },
    returns: ({ value }) => arrayOf(value.type, false),
    nullable: false,
    ignoresDistinct: true,
    sql: ({ value }, { lowering }) =>
      isFramed(lowering) ? sql`ARRAY_DISTINCT(${gathered(value)})` : sql`ARRAY_UNIQUE_AGG(${value})`,
  }),
  listagg,
  string_agg: listagg,
};
