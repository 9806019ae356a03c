import { convertTo } from '../../emit/cast.ts';
import { compileError, runtimeError } from '../../errors.ts';
import { commonType } from '../../types/coercion.ts';
import { FLOAT, INTEGER, numberType, VARCHAR } from '../../types/sql-type.ts';
import { decimal } from '../../values/decimal.ts';
import type { Decimal } from '../../values/value.ts';
import { custom, host, type FunctionTable } from '../define.ts';
import { bigInteger, constantOnly, float, integer, numeric, optional } from '../parameters.ts';
import { mersenneTwister, mixedBits } from './generators.ts';

const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const MAX_TEXT_LENGTH = 16_777_216;
const MAX_ZIPF_ELEMENTS = 16_777_215;

/** From 0 up to, but not including, 1. */
const fraction = (bits: bigint) => Number(bits >> 11n) / 2 ** 53;

const random = custom([optional(constantOnly(bigInteger))], ([seed], emitter) => {
  const given = (seed?.constant?.value as Decimal | undefined)?.unscaled;
  const next = mersenneTwister(given ?? BigInt(Math.floor(Math.random() * 2 ** 53)));
  return { ...emitter.host([], numberType(19), () => BigInt.asIntN(64, next()), true), notNull: true };
});

function between(min: Decimal | number, max: Decimal | number, source: bigint): Decimal | number {
  const next = mixedBits(source);
  if (typeof min === 'number') return min + ((max as number) - min) * fraction(next());
  const count = (max as Decimal).unscaled - min.unscaled + 1n;
  if (count < 1n) throw runtimeError('The minimum of UNIFORM must not exceed its maximum.');
  return decimal(min.unscaled + (((next() << 128n) + (next() << 64n) + next()) % count), min.scale);
}

const uniform = custom([constantOnly(numeric), constantOnly(numeric), bigInteger], ([min, max, source], emitter) => {
  const type = commonType(min!.type, max!.type)!;
  const bounds = [min!, max!].map((bound) => convertTo(bound, type, emitter));
  return host([numeric, numeric, bigInteger], type, between).build([...bounds, source!], emitter);
});

function normal(mean: number, deviation: number, source: bigint): number {
  const next = mixedBits(source);
  return mean + deviation * Math.sqrt(-2 * Math.log(1 - fraction(next()))) * Math.cos(2 * Math.PI * fraction(next()));
}

function randomText(length: number, source: bigint): string {
  if (length < 0 || length > MAX_TEXT_LENGTH) throw runtimeError(`Invalid length for RANDSTR: ${length}`);
  const next = mixedBits(source);
  return Array.from({ length }, () => ALPHABET[Math.floor(fraction(next()) * ALPHABET.length)]).join('');
}

const zipf = custom([constantOnly(float), constantOnly(integer), bigInteger], (args, emitter) => {
  const exponent = args[0]!.constant?.value as number;
  const count = Number((args[1]!.constant?.value as Decimal | undefined)?.unscaled);
  if (!(count >= 1 && count <= MAX_ZIPF_ELEMENTS))
    throw compileError(`The number of elements of ZIPF must be from 1 to ${MAX_ZIPF_ELEMENTS}.`);
  let total = 0;
  const cumulative = Float64Array.from({ length: count }, (_, index) => (total += (index + 1) ** -exponent));
  const rank = (source: bigint) => {
    const target = fraction(mixedBits(source)()) * total;
    let [low, high] = [0, count - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle]! > target) high = middle;
      else low = middle + 1;
    }
    return low + 1;
  };
  return host([bigInteger], INTEGER, rank).build([args[2]!], emitter);
});

export const RANDOM: FunctionTable = {
  NORMAL: host([constantOnly(float), constantOnly(float), bigInteger], FLOAT, normal),
  RANDOM: { ...random, volatile: true },
  RANDSTR: host([integer, bigInteger], VARCHAR, randomText),
  UNIFORM: uniform,
  ZIPF: zipf,
};
