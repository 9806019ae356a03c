import type { Key } from '../analyze/keys.ts';
import type { Query, Source, Sql } from '../snowflake/ast.ts';
import type { Identifier } from '../snowflake/identifiers.ts';
import { scan, spellings, toSelect, type Block, type Value } from './block.ts';
import type { Context } from './context.ts';

function asSource(query: Query, columns: readonly Identifier[], block: Block, context: Context): Source {
  if (block.correlated || context.inlinesCtes) return { kind: 'subquery', query, columns, alias: block.name };
  const name = context.cteNames.take(block.name);
  context.ctes.push({ name, query, span: block.span });
  return { kind: 'table', name: [name], columns };
}

/** Closes the block as a CTE, and opens a new one that reads it. Its values and its order all carry over. */
export function seal(block: Block, context: Context): Block {
  const carried = { name: block.name, correlated: block.correlated };
  if (block.finished) {
    const source = asSource(block.finished.query, block.finished.names, block, context);
    return { ...scan(source, block.columns, block.name), ...carried };
  }
  const items: Value[] = [];
  const positions = new Map<Sql, number>();
  const add = (value: Value): number => {
    positions.set(value.sql, items.length);
    return items.push(value) - 1;
  };
  const isColumn = new Set<Key>(block.columns.map(({ id }) => id));
  const slots = [...block.values].map(([key, value]) => ({
    key,
    name: value.name,
    at: (isColumn.has(key) ? undefined : positions.get(value.sql)) ?? add(value),
  }));
  const sortSlots = block.order.map(
    ({ expression }) => positions.get(expression) ?? add({ name: 'sort_key', sql: expression }),
  );
  const names = spellings(items);
  const source = asSource(
    toSelect(
      block,
      items.map((item) => item.sql),
      names,
    ),
    names,
    block,
    context,
  );
  const references = names.map((name): Sql => ({ kind: 'column', source, name }));
  return {
    ...carried,
    from: source,
    columns: block.columns,
    values: new Map(slots.map(({ key, name, at }) => [key, { name, sql: references[at]! }])),
    order: block.order.map((key, index) => ({ ...key, expression: references[sortSlots[index]!]! })),
  };
}

export function sealUnless(canContinue: boolean, block: Block, context: Context): Block {
  return canContinue && !block.finished ? block : seal(block, context);
}
