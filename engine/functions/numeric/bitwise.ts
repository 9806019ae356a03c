import type { Typed } from '../../emit/typed.ts';
import { orNull, runtimeError } from '../../errors.ts';
import { BINARY, INTEGER, numberType } from '../../types/sql-type.ts';
import { fromHex, toHex } from '../../values/binary.ts';
import { convert } from '../../values/convert.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { bigInteger, binary, only, optional, text, type Parameter } from '../parameters.ts';
import { withShortcut } from './shortcut.ts';

const WIDTH = 128;

/** An integer. Text that is no number counts as NULL here. */
const bits: Parameter<bigint> = {
  ...bigInteger,
  accept: (arg, emitter) =>
    arg.type.kind === 'VARCHAR'
      ? emitter.host([arg], INTEGER, ([value]) => orNull(() => convert(value, INTEGER, emitter.settings)))
      : bigInteger.accept(arg, emitter),
};
const bytes = only(binary, 'BINARY', 'NULL');

/** Fails on a value beyond 64 bits, and the statement then runs again in TypeScript. */
const asBigint = ({ sql }: Typed) => `CAST(${sql} AS BIGINT)`;

const numberOf = (value: Uint8Array) => BigInt(`0x0${toHex(value)}`);

function bytesOf(value: bigint, length: number): Uint8Array {
  return fromHex(
    length
      ? BigInt.asUintN(8 * length, value)
          .toString(16)
          .padStart(2 * length, '0')
      : '',
  );
}

function combine(operation: (a: bigint, b: bigint) => bigint, sql: (a: string, b: string) => string): Overload[] {
  const onBytes = (a: Uint8Array, b: Uint8Array, side: string | undefined) => {
    if (side === undefined && a.length !== b.length) {
      const lengths = `first length ${a.length}, second length ${b.length}`;
      throw runtimeError(`The lengths of two variable-sized fields do not match: ${lengths}`, '100544');
    }
    if (side !== undefined && !/^(left|right)$/i.test(side))
      throw runtimeError(`Invalid padding side '${side}': must be 'LEFT' or 'RIGHT'.`);
    const length = Math.max(a.length, b.length);
    const padded = (value: Uint8Array) =>
      numberOf(value) << BigInt(side?.toUpperCase() === 'RIGHT' ? 8 * (length - value.length) : 0);
    return bytesOf(operation(padded(a), padded(b)), length);
  };
  return [
    withShortcut(host([bits, bits], INTEGER, operation), ([a, b]) => sql(asBigint(a!), asBigint(b!))),
    host([bytes, bytes, optional(text)], BINARY, onBytes),
  ];
}

function shift(operation: (value: bigint, places: bigint) => bigint): Overload[] {
  const shifted = (value: bigint, places: bigint, width: number) => {
    if (places < 0n) throw runtimeError(`A shift needs a number of bits that is not negative, not ${places}.`);
    return operation(value, places < width ? places : BigInt(width));
  };
  return [
    host([bits, bits], INTEGER, (value, places) => BigInt.asIntN(WIDTH, shifted(value, places, WIDTH))),
    host([bytes, bits], BINARY, (value, places) =>
      bytesOf(shifted(numberOf(value), places, 8 * value.length), value.length),
    ),
  ];
}

function getBit(value: bigint, position: bigint): bigint {
  if (position < 0n || position >= WIDTH)
    throw runtimeError(`The position of a bit must be from 0 to 127, not ${position}.`);
  return (value >> position) & 1n;
}

export const BITWISE: FunctionTable = {
  'BITAND BIT_AND': combine(
    (a, b) => a & b,
    (a, b) => `${a} & ${b}`,
  ),
  'BITOR BIT_OR': combine(
    (a, b) => a | b,
    (a, b) => `${a} | ${b}`,
  ),
  'BITXOR BIT_XOR': combine(
    (a, b) => a ^ b,
    (a, b) => `xor(${a}, ${b})`,
  ),
  'BITNOT BIT_NOT': [
    withShortcut(
      host([bits], INTEGER, (value) => ~value),
      ([value]) => `~${asBigint(value!)}`,
    ),
    host([bytes], BINARY, (value) => value.map((byte) => ~byte)),
  ],
  'BITSHIFTLEFT BIT_SHIFTLEFT': shift((value, places) => value << places),
  'BITSHIFTRIGHT BIT_SHIFTRIGHT': shift((value, places) => value >> places),
  GETBIT: host([bigInteger, bigInteger], numberType(2), getBit),
};
