import type { Typed } from '../../emit/typed.ts';
import { compileError } from '../../errors.ts';
import { MAX_PRECISION, numberType, type SqlType } from '../../types/sql-type.ts';
import { decimal, floorQuotient, magnitude, powerOfTen, roundedQuotient } from '../../values/decimal.ts';
import type { Decimal } from '../../values/value.ts';
import { TRUNCATE_TEMPORAL } from '../datetime/periods.ts';
import { custom, host, type FunctionTable, type Overload } from '../define.ts';
import { constantOnly, integer, named, numeric, only, optional, text } from '../parameters.ts';
import { knownInteger, withShortcut } from './shortcut.ts';

interface Direction {
  readonly exact: (dividend: bigint, divisor: bigint) => bigint;
  readonly float: (value: number) => number;
  /** DuckDB's function for it. */
  readonly sql?: string;
}

const DOWN: Direction = { exact: floorQuotient, float: Math.floor, sql: 'floor' };
const UP: Direction = { exact: (a, b) => -floorQuotient(-a, b), float: Math.ceil, sql: 'ceil' };
const TO_ZERO: Direction = { exact: (a, b) => a / b, float: Math.trunc, sql: 'trunc' };
const HALF_AWAY: Direction = {
  exact: roundedQuotient,
  float: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  sql: 'round',
};
const HALF_EVEN: Direction = {
  exact: (a, b) => (2n * magnitude(a % b) === b && (a / b) % 2n === 0n ? a / b : roundedQuotient(a, b)),
  float: HALF_AWAY.float,
};
const MODES = new Map([
  ['HALF_AWAY_FROM_ZERO', HALF_AWAY],
  ['HALF_TO_EVEN', HALF_EVEN],
]);

function rounded(direction: Direction, value: Decimal | number, wanted = 0): Decimal | number {
  const scale = Math.max(-MAX_PRECISION, Math.min(wanted, MAX_PRECISION));
  if (typeof value !== 'number')
    return scale >= value.scale
      ? value
      : decimal(direction.exact(value.unscaled, powerOfTen(value.scale - scale)), scale);
  const unit = Number(`1e${Math.abs(scale)}`);
  if (scale < 0) return direction.float(value / unit) * unit;
  return Math.abs(value * unit) <= Number.MAX_SAFE_INTEGER ? direction.float(value * unit) / unit : value;
}

function roundedType([value, digits]: readonly Typed[]): SqlType {
  const { type } = value!;
  if (type.kind !== 'NUMBER') return type;
  const scale = digits ? knownInteger(digits) : 0;
  if (scale === undefined) return numberType(type.precision + 1, type.scale);
  if (scale >= type.scale) return type;
  return numberType(Math.max(type.precision, -scale) + 1, Math.max(scale, 0));
}

function rounding(direction: Direction): Overload {
  const general = host([named('EXPR', numeric), named('SCALE', optional(integer))], roundedType, (value, scale) =>
    rounded(direction, value, scale),
  );
  return withShortcut(general, ([value, digits]) => {
    const { type, sql } = value!;
    const scale = digits ? knownInteger(digits) : 0;
    if (scale === undefined || scale < 0) return undefined;
    if (type.kind === 'NUMBER' && scale >= type.scale) return sql;
    if (scale === 0) return direction.sql && `${direction.sql}(${sql})`;
    return type.kind === 'NUMBER' && direction === HALF_AWAY ? `round(${sql}, ${scale})` : undefined;
  });
}

const roundInMode = custom(
  [named('EXPR', only(numeric, 'NUMBER', 'NULL')), named('SCALE', integer), named('ROUNDING_MODE', constantOnly(text))],
  ([value, scale, mode], emitter) => {
    const name = String(mode!.constant?.value as string | undefined);
    const direction = MODES.get(name.toUpperCase());
    if (!direction) throw compileError(`Invalid rounding mode '${name}': must be ${[...MODES.keys()].join(' or ')}.`);
    return rounding(direction).build([value!, scale!], emitter);
  },
);

export const ROUNDING: FunctionTable = {
  CEIL: rounding(UP),
  FLOOR: rounding(DOWN),
  ROUND: [rounding(HALF_AWAY), roundInMode],
  'TRUNC TRUNCATE': [rounding(TO_ZERO), TRUNCATE_TEMPORAL],
};
