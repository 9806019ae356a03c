import type { Span } from '../../compiler/syntax/span.ts';
import { informationSchema } from '../catalog/information-schema.ts';
import type { Schema, Table, View } from '../catalog/objects.ts';
import { constant, literal } from '../emit/typed.ts';
import { at, compileError } from '../errors.ts';
import type { Name, Source, SourceOf } from '../parse/ast.ts';
import { FLOAT, NULL } from '../types/sql-type.ts';
import { hoisted, namedQuery } from './common-table.ts';
import { evaluateConstant } from './expression.ts';
import { bindJoin } from './join.ts';
import { bindPivot, bindUnpivot } from './pivot.ts';
import { bindQuery, renamed } from './query.ts';
import {
  asRelation,
  newColumn,
  scopeOf,
  sqlList,
  type BoundTable,
  type Column,
  type Context,
  type Relation,
} from './scope.ts';
import { bindStage } from './stage.ts';
import { bindTableFunction } from './table-function.ts';
import { expand } from './user-function.ts';
import { bindValues, constantRelation, valuesRelation } from './values.ts';

export const ONE_ROW: Relation = { sql: '(SELECT 1)', columns: [], singleRow: true };
const MAX_SAMPLE_ROWS = 1_000_000;

function qualified(columns: readonly Column[], qualifier: readonly string[]): Column[] {
  return columns.map((column) => ({ ...column, qualifier }));
}

export function withAlias(relation: Relation, { alias }: SourceOf<'aliased'>): Relation {
  const visible = relation.columns.filter(({ hidden }) => !hidden);
  return { ...relation, columns: qualified(renamed(visible, alias.columns, alias.name), [alias.name]) };
}

/** Reads a table. `rowId` names a further column that says which row is which. */
export function scan(table: Table, schema: Schema, { emitter }: Context, rowId?: string): Relation {
  const columns = qualified(
    table.columns.map(({ name, type, notNull }) => newColumn(name, type, emitter, notNull)),
    [schema.database, schema.name, table.name],
  );
  const selected = columns.map(({ sql }, index) => `s${index} AS ${sql}`).join(', ');
  return { sql: `(SELECT ${selected}${rowId ? `, rowid AS ${rowId}` : ''} FROM ${table.storage})`, columns };
}

function read(table: BoundTable, qualifier: readonly string[], { emitter, outer }: Context): Relation {
  if (outer) emitter.readBySubqueries.add(table.sql);
  const columns = table.columns.map((column) => ({ ...column, qualifier, sql: emitter.alias(column.sql) }));
  return { sql: `${table.sql} AS ${emitter.freshName('t')}(${sqlList(columns)})`, columns };
}

function bindView(view: View, schema: Schema, span: Span, context: Context): BoundTable {
  const query = expand(view, schema, span, context, (inner) => bindQuery(view.query, inner));
  if (query.columns.length !== view.columns.length) {
    throw compileError(
      `View definition for '${view.name}' declared ${view.columns.length} column(s), but view query produces ${query.columns.length} column(s).`,
      { code: '002057' },
    );
  }
  const columns = renamed(
    query.columns,
    view.columns.map((column) => column.name),
    view.name,
  );
  return hoisted(namedQuery(view.name, query, columns, context), context);
}

function bindTable(name: Name, context: Context): Relation {
  const { emitter, session, home } = context;
  const common =
    name.parts.length === 1 ? context.commonTables.findLast((table) => table.name === name.parts[0]) : undefined;
  if (common) return read(common, name.parts, context);
  const described = informationSchema(name, session.catalog, home);
  const isDual = name.parts.join() === 'DUAL' && !session.catalog.findRelation(name, home);
  if (described ?? isDual) {
    const relation = described
      ? constantRelation(described, emitter)
      : valuesRelation(['COLUMN1'], [[constant(undefined, NULL)]], emitter);
    return { ...relation, columns: qualified(relation.columns, name.parts) };
  }
  const { item, schema } = session.catalog.relation(name, 'Object', home);
  if (item.kind === 'TABLE') return scan(item, schema, context);
  if (!session.views.has(item)) session.views.set(item, bindView(item, schema, name.span, context));
  return read(session.views.get(item)!, [schema.database, schema.name, item.name], context);
}

function isStoredTable(source: Source, context: Context): boolean {
  if (source.kind !== 'table') return source.kind === 'aliased' && isStoredTable(source.source, context);
  const isCommon = context.commonTables.some(({ name }) => name === source.name.parts.join('.'));
  return !isCommon && context.session.catalog.findRelation(source.name, context.home)?.item.kind === 'TABLE';
}

function bindSample({ source, size, rows, blocks, seed }: SourceOf<'sample'>, context: Context): Relation {
  const { sql, columns } = bindSource(source, context);
  const scope = scopeOf(context, [], 'sample clause');
  const amount = Number(evaluateConstant(size, scope, FLOAT).constant?.value);
  if (!(amount >= 0 && amount <= (rows ? MAX_SAMPLE_ROWS : 100)) || (rows && !Number.isInteger(amount))) {
    throw compileError(rows ? 'A sample has from 0 to 1000000 rows.' : 'A sampling probability is from 0 to 100.');
  }
  if (rows && (seed || blocks))
    throw compileError('A sample of a fixed number of rows takes no SYSTEM, BLOCK or SEED.');
  if (seed && !isStoredTable(source, context))
    throw compileError('Sampling with a seed is not supported on views or subqueries.');
  if (rows) return { sql: `(SELECT * FROM ${sql} ORDER BY random() LIMIT ${amount})`, columns };
  if (!seed) return { sql: `(SELECT * FROM ${sql} WHERE random() * 100 < ${literal(amount).sql})`, columns };
  const draw = `hash(hash(row_number() OVER (), ${evaluateConstant(seed, scope).sql})) % 1000000`;
  return { sql: `(SELECT * FROM ${sql} QUALIFY ${draw} < ${literal(amount * 10_000).sql})`, columns };
}

export function bindSource(source: Source, context: Context): Relation {
  return at(source.span, () => {
    switch (source.kind) {
      case 'table':
        return bindTable(source.name, context);
      case 'derived':
        return asRelation(bindQuery(source.query, context));
      case 'values':
        return bindValues(source.rows, context);
      case 'function':
        return bindTableFunction(source.call, ONE_ROW, context);
      case 'stage':
        return bindStage(source, context);
      case 'aliased':
        return withAlias(bindSource(source.source, context), source);
      case 'sample':
        return bindSample(source, context);
      case 'pivot':
        return bindPivot(source, context);
      case 'unpivot':
        return bindUnpivot(source, context);
      case 'join':
        return bindJoin(source, context);
    }
  });
}
