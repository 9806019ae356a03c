import type { Expression, SortOrder } from '../plan/expression.ts';
import { sqlName } from '../types/names.ts';
import { literalLabel } from './literal-label.ts';

const INFIX = /^([-+*/%&|^<=>]+|and|or|div)$/;

const sortText = ({ child, descending, nullsFirst = !descending }: SortOrder): string =>
  `${columnName(child)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;

function callText(name: string, args: readonly string[], distinct = false): string {
  if (INFIX.test(name) && args.length === 2) return `(${args.join(` ${name === 'div' ? name : name.toUpperCase()} `)})`;
  if (name === 'not' || name === '-') return `(${name === 'not' ? 'NOT' : '-'} ${args[0]})`;
  if (name === 'isnull' || name === 'isnotnull') return `(${args[0]} IS ${name === 'isnull' ? '' : 'NOT '}NULL)`;
  if (name === 'in') return `(${args[0]} IN (${args.slice(1).join(', ')}))`;
  if (name !== 'when') return `${name}(${distinct ? 'DISTINCT ' : ''}${args.join(', ')})`;
  const keyword = (index: number): string => (index % 2 ? 'THEN' : index === args.length - 1 ? 'ELSE' : 'WHEN');
  return `CASE ${args.map((arg, index) => `${keyword(index)} ${arg}`).join(' ')} END`;
}

/** The text of an expression that has not been resolved, for `repr(Column)`. */
export function columnName(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return literalLabel(node.type, node.value);
    case 'attribute':
      return node.parts.join('.');
    case 'star':
      return [...(node.target ?? []), '*'].join('.');
    case 'function':
      return callText(node.name, node.args.map(columnName), node.distinct);
    case 'cast':
      return `${node.try ? 'TRY_' : ''}CAST(${columnName(node.child)} AS ${sqlName(node.type)})`;
    case 'alias':
      return `${columnName(node.child)} AS ${node.names.length > 1 ? `(${node.names.join(', ')})` : node.names[0]}`;
    case 'extractValue':
      return `${columnName(node.child)}[${columnName(node.key)}]`;
    case 'updateFields':
      return `update_fields(${columnName(node.child)}, ${node.value ? `WithField(${columnName(node.value)})` : 'dropfield()'})`;
    case 'sortOrder':
      return sortText(node);
    case 'window': {
      const { partitionBy, orderBy } = node.spec;
      const clauses = [
        partitionBy.length && `PARTITION BY ${partitionBy.map(columnName).join(', ')}`,
        orderBy.length && `ORDER BY ${orderBy.map(sortText).join(', ')}`,
      ];
      return `${columnName(node.function)} OVER (${clauses.filter(Boolean).join(' ')})`;
    }
    case 'lambda':
      return `lambdafunction(${[columnName(node.body), ...node.parameters].join(', ')})`;
    case 'subquery':
      return `${node.mode}subquery()`;
  }
}
