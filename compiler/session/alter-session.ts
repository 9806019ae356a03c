import { stringLiteral } from '../snowflake/strings.ts';
import { unsupported } from '../syntax/errors.ts';
import type { Environment } from './environment.ts';

/** These decide how values inside an ARRAY or an OBJECT are written, so they cannot be left to the account. */
const OUTPUT_FORMATS = {
  DATE_OUTPUT_FORMAT: 'YYYY-MM-DD',
  TIMESTAMP_NTZ_OUTPUT_FORMAT: 'YYYY-MM-DD HH24:MI:SS.FF6',
  TIMESTAMP_LTZ_OUTPUT_FORMAT: 'YYYY-MM-DD HH24:MI:SS.FF6 TZH:TZM',
  BINARY_OUTPUT_FORMAT: 'HEX',
};

/** Snowflake takes only names from the tz database, where `Etc/GMT-1` is one hour east. */
export function snowflakeZone(zone: string): string {
  const offset = /^(?:Z|UTC|GMT|UT)?(?:([+-])(\d\d?)(?::?(\d\d))?)?$/.exec(zone);
  if (!offset) return new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone;
  const [, sign, hours = '0', minutes = '00'] = offset;
  if (minutes === '00' && Number(hours) === 0) return 'UTC';
  if (minutes === '00' && Number(hours) <= (sign === '+' ? 14 : 12))
    return `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}`;
  throw unsupported(`The session time zone ${zone}`, "Snowflake takes a region's name: use one such as Asia/Kolkata.");
}

const zoneNames = new Map([['UTC', 'UTC']]);

/** The statement that pins every parameter which the generated SQL depends on. */
export function alterSession({ conf, snowflake }: Environment): string | undefined {
  if (snowflake.skipsConfiguration) return undefined;
  const zone = conf.get('spark.sql.session.timeZone')!;
  if (!zoneNames.has(zone)) zoneNames.set(zone, snowflakeZone(zone));
  const parameters = { TIMEZONE: zoneNames.get(zone), ...OUTPUT_FORMATS, QUERY_TAG: snowflake.queryTag };
  const lines = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined ? [] : [`  ${name} = ${stringLiteral(value)}`],
  );
  return `ALTER SESSION SET\n${lines.join(',\n')}`;
}
