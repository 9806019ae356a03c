import type { Expression } from '../plan/expression.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import { aggregateOf, scopeAfter } from './aggregate.ts';
import type { Analysis } from './analysis.ts';
import { output, passed, project, reachable, reference } from './columns.ts';
import { resolve } from './expression.ts';
import { keyOf } from './keys.ts';
import { columnLookup, scopeOf, type Lookup } from './scope.ts';
import type { Column, TypedAggregate, TypedRelation } from './typed-relation.ts';
import { Has, type Typed } from './typed.ts';

// A sort or a filter may use columns that an earlier select left out. They are carried up to it and dropped after it.

export interface Widened {
  readonly input: TypedRelation;
  readonly expressions: readonly Typed[];
}

type Transparent = Extract<TypedRelation, { kind: 'project' | 'filter' | 'sort' | 'limit' | 'rename' }>;

const isTransparent = (relation: TypedRelation): relation is Transparent =>
  relation.kind === 'rename'
    ? !!relation.isTransparent
    : ['project', 'filter', 'sort', 'limit'].includes(relation.kind);

function exposing(relation: TypedRelation, wanted: readonly Column[]): TypedRelation {
  if (!wanted.length) return relation;
  const present = new Set(reachable(relation).map((column) => column.id));
  const missing = wanted.filter((column) => !present.has(column.id));
  if (!missing.length || !isTransparent(relation)) return relation;
  const input = exposing(relation.input, missing);
  const columns = [...relation.columns, ...missing];
  if (relation.kind === 'rename') {
    const before = relation.input.columns;
    const renamed = relation.columns.map((column, index) => ({ column, expression: reference(before[index]!) }));
    return {
      ...project(input, [...renamed, ...missing.map(passed)]),
      span: relation.span,
      variable: relation.variable,
    };
  }
  if (relation.kind !== 'project') return { ...relation, input, columns };
  return {
    ...relation,
    input,
    columns,
    appended: undefined,
    outputs: relation.outputs.toSpliced(relation.columns.length, 0, ...missing.map(passed)),
  };
}

function resolveThrough(nodes: readonly Expression[], input: TypedRelation, analysis: Analysis): Widened {
  const wanted = new Set<Column>();
  const deeper: Lookup = (attribute) => {
    for (let level = input; isTransparent(level); level = level.input) {
      const found = columnLookup(analysis, [level.input])(attribute);
      if (found?.column) wanted.add(found.column);
      if (found) return found;
    }
    return undefined;
  };
  const scope = scopeOf(analysis, input);
  const expressions = nodes.map((node) => resolve(node, { ...scope, lookups: [...scope.lookups, deeper] }));
  return { input: exposing(input, [...wanted]), expressions };
}

function overResults(node: Expression, aggregate: TypedAggregate, analysis: Analysis): Typed | undefined {
  try {
    const expression = resolve(node, scopeOf(analysis, aggregate));
    return expression.has & Has.aggregate ? undefined : expression;
  } catch (error) {
    if (error instanceof SparkflakeError && error.kind === 'analysis') return undefined;
    throw error;
  }
}

function resolveIntoAggregate(nodes: readonly Expression[], aggregate: TypedAggregate, analysis: Analysis): Widened {
  const outputs = [...aggregate.outputs];
  const expressions = nodes.map((node) => {
    const direct = overResults(node, aggregate, analysis);
    if (direct) return direct;
    const inner = resolve(node, scopeAfter(aggregate, analysis, 'order'));
    let item = outputs.find(({ expression }) => keyOf(expression) === keyOf(inner));
    if (!item) outputs.push((item = output(inner.label, inner)));
    return { ...reference(item.column), span: node.span };
  });
  if (outputs.length === aggregate.outputs.length) return { input: aggregate, expressions };
  return { input: aggregateOf(aggregate.input, { ...aggregate, outputs }), expressions };
}

export function resolveWidening(nodes: readonly Expression[], input: TypedRelation, analysis: Analysis): Widened {
  return input.kind === 'aggregate'
    ? resolveIntoAggregate(nodes, input, analysis)
    : resolveThrough(nodes, input, analysis);
}

/** Drops the columns that `resolveWidening` added to `original`. */
export function narrowed(relation: TypedRelation, original: TypedRelation): TypedRelation {
  return relation.columns.length === original.columns.length
    ? relation
    : project(relation, original.columns.map(passed));
}
