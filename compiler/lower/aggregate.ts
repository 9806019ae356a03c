import { aggregateCalls } from '../analyze/aggregate-calls.ts';
import { keyOf, type Key } from '../analyze/keys.ts';
import type { TypedAggregate } from '../analyze/typed-relation.ts';
import { Has, isFoldable, partsOf, type TypedCall } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { isConstant, measure } from '../snowflake/walk.ts';
import { unsupported } from '../syntax/errors.ts';
import { isRowwise, type Block, type Value } from './block.ts';
import type { Context } from './context.ts';
import { selectOutputs } from './project.ts';
import { lowerFilter, rowNumber } from './rows.ts';
import { seal, sealUnless } from './seal.ts';
import { step } from './step.ts';

/** Computes expressions as columns of a CTE, where later steps find them by their keys. */
function precompute(input: Block, context: Context, lower: Parameters<typeof step<[Key, Value][]>>[2]['lower']): Block {
  const { block, result } = step(input, context, {
    lower,
    added: (entries) => entries.map(([, value]) => value.sql),
    keepsValues: true,
  });
  return seal({ ...block, values: new Map([...block.values, ...result]) }, context);
}

const repeatKey = (call: TypedCall): Key => `repeat of ${keyOf(call)}`;

function numberRepeats(calls: readonly TypedCall[], relation: TypedAggregate, input: Block, context: Context): Block {
  if (relation.groupingSets) {
    throw unsupported(
      `${calls[0]!.label} under ROLLUP, CUBE or GROUPING SETS`,
      'Aggregate each level by itself and UNION them.',
    );
  }
  return precompute(input, context, (lowering, block) =>
    calls.map((call) => {
      const keys = [...relation.groupBy, ...partsOf(call)]
        .filter((key) => !isFoldable(key))
        .map((key) => lowering.sql(key));
      return [repeatKey(call), { name: 'repeat', sql: rowNumber(keys, block) }];
    }),
  );
}

function prepareRows(relation: TypedAggregate, calls: readonly TypedCall[], input: Block, context: Context): Block {
  let block = sealUnless(isRowwise(input), input, context);
  // These keys cannot be written twice, once in the select list and once after GROUP BY.
  const awkward = relation.groupBy.filter((key) => {
    if (key.has & (Has.volatile | Has.subquery)) return true;
    const value = block.values.get(keyOf(key));
    return relation.groupingSets && (isFoldable(key) || (value && isConstant(value.sql)));
  });
  if (awkward.length) {
    block = precompute(block, context, (lowering) =>
      awkward.map((key) => [keyOf(key), { name: key.name ?? 'group_key', sql: lowering.sql(key) }]),
    );
  }
  const distinctCalls = calls.filter((call) => call.distinct === 'rows');
  return distinctCalls.length ? numberRepeats(distinctCalls, relation, block, context) : block;
}

export function lowerAggregate(relation: TypedAggregate, input: Block, context: Context): Block {
  const { groupBy, groupingSets, having, outputs } = relation;
  const results = outputs.map(({ expression }) => expression);
  const calls = aggregateCalls(having ? [...results, having] : results);
  const grouped = [...groupBy, ...calls];
  const { block, result } = step(prepareRows(relation, calls, input, context), context, {
    lower: (lowering) => grouped.map((part) => lowering.sql(part)),
    added: (nodes) => nodes,
    keepsValues: false,
    fits: (nodes) => nodes.slice(0, groupBy.length).every((key) => !measure(key).subquery && !measure(key).volatile),
    firstOfKind: (call, values) =>
      noted(sql`${values.get(repeatKey(call))!.sql} = 1`, 'DISTINCT: only the first row of each value counts.'),
  });

  const allKeys = result.slice(0, groupBy.length);
  // A number after GROUP BY would be read as a position.
  const keys: Sql[] = groupingSets ? allKeys : [...new Set(allKeys.filter((key) => !isConstant(key)))];
  const names = new Map(outputs.map(({ column, expression }) => [keyOf(expression), column.name]));
  const values = new Map<Key, Value>();
  grouped.forEach((part, index) => {
    if (!groupingSets && isFoldable(part)) return;
    values.set(keyOf(part), { name: names.get(keyOf(part)) ?? part.name ?? part.label, sql: result[index]! });
  });
  const hasGrandTotal = groupBy.length > 0 && (!keys.length || !!groupingSets?.some((set) => !set.length));
  const noRowsNoGroup = hasGrandTotal
    ? noted(sql`COUNT(*) > 0`, 'With no rows to group, Spark gives no grand total either.')
    : undefined;
  const groups: Block = {
    ...block,
    name: 'grouped',
    columns: [],
    values,
    order: [],
    groupBy: keys,
    groupingSets,
    having: noRowsNoGroup,
    span: relation.span,
  };
  const kept = having ? lowerFilter(having, groups, context) : groups;
  return { ...selectOutputs(outputs, kept, context), listed: true };
}
