import { isFoldable, type Lowering, type Typed } from '../../analyze/typed.ts';
import type { SortItem, Sql } from '../../snowflake/ast.ts';
import { call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { isConstant, measure } from '../../snowflake/walk.ts';

/** Whether the function is over an ordered window, which most of Snowflake's aggregates refuse. */
export const isFramed = ({ over }: Lowering): boolean => !!over?.orderBy.length;

/** The order that the rows came in, where an aggregate may repeat it. */
export function arrivalOrder(lowering: Lowering): readonly SortItem[] {
  if (isFramed(lowering)) return [];
  return lowering.inputOrder.filter(({ expression }) => !measure(expression).window && !isConstant(expression));
}

/** The values that are not NULL, as an ARRAY. */
export function gathered(value: Sql, order: readonly SortItem[] = []): Sql {
  return { ...call('ARRAY_AGG', value), withinGroup: order.length ? order : undefined };
}

/** A sort key for WITHIN GROUP, where Snowflake takes no constant. */
export function orderBy(key: Typed, descending: boolean, lowering: Lowering): SortItem[] {
  return isFoldable(key) ? [] : lowering.order([{ expression: key, descending, nullsFirst: false }]);
}

/** For a function with `handlesFilter`: NULL in the rows that FILTER drops. */
export const keptBy = ({ filter }: Lowering, value: Sql): Sql => (filter ? sql`IFF(${filter}, ${value}, NULL)` : value);

export function viaArray(value: Sql, name: string): Sql {
  return noted(value, `Snowflake's ${name} takes no window frame, so the frame's values are gathered into an array.`);
}
