import { constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { sqlHelper } from '../../casts/routines.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, keyword, noted, operand } from '../../snowflake/build.ts';
import { stringLiteral } from '../../snowflake/strings.ts';
import { sql } from '../../snowflake/template.ts';
import { SparkflakeError } from '../../syntax/errors.ts';
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts';
import { parseZone, SHORT_ZONES } from '../../types/datetime-text.ts';
import { constantOf, constantText } from '../constants.ts';
import { overloaded, rewrite, scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { ofType, text, timestamp } from '../parameters.ts';

/** A region, and a fixed offset from it. CONVERT_TIMEZONE takes no offsets, so `+02:00` is UTC plus 7,200 seconds. */
export interface Zone {
  readonly region?: Sql;
  readonly seconds: number | Sql;
}

export const UTC: Zone = { seconds: 0 };

const OFFSET = String.raw`(UTC?|GMT)?[+-](0?\d|1[0-8])(:[0-5]?\d|[0-5]\d)?`;
const offsetPart = (pattern: string): string =>
  `NVL(REGEXP_SUBSTR(zone, ${stringLiteral(`^[A-Z]*[+-]${pattern}$`)}, 1, 1, 'e')::INT, 0)`;
const WHY = "Spark takes offsets and Java's short names as well as regions. CONVERT_TIMEZONE takes only regions.";
const SHORT_REGIONS = [...SHORT_ZONES].filter(([, zone]) => zone.includes('/'));

const regionOf = sqlHelper({
  name: 'SPARK_ZONE_REGION',
  parameters: 'zone VARCHAR',
  returns: 'VARCHAR',
  why: WHY,
  body: `
IFF(REGEXP_LIKE(zone, ${stringLiteral(`Z|UT|${OFFSET}`)}), 'UTC', DECODE(zone,
  ${SHORT_REGIONS.map(([name, region]) => `'${name}', '${region}'`).join(', ')},
  zone))`,
});

const secondsOf = sqlHelper({
  name: 'SPARK_ZONE_SECONDS',
  parameters: 'zone VARCHAR',
  returns: 'INT',
  why: WHY,
  body: `
IFF(CONTAINS(zone, '-'), -60, 60) * (
  ${offsetPart(String.raw`(\d\d?)(:\d\d?|\d\d)?`)} * 60
  + ${offsetPart(String.raw`\d\d?:(\d\d?)`)}
  + ${offsetPart(String.raw`\d\d(\d\d)`)})`,
});

function namedZone(name: string): Zone {
  const zone = name === 'Etc/UTC' ? '+00:00' : parseZone(name);
  if (!zone || !/^[+-]/.test(zone)) return { region: operand(zone ?? name), seconds: 0 };
  const [hours = 0, minutes = 0, seconds = 0] = zone.slice(1).split(':').map(Number);
  return { seconds: (zone.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds) || 0 };
}

export const sessionZone = ({ timeZone }: Settings): Zone => namedZone(timeZone);

function isInUtc(settings: Settings): boolean {
  const { region, seconds } = sessionZone(settings);
  return !region && seconds === 0;
}

export function zoneOf(lowered: Sql, typed: Typed): Zone {
  const name = constantOf(typed);
  if (name === undefined) return { region: regionOf(lowered), seconds: secondsOf(lowered) };
  return name === null ? { region: lowered, seconds: 0 } : namedZone(String(name));
}

/** Spark looks a constant zone up before it reads a row. */
function checkZone(zone: Typed): void {
  const name = constantText(zone);
  if (name === undefined || parseZone(name)) return;
  throw new SparkflakeError('runtime', `The time zone '${name}' is invalid.`, {
    code: 'INVALID_TIMEZONE',
    span: zone.span,
    suggestion: 'Use a region such as Europe/Paris, or an offset such as +01:00.',
  });
}

function addSeconds(wall: Sql, seconds: number | Sql, sign: 1 | -1): Sql {
  if (seconds === 0) return wall;
  if (typeof seconds !== 'number') return sql`DATEADD(SECOND, ${sign < 0 ? sql`-${seconds}` : seconds}, ${wall})`;
  const [unit, count] = seconds % 60 ? ['SECOND', seconds] : ['MINUTE', seconds / 60];
  return noted(call('DATEADD', keyword(unit), sign * count, wall), 'CONVERT_TIMEZONE takes regions, and no offsets.');
}

/** What the clocks show in `to` when they show `wall` in `from`. */
export function moveClock(wall: Sql, from: Zone, to: Zone): Sql {
  const start = addSeconds(wall, from.seconds, -1);
  const moved =
    from.region || to.region ? call('CONVERT_TIMEZONE', from.region ?? 'UTC', to.region ?? 'UTC', start) : start;
  return addSeconds(moved, to.seconds, 1);
}

export function utcClockOf(instant: Sql, settings: Settings): Sql {
  return cast(isInUtc(settings) ? instant : call('CONVERT_TIMEZONE', 'UTC', instant), 'TIMESTAMP_NTZ');
}

export function instantOfUtc(wall: Sql, settings: Settings): Sql {
  if (isInUtc(settings)) return cast(wall, 'TIMESTAMP_LTZ');
  const instant = sql`TO_TIMESTAMP_LTZ(DATE_PART(EPOCH_MICROSECOND, ${wall}), 6)`;
  return noted(instant, "This clock time is in UTC. A cast would read it in the session's time zone.");
}

function shifting(help: string, direction: 'from' | 'to') {
  return scalar({
    help,
    args: { timestamp, timezone: text },
    prepare: (args) => (checkZone(args.timezone), args),
    returns: TIMESTAMP,
    sql({ timestamp, timezone }, { args, call: { settings } }) {
      const [wall, zone] = [utcClockOf(timestamp, settings), zoneOf(timezone, args.timezone)];
      return instantOfUtc(direction === 'from' ? moveClock(wall, UTC, zone) : moveClock(wall, zone, UTC), settings);
    },
  });
}

export const zones: Family = {
  current_timezone: scalar({
    help: "The session's time zone.",
    args: {},
    returns: STRING,
    sql: (_, { call: { settings } }) => operand(settings.timeZone),
  }),
  from_utc_timestamp: shifting(
    "Moves a timestamp by a time zone's offset, so that UTC's clock shows that zone's.",
    'from',
  ),
  to_utc_timestamp: shifting(
    "Moves a timestamp back by a time zone's offset: the reverse of from_utc_timestamp.",
    'to',
  ),
  convert_timezone: overloaded(
    scalar({
      help: "What one time zone's clocks show when another's show a given time.",
      args: { sourceTz: text, targetTz: text, sourceTs: ofType(TIMESTAMP_NTZ) },
      returns: TIMESTAMP_NTZ,
      sql: ({ sourceTz, targetTz, sourceTs }, { args }) =>
        moveClock(sourceTs, zoneOf(sourceTz, args.sourceTz), zoneOf(targetTz, args.targetTz)),
    }),
    rewrite({
      help: "The same, from the session's time zone.",
      args: { targetTz: text, sourceTs: ofType(TIMESTAMP_NTZ) },
      label: ({ targetTz, sourceTs }) => `convert_timezone(current_timezone(), ${targetTz.label}, ${sourceTs.label})`,
      to: ({ targetTz, sourceTs }, call) =>
        call.fn('convert_timezone', constant(call.settings.timeZone), targetTz, sourceTs),
    }),
  ),
};
