import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { SparkflakeError } from '../../errors.ts';
import { BINARY, VARCHAR, type SqlType } from '../../types/sql-type.ts';
import { toUtf8 } from '../../values/binary.ts';
import { is } from '../../values/value.ts';
import type { Overload } from '../define.ts';
import { binary, only, parameter, text, type Parameter } from '../parameters.ts';

/** Snowflake's limit on one text value, in bytes. */
const MAX_LENGTH = 134_217_728;

/** Guards a result that is about to be built from a count in the query. */
export function checkLength(length: number): void {
  if (length > MAX_LENGTH) {
    throw new SparkflakeError('runtime', `String of length ${length} exceeds the maximum length of ${MAX_LENGTH}`, {
      code: '100078',
    });
  }
}

export function bytesAsText(bytes: Uint8Array): string {
  let characters = '';
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return characters;
}

function textAsBytes(characters: string): Uint8Array {
  return Uint8Array.from(characters, (character) => character.charCodeAt(0));
}

/** Lets one definition serve text and binary values: it sees each byte as a character. */
export interface Sequence {
  readonly value: Parameter<string>;
  readonly type: SqlType;
  readonly result: (characters: string) => string | Uint8Array;
}

export const TEXT: Sequence = { value: text, type: VARCHAR, result: (characters) => characters };
export const BYTES: Sequence = {
  value: { accept: only(binary, 'BINARY', 'NULL').accept, read: (value) => bytesAsText(value as Uint8Array) },
  type: BINARY,
  result: textAsBytes,
};

/** `sql` is DuckDB's way to compute the text overload. */
export function textOrBinary(define: (sequence: Sequence) => Overload, sql?: NativeSql): Overload[] {
  return [sql ? withNative(define(TEXT), sql) : define(TEXT), define(BYTES)];
}

/** A binary value, or anything else as the UTF-8 bytes of its text. */
export const bytes = parameter(
  ({ type }) => (type.kind === 'BINARY' || type.kind === 'VARCHAR' ? type : VARCHAR),
  (value) => (typeof value === 'string' ? toUtf8(value) : (value as Uint8Array)),
);

/** DuckDB SQL for a call, or `undefined` where DuckDB's answer could differ from Snowflake's. */
export type NativeSql = (args: readonly Typed[], emitter: Emitter) => string | undefined;

/** Hands rows to DuckDB where it can. Constants stay in TypeScript, so that the result is a constant too. */
export function withNative(overload: Overload, nativeSql: NativeSql): Overload {
  return {
    ...overload,
    build(args, emitter) {
      const hosted = overload.build(args, emitter);
      const sql = args.every((arg) => arg.constant) ? undefined : nativeSql(args, emitter);
      return sql ? { type: hosted.type, sql: `(${sql})` } : hosted;
    },
  };
}

/** The DuckDB function of this name, with the same arguments. */
export function duckDb(name: string): NativeSql {
  return (args) => `${name}(${args.map(({ sql }) => sql).join(', ')})`;
}

/** A constant count that is small enough for any DuckDB string function. */
export function smallConstant(arg: Typed | undefined): number | undefined {
  const value = arg?.constant?.value;
  return is(value, 'NUMBER') && Math.abs(Number(value.unscaled)) < 2 ** 31 ? Number(value.unscaled) : undefined;
}

const ASTRAL = /[\ud800-\udbff]/;

/** Something to index by character: the text itself, unless it has characters that take two code units. */
function charactersOf(value: string): string | string[] {
  return ASTRAL.test(value) ? [...value] : value;
}

export function lengthOf(value: string): number {
  return charactersOf(value).length;
}

/** `String.slice`, counting characters. */
export function sliceOf(value: string, start: number, end?: number): string {
  const part = charactersOf(value).slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}
