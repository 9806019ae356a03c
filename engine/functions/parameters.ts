import { convertTo, spelledNumber } from '../emit/cast.ts';
import type { Emitter } from '../emit/emitter.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import type { Settings } from '../settings.ts';
import { isCoercible } from '../types/coercion.ts';
import * as types from '../types/sql-type.ts';
import { datePartNamed, type DatePart } from '../values/date-parts.ts';
import type {
  ArrayValue,
  DateValue,
  Decimal,
  ObjectValue,
  Temporal,
  TimeValue,
  Timestamp,
  Value,
} from '../values/value.ts';

/** One parameter of a function. `T` is what a function written in TypeScript receives for it. */
export interface Parameter<T = unknown> {
  /** The argument with any implicit cast applied, or `undefined` if Snowflake refuses its type. */
  readonly accept: (arg: Typed, emitter: Emitter) => Typed | undefined;
  readonly read: (value: Value) => T;
  readonly optional?: boolean;
  /** Whether NULL reaches the function, instead of making the result NULL. */
  readonly nullable?: boolean;
  readonly repeats?: boolean;
  /** Whether a bare word here is text, as in `DATEADD(day, …)`. */
  readonly keyword?: boolean;
  /** For a call with `NAME => value`. */
  readonly name?: string;
  /** Set for `settings`, which is no argument in SQL. */
  readonly implicit?: (emitter: Emitter) => T;
}

/** A parameter that takes the type `target` chooses for each argument. */
export function parameter<T>(
  target: (arg: Typed) => types.SqlType | undefined,
  read = (value: Value) => value as T,
): Parameter<T> {
  return {
    read,
    accept(arg, emitter) {
      const type = target(arg);
      return type && isCoercible(arg.type, type) ? convertTo(arg, type, emitter) : undefined;
    },
  };
}

function keeping<T>(kinds: RegExp, otherwise: types.SqlType): Parameter<T> {
  return parameter(({ type }) => (kinds.test(type.kind) ? type : otherwise));
}

const isNumeric = ({ type }: Typed) => type.kind === 'NUMBER' || type.kind === 'FLOAT';

export const any = parameter<Value>(({ type }) => type);
export const text = keeping<string>(/VARCHAR/, types.VARCHAR);
export const binary = keeping<Uint8Array>(/BINARY/, types.BINARY);
export const boolean = parameter<boolean>(() => types.BOOLEAN);
export const float = parameter<number>(() => types.FLOAT);
/** A NUMBER or FLOAT as it is. Anything else becomes a FLOAT, unless it is constant text. */
export const numeric = parameter<Decimal | number>((arg) => {
  if (arg.type.kind === 'NULL') return types.COUNT;
  return isNumeric(arg) ? arg.type : (spelledNumber(arg)?.type ?? types.FLOAT);
});
/** A whole number, rounded if need be. In native SQL it is some integer or DECIMAL. */
export const bigInteger = parameter(
  ({ type }) => (type.kind === 'NUMBER' && type.scale === 0 ? type : types.INTEGER),
  (value) => (value as Decimal).unscaled,
);
/** A count or position. In native SQL it is a BIGINT. */
export const integer: Parameter<number> = {
  read: (value) => Number((value as Decimal).unscaled),
  accept(arg, emitter) {
    const whole = bigInteger.accept(arg, emitter);
    return whole && { ...whole, sql: `CAST(${whole.sql} AS BIGINT)` };
  },
};
export const date = parameter<DateValue>(() => types.DATE);
export const time = keeping<TimeValue>(/^TIME$/, types.TIME);
/** Any kind of timestamp as it is. Anything else becomes a TIMESTAMP_NTZ. */
export const timestamp = keeping<Timestamp>(/TIMESTAMP/, types.TIMESTAMP_NTZ);
/** A date, time or timestamp as it is. Text and VARIANT become a TIMESTAMP_NTZ. */
export const temporal = parameter<Temporal>((arg) =>
  isNumeric(arg) ? undefined : /DATE|TIME/.test(arg.type.kind) ? arg.type : types.TIMESTAMP_NTZ,
);
/** Text, dates and binary values need an explicit cast to pass as one. */
export const variant = parameter<Value>(({ type }) => (types.isStructured(type) ? type : types.VARIANT));
export const array = keeping<ArrayValue>(/ARRAY/, types.ARRAY);
export const object = keeping<ObjectValue>(/OBJECT/, types.OBJECT);

/** A constant such as `day` or `'dd'`. Type rules can read it with `partOf`. */
export const datePart: Parameter<DatePart> = {
  keyword: true,
  read: (value) => value as DatePart,
  accept(arg) {
    const name = arg.constant?.value;
    const part = typeof name === 'string' ? datePartNamed(name) : undefined;
    if (!part)
      throw compileError(
        `[${typeof name === 'string' ? `'${name}'` : 'an expression'}] is not a valid date/time component.`,
        { code: '002151' },
      );
    return { ...arg, constant: { value: part } };
  },
};

export function partOf(arg: Typed): DatePart {
  return arg.constant?.value as DatePart;
}

/** The session's parameters, for a function written in TypeScript. Put it first. */
export const settings: Parameter<Settings> = {
  accept: () => undefined,
  read: () => undefined as never,
  implicit: (emitter) => emitter.settings,
};

export function optional<T>(base: Parameter<T>): Parameter<T | undefined> {
  return { ...base, optional: true };
}

export function named<T>(name: string, base: Parameter<T>): Parameter<T> {
  return { ...base, name };
}

export function nullable<T>(base: Parameter<T>): Parameter<T | undefined> {
  return { ...base, nullable: true };
}

/** Any number of further arguments, as one array. */
export function rest<T>(base: Parameter<T>): Parameter<T[]> {
  return { ...(base as Parameter<never>), repeats: true };
}

/** Takes only arguments that are of one of these kinds already, to choose between overloads. */
export function only<T>(base: Parameter<T>, ...kinds: types.TypeKind[]): Parameter<T> {
  return { ...base, accept: (arg, emitter) => (kinds.includes(arg.type.kind) ? base.accept(arg, emitter) : undefined) };
}

export function constantOnly<T>(base: Parameter<T>): Parameter<T> {
  return {
    ...base,
    accept(arg, emitter) {
      if (!arg.constant) throw compileError('argument needs to be constant.', { code: '001015' });
      return base.accept(arg, emitter);
    },
  };
}
