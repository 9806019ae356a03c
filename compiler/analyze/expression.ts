import { castTo } from '../casts/index.ts';
import type { Expression, SortOrder } from '../plan/expression.ts';
import { spendOn } from '../syntax/budget.ts';
import { placedAt } from '../syntax/errors.ts';
import type { Writable } from '../syntax/fast.ts';
import { containsType, withoutCharTypes } from '../types/data-type.ts';
import { quoteIfNeeded, sqlName } from '../types/names.ts';
import { resolveAttribute } from './attribute.ts';
import { analysisError, typeMismatch } from './errors.ts';
import { extractValue, updateFields } from './extract.ts';
import { resolveCall } from './function.ts';
import { keyOf } from './keys.ts';
import { copyOf, labelled, literal } from './nodes.ts';
import type { Scope } from './scope.ts';
import { resolveSubquery } from './subquery.ts';
import { Has, type Typed, type TypedSort } from './typed.ts';
import { resolveWindow } from './window.ts';

/** A label may hold an argument's twice, so deep nesting could double its length at each level. */
const MAX_LABEL = 20_000;

function resolveNode(node: Expression, scope: Scope): Typed {
  switch (node.kind) {
    case 'literal':
      return literal(node.type, node.value);
    case 'attribute':
      return resolveAttribute(node, scope);
    case 'function':
      return resolveCall(node, scope);
    case 'cast': {
      const mode = node.try ? 'try' : 'explicit';
      return castTo(resolve(node.child, scope), withoutCharTypes(node.type), scope.analysis.settings, mode);
    }
    case 'alias': {
      const [name, ...more] = node.names;
      if (more.length)
        throw analysisError('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator can have several aliases.');
      const child = resolve(node.child, scope);
      return labelled(child, `${child.label} AS ${quoteIfNeeded(name!)}`, name);
    }
    case 'extractValue':
      return extractValue(resolve(node.child, scope), resolve(node.key, scope), scope);
    case 'updateFields':
      return updateFields(resolve(node.child, scope), node.path, node.value && resolve(node.value, scope), scope);
    case 'window':
      return resolveWindow(node, scope);
    case 'subquery':
      return resolveSubquery(node, scope);
    case 'star':
      throw analysisError('INVALID_USAGE_OF_STAR_OR_REGEX', 'A * cannot be used here.');
    case 'lambda':
      throw analysisError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', 'A lambda cannot be used here.');
    case 'sortOrder':
      throw analysisError('INVALID_SORT_ORDER_USAGE', 'asc() and desc() belong in orderBy() or in a window.');
  }
}

export function resolve(node: Expression, scope: Scope): Typed {
  if (node.kind !== 'literal') spendOn(node);
  let typed: Writable<Typed>;
  try {
    typed = copyOf(resolveNode(node, scope));
  } catch (error) {
    throw placedAt(node.span, error);
  }
  typed.nullable ||= !!scope.groupingKeys?.has(keyOf(typed));
  if (typed.label.length > MAX_LABEL) typed.label = `${typed.label.slice(0, MAX_LABEL)}…`;
  typed.span = node.span ?? typed.span;
  return typed;
}

export function sortKey(expression: Typed, { descending, nullsFirst, span }: SortOrder): TypedSort {
  if (
    containsType(expression.type, ({ kind }) => kind === 'map' || kind === 'variant' || kind === 'calendarInterval')
  ) {
    const problem = `Values of type "${sqlName(expression.type)}" cannot be ordered.`;
    throw typeMismatch('INVALID_ORDERING_TYPE', expression.label, problem, { span });
  }
  return { expression, descending, nullsFirst: nullsFirst ?? !descending, span };
}

export function resolveSort(order: SortOrder, scope: Scope): TypedSort {
  return sortKey(resolve(order.child, scope), order);
}

const MISPLACED = [
  [
    Has.bareWindowFunction,
    'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
    'A window function without OVER',
    'Give it a window.',
  ],
  [Has.generator, 'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT', 'A generator', 'Make it a whole item of the select list.'],
  [
    Has.window,
    'UNSUPPORTED_EXPR_FOR_OPERATOR',
    'A window function',
    'Compute it as a column first, then use the column.',
  ],
  [Has.aggregate, 'UNSUPPORTED_EXPR_FOR_OPERATOR', 'An aggregate function', 'Aggregate first, then use the result.'],
] as const;

/** Rejects aggregates, windows and generators in a clause, apart from the kinds in `allowed`. */
export function checkPlacement(expression: Typed, clause: string, allowed = 0): Typed {
  for (const [flag, code, what, suggestion] of MISPLACED) {
    if (expression.has & flag & ~allowed) {
      const isWhere = flag === Has.aggregate && clause === 'WHERE';
      throw analysisError(
        isWhere ? 'INVALID_WHERE_CONDITION' : code,
        `${what} is not allowed in ${clause}: "${expression.label}".`,
        {
          span: expression.span,
          suggestion,
        },
      );
    }
  }
  return expression;
}

export function checkCondition(condition: Typed, clause: string, allowed = 0): Typed {
  if (condition.type.kind === 'boolean') return checkPlacement(condition, clause, allowed);
  const problem = `The condition of ${clause} has the type "${sqlName(condition.type)}", not "BOOLEAN".`;
  throw typeMismatch('FILTER_NOT_BOOLEAN', condition.label, problem, { span: condition.span });
}
