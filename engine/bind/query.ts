import { convertTo, commonTypeOf } from '../emit/cast.ts';
import { constant } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import type { Expression, Query, QueryBody, SetOperation, SortItem } from '../parse/ast.ts';
import { NULL } from '../types/sql-type.ts';
import { is } from '../values/value.ts';
import { bindCommonTable } from './common-table.ts';
import { bindExpression } from './expression.ts';
import { newColumn, scopeOf, selectList, sqlList, type BoundQuery, type Column, type Context } from './scope.ts';
import { bindSelect, outputKeys } from './select.ts';
import { orderBy } from './sort.ts';

const MAX_ROWS = 2n ** 62n - 1n;

function rowCount(node: Expression | undefined, context: Context): bigint | undefined {
  if (!node) return undefined;
  const isPlain = node.kind === 'literal' || node.kind === 'variable' || (node.kind === 'column' && context.parameters);
  const known = isPlain ? bindExpression(node, scopeOf(context, [], 'limit clause')).constant : undefined;
  if (known && (known.value === undefined || known.value === '')) return undefined;
  if (is(known?.value, 'NUMBER') && known.value.scale === 0 && known.value.unscaled >= 0n)
    return known.value.unscaled < MAX_ROWS ? known.value.unscaled : MAX_ROWS;
  throw compileError('Invalid row count: LIMIT, OFFSET and TOP take a constant that is a whole number.', {
    code: '002010',
    span: node.span,
  });
}

/** A balanced tree, because DuckDB recurses through a chain. `a EXCEPT b EXCEPT c` takes away `b UNION ALL c`. */
function combined(branches: readonly string[], operator: SetOperation['operator']): string {
  if (branches.length === 1) return branches[0]!;
  const [middle, inner] = operator === 'EXCEPT' ? [1, 'UNION ALL' as const] : [branches.length >> 1, operator];
  return `(${combined(branches.slice(0, middle), inner)}) ${operator} (${combined(branches.slice(middle), inner)})`;
}

function bindSetOperation(node: SetOperation, context: Context): BoundQuery {
  const { emitter } = context;
  const operands = node.operands.map((operand) => bindBody(operand, [], context));
  const first = operands[0]!.columns.map(({ name }) => name);
  const names = node.byName ? [...new Set(operands.flatMap(({ columns }) => columns.map(({ name }) => name)))] : first;
  const aligned = operands.map(({ columns }, branch) => {
    if (node.byName)
      return names.map((name) => columns.find((column) => column.name === name) ?? constant(undefined, NULL));
    if (columns.length === names.length) return columns;
    throw compileError(
      `invalid number of result columns for set operator input branches, expected ${names.length}, got ${columns.length} in branch ${branch + 1}`,
      { code: '001789' },
    );
  });
  const columns = names.map((name, index) => {
    const values = aligned.map((row) => row[index]!);
    const column = newColumn(
      name,
      commonTypeOf(values),
      emitter,
      values.every(({ notNull }) => notNull),
    );
    return { ...column, sql: emitter.alias(sqlList(values)) };
  });
  const branches = aligned.map((values, branch) => {
    const converted = values.map((value, index) => convertTo(value, columns[index]!.type, emitter));
    return `SELECT ${selectList(converted, columns)} FROM (${operands[branch]!.sql})`;
  });
  return { sql: combined(branches, node.operator), columns };
}

function sorted(query: BoundQuery, order: readonly SortItem[], context: Context): BoundQuery {
  if (order.length === 0) return query;
  const scope = scopeOf(context, query.columns, 'order by clause');
  const keys = order.flatMap(
    (item) =>
      outputKeys(item, query.columns, (a, b) => a === b) ?? { ...item, value: bindExpression(item.value, scope) },
  );
  return { ...query, sql: `SELECT * FROM (${query.sql})${orderBy(keys, context.emitter)}` };
}

function limited(query: BoundQuery, limit: bigint | undefined, offset: bigint | undefined): BoundQuery {
  if (limit === undefined && !offset) return query;
  const counts = `${limit === undefined ? '' : ` LIMIT ${limit}`}${offset ? ` OFFSET ${offset}` : ''}`;
  return { ...query, limited: true, sql: `SELECT * FROM (${query.sql})${counts}` };
}

export function bindBody(body: QueryBody, order: readonly SortItem[], context: Context): BoundQuery {
  return at(body.span, () => {
    if (body.kind === 'select')
      return limited(bindSelect(body, order, context), rowCount(body.top, context), undefined);
    return sorted(body.kind === 'set' ? bindSetOperation(body, context) : bindQuery(body, context), order, context);
  });
}

export function renamed(
  columns: readonly Column[],
  names: readonly string[] | undefined,
  owner: string,
): readonly Column[] {
  if (names && names.length > columns.length)
    throw compileError(`'${owner}' has ${columns.length} columns, but ${names.length} are named.`);
  return columns.map((column, index) => ({ ...column, name: names?.[index] ?? column.name }));
}

/** Makes a query that uses the common tables of `context` stand alone. */
export function withCommonTables(query: BoundQuery, { commonTables }: Pick<Context, 'commonTables'>): BoundQuery {
  const definitions = commonTables.map(({ definition }) => definition).filter(Boolean);
  return definitions.length > 0
    ? { ...query, sql: `WITH RECURSIVE ${definitions.join(', ')} SELECT * FROM (${query.sql})` }
    : query;
}

export function bindQuery(query: Query, context: Context): BoundQuery {
  let inner = context;
  for (const table of query.with) {
    inner = {
      ...inner,
      commonTables: [...inner.commonTables, at(table.query.span, () => bindCommonTable(table, inner))],
    };
  }
  const body = limited(
    bindBody(query.body, query.orderBy, inner),
    rowCount(query.limit, inner),
    rowCount(query.offset, inner),
  );
  return withCommonTables(body, { commonTables: inner.commonTables.slice(context.commonTables.length) });
}
