import type { Span } from '../syntax/span.ts';
import type { DataType } from '../types/data-type.ts';
import type { Relation } from './relation.ts';

export interface Node {
  readonly span?: Span;
}

/**
 * A value as JSON, read by its Spark type.
 *
 * - boolean `true`; numbers in decimal or exponent notation, `NaN`, `Infinity`, `-Infinity`; binary as hex
 * - date `2024-01-31`; timestamp `2024-01-31 12:00:00.123456`, in the session's zone unless ` +01:00` or a zone name follows
 * - year-month interval as months; day-time interval as microseconds; calendar interval as `months days microseconds`
 * - array as its items; struct as its fields in order; map as `[key, value]` pairs; variant as JSON text
 */
export type Value = null | string | readonly Value[];

export interface Literal extends Node {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
}

/** A column, a field of one, or a lambda's parameter. With `planId`, a column of that DataFrame: `df["a"]`. */
export interface Attribute extends Node {
  readonly kind: 'attribute';
  readonly parts: readonly string[];
  readonly planId?: number;
  /** With `planId`: the column's position, which tells apart columns of one name. */
  readonly ordinal?: number;
}

export interface Star extends Node {
  readonly kind: 'star';
  readonly target?: readonly string[];
  readonly planId?: number;
  readonly except?: readonly (readonly string[])[];
  /** `colRegex`: only the columns whose whole name matches. */
  readonly pattern?: string;
}

/**
 * A function or an operator, under its name in Spark's registry: `+ - * / % div = <=> < <= > >= & | ^ ~`, `and`, `or`,
 * `not`, `negative`, `positive`, `concat`, `isnull`, `isnotnull`, `in(value, ...list)`, `like(text, pattern, escape?)`,
 * `ilike`, `rlike`, `when(condition, value, ..., otherwise?)`, `extract('field', source)` and `struct` for `(a, b)`.
 * Sugar is expanded as Spark's parser does it: `a != b` is `not(a = b)`, and BETWEEN is two comparisons.
 */
export interface FunctionCall extends Node {
  readonly kind: 'function';
  /** As the user wrote it; matched without regard to case. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly namedArgs?: readonly { readonly name: string; readonly value: Expression }[];
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
}

export interface Cast extends Node {
  readonly kind: 'cast';
  readonly child: Expression;
  readonly type: DataType;
  readonly try?: boolean;
}

/** More than one name only for a generator. */
export interface Alias extends Node {
  readonly kind: 'alias';
  readonly child: Expression;
  readonly names: readonly string[];
}

/** `child[key]`, or `child.key` with a string literal as the key. */
export interface ExtractValue extends Node {
  readonly kind: 'extractValue';
  readonly child: Expression;
  readonly key: Expression;
}

/** `withField`, or `dropFields` when there is no value. */
export interface UpdateFields extends Node {
  readonly kind: 'updateFields';
  readonly child: Expression;
  readonly path: readonly string[];
  readonly value?: Expression;
}

export interface SortOrder extends Node {
  readonly kind: 'sortOrder';
  readonly child: Expression;
  readonly descending: boolean;
  /** Absent: Spark's default, first when ascending and last when descending. */
  readonly nullsFirst?: boolean;
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Expression };

export interface WindowSpec {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortOrder[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly start: FrameBound; readonly end: FrameBound };
}

/** The parser has already replaced a window's name with its definition. */
export interface Window extends Node {
  readonly kind: 'window';
  readonly function: Expression;
  readonly spec: WindowSpec;
}

export interface Lambda extends Node {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

export interface Subquery extends Node {
  readonly kind: 'subquery';
  readonly mode: 'scalar' | 'exists' | 'in';
  readonly query: Relation;
  /** What stands before IN. */
  readonly values?: readonly Expression[];
}

export type Expression =
  | Literal
  | Attribute
  | Star
  | FunctionCall
  | Cast
  | Alias
  | ExtractValue
  | UpdateFields
  | SortOrder
  | Window
  | Lambda
  | Subquery;
