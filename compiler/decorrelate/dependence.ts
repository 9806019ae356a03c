import { expressionsOf, inputsOf, type TypedRelation } from '../analyze/typed-relation.ts';
import { Has, visitParts, type Typed, type TypedColumn, type TypedSubquery } from '../analyze/typed.ts';

export type ColumnIds = ReadonlySet<number>;

export function columnsIn(expressions: readonly Typed[]): TypedColumn[] {
  const columns = new Map<number, TypedColumn>();
  visitParts(expressions, (part) => (part.kind === 'column' && columns.set(part.id, part), true));
  return [...columns.values()];
}

export const reads = (expressions: readonly Typed[], outer: ColumnIds): boolean =>
  columnsIn(expressions).some(({ id }) => outer.has(id));

/** The outer columns that a relation, or anything under it, reads. */
export function outerColumnsOf(root: TypedRelation, outer: ColumnIds): TypedColumn[] {
  const relations = new Set([root]);
  for (const relation of relations) for (const input of inputsOf(relation)) relations.add(input);
  return columnsIn([...relations].flatMap(expressionsOf)).filter(
    ({ id, has }) => outer.has(id) && has & Has.outerColumn,
  );
}

export const dependsOn = (relation: TypedRelation, outer: ColumnIds): boolean =>
  outerColumnsOf(relation, outer).length > 0;

export function conjunctsOf(condition: Typed): Typed[] {
  return condition.kind === 'call' && condition.function === 'and' ? condition.args.flatMap(conjunctsOf) : [condition];
}

function isKeyEquality(condition: Typed, outer: ColumnIds): boolean {
  if (condition.kind !== 'call' || condition.function !== '=') return false;
  const sides = condition.args.map((side) => columnsIn([side]).map(({ id }) => outer.has(id)));
  return sides.some(
    (side, index) => side.every(Boolean) && sides[1 - index]!.length && !sides[1 - index]!.some(Boolean),
  );
}

export const aggregatesAll = (relation: TypedRelation): relation is TypedRelation & { kind: 'aggregate' } =>
  relation.kind === 'aggregate' && !relation.groupBy.length;

/**
 * Whether Snowflake takes a correlated query as it is: one SELECT that reads the outer row only in its WHERE, and
 * joins to it by `=`. A scalar one must also aggregate all its rows, and have no other test of the outer row.
 */
export function isPlainlyCorrelated(query: TypedRelation, outer: ColumnIds, mode: TypedSubquery['mode']): boolean {
  let aggregates = false;
  for (let step = query; ; step = step.input) {
    if (step.kind === 'filter' && !dependsOn(step.input, outer)) {
      const tests = conjunctsOf(step.condition).filter((test) => reads([test], outer));
      const isKey = (test: Typed): boolean => isKeyEquality(test, outer);
      return mode === 'scalar' ? aggregates && tests.every(isKey) : !aggregates && tests.some(isKey);
    }
    if (step.kind !== 'project' && step.kind !== 'distinct' && step.kind !== 'rename' && !aggregatesAll(step))
      return false;
    if (step.kind === 'distinct' && aggregates) return false;
    if (reads(expressionsOf(step), outer) || expressionsOf(step).some(({ has }) => has & Has.window)) return false;
    if (step.kind === 'aggregate' && (aggregates || step.having)) return false;
    aggregates ||= step.kind === 'aggregate';
  }
}
