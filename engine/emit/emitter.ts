import type { Span } from '../../compiler/syntax/span.ts';
import type { WireFunction } from '../duckdb/bridge.ts';
import { at, orNull } from '../errors.ts';
import type { Settings } from '../settings.ts';
import { COUNT, type SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';
import { settle, sqlFromWire, toWire, type HostResult } from '../values/wire.ts';
import { joinCall, type HostCall } from './host-call.ts';
import { constant, type Typed } from './typed.ts';

export type HostFunction = (values: readonly Nullable[]) => HostResult;

/** What a statement can know of its surroundings. */
export interface Environment {
  readonly settings: Settings;
  /** When the statement began, in nanoseconds since 1970. */
  readonly now: bigint;
  readonly database?: string;
  readonly schema?: string;
  readonly variables: ReadonlyMap<string, Typed>;
  /** The statements that the session has run, oldest first. */
  readonly queryIds: readonly string[];
}

export interface Definition {
  readonly name: string;
  /** `name AS (…)`. */
  readonly sql: string;
  readonly position: number;
}

const MAX_FOLDED_LENGTH = 10_000;
const COSTLY = /\b(?:host|random|nextval)\(/;
const MAX_REPEATED_LENGTH = 600;
const MAX_WEIGHT = 64;

export function columnsIn(sql: string): string[] {
  return sql.match(/\bc\d+\b/g) ?? [];
}

/** Collects what one statement's DuckDB SQL needs besides its text. */
export class Emitter {
  readonly functions: WireFunction[] = [];
  /** The views and CTEs that depend on no outer query, by their names in DuckDB. */
  readonly definitions = new Map<string, Definition>();
  readonly readBySubqueries = new Set<string>();
  /** The columns that a subquery has taken from the query round it. */
  readonly outerColumns = new Set<string>();
  /** The most inner joins that one FROM clause has. */
  mostJoins = 0;
  readonly environment: Environment;
  readonly settings: Settings;
  /**
   * A statement first runs with DuckDB's own integer widths, which is fast and fails on overflow. It then runs again
   * with `wide` arithmetic, in 38 digits.
   */
  readonly wide: boolean;
  /** The expression being bound, which its run-time errors will point at. */
  span: Span | undefined;
  private names = 0;
  private readonly hostCalls = new Map<string, HostCall>();
  /** How many source columns each column would spell out, if it were written in full. */
  private readonly weights = new Map<string, number>();

  constructor(environment: Environment, wide: boolean) {
    this.environment = environment;
    this.settings = environment.settings;
    this.wide = wide;
  }

  freshName(prefix = 'c'): string {
    return `${prefix}${++this.names}`;
  }

  /** A new column that holds the value of `sql`. */
  alias(sql: string): string {
    const name = this.freshName();
    this.weights.set(name, this.weightOf(sql));
    return name;
  }

  private weightOf(sql: string): number {
    return columnsIn(sql).reduce((sum, name) => sum + (this.weights.get(name) ?? 1), 0);
  }

  /**
   * DuckDB pushes a filter down by writing each column's expression in place of its name, which doubles the filter at
   * every level of `a + a AS a`. This ends the SELECT of `columns` with a clause that no filter passes, if one is due.
   */
  fence(columns: readonly string[]): string {
    if (columns.every((name) => (this.weights.get(name) ?? 1) <= MAX_WEIGHT)) return '';
    for (const name of columns) this.weights.delete(name);
    return ' OFFSET 0';
  }

  define(name: string, sql: string): void {
    this.definitions.set(name, { name, sql, position: this.definitions.size });
  }

  /** SQL for the text that `run` gives for each row of `args`. */
  call(run: WireFunction, args: readonly string[]): string {
    const { span } = this;
    this.functions.push((values) => at(span, () => run(values)));
    return `host(${[this.functions.length - 1, ...args].join(', ')})`;
  }

  /** DuckDB SQL that reads the text of a value. A whole number is tried in 64 bits first. */
  fromText(sql: string, type: SqlType): string {
    return sqlFromWire(sql, this.narrowed(type));
  }

  /** The type to hold a value in during this attempt. */
  narrowed(type: SqlType): SqlType {
    return type.kind === 'NUMBER' && type.scale === 0 && !this.wide ? COUNT : type;
  }

  /** Computes an expression in TypeScript: at once if its arguments are constant, else row by row. */
  host(args: readonly Typed[], type: SqlType, run: HostFunction, volatile = false): Typed {
    let perRow = volatile;
    if (!volatile && args.every((arg) => arg.constant)) {
      // An error has to wait until the statement runs, since the expression may be in a branch that is not taken.
      const folded = orNull(() => constant(settle(run(args.map((arg) => arg.constant!.value)), type), type));
      if (folded && folded.sql.length <= MAX_FOLDED_LENGTH) return folded;
      // DuckDB evaluates a constant condition of CASE while it plans, which would raise the error too early.
      perRow = !folded;
    }
    const { span } = this;
    const joined = joinCall(args, type, (values) => at(span, () => settle(run(values), type)), this.hostCalls);
    const call = perRow ? { ...joined, inputs: [...joined.inputs, 'random()'] } : joined;
    const sql = this.fromText(
      this.call((row) => toWire(call.evaluate(row, 0), type), call.inputs),
      type,
    );
    this.hostCalls.set(sql, call);
    return { type, sql };
  }

  /** An expression that fails the statement if a row reaches it. */
  raise(type: SqlType, error: () => Error): string {
    return this.fromText(
      this.call(() => {
        throw error();
      }, []),
      type,
    );
  }

  /** Whether `sql` may simply be written twice. */
  isRepeatable(sql: string): boolean {
    return sql.length <= MAX_REPEATED_LENGTH && !COSTLY.test(sql);
  }

  /**
   * Lets `body` use each of `values` many times, while they are written and computed once. `body` must add no
   * subquery, aggregate or window of its own.
   */
  share<const Values extends readonly string[]>(values: Values, body: (...names: Values) => string): string {
    if (values.every((sql) => this.isRepeatable(sql))) return `(${body(...values)})`;
    const name = this.freshName('v');
    const fields = values.map((sql, index) => `'f${index}': ${sql}`).join(', ');
    const names = values.map((_, index) => `struct_extract(${name}, 'f${index}')`) as readonly string[] as Values;
    return `list_extract(list_transform([{${fields}}], lambda ${name}: ${body(...names)}), 1)`;
  }

  /** DuckDB's lambdas hold no subquery and no column of an outer query, and it binds nested ones slowly. */
  fitsInLambda({ sql, constant }: Typed): boolean {
    return (
      !!constant ||
      !(/\b(SELECT|FROM|lambda)\b/.test(sql) || columnsIn(sql).some((name) => this.outerColumns.has(name)))
    );
  }

  /** As `share`, for typed values. Constants stay as they are. */
  shareValues(values: readonly Typed[], body: (values: readonly Typed[]) => string): string {
    const varying = values.filter((value) => !value.constant);
    return this.share(
      varying.map(({ sql }) => sql),
      (...names) =>
        body(
          values.map((value) => (value.constant ? value : { type: value.type, sql: names[varying.indexOf(value)]! })),
        ),
    );
  }
}
