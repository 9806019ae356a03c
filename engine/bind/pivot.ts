import { unify } from '../emit/cast.ts';
import { compare } from '../emit/predicates.ts';
import { constant, quote, type Typed } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import { callScalar } from '../functions/index.ts';
import type { Expression, SourceOf } from '../parse/ast.ts';
import { typeName, VARCHAR } from '../types/sql-type.ts';
import { valueText } from '../values/convert.ts';
import { is } from '../values/value.ts';
import { applyAggregate } from './aggregate.ts';
import { bindExpression, evaluateConstant } from './expression.ts';
import { Grouping } from './grouping.ts';
import { Layers } from './layers.ts';
import { bindQuery, withCommonTables } from './query.ts';
import {
  newColumn,
  requireColumn,
  scopeOf,
  selectList,
  sqlList,
  type BoundQuery,
  type Column,
  type Context,
  type Relation,
  type Scope,
} from './scope.ts';
import { bindSortKeys, orderBy } from './sort.ts';
import { bindSource } from './source.ts';

const PIVOT_AGGREGATES = ['AVG', 'COUNT', 'MAX', 'MIN', 'SUM'];

interface Heading {
  readonly value: Typed;
  readonly alias?: string;
}

function columnNamed(node: Expression | undefined, columns: readonly Column[]): Column {
  if (node?.kind !== 'column')
    throw compileError('PIVOT and UNPIVOT take plain column names here.', { span: node?.span });
  return at(node.span, () => requireColumn(columns, node.parts));
}

function headingsOf({ values }: SourceOf<'pivot'>, key: Column, source: Relation, scope: Scope): readonly Heading[] {
  const { emitter } = scope;
  if (!('anyOrderedBy' in values) && !('kind' in values))
    return values.map(({ value, alias }) => ({ value: evaluateConstant(value, scope), alias }));
  let query: BoundQuery;
  if ('kind' in values) query = bindQuery(values, scope);
  else {
    const order =
      values.anyOrderedBy.length > 0 ? bindSortKeys(values.anyOrderedBy, scope) : [{ value: key, descending: false }];
    const column = newColumn('', key.type, emitter);
    query = {
      sql: `SELECT ${key.sql} AS ${column.sql} FROM ${source.sql} GROUP BY ${sqlList([key, ...order.map(({ value }) => value)])}${orderBy(order, emitter)}`,
      columns: [column],
    };
  }
  if (query.columns.length !== 1) throw compileError('The subquery of a PIVOT must have one column.');
  const found = scope.session
    .evaluate(withCommonTables(query, scope), emitter)
    .map(([value]) => constant(value, query.columns[0]!.type));
  return [...new Map(found.map((value) => [value.sql, { value }])).values()];
}

function headingName({ value, alias }: Heading, suffix: string, { emitter }: Context): string {
  const known = value.constant?.value;
  if (alias !== undefined || known === undefined) return (alias ?? 'NULL') + suffix;
  const text = valueText(known, emitter.settings) + suffix;
  return is(known, 'NUMBER') || is(known, 'FLOAT') ? text : is(known, 'BOOLEAN') ? text.toUpperCase() : `'${text}'`;
}

export function bindPivot(pivot: SourceOf<'pivot'>, context: Context): Relation {
  const { emitter } = context;
  const source = bindSource(pivot.source, context);
  const scope: Scope = { ...scopeOf(context, source.columns, 'aggregate'), layers: new Layers(emitter) };
  const call = pivot.aggregate.value;
  if (call.kind !== 'call' || call.over || !PIVOT_AGGREGATES.includes(call.name.join()) || call.args.length !== 1) {
    throw compileError(`PIVOT takes one of ${PIVOT_AGGREGATES.join(', ')} over one column.`, { span: call.span });
  }
  const [measure, key] = [columnNamed(call.args[0], source.columns), columnNamed(pivot.key, source.columns)];
  const grouping = new Grouping(scope);
  const kept = source.columns.filter((column) => !column.hidden && column !== measure && column !== key);
  const groupBy = kept.map((column) => grouping.addKey(column.sql, column)).join(', ');
  const keys = kept.map((column) => ({ ...column, sql: grouping.column(column).sql }));
  const headings = headingsOf(pivot, key, source, scope);
  const cells = headings.map(({ value }) => {
    const matches = compare('IS NOT DISTINCT FROM', key, value, emitter).sql;
    const cell = applyAggregate(call.name.join(), call, scope, (sql) =>
      grouping.aggregate(`${sql} FILTER (WHERE ${matches})`),
    );
    return pivot.otherwise
      ? callScalar('COALESCE', [cell, bindExpression(pivot.otherwise, { ...scope, columns: keys })], emitter)
      : cell;
  });
  const suffix = pivot.aggregate.alias === undefined ? '' : `_${pivot.aggregate.alias}`;
  const columns = [
    ...keys.map((column) => ({ ...column, sql: emitter.freshName() })),
    ...cells.map(({ type }, index) => newColumn(headingName(headings[index]!, suffix, context), type, emitter)),
  ];
  if (columns.length === 0) throw compileError('This PIVOT has no columns.');
  return {
    sql: `(SELECT ${selectList([...keys, ...cells], columns)} FROM ${grouping.over(scope.layers!.over(source.sql), groupBy)})`,
    columns,
  };
}

export function bindUnpivot(unpivot: SourceOf<'unpivot'>, context: Context): Relation {
  const { emitter } = context;
  const source = bindSource(unpivot.source, context);
  const folded = unpivot.columns.map(({ value }) => columnNamed(value, source.columns));
  const [first] = folded as [Column];
  const other = folded.find(
    ({ type }) => type.kind !== first.type.kind && type.kind !== 'NULL' && first.type.kind !== 'NULL',
  );
  if (other) {
    throw compileError(
      `The type of column '${other.name}' (${typeName(other.type)}) conflicts with the type of other columns in the UNPIVOT list.`,
      { code: '002015' },
    );
  }
  const values = unify(folded, emitter);
  const labels = folded.map(({ name }, index) => quote(unpivot.columns[index]!.alias ?? name));
  const [label, value] = [
    newColumn(unpivot.label, VARCHAR, emitter),
    newColumn(unpivot.value, values[0]!.type, emitter),
  ];
  const rows = `(SELECT *, unnest([${labels.join(', ')}]) AS ${label.sql}, unnest([${sqlList(values)}]) AS ${value.sql} FROM ${source.sql})`;
  return {
    sql: unpivot.includeNulls ? rows : `(SELECT * FROM ${rows} WHERE ${value.sql} IS NOT NULL)`,
    columns: [...source.columns.filter((column) => !column.hidden && !folded.includes(column)), label, value],
  };
}
