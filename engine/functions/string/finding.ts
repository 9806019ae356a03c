import { runtimeError } from '../../errors.ts';
import { BOOLEAN, COUNT, numberType } from '../../types/sql-type.ts';
import { host, type FunctionTable } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';
import { trimmed } from './editing.ts';
import { bytes, duckDb, lengthOf, sliceOf, textOrBinary, withNative } from './shared.ts';

export const POSITION = numberType(9);

function position(part: string, value: string, start = 1): number {
  if (!part) return 1;
  const skipped = Math.max(start - 1, 0);
  const rest = sliceOf(value, skipped);
  const found = rest.indexOf(part);
  return found < 0 ? 0 : skipped + lengthOf(rest.slice(0, found)) + 1;
}

function character(code: number): string {
  if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw runtimeError(`Invalid character code ${code} in the CHR input`, '100066');
  }
  return String.fromCodePoint(code);
}

function test(name: string, holds: (value: string, part: string) => boolean) {
  return textOrBinary(({ value }) => host([value, value], BOOLEAN, holds), duckDb(name));
}

export const FINDING: FunctionTable = {
  ASCII: host([text], numberType(4), (value) => bytes.read(sliceOf(value, 0, 1))[0] ?? 0),
  BIT_LENGTH: host([bytes], numberType(19), (value) => value.length * 8),
  'CHR CHAR': host([integer], { kind: 'VARCHAR', length: 1 }, character),
  CONTAINS: test('contains', (value, part) => value.includes(part)),
  ENDSWITH: test('ends_with', (value, part) => value.endsWith(part)),
  'LENGTH LEN': textOrBinary(({ value }) => host([value], COUNT, lengthOf), duckDb('length')),
  OCTET_LENGTH: host([bytes], COUNT, (value) => value.length),
  'POSITION CHARINDEX': textOrBinary(
    ({ value }) => host([value, value, optional(integer)], POSITION, position),
    ([part, value, start]) => (start ? undefined : `instr(${value!.sql}, ${part!.sql})`),
  ),
  RTRIMMED_LENGTH: withNative(
    host([text], COUNT, (value) => lengthOf(trimmed('end', value))),
    ([value]) => `length(rtrim(${value!.sql}, ' '))`,
  ),
  STARTSWITH: test('starts_with', (value, part) => value.startsWith(part)),
  UNICODE: host([text], COUNT, (value) => value.codePointAt(0) ?? 0),
};
