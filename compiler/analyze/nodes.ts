import type { Value } from '../plan/expression.ts';
import type { Sql } from '../snowflake/ast.ts';
import { changed, type Writable } from '../syntax/fast.ts';
import { BOOLEAN, INT, NULL_TYPE, STRING, type DataType } from '../types/data-type.ts';
import { literalLabel } from './literal-label.ts';
import { flagsOf, type Lowering, type Typed, type TypedCall, type TypedLiteral } from './typed.ts';

export function literal(type: DataType, value: Value): TypedLiteral {
  const label = literalLabel(type, value);
  return { kind: 'literal', type, nullable: value === null, label, has: 0, name: undefined, span: undefined, value };
}

/** A literal from a JavaScript value: text, an INT, a boolean or NULL. */
export function constant(value: string | number | boolean | null): TypedLiteral {
  if (value === null) return literal(NULL_TYPE, null);
  return literal(typeof value === 'string' ? STRING : typeof value === 'number' ? INT : BOOLEAN, String(value));
}

export interface CallParts {
  readonly type: DataType;
  /** By default, when any argument is. */
  readonly nullable?: boolean;
  readonly label?: string;
  readonly emit: (lowering: Lowering) => Sql;
}

export const callLabel = (name: string, args: readonly Typed[]): string =>
  `${name}(${args.map((arg) => arg.label).join(', ')})`;

/** A scalar call. Two with the same `name`, type and arguments are taken for the same value. */
export function computed(name: string, args: readonly Typed[], parts: CallParts): TypedCall {
  return {
    kind: 'call',
    type: parts.type,
    nullable: parts.nullable ?? args.some((arg) => arg.nullable),
    label: parts.label ?? callLabel(name, args),
    has: flagsOf(args),
    name: undefined,
    span: undefined,
    role: 'scalar',
    function: name,
    args,
    emit: parts.emit,
    distinct: undefined,
    filter: undefined,
    handlesFilter: undefined,
    isUdfResult: undefined,
  };
}

/** A copy to change. Each common kind keeps one shape, with the fields in the order above, which makes V8 far faster. */
export function copyOf<T extends Typed>(node: T): Writable<T>;
export function copyOf(node: Typed): Writable<Typed> {
  const { kind, type, nullable, label, has, name, span } = node;
  if (kind === 'column') return { kind, type, nullable, label, has, name, span, id: node.id };
  if (kind === 'literal') return { kind, type, nullable, label, has, name, span, value: node.value };
  if (kind !== 'call') return changed(node, {});
  const { role, args, emit, distinct, filter, handlesFilter, isUdfResult } = node;
  return {
    kind,
    type,
    nullable,
    label,
    has,
    name,
    span,
    role,
    function: node.function,
    args,
    emit,
    distinct,
    filter,
    handlesFilter,
    isUdfResult,
  };
}

/** The same value under another label, and with no name of its own unless one is given. */
export function labelled<T extends Typed>(expression: T, label: string, name?: string): T {
  const copy = copyOf(expression);
  copy.label = label;
  copy.name = name;
  return copy;
}
