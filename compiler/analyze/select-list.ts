import type { Expression } from '../plan/expression.ts';
import { at } from '../syntax/errors.ts';
import { expandStar, find } from './attribute.ts';
import { output } from './columns.ts';
import { resolve } from './expression.ts';
import { aliasLookup, type Scope } from './scope.ts';
import type { Output } from './typed-relation.ts';
import type { Typed } from './typed.ts';

/** A cast of a column keeps the column's name. */
function nameOf(item: Expression, expression: Typed): string {
  let inner = item;
  while (inner.kind === 'cast') inner = inner.child;
  if (inner === item)
    return (item.kind === 'alias' || item.kind === 'attribute' ? expression.name : undefined) ?? expression.label;
  return inner.kind === 'attribute' ? inner.parts.at(-1)! : inner.kind === 'alias' ? inner.names[0]! : expression.label;
}

export function resolveItem(item: Expression, scope: Scope): Output[] {
  if (item.kind === 'star') return at(item.span, () => expandStar(item, scope));
  const expression = resolve(item, scope);
  const name = nameOf(item, expression);
  const column = item.kind === 'attribute' && expression.kind === 'column' ? find(item, scope)?.column : undefined;
  return [
    column ? { column: { ...column, name, nullable: expression.nullable }, expression } : output(name, expression),
  ];
}

/** Resolves the items in order. One may use an earlier one's alias where no column has that name. */
export function resolveSelectList(
  items: readonly Expression[],
  scope: Scope,
  special: (item: Expression, scope: Scope) => Output[] | undefined = () => undefined,
): Output[] {
  const aliased: Output[] = [];
  const lateral = aliasLookup(scope.analysis, aliased, (name) => `lateralAliasReference(${name})`);
  const itemScope = { ...scope, lookups: [...scope.lookups, lateral], aggregateLookups: scope.lookups };
  const all: Output[] = [];
  for (const item of items) {
    for (const each of special(item, itemScope) ?? resolveItem(item, itemScope)) {
      all.push(each);
      if (item.kind === 'alias') aliased.push(each);
    }
  }
  return all;
}
