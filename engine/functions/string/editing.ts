import { runtimeError } from '../../errors.ts';
import { VARCHAR } from '../../types/sql-type.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { integer, optional, rest, text } from '../parameters.ts';
import { substring } from './parts.ts';
import {
  BYTES,
  checkLength,
  duckDb,
  lengthOf,
  sliceOf,
  TEXT,
  textOrBinary,
  withNative,
  type Sequence,
} from './shared.ts';

const WORD_DELIMITERS = ' \t\n\r\f\v!?@"^#$&~_,.:;+-*%/|\\[](){}<>';

export function trimmed(side: 'start' | 'end' | 'both', value: string, unwanted = ' '): string {
  const characters = [...value];
  let [start, end] = [0, characters.length];
  while (side !== 'end' && start < end && unwanted.includes(characters[start]!)) start++;
  while (side !== 'start' && start < end && unwanted.includes(characters[end - 1]!)) end--;
  return characters.slice(start, end).join('');
}

/** Left to itself, DuckDB would trim every kind of space. */
function trim(side: 'start' | 'end' | 'both', name: string): Overload {
  return withNative(
    host([text, optional(text)], VARCHAR, (value, unwanted) => trimmed(side, value, unwanted)),
    ([value, unwanted]) => `${name}(${value!.sql}, ${unwanted?.sql ?? "' '"})`,
  );
}

function repeat(value: string, times: number): string {
  if (!value || times <= 0) return '';
  checkLength(value.length * times);
  return value.repeat(times);
}

function pad(side: 'start' | 'end'): Overload[] {
  const define = ({ value, type, result }: Sequence) =>
    host([value, integer, value === text ? optional(value) : value], type, (base, length, filler = ' ') => {
      const missing = length - lengthOf(base);
      if (missing <= 0 || !filler) return result(substring(base, 1, length));
      const padding = sliceOf(repeat(filler, Math.ceil(missing / lengthOf(filler))), 0, missing);
      return result(side === 'start' ? padding + base : base + padding);
    });
  return [define(TEXT), define(BYTES)];
}

/** DuckDB maps one character to one, which is right for ASCII only: the upper case of ß is SS. */
function changeCase(name: 'upper' | 'lower', change: (value: string) => string): Overload {
  const hosted = host([text], VARCHAR, change);
  return withNative(hosted, ([value], emitter) =>
    emitter.share([value!.sql], (sql) => {
      const other = hosted.build([{ type: VARCHAR, sql }], emitter).sql;
      return `CASE WHEN strlen(${sql}) <> length(${sql}) THEN ${other} ELSE ${name}(${sql}) END`;
    }),
  );
}

function initcap(value: string, delimiters = WORD_DELIMITERS): string {
  let startsWord = true;
  return Array.from(value, (character) => {
    const cased = startsWord ? character.toUpperCase() : character.toLowerCase();
    startsWord = delimiters.includes(character);
    return startsWord ? character : cased;
  }).join('');
}

function translate(value: string, source: string, target: string): string {
  const [from, to] = [[...source], [...target]];
  if (to.length > from.length) throw runtimeError(`String '${target}' is too long and would be truncated`, '100078');
  return Array.from(value, (character) => {
    const index = from.indexOf(character);
    return index < 0 ? character : (to[index] ?? '');
  }).join('');
}

export const EDITING: FunctionTable = {
  CONCAT: textOrBinary(
    ({ value, type, result }) => host([value, rest(value)], type, (first, others) => result(first + others.join(''))),
    (args) => args.map(({ sql }) => sql).join(' || '),
  ),
  CONCAT_WS: textOrBinary(({ value, type, result }) =>
    host([value, value, rest(value)], type, (separator, first, others) => result([first, ...others].join(separator))),
  ),
  INITCAP: host([text, optional(text)], VARCHAR, initcap),
  INSERT: textOrBinary(({ value, type, result }) =>
    host([value, integer, integer, value], type, (base, start, length, inserted) =>
      result(substring(base, 1, start - 1) + inserted + substring(base, start + length)),
    ),
  ),
  LOWER: changeCase('lower', (value) => value.toLowerCase()),
  LPAD: pad('start'),
  LTRIM: trim('start', 'ltrim'),
  REPEAT: host([text, integer], VARCHAR, repeat),
  REPLACE: withNative(
    host([text, text, optional(text)], VARCHAR, (value, part, other = '') =>
      part ? value.split(part).join(other) : value,
    ),
    (args, emitter) => (args.length === 3 ? duckDb('replace')(args, emitter) : undefined),
  ),
  // DuckDB would keep a letter and its accents together.
  REVERSE: textOrBinary(({ value, type, result }) =>
    host([value], type, (whole) => result([...whole].reverse().join(''))),
  ),
  RPAD: pad('end'),
  RTRIM: trim('end', 'rtrim'),
  SPACE: host([integer], VARCHAR, (count) => repeat(' ', count)),
  TRANSLATE: host([text, text, text], VARCHAR, translate),
  TRIM: trim('both', 'trim'),
  UPPER: changeCase('upper', (value) => value.toUpperCase()),
};
