import type { Expression, FunctionCall, Literal, Value } from '../plan/expression.ts';
import type { Span } from '../syntax/span.ts';
import { STRING, type DataType } from '../types/data-type.ts';

export const call = (name: string, args: readonly Expression[], span: Span): FunctionCall => ({
  kind: 'function',
  name,
  args,
  span,
});

export const literal = (type: DataType, value: Value, span: Span): Literal => ({ kind: 'literal', type, value, span });

export const stringLiteral = (value: string, span: Span): Literal => literal(STRING, value, span);

export const negatedIf = (negated: boolean, condition: Expression, span: Span): Expression =>
  negated ? call('not', [condition], span) : condition;

/** The text of a string literal. */
export function textOf(expression: Expression): string | undefined {
  if (expression.kind !== 'literal' || expression.type.kind !== 'string') return undefined;
  return typeof expression.value === 'string' ? expression.value : undefined;
}

/** The items of `(a, b)` or `struct(a, b)`; anything else is a row of one. */
export function rowItems(row: Expression): readonly Expression[] {
  if (row.kind !== 'function' || row.name !== 'struct') return [row];
  return row.args.map((item) => (item.kind === 'alias' ? item.child : item));
}
