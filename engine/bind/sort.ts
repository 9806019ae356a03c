import type { Emitter } from '../emit/emitter.ts';
import { orderKey } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import type { SortItem } from '../parse/ast.ts';
import { bindExpression } from './expression.ts';
import type { Scope } from './scope.ts';

export interface SortKey extends Omit<SortItem, 'value'> {
  readonly value: Typed;
}

export function bindSortKeys(items: readonly SortItem[], scope: Scope): SortKey[] {
  return items.map((item) => ({ ...item, value: bindExpression(item.value, scope) }));
}

export function direction({ descending, nullsFirst }: Omit<SortItem, 'value'>, { settings }: Emitter): string {
  const first = nullsFirst ?? descending === (settings.DEFAULT_NULL_ORDERING === 'LAST');
  return `${descending ? 'DESC' : 'ASC'} NULLS ${first ? 'FIRST' : 'LAST'}`;
}

/** ` ORDER BY …`, or nothing. */
export function orderBy(keys: readonly SortKey[], emitter: Emitter): string {
  const varying = keys.filter(({ value }) => !value.constant);
  return varying.length > 0
    ? ` ORDER BY ${varying.map((key) => `${orderKey(key.value, emitter)} ${direction(key, emitter)}`).join(', ')}`
    : '';
}
