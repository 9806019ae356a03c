import { convertTo } from '../emit/cast.ts';
import { quote, type Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { childrenOf, collect, type Expression, type Select, type SortItem } from '../parse/ast.ts';
import { COUNT, VARCHAR } from '../types/sql-type.ts';
import { nextLevel } from './common-table.ts';
import { bindExpression, bindPredicate } from './expression.ts';
import {
  newColumn,
  scopeOf,
  selectList,
  sqlList,
  type Column,
  type Context,
  type Relation,
  type Scope,
} from './scope.ts';

/** A value that is carried down the tree: what it is at a root, and in a child. */
interface Carried {
  readonly column: Column;
  readonly root: string;
  readonly child: string;
}

function isCarried(node: Expression): boolean {
  return node.kind === 'unary'
    ? node.operator === 'CONNECT_BY_ROOT'
    : node.kind === 'call' && node.name.join() === 'SYS_CONNECT_BY_PATH';
}

function carry(node: Expression, scope: Scope): Carried {
  const { emitter } = scope;
  const [value, separator, extra] = childrenOf(node).map((arg) => bindExpression(arg, scope));
  if (node.kind === 'unary') {
    const column = newColumn('', value!.type, emitter);
    return { column, root: value!.sql, child: column.sql };
  }
  const text = separator?.constant?.value;
  if (!value || extra || typeof text !== 'string')
    throw compileError('SYS_CONNECT_BY_PATH takes a value and a constant separator.', { span: node.span });
  const column = newColumn('', VARCHAR, emitter);
  const step = `${quote(text)} || ${convertTo(value, VARCHAR, emitter).sql}`;
  return { column, root: step, child: `${column.sql} || ${step}` };
}

/** CONNECT BY, as a recursive CTE. */
export function bindHierarchy(
  select: Select,
  order: readonly SortItem[],
  source: Relation,
  context: Context,
): { relation: Relation; precomputed: Map<Expression, Typed> } {
  const { emitter } = context;
  const { startWith, connectBy } = select.hierarchy!;
  const scope = scopeOf(context, source.columns, 'connect by clause');
  const parents = source.columns.map((column) => ({ ...column, sql: emitter.freshName() }));
  const level: Column = { ...newColumn('LEVEL', COUNT, emitter, true), hidden: 'pseudo' };
  const later = [
    ...select.items.map(({ value }) => value),
    select.where,
    select.having,
    select.qualify,
    ...order.map(({ value }) => value),
  ];
  const nodes = collect(
    later.filter((node) => node !== undefined),
    isCarried,
  );
  const carried = [
    ...nodes.map((node) => carry(node, scope)),
    { column: level, root: 'CAST(1 AS BIGINT)', child: nextLevel(level.sql, emitter) },
  ];

  const priors = collect(connectBy, (node) => node.kind === 'unary' && node.operator === 'PRIOR');
  if (priors.length === 0) throw compileError('CONNECT BY needs a condition with PRIOR.', { span: connectBy[0]!.span });
  const linking: Scope = {
    ...scope,
    columns: [...source.columns, { ...level, sql: `(${level.sql} + 1)` }],
    precomputed: new Map(
      priors.map((node) => [node, bindExpression(childrenOf(node)[0]!, { ...scope, columns: parents })]),
    ),
  };
  const tree = emitter.freshName('t');
  const rows = (part: 'root' | 'child') =>
    `SELECT ${selectList(
      [...source.columns, ...carried.map((value) => ({ sql: value[part] }))],
      all.map(() => ({ sql: emitter.freshName() })),
    )} FROM ${source.sql}`;
  const all = [...parents, ...carried.map(({ column }) => column)];
  const roots = `${rows('root')}${startWith ? ` WHERE ${bindPredicate(startWith, scope)}` : ''}`;
  const children = `${rows('child')} CROSS JOIN ${tree} WHERE ${connectBy.map((node) => bindPredicate(node, linking)).join(' AND ')}`;
  return {
    relation: {
      sql: `(WITH RECURSIVE ${tree}(${sqlList(all)}) AS (${roots} UNION ALL ${children}) SELECT * FROM ${tree})`,
      columns: [...parents, level],
    },
    precomputed: new Map(nodes.map((node, index) => [node, carried[index]!.column])),
  };
}
