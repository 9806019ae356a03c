import { castSql } from '../casts/index.ts';
import { formatByPattern } from '../functions/datetime/patterns/format.ts';
import { parseByPattern } from '../functions/datetime/patterns/parse.ts';
import { snowflakeZone } from '../session/alter-session.ts';
import type { Settings } from '../session/conf.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { unsupported } from '../syntax/errors.ts';
import { STRING, type DataType } from '../types/data-type.ts';
import type { Options } from './options.ts';

export interface Format {
  readonly settings: Settings;
  readonly options: Options;
}

const PATTERN_OPTIONS: Partial<Record<DataType['kind'], string>> = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
  timestampNtz: 'timestampNTZFormat',
};

function ownZone(type: DataType, { settings, options }: Format): string | undefined {
  const zone = type.kind === 'timestamp' ? options.text('timeZone') : undefined;
  return zone === undefined || zone === settings.timeZone ? undefined : snowflakeZone(zone);
}

function refuseZone(): never {
  throw unsupported("A timeZone option that is not the session's", 'Set spark.sql.session.timeZone instead.');
}

/** A date or timestamp from a JSON or CSV field. NULL where the text is malformed. */
export function readDatetime(text: Sql, type: DataType, format: Format): Sql {
  const { settings, options } = format;
  const pattern = options.text(PATTERN_OPTIONS[type.kind]!);
  if (ownZone(type, format)) refuseZone();
  if (pattern !== undefined) return parseByPattern(text, pattern, type, settings);
  const value = castSql(text, STRING, type, settings, 'try');
  if (type.kind !== 'timestampNtz') return value;
  return noted(
    sql`IFF(REGEXP_LIKE(${text}, '.*:[0-9.]+\s*[A-Z+-].*'), NULL, ${value})`,
    'Here Spark takes no time zone for a TIMESTAMP_NTZ.',
  );
}

export function writeDatetime(value: Sql, type: DataType, format: Format): Sql {
  const pattern = format.options.text(PATTERN_OPTIONS[type.kind]!);
  const zone = ownZone(type, format);
  if (pattern !== undefined) {
    if (zone) refuseZone();
    return formatByPattern(value, type, pattern, format.settings);
  }
  if (type.kind === 'date') return sql`TO_VARCHAR(${value}, 'YYYY-MM-DD')`;
  if (type.kind === 'timestampNtz') return sql`TO_VARCHAR(${value}, 'YYYY-MM-DD"T"HH24:MI:SS.FF3')`;
  const local = zone ? sql`CONVERT_TIMEZONE(${zone}, ${value})` : value;
  return sql`REPLACE(TO_VARCHAR(${local}, 'YYYY-MM-DD"T"HH24:MI:SS.FF3TZH:TZM'), '+00:00', 'Z')`;
}
