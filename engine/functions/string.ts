import { BINARY, BOOLEAN, COUNT, VARCHAR } from '../types/sql-type.ts';
import { host, native, type FunctionTable } from './define.ts';
import { binary, integer, only, optional, rest, text } from './parameters.ts';

function substring(value: string, start: number, length: number | undefined): string {
  const characters = [...value];
  const from = start < 0 ? characters.length + start : Math.max(start - 1, 0);
  return from < 0 ? '' : characters.slice(from, from + Math.max(length ?? Infinity, 0)).join('');
}

const concatenate = (...parts: string[]) => parts.join(' || ');

export const STRING: FunctionTable = {
  CONCAT: [native([text, rest(text)], VARCHAR, concatenate), native([binary, rest(binary)], BINARY, concatenate)],
  CONTAINS: native([text, text], BOOLEAN, (value, part) => `contains(${value}, ${part})`),
  'LENGTH LEN': [
    native([only(binary, 'BINARY')], COUNT, (hex) => `length(${hex}) // 2`),
    native([text], COUNT, (value) => `length(${value})`),
  ],
  LOWER: native([text], VARCHAR, (value) => `lower(${value})`),
  'SUBSTR SUBSTRING': host([text, integer, optional(integer)], VARCHAR, substring),
  UPPER: native([text], VARCHAR, (value) => `upper(${value})`),
};
