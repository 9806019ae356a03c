import { reachable, reference } from '../analyze/columns.ts';
import { keyOf } from '../analyze/keys.ts';
import { expressionsOf, type TypedJoin, type TypedRelation } from '../analyze/typed-relation.ts';
import { aggregateCalls } from '../analyze/aggregate-calls.ts';
import { flagsOf, Has, visitParts, type Typed, type TypedSubquery } from '../analyze/typed.ts';
import { binary, failIf } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { Memo } from '../syntax/fast.ts';
import { BOOLEAN, INT } from '../types/data-type.ts';
import { aggregateNode, allOf, joinedBack, named, node, standingFor } from './build.ts';
import { aggregatesAll, columnsIn, conjunctsOf, isPlainlyCorrelated, outerColumnsOf } from './dependence.ts';
import { PerKey } from './per-key.ts';

// Snowflake runs few kinds of correlated subquery. The others become joins here, before they are lowered.

const rewritten = new Memo<TypedRelation, TypedRelation>();
const replaced = new Memo<TypedRelation, true>();

/** Whether a subquery's query has been turned into a join. */
export const isReplaced = (query: TypedRelation): boolean => replaced.entries.has(query);

const idsOf = (relation: TypedRelation): Set<number> => new Set(reachable(relation).map(({ id }) => id));

function needsJoin(subquery: TypedSubquery, where: Typed | undefined): boolean {
  const outer = new Set(columnsIn(subquery.correlated).map(({ id }) => id));
  // Snowflake does not say how IN compares rows that hold a NULL. It matters only when NULL and FALSE differ.
  const comparesNulls =
    subquery.values.length > 1 && subquery.nullable && !(where && conjunctsOf(where).includes(subquery));
  if (comparesNulls || !outer.size) return comparesNulls;
  return !(where || subquery.mode === 'scalar') || !isPlainlyCorrelated(subquery.query, outer, subquery.mode);
}

/** The subquery's value for one outer row, as an aggregate of its rows. With no rows it is NULL. */
function summary({ mode, query, values, type }: TypedSubquery): Typed {
  const columns = query.columns.map((column) => reference(column));
  if (mode === 'exists') return aggregateNode('matches', INT, [], () => sql`COUNT(*)`);
  if (mode === 'scalar') {
    const message = 'More than one row returned by a subquery used as an expression.';
    return aggregateNode('only', type, columns, (value) =>
      failIf(sql`COUNT(*) > 1`, 'SCALAR_SUBQUERY_TOO_MANY_ROWS', message, sql`ANY_VALUE(${value})`),
    );
  }
  const match = allOf(
    values.map((value, index) => node('equal', BOOLEAN, [value, columns[index]!], (a, b) => binary(a, '=', b))),
  )!;
  return aggregateNode('matches', INT, [match], (matches) => sql`MAX(DECODE(${matches}, TRUE, 2, FALSE, 0, 1))`);
}

function answer({ mode }: TypedSubquery, value: Typed): Typed {
  if (mode === 'scalar') return value;
  return node(mode, BOOLEAN, [value], (found) =>
    mode === 'exists' ? sql`${found} IS NOT NULL` : sql`DECODE(${found}, 2, TRUE, 1, NULL, FALSE)`,
  );
}

function withSubquery(input: TypedRelation, subquery: TypedSubquery): TypedRelation {
  const { query, mode } = subquery;
  const used = new Set(columnsIn([...subquery.correlated, ...subquery.values]).map(({ id }) => id));
  const perKey = new PerKey(
    input,
    reachable(input).filter(({ id }) => used.has(id)),
  );
  const isOneRow = mode === 'scalar' && aggregatesAll(query) && !query.having;
  const value = isOneRow ? query.outputs[0]!.expression : summary(subquery);
  const outputs = [named('value', value)];
  const aggregate = isOneRow
    ? query
    : { kind: 'aggregate' as const, input: query, groupBy: [], outputs, columns: [outputs[0]!.column] };
  const joined = perKey.aggregatesFor(aggregate, input);
  replaced.entries.set(query, true);
  return standingFor(joined, input, [{ ...named(`${mode}_value`, answer(subquery, value)), standsFor: subquery }]);
}

function withSubqueries(input: TypedRelation, expressions: readonly Typed[], where: Typed | undefined): TypedRelation {
  const found = new Map<unknown, TypedSubquery>();
  const ids = idsOf(input);
  visitParts(expressions, (part) => {
    if (part.kind !== 'subquery' || !needsJoin(part, where)) return !!(part.has & Has.subquery);
    const columns = columnsIn([...part.correlated, ...part.values]);
    const isRowwise = !(part.has & (Has.aggregate | Has.window));
    if (isRowwise && columns.length && columns.every(({ id }) => ids.has(id))) found.set(keyOf(part), part);
    return false;
  });
  return [...found.values()].reduce(withSubquery, input);
}

function lateralJoin(join: TypedJoin): TypedRelation {
  const { left, right, type, condition } = join;
  const ids = idsOf(left);
  const body = right.kind === 'rename' ? right.input : right;
  const isExpressions = body.kind === 'project' && body.input.kind === 'oneRow';
  if (type !== 'left' && (isExpressions || isPlainlyCorrelated(right, ids, 'exists'))) return join;
  const used = new Set(outerColumnsOf(right, ids).map(({ id }) => id));
  const perKey = new PerKey(
    left,
    reachable(left).filter(({ id }) => used.has(id)),
  );
  return {
    ...standingFor(joinedBack(left, perKey.rows(right), perKey.keys, type, condition), join, []),
    variable: join.variable,
  };
}

function rewrite(relation: TypedRelation): TypedRelation {
  if (relation.kind === 'join' && relation.lateral) return lateralJoin(relation);
  const expressions = expressionsOf(relation).filter(({ has }) => has & Has.subquery);
  if (!expressions.length || !('input' in relation)) return relation;
  const rowwise = relation.kind === 'aggregate' ? [...relation.groupBy, ...aggregateCalls(expressions)] : expressions;
  const input = withSubqueries(relation.input, rowwise, relation.kind === 'filter' ? relation.condition : undefined);
  return input === relation.input ? relation : { ...relation, input };
}

/** The same step in a form that Snowflake can run. One relation always gives the same result. */
export function decorrelated(relation: TypedRelation): TypedRelation {
  const isLateral = relation.kind === 'join' && relation.lateral;
  if (!isLateral && !(flagsOf(expressionsOf(relation)) & Has.subquery)) return relation;
  let result = rewritten.entries.get(relation);
  if (!result) {
    rewritten.entries.set(relation, (result = rewrite(relation)));
    rewritten.entries.set(result, result);
  }
  return result;
}
