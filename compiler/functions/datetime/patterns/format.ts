// Writes a date or a timestamp by a Java pattern: a Snowflake format model, plus an expression for each field it lacks.

import type { Settings } from '../../../session/conf.ts';
import type { Sql } from '../../../snowflake/ast.ts';
import { call, cast, chain, noted, operand } from '../../../snowflake/build.ts';
import { sql } from '../../../snowflake/template.ts';
import type { DataType } from '../../../types/data-type.ts';
import { DAY_NAMES, inModel, joinText, readPattern } from './read.ts';
import { zoneText } from './zone-text.ts';

const ELEMENTS: Readonly<Record<string, string>> = {
  yyyyyy: '"00"YYYY',
  yyyyy: '"0"YYYY',
  yyyy: 'YYYY',
  yy: 'YY',
  MMMM: 'MMMM',
  MMM: 'MON',
  MM: 'MM',
  M: 'MO',
  dd: 'DD',
  d: 'D',
  EEE: 'DY',
  EE: 'DY',
  E: 'DY',
  HH: 'HH24',
  H: 'H24',
  hh: 'HH12',
  h: 'H12',
  mm: 'MI',
  m: 'ME',
  ss: 'SS',
  s: 'S',
  a: 'AM',
};

export function elementOf(field: string): string | undefined {
  return field.startsWith('S') ? `FF${field.length}` : ELEMENTS[field.replaceAll('L', 'M')];
}

/** Whether two elements side by side could be read as another, as D and YY could be as DY. */
export const runsTogether = (model: string, element: string): boolean =>
  /^(DD|DY|SS|YY|MM|ON|AM)$/.test(model.slice(-1) + element[0]) && !/(DD|SS)$/.test(model);

function padded(number: Sql, width: number): Sql {
  return width === 1 ? cast(number, 'VARCHAR') : sql`TO_CHAR(${number}, ${`FM${'9'.repeat(3)}${'0'.repeat(width)}`})`;
}

function quarterText(value: Sql, width: number): Sql {
  const quarter = sql`QUARTER(${value})`;
  if (width === 4) return sql`DECODE(${quarter}, 1, '1st', 2, '2nd', 3, '3rd', 4, '4th') || ' quarter'`;
  return width === 1 ? padded(quarter, 1) : sql`${width === 2 ? '0' : 'Q'} || ${quarter}`;
}

function fieldText(field: string, value: Sql, type: DataType, settings: Settings): Sql {
  const width = field.length;
  const instant = type.kind === 'timestamp' ? value : cast(value, 'TIMESTAMP_LTZ');
  const hour = sql`HOUR(${type.kind === 'date' ? instant : value})`;
  switch (field[0]) {
    case 'G':
      return width === 4
        ? sql`CASE WHEN YEAR(${value}) > 0 THEN 'Anno Domini' WHEN YEAR(${value}) <= 0 THEN 'Before Christ' END`
        : sql`CASE WHEN YEAR(${value}) > 0 THEN 'AD' WHEN YEAR(${value}) <= 0 THEN 'BC' END`;
    case 'y':
      return padded(sql`YEAR(${value})`, width);
    case 'D':
      return padded(sql`DAYOFYEAR(${value})`, width);
    case 'Q':
    case 'q':
      return quarterText(value, width);
    case 'E':
      return sql`SPLIT_PART(${DAY_NAMES.join(' ')}, ' ', DAYOFWEEKISO(${value}))`;
    case 'F':
      return padded(sql`(DAY(${value}) - 1) % 7 + 1`, 1);
    case 'K':
      return padded(sql`${hour} % 12`, width);
    case 'k':
      return padded(sql`(${hour} + 23) % 24 + 1`, width);
    default:
      return zoneText(field, instant, settings);
  }
}

export function formatByPattern(value: Sql, type: DataType, pattern: string, settings: Settings): Sql {
  // Every field has a value here, so each optional part is written.
  const items = joinText(readPattern(pattern, 'format', settings).filter(({ kind }) => kind !== 'bracket'));
  /** A string is a format model. */
  const pieces: (Sql | string)[] = [];
  for (const { kind, text } of items) {
    const element = kind === 'field' ? elementOf(text) : undefined;
    const model = pieces.at(-1);
    const addition = element ?? (kind === 'text' && !text.includes('"') ? inModel(text) : undefined);
    if (addition && typeof model === 'string' && !runsTogether(model, addition)) pieces[pieces.length - 1] += addition;
    else pieces.push(element ?? (kind === 'text' ? operand(text) : fieldText(text, value, type, settings)));
  }
  const parts = pieces.map((piece) => (typeof piece === 'string' ? call('TO_CHAR', value, piece) : piece));
  const text = parts.length ? chain('||', parts) : operand('');
  if (parts.every(({ kind }) => kind === 'string')) return sql`NVL2(${value}, ${text}, NULL)`;
  return noted(
    text,
    `Spark's pattern is Java's: '${pattern}'. Snowflake's format has other letters, and ignores case.`,
  );
}
