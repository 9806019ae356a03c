import { analysisError } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { castSql } from '../../casts/index.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, chain, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import { isIntegral, isNested, STRING, type DataType } from '../../types/data-type.ts';
import { simpleString } from '../../types/names.ts';
import { constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import { anything, rest, text } from '../parameters.ts';
import { arrayValue } from '../stored.ts';
import { formatValues, SPECIFIER } from './format-helper.ts';
import { internalValue } from './internal-value.ts';

/** An argument as Java's formatter sees it. */
interface Value {
  readonly sql: Sql;
  readonly text: Sql;
  readonly type: DataType;
  readonly nullable: boolean;
}

function valueOf(lowered: Sql, typed: Typed, settings: Settings): Value {
  if (isNested(typed.type) || ['binary', 'calendarInterval', 'variant'].includes(typed.type.kind)) {
    throw unsupported(
      `Formatting a value of the type ${simpleString(typed.type)}`,
      'Cast it to STRING first.',
      typed.span,
    );
  }
  const [value, type] = internalValue(lowered, typed.type);
  return { sql: value, text: castSql(value, type, STRING, settings), type, nullable: typed.nullable };
}

/** `%s` and `%d`, with a width or not. */
function nativeField([, , flags = '', digits, precision, conversion]: RegExpMatchArray, value: Value): Sql | undefined {
  const isWhole = conversion === 'd' && isIntegral(value.type);
  // Java measures text in UTF-16 units, and Snowflake in characters.
  if (precision || !(isWhole || (conversion === 's' && (!digits || value.type.kind !== 'string')))) return undefined;
  const width = Number(digits ?? 0);
  const orNull = (field: Sql): Sql => {
    const word = flags === '-' ? 'null'.padEnd(width) : 'null'.padStart(width);
    return value.nullable ? noted(sql`COALESCE(${field}, ${word})`, "Spark prints NULL as 'null' here.") : field;
  };
  const padded = (name: string, field: Sql, least: number, pad?: string): Sql =>
    call(name, field, sql`GREATEST(LENGTH(${field}), ${least})`, pad);
  if (!digits) return flags ? undefined : orNull(value.text);
  if (flags === '' || flags === '-') return orNull(padded(flags ? 'RPAD' : 'LPAD', value.text, width));
  if (flags !== '0' || !isWhole) return undefined;
  const negative = sql`'-' || ${padded('LPAD', sql`SUBSTR(${value.text}, 2)`, width - 1, '0')}`;
  return orNull(sql`IFF(${value.sql} < 0, ${negative}, ${padded('LPAD', value.text, width, '0')})`);
}

const PLAIN_SPECIFIERS: Readonly<Record<string, string>> = { '%%': '%', '%n': '\n' };

function nativeFormat(format: string, values: readonly Value[]): Sql | undefined {
  const parts: Sql[] = [];
  let [pending, done, next] = ['', 0, 0];
  for (const match of format.matchAll(SPECIFIER)) {
    const plain = PLAIN_SPECIFIERS[match[0]];
    pending += format.slice(done, match.index) + (plain ?? '');
    done = match.index + match[0].length;
    if (plain) continue;
    const value = values[match[1] ? Number(match[1]) - 1 : next++];
    const field = value && nativeField(match, value);
    if (!field) return undefined;
    parts.push(...(pending ? [operand(pending), field] : [field]));
    pending = '';
  }
  pending += format.slice(done);
  return chain('||', pending || !parts.length ? [...parts, operand(pending)] : parts);
}

export const formatString = scalar({
  help: "Fills a printf format, as Java's String.format does.",
  args: { strfmt: text, values: rest(anything) },
  prepare(args) {
    if (!constantText(args.strfmt)?.includes('%0$')) return args;
    throw analysisError('INVALID_PARAMETER_VALUE.ZERO_INDEX', 'A format counts its arguments from %1$, not from %0$.');
  },
  returns: STRING,
  nullable: ({ strfmt }) => strfmt.nullable,
  sql({ strfmt, values: lowered }, { args, call: { settings } }) {
    const values = lowered.map((value, index) => valueOf(value, args.values[index]!, settings));
    const format = constantText(args.strfmt);
    const types = values.map(({ type }) => simpleString(type)).join(' ');
    const native = format === undefined ? undefined : nativeFormat(format, values);
    return native ?? formatValues(strfmt, types, arrayValue(values.map((value) => value.text)));
  },
});
