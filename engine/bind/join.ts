import { unify } from '../emit/cast.ts';
import { compare } from '../emit/predicates.ts';
import { at, compileError } from '../errors.ts';
import { LIMITS, tooDeep } from '../limits.ts';
import { someNode, type Expression, type Source, type SourceOf } from '../parse/ast.ts';
import { bindExpression, bindPredicate } from './expression.ts';
import {
  asRelation,
  findColumn,
  requireColumn,
  scopeOf,
  type Column,
  type Context,
  type Relation,
  type Scope,
} from './scope.ts';
import { bindSource, withAlias } from './source.ts';
import { bindNested } from './subquery.ts';
import { bindTableFunction } from './table-function.ts';

type Join = SourceOf<'join'>;

export function nullable(columns: readonly Column[], padded: boolean): readonly Column[] {
  return padded ? columns.map((column) => ({ ...column, notNull: false })) : columns;
}

export function checkAliases(left: readonly Column[], right: readonly Column[]): void {
  const taken = new Set(left.map(({ qualifier }) => qualifier.join('\0')));
  const repeated = right.find(({ qualifier }) => qualifier.length > 0 && taken.has(qualifier.join('\0')));
  if (repeated) throw compileError(`duplicate alias '${repeated.qualifier.at(-1)}'`, { code: '002027' });
}

/** USING and NATURAL: each pair of columns becomes one, at the front. */
function merge(
  join: Join,
  left: readonly Column[],
  right: readonly Column[],
  { emitter }: Context,
): { columns: Column[]; conditions: string[] } {
  const names =
    join.using ?? left.filter(({ name, hidden }) => !hidden && findColumn(right, [name])).map(({ name }) => name);
  const pairs = names.map((name) => [requireColumn(left, [name]), requireColumn(right, [name])] as const);
  const merged = pairs.map(([a, b]): Column => {
    if (join.type !== 'FULL') return { ...(join.type === 'RIGHT' ? b : a), qualifier: [] };
    const [first, second] = unify([a, b], emitter);
    return { name: a.name, qualifier: [], type: first!.type, sql: `coalesce(${first!.sql}, ${second!.sql})` };
  });
  const replaced = new Set(pairs.flat());
  return {
    columns: [
      ...merged,
      ...[...left, ...right].map((column): Column => (replaced.has(column) ? { ...column, hidden: 'merged' } : column)),
    ],
    conditions: pairs.map(([a, b]) => compare('=', a, b, emitter).sql),
  };
}

function matchCondition({ match, on }: Join, left: Scope, right: Scope): string {
  if (match?.kind !== 'comparison' || !['<', '<=', '>', '>='].includes(match.operator)) {
    throw compileError(
      "MATCH_CONDITION clause is invalid: Only comparison operators '>=', '>', '<=' and '<' are allowed.",
      { span: match?.span },
    );
  }
  const isEquality = (node: Expression): boolean =>
    node.kind === 'logical'
      ? node.operator === 'AND' && node.operands.every(isEquality)
      : node.kind === 'comparison' && node.operator === '=';
  if (on && !isEquality(on))
    throw compileError('ON clause for ASOF JOIN must contain conjunctions of equality conditions only.', {
      span: on.span,
    });
  const side = (node: Expression, scope: Scope) => {
    if (!someNode(node, ({ kind }) => kind === 'column'))
      throw compileError('Each side of MATCH_CONDITION must use a column of its table.', { span: node.span });
    return bindExpression(node, scope);
  };
  return compare(match.operator, side(match.left, left), side(match.right, right), left.emitter).sql;
}

function joinFunction(join: Join, call: SourceOf<'function'>['call'], left: Relation, context: Context): Relation {
  if (join.type !== 'INNER' || join.on || join.using || join.natural) {
    const suggestion = 'Join it with a comma, filter in WHERE, and keep empty inputs with OUTER => TRUE.';
    throw compileError(
      "Unsupported feature 'lateral table function called with OUTER JOIN syntax or a join predicate (ON clause)'.",
      { suggestion },
    );
  }
  const expanded = at(call.span, () => bindTableFunction(call, left, context));
  const { columns } = join.right.kind === 'aliased' ? withAlias(expanded, join.right) : expanded;
  checkAliases(left.columns, columns);
  return { sql: expanded.sql, columns: [...left.columns, ...columns] };
}

function bindRight(join: Join, left: Relation, context: Context): Relation {
  const inner = join.right.kind === 'aliased' ? join.right.source : join.right;
  if (inner.kind !== 'derived' || !inner.lateral) {
    const right = bindSource(join.right, context);
    return inner.kind === 'join' ? { ...right, sql: `(SELECT * FROM ${right.sql})` } : right;
  }
  const query = bindNested(inner.query, scopeOf(context, left.columns, 'from clause'));
  const relation = { ...asRelation(query), sql: `LATERAL (${query.sql})` };
  return join.right.kind === 'aliased' ? withAlias(relation, join.right) : relation;
}

function innerJoins(source: Source): number {
  return source.kind === 'join' ? innerJoins(source.left) + Number(source.type === 'INNER') : 0;
}

export function bindJoin(join: Join, context: Context): Relation {
  const count = innerJoins(join);
  if (count > LIMITS.innerJoins) throw tooDeep('inner joins', LIMITS.innerJoins);
  context.emitter.mostJoins = Math.max(context.emitter.mostJoins, count);
  const left = bindSource(join.left, context);
  const inner = join.right.kind === 'aliased' ? join.right.source : join.right;
  const usesLeft =
    inner.kind === 'function' && inner.call.name.join() !== 'GENERATOR' && inner.call.name.join() !== 'RESULT_SCAN';
  if (usesLeft) return joinFunction(join, inner.call, left, context);
  const right = bindRight(join, left, context);
  checkAliases(left.columns, right.columns);
  const { type } = join;
  const sides = [
    nullable(left.columns, type === 'RIGHT' || type === 'FULL'),
    nullable(right.columns, type !== 'INNER' && type !== 'RIGHT'),
  ] as const;
  const { columns, conditions } =
    join.using || join.natural ? merge(join, ...sides, context) : { columns: sides.flat(), conditions: [] };
  if (join.on) conditions.push(bindPredicate(join.on, scopeOf(context, columns, 'ON clause')));
  if (join.match)
    conditions.push(
      matchCondition(
        join,
        scopeOf(context, left.columns, 'MATCH_CONDITION'),
        scopeOf(context, right.columns, 'MATCH_CONDITION'),
      ),
    );
  if (type === 'INNER' && conditions.length === 0)
    return { sql: `${left.sql} CROSS JOIN ${right.sql}`, columns, singleRow: left.singleRow && right.singleRow };
  return {
    sql: `${left.sql} ${type === 'ASOF' ? 'ASOF LEFT' : type} JOIN ${right.sql} ON ${conditions.join(' AND ') || 'true'}`,
    columns,
  };
}
