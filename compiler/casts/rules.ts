import { asDecimal } from '../types/coercion.ts';
import {
  decimal,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  type DataType,
  type DecimalType,
} from '../types/data-type.ts';
import { sameType } from '../types/names.ts';

export const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
export const isCountedInterval = (type: DataType): boolean => isInterval(type) && type.kind !== 'calendarInterval';
export const wholeDigits = (type: DecimalType): number => type.precision - type.scale;

/** Whether every value of `from` fits in `to` after rounding. */
export function fitsDecimal(from: DataType, to: DecimalType): boolean {
  if (from.kind !== 'boolean' && !isExact(from)) return false;
  const source = from.kind === 'boolean' ? decimal(1, 0) : asDecimal(from);
  return wholeDigits(to) >= wholeDigits(source) + (to.scale < source.scale ? 1 : 0);
}

/** Whether Spark's schema says that the cast may turn a value into NULL. */
export function addsNulls(from: DataType, to: DataType): boolean {
  if (from.kind === 'null' || sameType(from, to)) return false;
  if (from.kind === 'variant') return true;
  if (from.kind === 'string') return to.kind !== 'binary' && to.kind !== 'variant';
  if (to.kind === 'string') return false;
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'decimal') return !fitsDecimal(from, to);
  if (from.kind === 'timestamp') return isIntegral(to) && to.kind !== 'long';
  if (to.kind === 'timestamp') return isFloating(from);
  return isIntegral(to) && (isFloating(from) || from.kind === 'decimal');
}

function fitsInVariant(type: DataType): boolean {
  return type.kind === 'array' ? fitsInVariant(type.element) : !isNested(type) && !isInterval(type);
}

function comesFromVariant(type: DataType): boolean {
  if (type.kind === 'array') return comesFromVariant(type.element);
  if (type.kind === 'map') return type.key.kind === 'string' && comesFromVariant(type.value);
  if (type.kind === 'struct') return type.fields.every((field) => comesFromVariant(field.type));
  return !isInterval(type) && type.kind !== 'null';
}

function canCastNested(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'array' && to.kind === 'array') return canCast(from.element, to.element, ansi);
  if (from.kind === 'map' && to.kind === 'map') {
    const keyMayVanish = !ansi && addsNulls(from.key, to.key);
    return !keyMayVanish && canCast(from.key, to.key, ansi) && canCast(from.value, to.value, ansi);
  }
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return false;
  return from.fields.every((field, index) => canCast(field.type, to.fields[index]!.type, ansi));
}

/** Whether Spark accepts `CAST(from AS to)`. TRY_CAST follows the ANSI rules. */
export function canCast(from: DataType, to: DataType, ansi = false): boolean {
  if (from.kind === 'null' || to.kind === 'string' || sameType(from, to)) return true;
  if (to.kind === 'variant') return fitsInVariant(from);
  if (from.kind === 'variant') return comesFromVariant(to);
  if (isNested(from) || isNested(to)) return canCastNested(from, to, ansi);
  if (from.kind === 'string') return to.kind !== 'null';
  if (isCountedInterval(to)) return from.kind === to.kind || isExact(from);
  if (isCountedInterval(from)) return isExact(to);
  if (to.kind === 'binary') return !ansi && isIntegral(from);
  if (isDatetime(from) && isDatetime(to)) return true;
  if (to.kind === 'timestamp') return isNumeric(from) || (!ansi && from.kind === 'boolean');
  if (to.kind !== 'boolean' && !isNumeric(to)) return false;
  if (from.kind === 'timestamp') return !ansi || isNumeric(to);
  return from.kind === 'boolean' || isNumeric(from) || (!ansi && from.kind === 'date');
}
