import type { Typed, TypedCall } from '../analyze/typed.ts';
import type { Value } from '../plan/expression.ts';
import { unsupported } from '../syntax/errors.ts';
import { isIntegral, isNumeric } from '../types/data-type.ts';

const WHOLE_NUMBER_OPERATORS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  negative: (a) => -a,
  positive: (a) => a,
};

function foldCast({ type, args: [source] }: TypedCall, value: Value): Value | undefined {
  const isWhole = typeof value === 'string' && /^-?\d{1,9}$/.test(value);
  if (value === null || type.kind === source!.type.kind) return type.kind === 'decimal' && value ? undefined : value;
  if (isWhole && ['integer', 'long', 'double'].includes(type.kind)) return value;
  if (type.kind === 'string' && isIntegral(source!.type)) return value;
  return type.kind === 'double' && isNumeric(source!.type) ? value : undefined;
}

function foldCall(node: TypedCall): Value | undefined {
  const values = node.args.map(constantOf);
  if (!values.every((value) => value !== undefined)) return undefined;
  const name = node.function;
  if (name === 'cast') return foldCast(node, values[0]!);
  if (name === 'array') return values;
  if (name === 'map') return values.flatMap((key, index) => (index % 2 ? [] : [[key, values[index + 1]!]]));
  const operator = isIntegral(node.type) ? WHOLE_NUMBER_OPERATORS[name] : undefined;
  if (!operator && !(name === 'concat' && node.type.kind === 'string')) return undefined;
  if (values.includes(null)) return null;
  return operator ? String(operator(BigInt(String(values[0])), BigInt(String(values[1] ?? 0)))) : values.join('');
}

/**
 * The value of a literal, or of the little that people build patterns, options and counts from: `array`, `map`, `||`,
 * whole-number arithmetic and harmless casts. Undefined for anything else, which only Snowflake may evaluate.
 */
export function constantOf(expression: Typed): Value | undefined {
  if (expression.kind === 'literal') return expression.value;
  return expression.kind === 'call' && expression.has === 0 ? foldCall(expression) : undefined;
}

/** For an argument that decides what SQL is written, such as a pattern. `what` names it: `The format of to_date`. */
export function requireConstant(expression: Typed, what: string): Value {
  const value = constantOf(expression);
  if (value !== undefined) return value;
  const suggestion = 'It decides what SQL is written, so give it as a literal. Use CASE to choose among several.';
  throw unsupported(`${what}, when it is computed,`, suggestion, expression.span);
}

export function constantNumber(expression: Typed | undefined): number | undefined {
  const value = expression && constantOf(expression);
  return typeof value === 'string' ? Number(value) : undefined;
}

export function constantText(expression: Typed | undefined): string | undefined {
  const value = expression && constantOf(expression);
  return typeof value === 'string' ? value : undefined;
}
