import type { Expression } from '../plan/expression.ts';
import type { Join, JoinType } from '../plan/relation.ts';
import { sameName, type Analysis } from './analysis.ts';
import { latestColumnId, output, passed, project, reachable, reference, withNewIds } from './columns.ts';
import { analysisError, quotedName } from './errors.ts';
import { checkCondition, resolve } from './expression.ts';
import { callFunction } from './function.ts';
import { generate, resolveGenerator } from './generate.ts';
import { analyze } from './relation.ts';
import { findColumn, scopeOf, type Scope } from './scope.ts';
import { analyzeCorrelated } from './subquery.ts';
import type { Column, TypedJoin, TypedRelation } from './typed-relation.ts';
import type { Typed } from './typed.ts';

export function joinOf(
  left: TypedRelation,
  right: TypedRelation,
  type: JoinType,
  condition?: Typed,
  lateral = false,
): TypedJoin {
  const side = (columns: readonly Column[] = [], padded: boolean): readonly Column[] =>
    padded ? columns.map((column) => ({ ...column, nullable: true })) : columns;
  const both = (part: 'columns' | 'hidden'): Column[] =>
    side(left[part], type === 'right' || type === 'full').concat(
      type === 'semi' || type === 'anti' ? [] : side(right[part], type === 'left' || type === 'full'),
    );
  return { kind: 'join', left, right, type, condition, lateral, columns: both('columns'), hidden: both('hidden') };
}

/** `df.join(df, df.a == df.a)` compares the two sides, as in Spark, though each name alone is ambiguous. */
function resolveCondition(node: Expression, scope: Scope): Typed {
  if (node.kind === 'function' && node.args.length === 2) {
    const [a, b] = node.args as [Expression, Expression];
    const combine = (args: Typed[]): Typed => ({ ...callFunction(node.name, args, scope), span: node.span });
    if (node.name === 'and') return combine([resolveCondition(a, scope), resolveCondition(b, scope)]);
    const isSelf = a.kind === 'attribute' && b.kind === 'attribute' && a.planId !== undefined && a.planId === b.planId;
    if (isSelf && (node.name === '=' || node.name === '<=>') && a.parts.join() === b.parts.join()) {
      const sides = scope.inputs.map((input) => scopeOf(scope.analysis, input));
      if (sides.every((side) => side.lookups[0]!(a))) return combine(sides.map((side) => resolve(a, side)));
    }
  }
  return resolve(node, scope);
}

function joinUsing(names: readonly string[], node: Join, scope: Scope): TypedRelation {
  const [left, right] = scope.inputs as [TypedRelation, TypedRelation];
  const pairs = names.map((name) =>
    scope.inputs.map((input, index) => {
      const column = findColumn(input.columns, [name], scope.analysis)?.column;
      if (column) return column;
      throw analysisError(
        'UNRESOLVED_USING_COLUMN_FOR_JOIN',
        `The join column ${quotedName([name])} is missing on the ${index ? 'right' : 'left'} side.`,
        { suggestion: `That side has ${input.columns.map((other) => quotedName([other.name])).join(', ')}.` },
      );
    }),
  );
  const equalities = pairs.map((pair) =>
    callFunction(
      '=',
      pair.map((column) => reference(column)),
      scope,
    ),
  );
  const condition = equalities.length
    ? equalities.reduce((all, next) => callFunction('and', [all, next], scope))
    : undefined;
  const join = { ...joinOf(left, right, node.type, condition, node.lateral), span: node.span };
  const keyIds = new Set(pairs.flat().map((column) => column.id));
  const joined = (column: Column): Column => join.columns.find(({ id }) => id === column.id)!;
  const keys = pairs.map((pair) => {
    if (node.type !== 'full') return passed(joined(pair[node.type === 'right' ? 1 : 0]!));
    return output(
      pair[0]!.name,
      callFunction(
        'coalesce',
        pair.map((column) => reference(joined(column))),
        scope,
      ),
    );
  });
  const shown = [...keys, ...join.columns.filter(({ id }) => !keyIds.has(id)).map(passed)];
  const hidden = reachable(join).filter(({ id }) => !shown.some(({ column }) => column.id === id));
  return { ...project(join, shown), outputs: [...shown, ...hidden.map(passed)], hidden };
}

/** `FROM t, LATERAL explode(t.items) AS e(item)` is a LATERAL VIEW by another name. */
function lateralGenerator(node: Join, left: TypedRelation, analysis: Analysis): TypedRelation | undefined {
  const aliased = node.right.kind === 'subqueryAlias' ? node.right : undefined;
  const source = aliased?.input ?? node.right;
  const isUnconditional = !node.condition || (node.condition.kind === 'literal' && node.condition.value === 'true');
  const isPlain = !node.using && !node.natural && (node.type !== 'left' || isUnconditional);
  if (source.kind !== 'tableFunction' || source.call.name.toLowerCase() === 'range' || !isPlain) return undefined;
  const naming = { names: aliased?.columnNames, alias: aliased?.alias, outer: node.type === 'left' };
  const input = generate(left, resolveGenerator(source.call, scopeOf(analysis, left)), naming);
  if (isUnconditional) return input;
  const condition = checkCondition(resolve(node.condition!, scopeOf(analysis, input)), 'ON');
  return { kind: 'filter', input, columns: input.columns, condition };
}

function analyzeRight(node: Join, left: TypedRelation, analysis: Analysis): { right: TypedRelation; lateral: boolean } {
  if (node.lateral) {
    const { query, correlated } = analyzeCorrelated(node.right, scopeOf(analysis, left));
    return { right: query, lateral: correlated.length > 0 };
  }
  const latest = latestColumnId();
  const right = analyze(node.right, analysis);
  if (reachable(right).every(({ id }) => id > latest)) return { right, lateral: false };
  const leftIds = new Set(reachable(left).map(({ id }) => id));
  return { right: reachable(right).some(({ id }) => leftIds.has(id)) ? withNewIds(right) : right, lateral: false };
}

export function analyzeJoin(node: Join, analysis: Analysis): TypedRelation {
  const left = analyze(node.left, analysis);
  const generated = node.lateral && lateralGenerator(node, left, analysis);
  if (generated) return generated;
  const { right, lateral } = analyzeRight(node, left, analysis);
  const scope = scopeOf(analysis, left, right);
  if (node.using) return joinUsing(node.using, node, scope);
  if (node.natural) {
    const shared = left.columns.filter(({ name }) =>
      right.columns.some((other) => sameName(other.name, name, analysis.settings)),
    );
    return joinUsing(
      shared.map(({ name }) => name),
      node,
      scope,
    );
  }
  return joinOf(
    left,
    right,
    node.type,
    node.condition && checkCondition(resolveCondition(node.condition, scope), 'ON'),
    lateral,
  );
}
