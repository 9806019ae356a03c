import { convertTo } from '../../emit/cast.ts';
import { compileError } from '../../errors.ts';
import { DATE, TIME, TIMESTAMP_NTZ, TIMESTAMP_TZ, type TimestampKind } from '../../types/sql-type.ts';
import {
  dateOfDays,
  dayOfWallClock,
  daysOf,
  instantOf,
  NANOS_PER_DAY,
  NANOS_PER_SECOND,
  timestampAt,
  timestampShowing,
} from '../../values/calendar.ts';
import { host, type FunctionTable, type Overload } from '../define.ts';
import { bigInteger, date, integer, only, optional, settings, text, time, timestamp } from '../parameters.ts';
import type { Parameter } from '../parameters.ts';
import type { Timestamp } from '../../values/value.ts';
import { mappedKind } from './parameters.ts';

function clockNanos(hour: bigint, minute: bigint, second: bigint, nanosecond = 0n): bigint {
  return ((hour * 60n + minute) * 60n + second) * NANOS_PER_SECOND + nanosecond;
}

const CLOCK = [bigInteger, bigInteger, bigInteger, optional(bigInteger)] as const;

/** Any part may run over its usual range. With no `fixed` kind, the session chooses. */
function fromParts(fixed?: TimestampKind): Overload[] {
  const ofNumbers = host(
    [settings, integer, integer, integer, ...CLOCK, optional(text)],
    (args, emitter) => {
      const kind = fixed ?? mappedKind(emitter);
      if (args.length === 8 && kind !== 'TIMESTAMP_TZ') throw compileError(`A ${kind} is not built from a time zone.`);
      return { kind };
    },
    (session, year, month, day, hour, minute, second, nanosecond, zone = session.TIMEZONE) => {
      const wall = BigInt(daysOf(year, month, day)) * NANOS_PER_DAY + clockNanos(hour, minute, second, nanosecond);
      return timestampShowing(fixed ?? mappedKind({ settings: session }), wall, zone);
    },
  );
  const ofDateAndTime = host(
    [date, time],
    (_, emitter) => {
      const kind = fixed ?? mappedKind(emitter);
      if (kind !== 'TIMESTAMP_NTZ') throw compileError(`A ${kind} is not built from a date and a time.`);
      return TIMESTAMP_NTZ;
    },
    ({ days }, { nanos }) => timestampShowing('TIMESTAMP_NTZ', BigInt(days) * NANOS_PER_DAY + nanos, 'UTC'),
  );
  return [ofDateAndTime, ofNumbers];
}

/** Text keeps the offset that it spells, and a value with no zone is in the session's. */
const instant: Parameter<Timestamp> = {
  ...timestamp,
  accept: (arg, emitter) =>
    /^(DATE|TIMESTAMP|VAR|NULL)/.test(arg.type.kind) ? convertTo(arg, TIMESTAMP_TZ, emitter) : undefined,
};
const wallTime = only(timestamp, 'TIMESTAMP_NTZ', 'DATE', 'VARCHAR', 'VARIANT', 'NULL');

export const CONSTRUCTION: FunctionTable = {
  'DATE_FROM_PARTS DATEFROMPARTS': host([integer, integer, integer], DATE, (year, month, day) =>
    dateOfDays(daysOf(year, month, day)),
  ),
  'TIME_FROM_PARTS TIMEFROMPARTS': host(CLOCK, TIME, (hour, minute, second, nanosecond) => {
    const nanos = clockNanos(hour, minute, second, nanosecond);
    return { kind: 'TIME', nanos: nanos - BigInt(dayOfWallClock(nanos)) * NANOS_PER_DAY };
  }),
  'TIMESTAMP_FROM_PARTS TIMESTAMPFROMPARTS': fromParts(),
  'TIMESTAMP_NTZ_FROM_PARTS TIMESTAMPNTZFROMPARTS': fromParts('TIMESTAMP_NTZ'),
  'TIMESTAMP_LTZ_FROM_PARTS TIMESTAMPLTZFROMPARTS': fromParts('TIMESTAMP_LTZ'),
  'TIMESTAMP_TZ_FROM_PARTS TIMESTAMPTZFROMPARTS': fromParts('TIMESTAMP_TZ'),
  CONVERT_TIMEZONE: [
    host([text, instant], TIMESTAMP_TZ, (zone, { nanos }) => timestampAt('TIMESTAMP_TZ', nanos, zone)),
    host([text, text, wallTime], TIMESTAMP_NTZ, (from, to, { nanos }) =>
      timestampAt('TIMESTAMP_NTZ', instantOf(nanos, from), to),
    ),
  ],
};
