// Dates and timestamps to and from text.

import { computed } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { castTo } from '../../casts/index.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, failIf, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import * as types from '../../types/data-type.ts';
import { DATE, isDatetime, isNumeric, LONG, STRING, TIMESTAMP, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { constantOf } from '../constants.ts';
import { overloaded, rewrite, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, long, optional, strictly, text, withDefault } from '../parameters.ts';
import { formatByPattern } from './patterns/format.ts';
import { formatWithHelper } from './patterns/helpers.ts';
import { parseByPattern, parseWithHelper } from './patterns/parse.ts';
import { checkPolicy } from './patterns/read.ts';
import { offsetSeconds, zoneId } from './patterns/zone-text.ts';
import { defaultTimestamp } from './shared.ts';

const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';

const textOrDatetime = accepting('STRING, DATE or TIMESTAMP', isDatetime, STRING);

function formatted(value: Sql, type: DataType, format: Sql, typedFormat: Typed, settings: Settings): Sql {
  const pattern = constantOf(typedFormat);
  if (pattern === null) return cast(NULL, 'VARCHAR');
  if (pattern !== undefined) return formatByPattern(value, type, String(pattern), settings);
  checkPolicy(settings);
  const instant = type.kind === 'date' ? cast(value, 'TIMESTAMP_LTZ') : value;
  const clock = sql`TO_CHAR(${instant}, 'YYYY-MM-DD HH24:MI:SS.FF6')`;
  return formatWithHelper(clock, cast(offsetSeconds(instant), 'FLOAT'), zoneId(settings), format);
}

function parsed(value: Typed, format: Typed, type: DataType, settings: Settings): Typed {
  return computed(settings.ansi ? 'parse' : 'try_parse', [value, format], {
    type,
    nullable: !settings.ansi || value.nullable || format.nullable,
    emit(lowering) {
      const [input, pattern] = [lowering.sql(value), constantOf(format)];
      if (pattern === null || constantOf(value) === null) return cast(NULL, storageName(type));
      checkPolicy(settings);
      const model = lowering.sql(format);
      const result =
        pattern === undefined
          ? parseWithHelper(input, model, type, settings)
          : parseByPattern(input, String(pattern), type, settings);
      if (!settings.ansi) return result;
      const mayBeNull = value.nullable || format.nullable;
      const given = pattern === undefined ? sql`${input} || ${model}` : input;
      const isMalformed = mayBeNull ? sql`${result} IS NULL AND ${given} IS NOT NULL` : sql`${result} IS NULL`;
      const message = sql`'The text ' || ${input} || ' does not match the pattern ' || ${model}`;
      return failIf(isMalformed, 'CANNOT_PARSE_TIMESTAMP', message, result);
    },
  });
}

/** With a format, Spark takes the clock of a TIMESTAMP_NTZ for UTC's, and the other way round. */
function reread(value: Typed, type: DataType): Typed | undefined {
  if (!types.isTimestamp(value.type) || !types.isTimestamp(type) || value.type.kind === type.kind) return undefined;
  return computed('reread', [value], {
    type,
    emit(lowering) {
      const micros = sql`DATE_PART(EPOCH_MICROSECOND, ${lowering.sql(value)})`;
      return type.kind === 'timestamp' ? sql`TO_TIMESTAMP_LTZ(${micros}, 6)` : sql`TO_TIMESTAMP_NTZ(${micros}, 6)`;
    },
  });
}

/** A date or a timestamp ignores the format. */
function converted(value: Typed, format: Typed | undefined, type: DataType, settings: Settings): Typed {
  if (!format) return castTo(value, type, settings);
  if (!isDatetime(value.type)) return parsed(value, format, type, settings);
  const moment = reread(value, type.kind === 'date' ? TIMESTAMP : type) ?? value;
  return { ...castTo(moment, type, settings), nullable: !settings.ansi || value.nullable || format.nullable };
}

function conversion(help: string, fixed: DataType | undefined, tolerant = false): FunctionDefinition {
  const takesNumbers = (fixed ?? TIMESTAMP).kind === 'timestamp';
  return rewrite({
    help,
    since: tolerant && fixed === DATE ? 4 : undefined,
    args: {
      text: accepting(textOrDatetime.expected, (type) => isDatetime(type) || (takesNumbers && isNumeric(type)), STRING),
      format: optional(text),
    },
    to({ text, format }, call) {
      const type = fixed ?? defaultTimestamp(call.settings);
      const isText = isNumeric(text.type) && (format || type.kind !== 'timestamp');
      const settings = tolerant ? { ...call.settings, ansi: false } : call.settings;
      const result = converted(isText ? call.cast(text, STRING) : text, format, type, settings);
      // Its key must differ from that of the same cast in ANSI mode.
      return tolerant ? computed(call.name, [result], { type, emit: (lowering) => lowering.sql(result) }) : result;
    },
  });
}

function unixTimestamp(time: Typed, format: Typed, { settings, name, fn }: Invocation): Typed {
  const moment = converted(time, format, TIMESTAMP, settings);
  const micros = fn('unix_micros', moment);
  return computed(name, [moment], {
    type: LONG,
    emit(lowering) {
      const hasFraction = isDatetime(time.type)
        ? time.type.kind !== 'date'
        : /S|^undefined$/.test(String(constantOf(format)));
      // Spark cuts toward zero, where EPOCH_SECOND rounds down.
      return hasFraction
        ? sql`TRUNC(${lowering.sql(micros)} / 1000000)`
        : sql`DATE_PART(EPOCH_SECOND, ${lowering.sql(moment)})`;
    },
  });
}

const toUnixTimestamp = rewrite({
  help: 'The seconds since 1970 of a timestamp, or of text in a Java pattern.',
  args: { time: strictly(textOrDatetime), format: withDefault(strictly(text), DEFAULT_PATTERN) },
  to: ({ time, format }, call) => unixTimestamp(time, format, call),
});

const FROM_TEXT = 'from ISO text, or from text in a Java pattern such as dd/MM/yyyy';

export const textConversions: Family = {
  date_format: scalar({
    help: 'A date or a timestamp as text, by a Java pattern such as yyyy-MM-dd.',
    args: { timestamp: accepting('TIMESTAMP', ({ kind }) => kind === 'date', TIMESTAMP), format: text },
    returns: STRING,
    sql: ({ timestamp, format }, { args, call }) =>
      formatted(timestamp, args.timestamp.type, format, args.format, call.settings),
  }),
  from_unixtime: scalar({
    help: "Seconds since 1970 as text, in the session's time zone.",
    args: { seconds: long, format: withDefault(text, DEFAULT_PATTERN) },
    returns: STRING,
    nullable: true,
    sql: ({ seconds, format }, { args, call }) =>
      formatted(sql`TO_TIMESTAMP_LTZ(${seconds}, 0)`, TIMESTAMP, format, args.format, call.settings),
  }),
  to_date: conversion(`A date ${FROM_TEXT}.`, DATE),
  try_to_date: conversion(`A date ${FROM_TEXT}, or NULL.`, DATE, true),
  to_timestamp: conversion(`A timestamp ${FROM_TEXT}.`, undefined),
  try_to_timestamp: conversion(`A timestamp ${FROM_TEXT}, or NULL.`, undefined, true),
  to_timestamp_ltz: conversion(`A TIMESTAMP_LTZ ${FROM_TEXT}.`, TIMESTAMP),
  to_timestamp_ntz: conversion(`A TIMESTAMP_NTZ ${FROM_TEXT}.`, types.TIMESTAMP_NTZ),
  to_unix_timestamp: toUnixTimestamp,
  unix_timestamp: overloaded(
    toUnixTimestamp,
    scalar({
      help: 'The seconds since 1970 when the query began.',
      args: {},
      returns: LONG,
      nullable: (_, { settings }) => !settings.ansi,
      label: () => `unix_timestamp(current_timestamp(), ${DEFAULT_PATTERN})`,
      sql: () => sql`DATE_PART(EPOCH_SECOND, CURRENT_TIMESTAMP())`,
    }),
  ),
};
