import { constant } from '../analyze/nodes.ts';
import type { Typed } from '../analyze/typed.ts';
import { castsImplicitly } from '../types/coercion.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import type { Slot } from './definition.ts';

export interface Parameter<Arity extends 'one' | 'optional' | 'rest' = 'one'> {
  readonly arity: Arity;
  /** For the error message. */
  readonly expected: string;
  /** The type that an argument is cast to, or undefined when Spark rejects it. */
  readonly target: (given: DataType) => DataType | undefined;
  readonly fallback?: Typed;
  readonly foldable?: boolean;
  readonly atLeast?: number;
}

export interface LambdaParameter {
  readonly arity: 'lambda';
  /** The most parameters that the lambda may have, given the arguments before it. */
  readonly slots: (earlier: readonly Typed[]) => readonly Slot[];
  /** The fewest. By default it must have them all. */
  readonly atLeast?: number;
}

export type AnyParameter = Parameter<'one' | 'optional' | 'rest'> | LambdaParameter;

/** Takes what passes `test` as it is. Anything else is cast to `otherwise`, if Spark would do that unasked. */
export function accepting(expected: string, test: (type: DataType) => boolean, otherwise?: DataType): Parameter {
  const target = (given: DataType): DataType | undefined =>
    test(given) ? given : otherwise && castsImplicitly(given, otherwise) ? otherwise : undefined;
  return { arity: 'one', expected, target };
}

export function ofType(type: DataType): Parameter {
  const target = (given: DataType): DataType | undefined => (castsImplicitly(given, type) ? type : undefined);
  return { arity: 'one', expected: sqlName(type), target };
}

/** A type that fits one of them as it is stays so; any other goes to the first that takes it. */
export function either(...choices: Parameter[]): Parameter {
  const target = (given: DataType): DataType | undefined => {
    const targets = choices.map((choice) => choice.target(given));
    return targets.find((type) => type?.kind === given.kind) ?? targets.find((type) => type);
  };
  return { arity: 'one', expected: choices.map((choice) => choice.expected).join(' or '), target };
}

/** Without implicit casts, apart from that of a bare NULL. */
export function strictly(parameter: Parameter): Parameter {
  const target = (given: DataType): DataType | undefined => {
    const type = parameter.target(given);
    return given.kind === 'null' || type?.kind === given.kind ? type : undefined;
  };
  return { ...parameter, target };
}

export const optional = (parameter: Parameter): Parameter<'optional'> => ({ ...parameter, arity: 'optional' });

/** Optional, with a default that shows in the column's name as it does in Spark. */
export function withDefault(parameter: Parameter, value: Typed | string | number | boolean | null): Parameter {
  return { ...parameter, fallback: typeof value === 'object' && value !== null ? value : constant(value) };
}

export const rest = (parameter: Parameter, atLeast = 0): Parameter<'rest'> => ({
  ...parameter,
  arity: 'rest',
  atLeast,
});

/** Spark insists on one value for all rows. Read it with `constantOf`. */
export const foldable = (parameter: Parameter): Parameter => ({ ...parameter, foldable: true });

export function lambdaOf(slots: LambdaParameter['slots'], atLeast?: number): LambdaParameter {
  return { arity: 'lambda', slots, atLeast };
}

const ofKind = (kind: DataType['kind']) => (type: DataType) => type.kind === kind;

export const anything = accepting('any', () => true);
export const orderable = accepting(
  'an orderable',
  (type) => !types.containsType(type, (part) => ['map', 'variant', 'calendarInterval'].includes(part.kind)),
);
export const bool = ofType(types.BOOLEAN);
export const int = ofType(types.INT);
export const long = ofType(types.LONG);
export const double = ofType(types.DOUBLE);
export const text = ofType(types.STRING);
export const bytes = ofType(types.BINARY);
export const date = ofType(types.DATE);
export const timestamp = ofType(types.TIMESTAMP);
export const variant = ofType(types.VARIANT);
export const anyTimestamp = accepting('TIMESTAMP', types.isTimestamp, types.TIMESTAMP);
export const numeric = accepting('NUMERIC', types.isNumeric, types.DOUBLE);
export const integral = strictly(accepting('INTEGRAL', types.isIntegral, types.INT));
export const array = accepting('ARRAY', ofKind('array'));
export const map = accepting('MAP', ofKind('map'));
export const struct = accepting('STRUCT', ofKind('struct'));
export const yearMonth = accepting('INTERVAL YEAR TO MONTH', ofKind('yearMonthInterval'), types.YEAR_MONTH_INTERVAL);
export const dayTime = accepting('INTERVAL DAY TO SECOND', ofKind('dayTimeInterval'), types.DAY_TIME_INTERVAL);
