import { compileError, orNull, type SparkflakeError } from '../errors.ts';
import { commonType, isCastable, isCoercible } from '../types/coercion.ts';
import {
  fractionDigits,
  isSemiStructured,
  isStructured,
  isTimestampKind,
  leadingDigits,
  NULL,
  sameType,
  storageType,
  typeName,
  type SqlType,
} from '../types/sql-type.ts';
import { NANOS_PER_DAY } from '../values/calendar.ts';
import { convert, convertVariant } from '../values/convert.ts';
import { parseNumberLiteral } from '../values/decimal.ts';
import type { Emitter } from './emitter.ts';
import { constant, literal, type Typed } from './typed.ts';

const TRY_TARGETS = /^(VARCHAR|BINARY|NUMBER|FLOAT|BOOLEAN|DATE|TIME)/;

/** Whether every value of `from` is, unchanged, a value of `to`. */
function fitsAsItIs(from: SqlType, to: SqlType): boolean {
  if (isSemiStructured(from) && !isStructured(to) && (to.kind === 'VARIANT' || to.kind === from.kind)) return true;
  if (from.kind !== to.kind) return false;
  if (from.kind === 'NUMBER' && to.kind === 'NUMBER') return from.scale === to.scale && from.precision <= to.precision;
  if (to.kind === 'VARCHAR' || to.kind === 'BINARY')
    return (('length' in from && from.length) || Infinity) <= (to.length ?? Infinity);
  return isStructured(to) ? sameType(from, to) : fractionDigits(from) <= fractionDigits(to);
}

/** The conversions that DuckDB makes exactly as Snowflake does. */
function nativeCast({ type: from, sql }: Typed, to: SqlType, emitter: Emitter): string | undefined {
  const toInteger = to.kind === 'NUMBER' && to.scale === 0 && to.precision > 18 && !emitter.wide;
  if (toInteger && (from.kind === 'NUMBER' || from.kind === 'BOOLEAN')) return `CAST(${sql} AS BIGINT)`;
  if (toInteger && from.kind === 'FLOAT') return `CAST(round(${sql}) AS BIGINT)`;
  const toPlainText = to.kind === 'VARCHAR' && to.length === undefined;
  if (from.kind === 'NUMBER') {
    if (to.kind === 'NUMBER') {
      const widens = from.scale < to.scale && leadingDigits(from) <= leadingDigits(to);
      return `CAST(${sql} AS ${widens ? storageType(to) : `DECIMAL(${to.precision},${to.scale})`})`;
    }
    // Beyond 15 digits DuckDB divides two rounded doubles, which can miss the nearest one.
    if (to.kind === 'FLOAT')
      return from.scale > 0 && from.precision > 15
        ? `CAST(CAST(${sql} AS VARCHAR) AS DOUBLE)`
        : `CAST(${sql} AS DOUBLE)`;
    if (to.kind === 'BOOLEAN') return `(${sql} <> 0)`;
    if (from.scale === 0 && (toPlainText || to.kind === 'VARIANT')) return `CAST(${sql} AS VARCHAR)`;
  }
  if (from.kind === 'BOOLEAN' && (toPlainText || to.kind === 'VARIANT')) return `CAST(${sql} AS VARCHAR)`;
  if (from.kind === 'BOOLEAN' && to.kind === 'NUMBER') return `CAST(${sql} AS DECIMAL(${to.precision},${to.scale}))`;
  if (from.kind === 'DATE' && to.kind === 'TIMESTAMP_NTZ')
    return `(CAST(${sql} - DATE '1970-01-01' AS HUGEINT) * ${NANOS_PER_DAY})`;
  return undefined;
}

/** Converts with no check that Snowflake would allow it. */
export function convertTo(value: Typed, to: SqlType, emitter: Emitter): Typed {
  if (value.type.kind === 'NULL') return to.kind === 'NULL' ? value : constant(undefined, to);
  if (fitsAsItIs(value.type, to)) return { ...value, type: to };
  const sql = value.constant ? undefined : nativeCast(value, to, emitter);
  const run = value.type.kind === 'VARIANT' ? convertVariant : convert;
  return sql ? { type: to, sql } : emitter.host([value], to, ([input]) => run(input, to, emitter.settings));
}

function conversionFunction(to: SqlType): string {
  return `TO_${to.kind === 'FLOAT' ? 'DOUBLE' : to.kind}`;
}

/** `CAST(value AS to)`. */
export function cast(value: Typed, to: SqlType, emitter: Emitter): Typed {
  if (isCastable(value.type, to)) return convertTo(value, to, emitter);
  const problem = `invalid type [CAST(${typeName(value.type)} AS ${typeName(to)})] for parameter '${conversionFunction(to)}'`;
  throw compileError(problem, { code: '001007' });
}

export function tryCast(value: Typed, to: SqlType, emitter: Emitter): Typed {
  const { kind } = value.type;
  const isAllowed =
    kind === 'VARCHAR' || kind === 'NULL' ? TRY_TARGETS.test(to.kind) : kind === to.kind && !isSemiStructured(to);
  if (!isAllowed) {
    throw compileError(
      `Function TRY_CAST cannot be used with arguments of types ${typeName(value.type)} and ${typeName(to)}`,
      {
        code: '001065',
        suggestion: 'TRY_CAST converts only text, and only to a scalar type.',
      },
    );
  }
  return emitter.host([value], to, ([input]) => orNull(() => convert(input, to, emitter.settings)));
}

export function cannotConvert(from: SqlType, to: SqlType): SparkflakeError {
  return compileError(`Can not convert parameter of type [${typeName(from)}] into expected type [${typeName(to)}]`, {
    code: '001038',
  });
}

/** The implicit cast. */
export function coerce(value: Typed, to: SqlType, emitter: Emitter): Typed {
  if (!isCoercible(value.type, to)) throw cannotConvert(value.type, to);
  return convertTo(value, to, emitter);
}

/** Constant text that spells a number, as that number. */
export function spelledNumber(value: Typed): Typed | undefined {
  const text = value.type.kind === 'VARCHAR' ? value.constant?.value : undefined;
  const number = typeof text === 'string' ? parseNumberLiteral(text.trim()) : undefined;
  return number === undefined ? undefined : literal(number);
}

export function commonTypeOf(values: readonly Typed[]): SqlType {
  const meetsNumber = values.some(({ type }) => type.kind === 'NUMBER');
  return values
    .map((value) => ((meetsNumber && spelledNumber(value)) || value).type)
    .reduce((common, type) => {
      const wider = commonType(common, type);
      if (!wider) throw cannotConvert(type, common);
      // Text keeps all its digits when it meets a timestamp.
      return common.kind !== type.kind && isTimestampKind(wider.kind) && [common.kind, type.kind].includes('VARCHAR')
        ? { kind: wider.kind }
        : wider;
    }, NULL);
}

/** Converts all of `values` to the type that they have in common. */
export function unify(values: readonly Typed[], emitter: Emitter): Typed[] {
  const type = commonTypeOf(values);
  return values.map((value) => convertTo(value, type, emitter));
}
