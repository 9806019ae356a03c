import type { Typed, TypedLambda, TypedSort, TypedWindowSpec } from '../analyze/typed.ts';
import type { Settings } from '../session/conf.ts';
import type { DataType } from '../types/data-type.ts';

export interface Slot {
  readonly type: DataType;
  readonly nullable: boolean;
}

/** A lambda whose parameters have no types yet: the function that takes it supplies them. */
export interface PendingLambda {
  readonly kind: 'pendingLambda';
  readonly arity: number;
  bind(slots: readonly Slot[]): TypedLambda;
}

export type Argument = Typed | PendingLambda;

/** One call of a function, and what its definition may ask of the analyzer. */
export interface Invocation {
  /** In lower case, as it was called: one definition may have several names. */
  readonly name: string;
  readonly args: readonly Argument[];
  readonly namedArgs: readonly { readonly name: string; readonly value: Argument }[];
  readonly settings: Settings;
  readonly currentSchema: string;
  readonly distinct: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Typed;
  readonly withinGroup?: readonly TypedSort[];
  readonly window?: TypedWindowSpec;
  /** Under ROLLUP, CUBE or GROUPING SETS: the grouping expressions. */
  readonly groupingKeys?: readonly Typed[];
  /** Calls another Spark function. An aggregate inherits this call's DISTINCT, FILTER and window. */
  fn(name: string, ...args: Argument[]): Typed;
  /** An implicit cast: it does not show in the column's name. */
  cast(value: Typed, type: DataType): Typed;
  /** Casts the values to the one type that Spark finds for them, or fails as Spark does. */
  unify(values: readonly Typed[], options?: { promoteText: boolean }): Typed[];
  /** Makes a lambda to pass to `fn`. `hints` names its parameters, with spaces between. */
  lambda(hints: string, body: (...parameters: Typed[]) => Typed): PendingLambda;
  /** Tells the user of a difference that is no error. */
  warn(code: string, message: string, suggestion?: string): void;
}

export interface FunctionDefinition {
  readonly kind: 'scalar' | 'aggregate' | 'window' | 'generator';
  /** One sentence. */
  readonly help: string;
  /** `str, pos[, len]` */
  readonly parameters: string;
  /** Absent for what Spark 3.5 has. */
  readonly since?: 4;
  /** For a function that we cannot do: the way round it. */
  readonly refusal?: string;
  readonly isPythonUdf?: boolean;
  /** Whether it takes IGNORE NULLS. */
  readonly skipsNulls?: boolean;
  /** Whether it takes WITHIN GROUP. */
  readonly ordered?: boolean;
  /** How well the arguments fit, to choose among overloads. */
  fit(call: Invocation): 'exact' | 'cast' | 'count' | 'none';
  resolve(call: Invocation): Typed;
}

export type Family = Readonly<Record<string, FunctionDefinition>>;
