import { changed } from '../syntax/fast.ts';
import type { Span } from '../syntax/span.ts';
import type { Annotated, BinaryOperator, Call, Comparison, Parameter, Sql } from './ast.ts';

/** What may stand where an expression is wanted. A JavaScript string is always a string literal, never SQL text. */
export type Operand = Sql | string | number | bigint | boolean | null;

/** A word of Snowflake's grammar, such as a date part. Never user text. */
export const keyword = (text: string): Sql => ({ kind: 'keyword', text });
export const number = (text: string): Sql => ({ kind: 'number', text });
export const list = (items: readonly Sql[]): Sql => ({ kind: 'list', items });

export const NULL = keyword('NULL');
export const TRUE = keyword('TRUE');
export const FALSE = keyword('FALSE');

export const isNullLiteral = (node: Sql): boolean => node.kind === 'keyword' && node.text === 'NULL';

export function operand(value: Operand): Sql {
  if (value === null) return NULL;
  if (typeof value === 'object') return value;
  if (typeof value === 'string') return { kind: 'string', value };
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  return number(String(value));
}

export function call(name: string, ...args: (Operand | undefined)[]): Call {
  return { kind: 'call', name, args: args.filter((arg) => arg !== undefined).map(operand) };
}

export function binary(left: Operand, operator: BinaryOperator, right: Operand): Sql {
  return { kind: 'binary', operator, left: operand(left), right: operand(right), span: undefined, note: undefined };
}

/** `a || b || c` from a list that has at least one item. */
export function chain(operator: BinaryOperator, items: readonly Sql[]): Sql {
  return items.reduce((left, right) => binary(left, operator, right));
}

export function cast(value: Operand, type: string): Sql {
  const node = operand(value);
  return node.kind === 'cast' && node.type === type ? node : { kind: 'cast', operand: node, type };
}

export function caseWhen(branches: readonly (readonly [Sql, Operand])[], otherwise?: Operand): Sql {
  return {
    kind: 'case',
    branches: branches.map(([when, then]) => [when, operand(then)]),
    otherwise: otherwise === undefined ? undefined : operand(otherwise),
  };
}

const OPPOSITES: Partial<Record<BinaryOperator, Comparison>> = {
  '=': '<>',
  '<>': '=',
  'IS DISTINCT FROM': 'IS NOT DISTINCT FROM',
  'IS NOT DISTINCT FROM': 'IS DISTINCT FROM',
};

/** Negates a condition the way a person would write it: `a <> b`, `a NOT IN (...)`. */
export function not(condition: Sql): Sql {
  if ('negated' in condition) return { ...condition, span: undefined, negated: !condition.negated };
  if (condition.kind === 'binary') {
    const operator = OPPOSITES[condition.operator];
    if (operator) return { ...condition, span: undefined, operator };
  }
  return { kind: 'unary', operator: 'NOT', operand: condition };
}

/** `hints` names the parameters, with spaces between: `lambda('sum x', (sum, x) => ...)`. */
export function lambda(hints: string, body: (...parameters: Sql[]) => Sql): Sql {
  const parameters = hints.split(' ').map((hint): Parameter => ({ hint }));
  return {
    kind: 'lambda',
    parameters,
    body: body(...parameters.map((parameter): Sql => ({ kind: 'parameter', parameter }))),
  };
}

/** A copy that is tied to its source. The commonest kinds are written out, since a general copy is far slower. */
export function located(node: Sql, span: Span): Sql {
  const { kind, note } = node;
  if (kind === 'binary') return { kind, operator: node.operator, left: node.left, right: node.right, span, note };
  if (kind === 'number' || kind === 'keyword') return { kind, text: node.text, span, note };
  if (kind === 'string') return { kind, value: node.value, prefix: node.prefix, span, note };
  return changed(node, { span });
}

export function noted<T extends Annotated>(node: T, note: string | undefined): T {
  return note ? changed(node, { note } as Partial<T>) : node;
}

/**
 * `value`, unless `condition` holds: then the statement fails with Spark's error.
 * The failing conversion reads the condition, so that Snowflake cannot fold it into an error that always fires.
 */
export function failIf(condition: Sql, errorClass: string, message: string | Sql, value: Operand): Sql {
  const text = typeof message === 'string' ? `[${errorClass}] ${message}` : binary(`[${errorClass}] `, '||', message);
  return noted(
    call('NVL2', call('TO_NUMBER', call('IFF', condition, text, null)), null, value),
    'Spark raises an error here. Snowflake has no function for that, so the message is converted to a number, which fails.',
  );
}
