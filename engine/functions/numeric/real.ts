import { runtimeError } from '../../errors.ts';
import { FLOAT } from '../../types/sql-type.ts';
import { floatText } from '../../values/decimal.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { float } from '../parameters.ts';
import { withShortcut } from './shortcut.ts';

function invalid(name: string, ...values: number[]): never {
  throw runtimeError(`Invalid floating point operation: ${name}(${values.map(floatText).join(',')})`, '100044');
}

/** `sql` is given where DuckDB takes every input, infinities included. */
function total(run: (x: number) => number, sql?: (x: string) => string): Overload {
  return withShortcut(host([float], FLOAT, run), ([x]) => sql?.(x!.sql));
}

/** A function that fails outside its domain. NaN passes through. */
function partial(name: string, run: (x: number) => number, isOutside: (x: number) => boolean): Overload {
  return host([float], FLOAT, (x) => (isOutside(x) ? invalid(name, x) : run(x)));
}

/** Bases 2 and 10 are exact on their powers, which a quotient of two logarithms is not. */
function logarithm(base: number, x: number): number {
  if (base <= 0 || base === 1 || x <= 0) invalid('log', base, x);
  return base === 10 ? Math.log10(x) : base === 2 ? Math.log2(x) : Math.log(x) / Math.log(base);
}

function power(base: number, exponent: number): number {
  // C gives 1 for these, where JavaScript gives NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent;
}

const EARTH_RADIUS_KM = 6371;
const radians = (degrees: number) => degrees * (Math.PI / 180);

function haversine(fromLatitude: number, fromLongitude: number, toLatitude: number, toLongitude: number): number {
  const half = (from: number, to: number) => Math.sin(radians(to - from) / 2) ** 2;
  const across = Math.cos(radians(fromLatitude)) * Math.cos(radians(toLatitude)) * half(fromLongitude, toLongitude);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(half(fromLatitude, toLatitude) + across, 1)));
}

export const REAL: FunctionTable = {
  ACOS: partial('acos', Math.acos, (x) => Math.abs(x) > 1),
  ACOSH: partial('acosh', Math.acosh, (x) => x < 1),
  ASIN: partial('asin', Math.asin, (x) => Math.abs(x) > 1),
  ASINH: total(Math.asinh),
  ATAN: total(Math.atan),
  ATAN2: host([float, float], FLOAT, Math.atan2),
  ATANH: partial('atanh', Math.atanh, (x) => Math.abs(x) > 1),
  CBRT: total(Math.cbrt, (x) => `cbrt(${x})`),
  COS: total(Math.cos),
  COSH: total(Math.cosh),
  COT: total((x) => 1 / Math.tan(x)),
  DEGREES: total(
    (x) => x * (180 / Math.PI),
    (x) => `degrees(${x})`,
  ),
  EXP: total(Math.exp, (x) => `exp(${x})`),
  HAVERSINE: host([float, float, float, float], FLOAT, haversine),
  LN: partial('log', Math.log, (x) => x <= 0),
  LOG: host([float, float], FLOAT, logarithm),
  PI: host([], FLOAT, () => Math.PI),
  'POW POWER': withShortcut(
    host([float, float], FLOAT, power),
    ([base, exponent]) => `pow(${base!.sql}, ${exponent!.sql})`,
  ),
  RADIANS: total(radians, (x) => `radians(${x})`),
  SIN: total(Math.sin),
  SINH: total(Math.sinh),
  SQRT: partial('sqrt', Math.sqrt, (x) => x < 0),
  SQUARE: total(
    (x) => x * x,
    (x) => `pow(${x}, 2)`,
  ),
  TAN: total(Math.tan),
  TANH: total(Math.tanh),
};
