import { constantNumber } from '../functions/constants.ts';
import type { Expression, SortOrder } from '../plan/expression.ts';
import type { Deduplicate, Filter, Hint, Limit, Sample, Sort } from '../plan/relation.ts';
import { unsupported } from '../syntax/errors.ts';
import { sqlName } from '../types/names.ts';
import { ordinalOf } from './aggregate.ts';
import { sameName, type Analysis } from './analysis.ts';
import { unresolvedColumn } from './attribute.ts';
import { reference, shapeOf } from './columns.ts';
import { analysisError } from './errors.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { BOOLEAN } from '../types/data-type.ts';
import { computed } from './nodes.ts';
import { checkCondition, checkPlacement, resolve, sortKey } from './expression.ts';
import { narrowed, resolveWidening } from './missing-columns.ts';
import { scopeOf } from './scope.ts';
import { checkComparable } from './set-operation.ts';
import type { TypedRelation } from './typed-relation.ts';
import { Has, isFoldable, type Typed } from './typed.ts';

// The operators that drop or reorder rows and leave the columns alone.

export function analyzeFilter(node: Filter, original: TypedRelation, analysis: Analysis): TypedRelation {
  const { input, expressions } = resolveWidening([node.condition], original, analysis);
  const condition = checkCondition(expressions[0]!, 'WHERE');
  return narrowed({ kind: 'filter', ...shapeOf(input), condition, span: node.span }, original);
}

function isOrderByAll([first, ...others]: readonly SortOrder[], input: TypedRelation): boolean {
  const isAll = (name: string): boolean => name.toLowerCase() === 'all';
  const key = first?.child;
  return (
    !others.length &&
    key?.kind === 'attribute' &&
    isAll(key.parts.join('.')) &&
    !input.columns.some(({ name }) => isAll(name))
  );
}

export function analyzeSort(node: Sort, original: TypedRelation, analysis: Analysis): TypedRelation {
  const { columns } = original;
  if (isOrderByAll(node.order, original)) {
    return {
      kind: 'sort',
      ...shapeOf(original),
      order: columns.map((column) => sortKey(reference(column), node.order[0]!)),
    };
  }
  const { input, expressions } = resolveWidening(
    node.order.map((key) => key.child),
    original,
    analysis,
  );
  const order = node.order.map((key, index) => {
    const position = ordinalOf(key.child, columns.length, 'ORDER');
    return sortKey(
      position === undefined
        ? checkPlacement(expressions[index]!, 'ORDER BY', Has.window)
        : reference(columns[position]!),
      key,
    );
  });
  return narrowed({ kind: 'sort', ...shapeOf(input), order, span: node.span }, original);
}

function rowCount(node: Expression | undefined, clause: string, analysis: Analysis): number | undefined {
  if (!node) return undefined;
  const expression = resolve(node, scopeOf(analysis));
  const fail = (subclass: string, problem: string): never => {
    throw analysisError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`,
      `The ${clause} "${expression.label}" ${problem}.`,
      { span: node.span },
    );
  };
  if (!isFoldable(expression)) fail('IS_UNFOLDABLE', 'must be a constant');
  if (expression.type.kind !== 'integer') fail('DATA_TYPE', `must be an INT, but is "${sqlName(expression.type)}"`);
  const count = constantNumber(expression);
  if (count === undefined && expression.kind === 'literal') fail('IS_NULL', 'must not be NULL');
  if (count === undefined)
    throw unsupported(`A computed ${clause}`, 'Snowflake takes only a constant: write the number.', node.span);
  return count < 0 ? fail('IS_NEGATIVE', 'must not be negative') : count;
}

export function analyzeLimit(node: Limit, input: TypedRelation, analysis: Analysis): TypedRelation {
  const [count, offset] = [rowCount(node.count, 'LIMIT', analysis), rowCount(node.offset, 'OFFSET', analysis)];
  return { kind: 'limit', ...shapeOf(input), count, offset };
}

export function analyzeDeduplicate(node: Deduplicate, input: TypedRelation, analysis: Analysis): TypedRelation {
  const keys = node.columns?.flatMap((name) => {
    const matches = input.columns.filter((column) => sameName(column.name, name, analysis.settings));
    if (!matches.length)
      throw unresolvedColumn(
        [name],
        input.columns.map((column) => column.name),
      );
    return matches;
  });
  checkComparable(keys ?? input.columns);
  return { kind: 'distinct', input, columns: input.columns, keys: keys?.map((column) => reference(column)) };
}

function seededDraw(seed: bigint, fraction: number): Typed {
  const draw = sql`UNIFORM(0::FLOAT, 1::FLOAT, RANDOM(${seed})) < ${fraction}`;
  const emit = () => noted(draw, 'SAMPLE takes a seed only on a table, so each row draws a number.');
  return { ...computed(`sample ${seed} ${fraction}`, [], { type: BOOLEAN, emit }), has: Has.volatile };
}

export function analyzeSample(node: Sample, input: TypedRelation, analysis: Analysis): TypedRelation {
  if (node.withReplacement)
    throw unsupported('Sampling with replacement', 'Snowflake draws each row at most once: sample without it.');
  if (!(node.fraction >= 0 && node.fraction <= 1)) {
    throw analysisError('INVALID_SAMPLE_FRACTION', `The sampling fraction (${node.fraction}) must be between 0 and 1.`);
  }
  if (node.seed !== undefined && node.fraction > 0 && node.fraction < 1) {
    const message = 'With the same seed, Snowflake draws other rows than Spark does.';
    analysis.diagnostics.add({ severity: 'warning', code: 'SAMPLE_SEED', message, span: node.span });
    return { kind: 'filter', ...shapeOf(input), condition: seededDraw(BigInt(node.seed), node.fraction) };
  }
  return { kind: 'sample', ...shapeOf(input), fraction: node.fraction };
}

export function analyzeHint(node: Hint, input: TypedRelation, analysis: Analysis): TypedRelation {
  const message = `${node.name} has no effect: Snowflake chooses how to spread and join the data by itself.`;
  analysis.diagnostics.add({ severity: 'note', code: 'HINT_IGNORED', message, span: node.span });
  return { kind: 'rename', ...shapeOf(input), isTransparent: true };
}
