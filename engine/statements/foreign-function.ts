import type { SnowflakeType } from '../../compiler/snowflake/types.ts';
import { compileError, runtimeError, SparkflakeError, unsupported } from '../errors.ts';
import type { FunctionDefinition } from '../parse/statement-ast.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings.ts';
import { columnType, isTimestampKind, typeName, type SqlType } from '../types/sql-type.ts';
import { instantOf, timestampAt, wallClock } from '../values/calendar.ts';
import { convert } from '../values/convert.ts';
import { decimal, floorQuotient, toFloat } from '../values/decimal.ts';
import { toJson } from '../values/json.ts';
import { parseJson } from '../values/parse-json.ts';
import { is, isArray, isObject, isTemporal, type Nullable, type Value } from '../values/value.ts';

export interface PythonUdf {
  readonly name: string;
  readonly source: string;
  readonly handler: string;
  readonly imports: readonly string[];
  readonly parameters: readonly { readonly name: string; readonly type: SnowflakeType }[];
  readonly returns: SnowflakeType;
}

/**
 * Prepares a Python function. What it returns is called for each row, with a JSON array of arguments, and gives one
 * JSON value. Binary values are hex, and dates and times are ISO text.
 */
export type PythonHost = (udf: PythonUdf) => (argumentsJson: string) => string;

type Code = (args: readonly Nullable[]) => Nullable;

/** Snowflake's JavaScript has only the language's own objects. Hiding these matches that, and is no sandbox. */
const ABSENT_GLOBALS =
  'console fetch process require self setTimeout window XMLHttpRequest TextDecoder TextEncoder Buffer URL atob btoa'.split(
    ' ',
  );
const NANOS_PER_MILLI = 1_000_000n;

const ISO_FORMATS = {
  TIME_OUTPUT_FORMAT: 'HH24:MI:SS.FF6',
  TIMESTAMP_NTZ_OUTPUT_FORMAT: 'YYYY-MM-DD"T"HH24:MI:SS.FF6',
  TIMESTAMP_OUTPUT_FORMAT: 'YYYY-MM-DD"T"HH24:MI:SS.FF6TZH:TZM',
};

function guarded<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof SparkflakeError) throw error;
    throw runtimeError(`${what}: ${error instanceof Error ? error.message : String(error)}`, '100132');
  }
}

function toJavaScript(value: Nullable, timeZone: string): unknown {
  if (is(value, 'NUMBER')) return toFloat(value);
  if (isArray(value)) return value.map((item) => toJavaScript(item, timeZone));
  if (isObject(value)) return Object.fromEntries([...value].map(([key, item]) => [key, toJavaScript(item, timeZone)]));
  if (!isTemporal(value)) return value instanceof Uint8Array ? value.slice() : value;
  const isInstant = value.kind === 'TIMESTAMP_LTZ' || value.kind === 'TIMESTAMP_TZ';
  return new Date(
    Number(floorQuotient(isInstant ? value.nanos : instantOf(wallClock(value, timeZone), timeZone), NANOS_PER_MILLI)),
  );
}

function fromJavaScript(value: unknown, timeZone: string): Nullable {
  if (typeof value === 'number') return Number.isSafeInteger(value) && !Object.is(value, -0) ? decimal(value) : value;
  if (typeof value === 'bigint') return decimal(value);
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value as Nullable;
  if (value instanceof Date) return timestampAt('TIMESTAMP_LTZ', BigInt(value.getTime()) * NANOS_PER_MILLI, timeZone);
  if (Array.isArray(value)) return Array.from(value, (item) => fromJavaScript(item, timeZone));
  const entries = Object.entries(value).map(([key, item]) => [key, fromJavaScript(item, timeZone)] as const);
  return new Map(entries.filter((entry): entry is [string, Value] => entry[1] !== undefined));
}

export function javaScriptCode(
  name: string,
  { parameters, body }: FunctionDefinition,
  returns: SqlType,
  settings: () => Settings,
): Code {
  const whole = [...parameters.map(({ type }) => type), returns].find(
    ({ kind }) => kind === 'NUMBER' || kind === 'TIME',
  );
  if (whole) {
    throw compileError(`Language JAVASCRIPT does not support type '${typeName(whole)}' for argument or return type.`, {
      code: '090215',
      suggestion: 'Use FLOAT, VARCHAR or VARIANT.',
    });
  }
  let run: ((...args: unknown[]) => unknown) | undefined;
  const compile = () => {
    const inner = `return function (${parameters.map((parameter) => parameter.name).join(', ')}) {\n${body}\n};`;
    return (new Function(...ABSENT_GLOBALS, inner) as () => NonNullable<typeof run>)();
  };
  return (args) => {
    const current = settings();
    const { TIMEZONE } = current;
    const result = guarded(`JavaScript execution error in ${name}`, () => {
      run ??= compile();
      return fromJavaScript(run(...args.map((arg) => toJavaScript(arg, TIMEZONE))), TIMEZONE);
    });
    if (isTimestampKind(returns.kind) && typeof result === 'number')
      throw runtimeError(`${name} did not return a Date.`);
    return convert(result, returns, current);
  };
}

function withNulls(value: Nullable): Value {
  if (isArray(value)) return value.map(withNulls);
  return isObject(value) ? new Map([...value].map(([key, item]) => [key, withNulls(item)])) : (value ?? null);
}

export function pythonCode(
  name: string,
  definition: FunctionDefinition,
  returns: SqlType,
  settings: () => Settings,
  host: PythonHost | undefined,
): Code {
  const { handler, imports, body: source } = definition;
  if (handler === undefined) throw compileError('A Python function needs a HANDLER.');
  const parameters = definition.parameters.map((parameter) => ({
    name: parameter.name,
    type: columnType(parameter.type),
  }));
  let run: ((argumentsJson: string) => string) | undefined;
  return (args) => {
    if (!host)
      throw unsupported(
        'A Python function with no Python loaded',
        'Run it from a program that has Python, or write it in SQL or JavaScript.',
      );
    const iso = { ...DEFAULT_SETTINGS, ...ISO_FORMATS, TIMEZONE: settings().TIMEZONE };
    const answer = guarded(`Python Interpreter Error in ${name}`, () => {
      run ??= host({ name, source, handler, imports, parameters, returns: columnType(returns) });
      return run(toJson(withNulls(args), iso));
    });
    return convert(parseJson(answer) ?? undefined, returns, iso);
  };
}
