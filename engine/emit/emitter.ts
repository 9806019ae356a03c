import type { Span } from '../../compiler/syntax/span.ts';
import type { WireFunction } from '../duckdb/bridge.ts';
import { at, orNull } from '../errors.ts';
import type { Settings } from '../settings.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';
import { fromWire, settle, sqlFromWire, sqlToWire, toWire, type HostResult } from '../values/wire.ts';
import { constant, type Typed } from './typed.ts';

export type HostFunction = (values: readonly Nullable[]) => HostResult;

/** What a statement can know of its surroundings. */
export interface Environment {
  readonly settings: Settings;
  /** When the statement began, in nanoseconds since 1970. */
  readonly now: bigint;
  readonly database?: string;
  readonly schema?: string;
  /** The statements that the session has run, oldest first. */
  readonly queryIds: readonly string[];
}

const MAX_FOLDED_LENGTH = 10_000;
const COSTLY = /\b(?:host|random|nextval)\(/;
const MAX_REPEATED = { cheap: 600, correlated: 20_000 };

/** Collects what one statement's DuckDB SQL needs besides its text. */
export class Emitter {
  readonly functions: WireFunction[] = [];
  readonly environment: Environment;
  readonly settings: Settings;
  /**
   * A statement first runs with DuckDB's own integer widths, which is fast and fails on overflow. It then runs again
   * with `wide` arithmetic, in 38 digits.
   */
  readonly wide: boolean;
  /** The expression being bound, which its run-time errors will point at. */
  span: Span | undefined;
  /** Whether that expression may use an outer query's columns. DuckDB cannot bind those in a lambda. */
  correlated = false;
  private names = 0;

  constructor(environment: Environment, wide: boolean) {
    this.environment = environment;
    this.settings = environment.settings;
    this.wide = wide;
  }

  freshName(prefix = 'c'): string {
    return `${prefix}${++this.names}`;
  }

  /** SQL for the text that `run` gives for each row of `args`. */
  call(run: WireFunction, args: readonly string[]): string {
    const { span } = this;
    this.functions.push((values) => at(span, () => run(values)));
    return `host(${[this.functions.length - 1, ...args].join(', ')})`;
  }

  /** Computes an expression in TypeScript: at once if its arguments are constant, else row by row. */
  host(args: readonly Typed[], type: SqlType, run: HostFunction, volatile = false): Typed {
    const varying = args.filter((arg) => !arg.constant);
    const values = args.map((arg) => arg.constant?.value);
    let perRow = volatile;
    if (!volatile && varying.length === 0) {
      // An error has to wait until the statement runs, since the expression may be in a branch that is not taken.
      const folded = orNull(() => constant(settle(run(values), type), type));
      if (folded && folded.sql.length <= MAX_FOLDED_LENGTH) return folded;
      // DuckDB evaluates a constant condition of CASE while it plans, which would raise the error too early.
      perRow = !folded;
    }
    const wires = varying.map((arg) => sqlToWire(arg.sql, arg.type));
    const text = this.call(
      (row) => {
        let next = 0;
        return toWire(
          settle(
            run(args.map((arg, index) => (arg.constant ? values[index] : fromWire(row[next++]!, arg.type)))),
            type,
          ),
          type,
        );
      },
      perRow ? [...wires, 'random()'] : wires,
    );
    return { type, sql: sqlFromWire(text, type) };
  }

  /** An expression that fails the statement if a row reaches it. */
  raise(type: SqlType, error: () => Error): string {
    return sqlFromWire(
      this.call(() => {
        throw error();
      }, []),
      type,
    );
  }

  /** Whether `sql` may simply be written twice. */
  isRepeatable(sql: string): boolean {
    return sql.length <= MAX_REPEATED.cheap && !COSTLY.test(sql);
  }

  /**
   * Lets `body` use each of `values` many times, while they are written and computed once. `body` must add no
   * subquery, aggregate or window of its own.
   */
  share<const Values extends readonly string[]>(values: Values, body: (...names: Values) => string): string {
    const isSmall = (sql: string) =>
      this.isRepeatable(sql) || (this.correlated && sql.length <= MAX_REPEATED.correlated);
    if (values.every(isSmall)) return `(${body(...values)})`;
    const name = this.freshName('v');
    const fields = values.map((sql, index) => `'f${index}': ${sql}`).join(', ');
    const names = values.map((_, index) => `struct_extract(${name}, 'f${index}')`) as readonly string[] as Values;
    return `list_extract(list_transform([{${fields}}], lambda ${name}: ${body(...names)}), 1)`;
  }
}
