import { at, compileError } from '../errors.ts';
import { childrenOf, someNode, type Expression, type Select } from '../parse/ast.ts';
import { is } from '../values/value.ts';
import { hasAggregate } from './aggregate.ts';
import { bindExpression } from './expression.ts';
import type { Grouping } from './grouping.ts';
import { columnAt } from './names.ts';
import { findColumn } from './scope.ts';
import type { SelectList } from './select-list.ts';

/** The index of the select item that a bare number in GROUP BY or ORDER BY stands for. */
export function ordinal(node: Expression, width: number, clause: string): number | undefined {
  if (node.kind !== 'literal' || !is(node.value, 'NUMBER') || node.value.scale > 0) return undefined;
  const position = Number(node.value.unscaled);
  if (position >= 1 && position <= width) return position - 1;
  throw compileError(`[${position}] is not a valid ${clause} expression`, { code: '002024', span: node.span });
}

export function itemFingerprint(index: number, list: SelectList, grouping: Grouping): string {
  const { column, node } = list.outputs[index]!;
  return column?.sql ?? grouping.fingerprint(node, grouping.rows, list.aliases(index));
}

function itemKey(index: number, list: SelectList, grouping: Grouping): string {
  return grouping.addKey(itemFingerprint(index, list, grouping), list.bindItem(index, grouping.rows));
}

function key(node: Expression, list: SelectList, grouping: Grouping): string {
  const index = ordinal(node, list.outputs.length, 'group by');
  if (index !== undefined) return itemKey(index, list, grouping);
  const { rows } = grouping;
  const value = bindExpression(node, rows);
  return grouping.addKey(node.kind === 'position' ? columnAt(node, rows).sql : grouping.fingerprint(node, rows), value);
}

/** GROUP BY ALL: every item with no aggregate or window in it, also by way of an alias. */
function allKeys(list: SelectList, grouping: Grouping): string[] {
  const computed = new Set<string>();
  const isComputed = (node: Expression): boolean => {
    if (node.kind === 'column')
      return node.parts.length === 1 && computed.has(node.parts[0]!) && !findColumn(grouping.rows.columns, node.parts);
    return hasAggregate(node) || (node.kind === 'call' && !!node.over) || childrenOf(node).some(isComputed);
  };
  return list.outputs.flatMap(({ name, node, column }, index) => {
    if (column || !isComputed(node))
      return column || someNode(node, (part) => part.kind === 'column') ? [itemKey(index, list, grouping)] : [];
    computed.add(name);
    return [];
  });
}

/** Adds the keys to `grouping`, and gives what follows DuckDB's GROUP BY. */
export function bindGroupBy(groupBy: Select['groupBy'], list: SelectList, grouping: Grouping): string {
  if (groupBy === 'ALL') return allKeys(list, grouping).join(', ');
  const elements = (groupBy ?? []).map(({ kind, sets }) => {
    const lists = sets.map((set) => set.map((node) => at(node.span, () => key(node, list, grouping))).join(', '));
    return kind === 'GROUPING SETS' && sets.length === 1 && lists[0]
      ? lists[0]
      : `${kind} (${lists.map((keys) => `(${keys})`).join(', ')})`;
  });
  return elements.join(', ');
}
