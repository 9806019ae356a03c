import { keyOf } from '../analyze/keys.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed, TypedSubquery } from '../analyze/typed.ts';
import type { Query, Sql } from '../snowflake/ast.ts';
import { failIf, list, NULL, operand } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { isLimited, isRowwise, toQuery, toSelect, type Block } from './block.ts';
import type { Context } from './context.ts';
import type { ExpressionLowering } from './expression.ts';
import { lowerRelation } from './relation.ts';
import { sealUnless } from './seal.ts';

export function existsIn(block: Block): Sql {
  const query = block.finished?.query ?? toSelect({ ...block, distinct: false, order: [] }, [operand(1)]);
  return { kind: 'subquery', query, exists: true };
}

/** Snowflake takes a correlated scalar subquery only when it can see that there is one row. */
function singleRow(relation: TypedRelation, block: Block, context: Context): Query {
  if (block.groupBy?.length === 0 || !block.correlated || (!block.from && !block.finished))
    return toQuery(block, 'anonymous').query;
  const rows = sealUnless(isRowwise(block), block, context);
  const value = rows.values.get(relation.columns[0]!.id)!.sql;
  const message = 'More than one row returned by a subquery used as an expression.';
  return toSelect(rows, [
    failIf(sql`COUNT(*) > 1`, 'SCALAR_SUBQUERY_TOO_MANY_ROWS', message, sql`ANY_VALUE(${value})`),
  ]);
}

export function lowerSubquery(subquery: TypedSubquery, lowering: ExpressionLowering): Sql {
  const { findings } = lowering.place;
  const { gaps } = findings;
  const outerValues = new Map(subquery.correlated.map((column) => [keyOf(column), plainColumn(column, lowering)]));
  const values = subquery.values.map((value) => lowering.sql(value));
  if (findings.gaps > gaps) return NULL;
  const context: Context = { ...lowering.place.context, outer: (id) => outerValues.get(id) };
  const block = lowerRelation(subquery.query, context);
  if (subquery.mode === 'scalar') return { kind: 'subquery', query: singleRow(subquery.query, block, context) };
  // Snowflake allows LIMIT in a derived table or a CTE, and not directly under EXISTS or IN.
  const unlimited = isLimited(block) ? sealUnless(false, block, context) : block;
  if (subquery.mode === 'exists') return existsIn(unlimited);
  const set: Sql = { kind: 'subquery', query: toQuery(unlimited, 'anonymous').query };
  return { kind: 'in', operand: values.length === 1 ? values[0]! : list(values), set, negated: false };
}

/** A subquery reads columns of the query around it, never expressions that are being computed there. */
function plainColumn(column: Typed, lowering: ExpressionLowering): Sql {
  const { gaps } = lowering.place.findings;
  const node = lowering.sql(column);
  return node.kind === 'column' ? node : lowering.hoist(column, node, gaps);
}
