import { arithmetic } from '../../emit/arithmetic.ts';
import { compare } from '../../emit/predicates.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { runtimeError } from '../../errors.ts';
import { FLOAT, numberType } from '../../types/sql-type.ts';
import { decimal, magnitude, toFloat } from '../../values/decimal.ts';
import type { Decimal } from '../../values/value.ts';
import { choose } from '../core/conditional.ts';
import { custom, host, typeOfArgument, type FunctionTable, type Overload } from '../define.ts';
import { integer, numeric } from '../parameters.ts';
import { withShortcut } from './shortcut.ts';

const MAX_FACTORIAL = 33;
const [ZERO, ONE] = [literal(decimal(0)), literal(decimal(1))];

const asFloat = (value: Decimal | number) => (typeof value === 'number' ? value : toFloat(value));

/** Zero where the divisor is, or where it is NULL if `orNull`. A NULL dividend stays NULL. */
function safeDivision(orNull: boolean): Overload {
  return custom([numeric, numeric], ([dividend, divisor], emitter) => {
    const cases = [compare('=', divisor!, ZERO, emitter)];
    if (orNull) cases.push(compare('IS NOT DISTINCT FROM', divisor!, literal(undefined), emitter));
    const unlessZero = (instead: Typed, value: Typed) => choose(cases, [...cases.map(() => instead), value], emitter);
    const nothing = choose(
      [compare('IS NOT DISTINCT FROM', dividend!, literal(undefined), emitter)],
      [dividend!, ZERO],
      emitter,
    );
    return unlessZero(nothing, arithmetic('/', dividend!, unlessZero(ONE, divisor!), emitter));
  });
}

function factorial(count: number): bigint {
  if (count < 0 || count > MAX_FACTORIAL)
    throw runtimeError(`FACTORIAL takes an integer from 0 to ${MAX_FACTORIAL}, not ${count}.`);
  return count === 0 ? 1n : BigInt(count) * factorial(count - 1);
}

function widthBucket(value: Decimal | number, from: Decimal | number, to: Decimal | number, buckets: number): number {
  const [x, min, max] = [asFloat(value), asFloat(from), asFloat(to)];
  if (buckets < 1) throw runtimeError(`WIDTH_BUCKET needs a positive number of buckets, not ${buckets}.`);
  if (min === max) throw runtimeError('The end points of WIDTH_BUCKET must not be equal.');
  if (![x, min, max, max - min].every((number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER))
    throw runtimeError('The arguments of WIDTH_BUCKET must lie between -(2^53 - 1) and 2^53 - 1.');
  return Math.min(Math.max(Math.floor((buckets * (x - min)) / (max - min)) + 1, 0), buckets + 1);
}

export const EXACT: FunctionTable = {
  ABS: withShortcut(
    host([numeric], typeOfArgument(0), (value) =>
      typeof value === 'number' ? Math.abs(value) : decimal(magnitude(value.unscaled), value.scale),
    ),
    ([value]) => `abs(${value!.sql})`,
  ),
  DIV0: safeDivision(false),
  DIV0NULL: safeDivision(true),
  FACTORIAL: host([integer], numberType(37), factorial),
  MOD: custom([numeric, numeric], ([dividend, divisor], emitter) => arithmetic('%', dividend!, divisor!, emitter)),
  SIGN: withShortcut(
    host(
      [numeric],
      ([value]) => (value!.type.kind === 'FLOAT' ? FLOAT : numberType(2)),
      (value) => Math.sign(typeof value === 'number' ? value : Number(value.unscaled)) + 0,
    ),
    ([value]) => (value!.type.kind === 'NUMBER' ? `CAST(sign(${value!.sql}) AS INTEGER)` : undefined),
  ),
  WIDTH_BUCKET: host([numeric, numeric, numeric, integer], numberType(38), widthBucket),
};
