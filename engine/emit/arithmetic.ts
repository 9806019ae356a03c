import { compileError, divisionByZero, unsupported } from '../errors.ts';
import { invalidArguments } from '../functions/define.ts';
import { numeric } from '../functions/parameters.ts';
import type { Arithmetic, IntervalTerm } from '../parse/ast.ts';
import {
  DATE,
  FLOAT,
  isTimestampKind,
  leadingDigits,
  MAX_PRECISION,
  numberType,
  storageType,
  TIMESTAMP_NTZ,
  type NumberType,
} from '../types/sql-type.ts';
import { addToTemporal, NANOS_IN } from '../values/date-parts.ts';
import { decimal, decimalText, powerOfTen, rescale, roundedQuotient } from '../values/decimal.ts';
import { is, type Decimal, type Temporal } from '../values/value.ts';
import { convertTo } from './cast.ts';
import type { Emitter } from './emitter.ts';
import { constant, type Typed } from './typed.ts';

type Operation<Operand> = (a: Operand, b: Operand) => Operand;

const MAX_GROWN_SCALE = 12;

function nonZero<Divisor extends number | bigint>(divisor: Divisor): Divisor {
  if (Number(divisor) === 0) throw divisionByZero();
  return divisor;
}

const FLOAT_OPERATIONS: Readonly<Record<Arithmetic, Operation<number>>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / nonZero(b),
  '%': (a, b) => a % nonZero(b),
};

function exactResult(operator: Arithmetic, a: Decimal, b: Decimal, scale: number): Decimal {
  if (operator === '*') return decimal(a.unscaled * b.unscaled, a.scale + b.scale);
  if (operator === '/')
    return decimal(roundedQuotient(a.unscaled * powerOfTen(scale - a.scale + b.scale), nonZero(b.unscaled)), scale);
  const [x, y] = [rescale(a, scale).unscaled, rescale(b, scale).unscaled];
  return decimal(operator === '+' ? x + y : operator === '-' ? x - y : x % nonZero(y), scale);
}

export function arithmeticType(operator: Arithmetic, a: NumberType, b: NumberType): NumberType {
  const sized = (leading: number, scale: number) => numberType(leading + scale, scale);
  if (operator === '*')
    return sized(
      leadingDigits(a) + leadingDigits(b),
      Math.min(a.scale + b.scale, Math.max(a.scale, b.scale, MAX_GROWN_SCALE)),
    );
  if (operator === '/')
    return sized(leadingDigits(a) + b.scale, Math.max(a.scale, Math.min(a.scale + 6, MAX_GROWN_SCALE)));
  return sized(Math.max(leadingDigits(a), leadingDigits(b)) + (operator === '%' ? 0 : 1), Math.max(a.scale, b.scale));
}

/** The divisor's SQL, failing on zero unless the dividend is NULL. Undefined if that would repeat costly SQL. */
function checkedDivisor(a: Typed, b: Typed, emitter: Emitter): string | undefined {
  const known = b.constant?.value;
  if (b.constant && (is(known, 'NUMBER') ? known.unscaled !== 0n : known !== 0)) return b.sql;
  if (!emitter.isRepeatable(a.sql) || !emitter.isRepeatable(b.sql)) return undefined;
  return `CASE WHEN ${b.sql} = 0 AND ${a.sql} IS NOT NULL THEN ${emitter.raise(b.type, divisionByZero)} ELSE ${b.sql} END`;
}

/** Rounds half away from zero, in 128-bit integers. */
function nativeQuotient(a: Typed, b: Typed, type: NumberType, emitter: Emitter): string | undefined {
  const divisor = emitter.isRepeatable(a.sql) && emitter.isRepeatable(b.sql) && checkedDivisor(a, b, emitter);
  if (!divisor || type.scale > MAX_GROWN_SCALE) return undefined;
  const scaleOf = (operand: Typed) => (operand.type as NumberType).scale;
  const unscaled = (sql: string, scale: number) =>
    `CAST(${scale ? `CAST(${sql} AS DECIMAL(38,${scale})) * ${powerOfTen(scale)}` : sql} AS HUGEINT)`;
  const twice = `${unscaled(a.sql, scaleOf(a))} * ${2n * powerOfTen(type.scale - scaleOf(a) + scaleOf(b))} // ${unscaled(divisor, scaleOf(b))}`;
  const quotient = `(${twice} + sign(${a.sql}) * sign(${b.sql})) // 2`;
  const unit = `CAST('${decimalText(decimal(1, type.scale))}' AS DECIMAL(38,${type.scale}))`;
  return `(CAST(${quotient} AS DECIMAL(38,0)) * ${unit})`;
}

/** DuckDB's own widths are fast but may overflow, so the wide second attempt computes in TypeScript instead. */
function nativeExact(operator: Arithmetic, a: Typed, b: Typed, type: NumberType, emitter: Emitter): string | undefined {
  if (emitter.wide) return undefined;
  if (operator === '/') return nativeQuotient(a, b, type, emitter);
  const scales = [a, b].map((operand) => (operand.type as NumberType).scale) as [number, number];
  if (operator === '%') {
    const divisor = checkedDivisor(a, b, emitter);
    const wide = (sql: string) => (type.scale ? `CAST(${sql} AS DECIMAL(38,${type.scale}))` : sql);
    return divisor && `(${wide(a.sql)} % ${wide(divisor)})`;
  }
  const sql = `(${a.sql} ${operator} ${b.sql})`;
  if (operator !== '*' || scales[0] + scales[1] === type.scale) return sql;
  return scales[0] + scales[1] < MAX_PRECISION ? `CAST(${sql} AS ${storageType(type)})` : undefined;
}

function floatArithmetic(operator: Arithmetic, operands: readonly Typed[], emitter: Emitter): Typed {
  const [a, b] = operands.map((operand) => convertTo(operand, FLOAT, emitter)) as [Typed, Typed];
  const right =
    a.constant && b.constant ? undefined : operator === '/' || operator === '%' ? checkedDivisor(a, b, emitter) : b.sql;
  if (right) return { type: FLOAT, sql: `(${a.sql} ${operator} ${right})` };
  return emitter.host([a, b], FLOAT, ([x, y]) =>
    x === undefined || y === undefined ? undefined : FLOAT_OPERATIONS[operator](x as number, y as number),
  );
}

function dateArithmetic(operator: Arithmetic, left: Typed, right: Typed): Typed | undefined {
  if (operator === '+' && left.type.kind !== 'DATE') [left, right] = [right, left];
  if (left.type.kind !== 'DATE' || (operator !== '+' && operator !== '-')) return undefined;
  if (right.type.kind === 'DATE')
    return operator === '-' ? { type: numberType(9), sql: `(${left.sql} - ${right.sql})` } : undefined;
  if (right.type.kind !== 'NUMBER' && right.type.kind !== 'NULL') return undefined;
  return { type: DATE, sql: `(${left.sql} ${operator} CAST(${right.sql} AS INTEGER))` };
}

export function arithmetic(operator: Arithmetic, left: Typed, right: Typed, emitter: Emitter): Typed {
  const dated = dateArithmetic(operator, left, right);
  if (dated) return dated;
  if (operator === '-' && isTimestampKind(left.type.kind) && isTimestampKind(right.type.kind)) {
    throw unsupported('The interval between two timestamps, in the local engine,', 'Use DATEDIFF.');
  }
  const [a, b] = [numeric.accept(left, emitter), numeric.accept(right, emitter)];
  if (!a || !b) throw invalidArguments(operator, [left, right]);
  if (a.type.kind !== 'NUMBER' || b.type.kind !== 'NUMBER') return floatArithmetic(operator, [a, b], emitter);
  const type = arithmeticType(operator, a.type, b.type);
  const sql = a.constant && b.constant ? undefined : nativeExact(operator, a, b, type, emitter);
  return sql
    ? { type, sql }
    : emitter.host([a, b], type, ([x, y]) => x && y && exactResult(operator, x as Decimal, y as Decimal, type.scale));
}

export function signed(operator: '+' | '-', operand: Typed, emitter: Emitter): Typed {
  const value = numeric.accept(operand, emitter);
  if (!value) throw invalidArguments(operator === '-' ? 'NEGATE' : 'UNARY PLUS', [operand]);
  if (operator === '+') return value;
  const known = value.constant?.value;
  if (known !== undefined)
    return constant(is(known, 'NUMBER') ? decimal(-known.unscaled, known.scale) : -(known as number), value.type);
  return {
    type: value.type,
    sql: `(- ${emitter.wide ? `CAST(${value.sql} AS ${storageType(value.type)})` : value.sql})`,
  };
}

export function addInterval(operand: Typed, terms: readonly IntervalTerm[], sign: bigint, emitter: Emitter): Typed {
  const { kind } = operand.type;
  if (!/DATE|TIME|VARCHAR|VARIANT|NULL/.test(kind)) {
    throw compileError(`An interval cannot be added to a value of type ${kind}.`, { code: '001044' });
  }
  const keepsType = kind === 'DATE' ? !terms.some(({ part }) => NANOS_IN[part]) : kind.startsWith('TIME');
  const value = keepsType ? operand : convertTo(operand, TIMESTAMP_NTZ, emitter);
  const type = value.type.kind === 'DATE' ? DATE : ({ kind: value.type.kind } as Typed['type']);
  const { TIMEZONE } = emitter.settings;
  return emitter.host(
    [value],
    type,
    ([start]) =>
      start &&
      terms.reduce((moved, { part, count }) => addToTemporal(moved, part, sign * count, TIMEZONE), start as Temporal),
  );
}
