import type { Emitter } from '../emit/emitter.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError, unsupported } from '../errors.ts';
import { typeName, type SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';
import type { HostResult } from '../values/wire.ts';
import type { Parameter } from './parameters.ts';

export interface Signature<Build> {
  readonly parameters: readonly Parameter[];
  readonly build: Build;
}

export interface Overload extends Signature<(args: readonly Typed[], emitter: Emitter) => Typed> {
  /** Gives a new value on each call. */
  readonly volatile?: boolean;
}

/** The first overload that accepts the arguments is the one that runs. */
export type ScalarFunction = Overload | readonly Overload[];
/** A key may list synonyms: `'SUBSTR SUBSTRING'`. */
export type FunctionTable<Entry = ScalarFunction> = Readonly<Record<string, Entry>>;

/** A fixed type, or a rule over the arguments after their implicit casts. */
export type Returns = SqlType | ((args: readonly Typed[], emitter: Emitter) => SqlType);

type Received<Parameters extends readonly Parameter[]> = {
  -readonly [Index in keyof Parameters]: Parameters[Index] extends Parameter<infer T> ? T : never;
};

export function typeOfArgument(index: number): Returns {
  return (args) => args[index]!.type;
}

export function resultType(returns: Returns, args: readonly Typed[], emitter: Emitter): SqlType {
  return typeof returns === 'function' ? returns(args, emitter) : returns;
}

/** A function with full control of its type and SQL. */
export function custom(parameters: readonly Parameter[], build: Overload['build']): Overload {
  return { parameters, build };
}

/**
 * A function that DuckDB computes. `sql` gets each argument's SQL and must use it once only; to use one twice, write
 * `custom` with `emitter.share`. Its result is not known while binding, so it cannot be another's constant argument.
 */
export function native(
  parameters: readonly Parameter[],
  returns: Returns,
  sql: (...args: string[]) => string,
): Overload {
  return custom(parameters, (args, emitter) => ({
    type: resultType(returns, args, emitter),
    sql: `(${sql(...args.map((arg) => arg.sql))})`,
  }));
}

function receive(
  parameters: readonly Parameter[],
  values: readonly Nullable[],
  emitter: Emitter,
): unknown[] | undefined {
  const received: unknown[] = [];
  let next = 0;
  for (const { implicit, repeats, nullable, read } of parameters) {
    if (implicit) {
      received.push(implicit(emitter));
      continue;
    }
    const own = values.slice(next, repeats ? undefined : ++next);
    if (!nullable && own.includes(undefined)) return undefined;
    const items = own.map((value) => (value === undefined ? undefined : read(value)));
    received.push(repeats ? items : items[0]);
  }
  return received;
}

/**
 * A function written in TypeScript. A NULL argument makes the result NULL unless its parameter is `nullable`.
 * `run` gives `undefined` for SQL NULL, throws `runtimeError`s, and must not change its arguments.
 */
export function host<const Parameters extends readonly Parameter[]>(
  parameters: Parameters,
  returns: Returns,
  run: (...values: Received<Parameters>) => HostResult,
  { volatile = false } = {},
): Overload {
  const build: Overload['build'] = (args, emitter) =>
    emitter.host(
      args,
      resultType(returns, args, emitter),
      (values) => {
        const received = receive(parameters, values, emitter);
        return received && run(...(received as Received<Parameters>));
      },
      volatile,
    );
  return { parameters, build, volatile };
}

/** A function that Snowflake has and the engine cannot compute. */
export function unavailable(feature: string, suggestion = 'Run it on a Snowflake account.'): Overload {
  const anything: Parameter = { accept: (arg) => arg, read: (value) => value, repeats: true };
  return custom([anything], () => {
    throw unsupported(`${feature} in the local engine`, suggestion);
  });
}

export function indexByName<Entry>(...tables: FunctionTable<Entry>[]): ReadonlyMap<string, Entry> {
  const entries = tables.flatMap((table) => Object.entries(table));
  return new Map(entries.flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry] as const)));
}

export function parameterAt({ parameters }: Signature<unknown>, index: number): Parameter | undefined {
  const written = parameters.filter(({ implicit }) => !implicit);
  return written[index] ?? (written.at(-1)?.repeats ? written.at(-1) : undefined);
}

function minimumArity({ parameters }: Signature<unknown>): number {
  return parameters.filter(({ implicit, optional, repeats }) => !implicit && !optional && !repeats).length;
}

export function invalidArguments(name: string, args: readonly Typed[]): Error {
  const types = args.map(({ type }) => typeName(type)).join(', ');
  return compileError(`Invalid argument types for function '${name}': (${types})`, { code: '001044' });
}

/** Picks the overload for a call, and applies its implicit casts. */
export function resolve<Candidate extends Signature<unknown>>(
  name: string,
  overloads: readonly Candidate[],
  args: readonly Typed[],
  emitter: Emitter,
): { overload: Candidate; args: Typed[] } {
  const enough = overloads.filter((overload) => minimumArity(overload) <= args.length);
  if (enough.length === 0) {
    const expected = Math.min(...overloads.map(minimumArity));
    throw compileError(`not enough arguments for function [${name}], expected ${expected}, got ${args.length}`, {
      code: '000938',
    });
  }
  const fitting = enough.filter((overload) => args.length === 0 || parameterAt(overload, args.length - 1));
  if (fitting.length === 0)
    throw compileError(`too many arguments for function [${name}], got ${args.length}`, { code: '000939' });
  for (const overload of fitting) {
    const accepted = args.map((arg, index) => parameterAt(overload, index)!.accept(arg, emitter));
    if (accepted.every((arg) => arg !== undefined)) return { overload, args: accepted };
  }
  throw invalidArguments(name, args);
}
