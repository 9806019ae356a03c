import { ARRAY, VARCHAR } from '../../types/sql-type.ts';
import { host, type FunctionTable } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';
import { lengthOf, sliceOf, smallConstant, textOrBinary, type NativeSql } from './shared.ts';

export function substring(value: string, start: number, length = Infinity): string {
  const from = start < 0 ? lengthOf(value) + start : Math.max(start - 1, 0);
  return from < 0 ? '' : sliceOf(value, from, from + Math.max(length, 0));
}

/** DuckDB reads a start below 1 and a negative length differently. */
const substringSql: NativeSql = ([value, ...counts]) => {
  const numbers = counts.map(smallConstant);
  return numbers.every((count) => count !== undefined && count > 0)
    ? `substr(${value!.sql}, ${numbers.join(', ')})`
    : undefined;
};

function endSql(name: 'left' | 'right'): NativeSql {
  return ([value, count]) => ((smallConstant(count) ?? -1) >= 0 ? `${name}(${value!.sql}, ${count!.sql})` : undefined);
}

export function split(value: string, separator: string): string[] {
  return separator ? value.split(separator) : [value];
}

/** The runs of characters between any of `delimiters`. None is empty. */
export function tokens(value: string, delimiters = ' '): string[] {
  const [first = '', ...others] = delimiters;
  const unified = others.reduce((joined, other) => joined.replaceAll(other, () => first), value);
  return split(unified, first).filter(Boolean);
}

function token(value: string, delimiters: string | undefined, position = 1): string | undefined {
  return tokens(value, delimiters)[position - 1];
}

export const PARTS: FunctionTable = {
  LEFT: textOrBinary(
    ({ value, type, result }) => host([value, integer], type, (whole, count) => result(substring(whole, 1, count))),
    endSql('left'),
  ),
  RIGHT: textOrBinary(
    ({ value, type, result }) =>
      host([value, integer], type, (whole, count) => result(count > 0 ? sliceOf(whole, -count) : '')),
    endSql('right'),
  ),
  SPLIT: host([text, text], ARRAY, split),
  SPLIT_PART: host(
    [text, text, integer],
    VARCHAR,
    (value, separator, part) => split(value, separator).at(part > 0 ? part - 1 : part) ?? '',
  ),
  STRTOK: host([text, optional(text), optional(integer)], VARCHAR, token),
  STRTOK_TO_ARRAY: host([text, optional(text)], ARRAY, tokens),
  'SUBSTR SUBSTRING': textOrBinary(
    ({ value, type, result }) =>
      host([value, integer, optional(integer)], type, (...args) => result(substring(...args))),
    substringSql,
  ),
};
