import { compileError } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { boolean, text } from '../functions/parameters.ts';
import type { Comparison } from '../parse/ast.ts';
import {
  BOOLEAN,
  INTEGER,
  isSemiStructured,
  leadingDigits,
  MAX_PRECISION,
  numberType,
  typeName,
  VARCHAR,
  VARIANT,
  type NumberType,
  type SqlType,
} from '../types/sql-type.ts';
import { compareValues, sortKey } from '../values/compare.ts';
import { OFFSET_BITS } from '../values/wire.ts';
import { commonTypeOf, convertTo, spelledNumber } from './cast.ts';
import type { Emitter } from './emitter.ts';
import { literal, quote, type Typed } from './typed.ts';

const ORDERS: Readonly<Record<Comparison, readonly number[]>> = {
  '=': [0],
  '<>': [-1, 1],
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  'IS DISTINCT FROM': [-1, 1],
  'IS NOT DISTINCT FROM': [0],
};

export function truth(sql: string): Typed {
  return { type: BOOLEAN, sql: `(${sql})` };
}

/** SQL that DuckDB compares and sorts as Snowflake does the value. */
export function orderKey(value: Typed, emitter: Emitter): string {
  if (isSemiStructured(value.type))
    return emitter.host([value], VARCHAR, ([item]) => (item === undefined ? item : sortKey(item))).sql;
  if (value.type.kind !== 'TIMESTAMP_TZ') return value.sql;
  // DuckDB's >> gives 0 for a negative number, so the instant is moved above zero first.
  return `((${value.sql} + CAST('${1n << 110n}' AS HUGEINT)) >> ${OFFSET_BITS})`;
}

export function hasPlainOrder(type: SqlType): boolean {
  return !isSemiStructured(type) && type.kind !== 'TIMESTAMP_TZ';
}

/** Brings values to one type, but leaves numbers their own widths, which DuckDB compares exactly and fastest. */
function comparable(values: readonly Typed[], emitter: Emitter): Typed[] {
  const common = commonTypeOf(values);
  const unsized = common.kind === 'VARCHAR' || common.kind === 'BINARY' ? { kind: common.kind } : common;
  if (common.kind !== 'NUMBER') return values.map((value) => convertTo(value, unsized, emitter));
  const fromText = numberType(INTEGER.precision, common.scale);
  const numbers = values.map((value) =>
    value.type.kind === 'NUMBER' ? value : (spelledNumber(value) ?? convertTo(value, fromText, emitter)),
  );
  // No DECIMAL holds them all, but a VARIANT does.
  const overflows = numbers.some(({ type }) => leadingDigits(type as NumberType) + common.scale > MAX_PRECISION);
  return emitter.wide && overflows ? numbers.map((value) => convertTo(value, VARIANT, emitter)) : numbers;
}

export function comparisonKeys(values: readonly Typed[], emitter: Emitter): string[] {
  return comparable(values, emitter).map((value) => orderKey(value, emitter));
}

export function compare(operator: Comparison, left: Typed, right: Typed, emitter: Emitter): Typed {
  const [a, b] = comparable([left, right], emitter) as [Typed, Typed];
  if (!a.constant || !b.constant) return truth(`${orderKey(a, emitter)} ${operator} ${orderKey(b, emitter)}`);
  const [x, y] = [a.constant.value, b.constant.value];
  const known = operator.startsWith('IS') || (x !== undefined && y !== undefined);
  return convertTo(
    literal(known ? ORDERS[operator].includes(Math.sign(compareValues(x, y))) : undefined),
    BOOLEAN,
    emitter,
  );
}

/** The argument of AND, OR, NOT or WHEN, where text and numbers are converted. */
export function asBoolean(name: string, value: Typed, emitter: Emitter): Typed {
  const accepted = boolean.accept(value, emitter);
  if (!accepted) throw invalidArguments(name, [value]);
  return accepted;
}

/** The condition of a clause such as WHERE, which has to be a BOOLEAN or a VARIANT. */
export function asPredicate(value: Typed, emitter: Emitter): string {
  if (/BOOLEAN|NULL|VARIANT/.test(value.type.kind)) return convertTo(value, BOOLEAN, emitter).sql;
  throw compileError(`Invalid data type [${typeName(value.type)}] for predicate.`, { code: '001020' });
}

export function like(
  name: 'LIKE' | 'ILIKE',
  value: Typed,
  pattern: Typed,
  escape: Typed | undefined,
  emitter: Emitter,
): Typed {
  const [subject, template] = [text.accept(value, emitter), text.accept(pattern, emitter)];
  if (!subject || !template) throw invalidArguments(name, [value, pattern]);
  const character = escape?.constant?.value;
  if (
    escape &&
    (!escape.constant || (character !== undefined && (typeof character !== 'string' || [...character].length !== 1)))
  ) {
    throw compileError("invalid value for parameter 'escape': it must be one constant character.", { code: '001008' });
  }
  return truth(
    `${subject.sql} ${name} ${template.sql}${typeof character === 'string' ? ` ESCAPE ${quote(character)}` : ''}`,
  );
}

/** Whether `name` matches a case-insensitive LIKE pattern, as in SHOW and `* ILIKE`. */
export function matchesPattern(name: string, pattern: string): boolean {
  const source = pattern.replace(/\\(.)|[^]/gu, (character, escaped?: string) => {
    if (character === '%' || character === '_') return character === '%' ? '.*' : '.';
    return `\\u{${(escaped ?? character).codePointAt(0)!.toString(16)}}`;
  });
  return new RegExp(`^${source}$`, 'isu').test(name);
}
