import type { Value } from '../plan/expression.ts';
import type { Sql } from '../snowflake/ast.ts';
import { changed } from '../syntax/fast.ts';
import { BOOLEAN, INT, NULL_TYPE, STRING, type DataType } from '../types/data-type.ts';
import { literalLabel } from './literal-label.ts';
import { flagsOf, type Lowering, type Typed, type TypedCall, type TypedLiteral } from './typed.ts';

export function literal(type: DataType, value: Value): TypedLiteral {
  return { kind: 'literal', type, value, nullable: value === null, label: literalLabel(type, value), has: 0 };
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
    role: 'scalar',
    function: name,
    args,
    type: parts.type,
    nullable: parts.nullable ?? args.some((arg) => arg.nullable),
    label: parts.label ?? callLabel(name, args),
    has: flagsOf(args),
    emit: parts.emit,
  };
}

/** The same value under another label, and with no name of its own. */
export function labelled<T extends Typed>(expression: T, label: string): T {
  return changed<Typed, Partial<Typed>>(expression, { label, name: undefined }) as T;
}
