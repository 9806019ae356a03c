import { constant } from '../analyze/nodes.ts';
import type { Lowering, Typed } from '../analyze/typed.ts';
import { castSql } from '../casts/index.ts';
import type { Invocation } from '../functions/definition.ts';
import { snowflakeZone } from '../session/alter-session.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { unsupported } from '../syntax/errors.ts';
import { STRING, type DataType } from '../types/data-type.ts';
import type { Options } from './options.ts';

export interface Format {
  readonly call: Invocation;
  readonly lowering: Lowering;
  readonly options: Options;
}

const PATTERN_OPTIONS: Partial<Record<DataType['kind'], string>> = {
  date: 'dateFormat',
  timestamp: 'timestampFormat',
  timestampNtz: 'timestampNTZFormat',
};

function viaSpark({ call, lowering }: Format, value: Sql, type: DataType, build: (value: Typed) => Typed): Sql {
  return lowering.apply(call.lambda('x', build).bind([{ type, nullable: true }]), value);
}

function ownZone(type: DataType, { call, options }: Format): string | undefined {
  const zone = type.kind === 'timestamp' ? options.text('timeZone') : undefined;
  return zone === undefined || zone === call.settings.timeZone ? undefined : snowflakeZone(zone);
}

function refuseZone(): never {
  throw unsupported("A timeZone option that is not the session's", 'Set spark.sql.session.timeZone instead.');
}

/** A date or timestamp from a JSON or CSV field. NULL where the text is malformed. */
export function readDatetime(text: Sql, type: DataType, format: Format): Sql {
  const { call, options } = format;
  const pattern = options.text(PATTERN_OPTIONS[type.kind]!);
  if (ownZone(type, format)) refuseZone();
  if (pattern !== undefined) {
    return viaSpark(format, text, STRING, (value) =>
      call.cast(call.fn('try_to_timestamp', value, constant(pattern)), type),
    );
  }
  const value = castSql(text, STRING, type, call.settings, 'try');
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
    return viaSpark(format, value, type, (moment) => format.call.fn('date_format', moment, constant(pattern)));
  }
  if (type.kind === 'date') return sql`TO_VARCHAR(${value}, 'YYYY-MM-DD')`;
  if (type.kind === 'timestampNtz') return sql`TO_VARCHAR(${value}, 'YYYY-MM-DD"T"HH24:MI:SS.FF3')`;
  const local = zone ? sql`CONVERT_TIMEZONE(${zone}, ${value})` : value;
  return sql`REPLACE(TO_VARCHAR(${local}, 'YYYY-MM-DD"T"HH24:MI:SS.FF3TZH:TZM'), '+00:00', 'Z')`;
}
