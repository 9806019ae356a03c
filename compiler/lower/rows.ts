import { visitParts, type Typed, type TypedSort } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { isConstant, measure } from '../snowflake/walk.ts';
import { both, hasWindow, isLimited, plainSource, repointed, type Block } from './block.ts';
import type { Context } from './context.ts';
import { seal, sealUnless } from './seal.ts';
import { step } from './step.ts';
import { anyOrder } from './window.ts';

// The operators that drop or reorder rows and leave the columns alone.

export function addCondition(block: Block, condition: Sql): Block {
  if (hasWindow(block)) return { ...block, qualify: both(block.qualify, condition) };
  return block.groupBy
    ? { ...block, having: both(block.having, condition) }
    : { ...block, where: both(block.where, condition) };
}

const drawsRandomValues = (block: Block): boolean =>
  [...block.values.values()].some((value) => measure(value.sql).volatile);

function hasCorrelatedSubquery(condition: Typed): boolean {
  let found = false;
  visitParts([condition], (part) => !(found ||= part.kind === 'subquery' && part.correlated.length > 0));
  return found;
}

export function lowerFilter(condition: Typed, input: Block, context: Context): Block {
  const { block, result } = step(sealUnless(!isLimited(input), input, context), context, {
    lower: (lowering) => lowering.sql(condition),
    added: (node) => [node],
    keepsValues: true,
    fits(node, open) {
      const { window, subquery, volatile } = measure(node);
      if (open.distinct && volatile) return false;
      // Snowflake takes most subqueries only in WHERE.
      if (open.groupBy && subquery && hasCorrelatedSubquery(condition)) return false;
      // QUALIFY needs a window function of its own, and WHERE would change what the windows see.
      return !hasWindow(open) || ((window || !!open.qualify) && !subquery);
    },
  });
  return addCondition(block, result);
}

export function lowerSort(keys: readonly TypedSort[], input: Block, context: Context): Block {
  const { block, result } = step(sealUnless(!isLimited(input), input, context), context, {
    lower: (lowering) => lowering.order(keys).filter((key) => !isConstant(key.expression)),
    // A whole item of the select list is sorted by its alias, so it is not written twice.
    added: (order) =>
      order.map((key) => key.expression).filter((key) => measure(key).volatile || !isListed(key, input)),
    keepsValues: true,
    fits: (order, open) =>
      order.every(
        ({ expression }) =>
          isListed(expression, open) || !(open.distinct || (open.qualify && measure(expression).window)),
      ),
  });
  return { ...block, order: result };
}

function isListed(node: Sql, block: Block): boolean {
  return block.columns.some(({ id }) => block.values.get(id)?.sql === node);
}

export function lowerLimit(
  { count, offset = 0 }: { count?: number; offset?: number },
  input: Block,
  context: Context,
): Block {
  const block = sealUnless(true, input, context);
  const remaining = block.limit === undefined ? undefined : Math.max(block.limit - offset, 0);
  const limit = count === undefined ? remaining : Math.min(count, remaining ?? count);
  return { ...block, limit, offset: (block.offset ?? 0) + offset || undefined };
}

/** Numbers the rows that agree on `keys`, from 1. */
export function rowNumber(keys: readonly Sql[], block: Block): Sql {
  return {
    kind: 'call',
    name: 'ROW_NUMBER',
    args: [],
    over: { partitionBy: keys, orderBy: anyOrder({ inputOrder: block.order }) },
  };
}

export function lowerDistinct(keys: readonly Typed[] | undefined, input: Block, context: Context): Block {
  if (!keys) {
    const block = sealUnless(!isLimited(input), input, context);
    return {
      ...block,
      distinct: true,
      order: [],
      values: new Map(block.columns.map(({ id }) => [id, block.values.get(id)!])),
    };
  }
  const canContinue = !isLimited(input) && !input.distinct && !hasWindow(input) && !drawsRandomValues(input);
  const { block, result } = step(sealUnless(canContinue, input, context), context, {
    lower: (lowering) => keys.map((key) => lowering.sql(key)),
    added: (nodes) => nodes,
    keepsValues: true,
  });
  return {
    ...block,
    qualify: noted(sql`${rowNumber(result, block)} = 1`, 'Keeps one row for each combination of the keys.'),
  };
}

export function lowerSample(fraction: number, input: Block, context: Context): Block {
  const source = plainSource(input);
  const isDirect = source?.kind === 'table' && source.samplePercent === undefined && !input.order.length;
  const block = isDirect ? input : seal(input, context);
  return repointed(block, { ...plainSource(block)!, samplePercent: Number((fraction * 100).toPrecision(12)) });
}
