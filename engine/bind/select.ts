import type { Emitter } from '../emit/emitter.ts';
import { orderKey } from '../emit/predicates.ts';
import type { Typed } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import type { Expression, Select, SortItem } from '../parse/ast.ts';
import { hasAggregate } from './aggregate.ts';
import { bindHierarchy } from './connect-by.ts';
import { bindExpression, bindPredicate } from './expression.ts';
import { bindGroupBy, itemFingerprint, ordinal } from './group-by.ts';
import { Grouping } from './grouping.ts';
import { Layers } from './layers.ts';
import { bindPlusJoins, hasPlus } from './plus-join.ts';
import {
  newColumn,
  scopeOf,
  selectList,
  sqlList,
  type BoundQuery,
  type Column,
  type Context,
  type Relation,
  type Scope,
} from './scope.ts';
import { outputsOf, SelectList } from './select-list.ts';
import { orderBy, type SortKey } from './sort.ts';
import { bindSource, ONE_ROW } from './source.ts';

/** The output column that ORDER BY means by a number, a bare name or ALL. */
export function outputKeys(
  item: SortItem,
  columns: readonly Column[],
  isSame: (a: number, b: number) => boolean,
): SortKey[] | undefined {
  const { value: node } = item;
  if (node.kind === 'star') return columns.map((value) => ({ ...item, value }));
  const named = columns.flatMap(({ name }, index) =>
    node.kind === 'column' && node.parts.length === 1 && node.parts[0] === name ? [index] : [],
  );
  if (named.some((index) => !isSame(index, named[0]!))) {
    throw compileError(`ambiguous column name '${columns[named[0]!]!.name}'`, { code: '002028', span: node.span });
  }
  const value = columns[ordinal(node, columns.length, 'order by') ?? named[0] ?? -1];
  return value && [{ ...item, value }];
}

/** After DISTINCT, ORDER BY sees only what was selected. */
function distinctScope(list: SelectList, columns: readonly Column[], scope: Scope): Scope {
  const grouping = new Grouping(scope, 'order by');
  columns.forEach((column, index) => grouping.addKey(itemFingerprint(index, list, grouping), column, column));
  return { ...scope, grouping, windows: undefined, layers: undefined };
}

function distinctClause(columns: readonly Column[], emitter: Emitter): string {
  const isZoned = ({ type }: Column) => type.kind === 'TIMESTAMP_TZ';
  if (!columns.some(isZoned)) return 'DISTINCT ';
  return `DISTINCT ON (${columns.map((column) => (isZoned(column) ? orderKey(column, emitter) : column.sql)).join(', ')}) `;
}

function filtered(rows: string, condition: Expression | undefined, scope: Scope): string {
  if (!condition) return rows;
  const layers = new Layers(scope.emitter);
  const sql = bindPredicate(condition, { ...scope, layers });
  return `${layers.over(rows)} WHERE ${sql}`;
}

function bindFrom({ from, where }: Select, context: Context): { source: Relation; where?: Expression } {
  if (from && where && hasPlus(where)) return bindPlusJoins(from, where, context);
  return { source: from ? bindSource(from, context) : ONE_ROW, where };
}

export function bindSelect(select: Select, order: readonly SortItem[], context: Context): BoundQuery {
  const { emitter } = context;
  const { source, where } = bindFrom(select, context);
  const { relation, precomputed } = select.hierarchy
    ? bindHierarchy(select, order, source, context)
    : { relation: source, precomputed: undefined };
  const from = scopeOf(context, relation.columns, 'select list');
  const list = new SelectList(outputsOf(select.items, from));
  const rows: Scope = { ...from, precomputed, aliases: list.aliases(), layers: new Layers(emitter) };
  let input = filtered(relation.sql, where, { ...rows, clause: 'where clause' });

  const later = [
    ...list.outputs.map(({ node }) => node),
    select.having,
    select.qualify,
    ...order.map(({ value }) => value),
  ];
  const aggregates = later.some((node) => node && hasAggregate(node));
  if (order.some(({ value }) => value.kind === 'star') && list.outputs.some(({ node }) => hasAggregate(node))) {
    throw compileError('ORDER BY ALL cannot be used when the select list has an aggregate function.');
  }
  const grouping = select.groupBy || aggregates ? new Grouping({ ...rows, clause: 'group by clause' }) : undefined;
  const groupBy = grouping ? bindGroupBy(select.groupBy, list, grouping) : '';
  const output = { ...rows, grouping, layers: new Layers(emitter), windows: { count: 0 } };
  list.bindAll(output);
  const having =
    select.having && bindPredicate(select.having, { ...rows, grouping, layers: undefined, clause: 'having clause' });
  const qualify =
    select.qualify &&
    output.layers.add({
      type: { kind: 'BOOLEAN' },
      sql: bindPredicate(select.qualify, { ...output, clause: 'qualify clause' }),
    });
  if (qualify && output.windows.count === 0) {
    throw compileError('found QUALIFY clause but no window function.', { code: '002101', span: select.qualify?.span });
  }

  const columns = list.values.map(({ type, sql, notNull, constant }, index): Column => ({
    name: list.outputs[index]!.name,
    type,
    qualifier: [],
    sql: emitter.alias(sql),
    notNull: notNull || constant?.value !== undefined,
  }));
  const sorting: Scope = { ...output, aliasesFirst: true, clause: 'order by clause' };
  const hidden: { readonly value: Typed; readonly column: Column }[] = [];
  const keys = order.flatMap((item) => {
    const direct = outputKeys(item, columns, (a, b) => list.values[a]!.sql === list.values[b]!.sql);
    if (direct) return direct;
    const value = at(item.value.span, () =>
      bindExpression(item.value, select.distinct ? distinctScope(list, columns, sorting) : sorting),
    );
    if (select.distinct || value.constant) return { ...item, value };
    hidden.push({ value, column: newColumn('', value.type, emitter) });
    return { ...item, value: hidden.at(-1)!.column };
  });

  input = rows.layers!.over(input);
  if (grouping) input = grouping.over(input, groupBy);
  if (having) input = `${grouping ? input : `(SELECT * FROM ${input})`} WHERE ${having}`;
  input = output.layers.over(input) + (qualify ? ` WHERE ${qualify.sql}` : '');
  const selected = selectList(
    [...list.values, ...hidden.map(({ value }) => value)],
    [...columns, ...hidden.map(({ column }) => column)],
  );
  const unsorted = `SELECT ${select.distinct ? distinctClause(columns, emitter) : ''}${selected} FROM ${input}${emitter.fence(columns.map(({ sql }) => sql))}`;
  return {
    sql: keys.length > 0 ? `SELECT ${sqlList(columns)} FROM (${unsorted})${orderBy(keys, emitter)}` : unsorted,
    columns,
    singleRow: grouping ? groupBy === '' : relation.singleRow,
  };
}
