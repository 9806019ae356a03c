// TO_DATE, TO_TIME and TO_TIMESTAMP_*, with their TRY_ forms.

import { cast, tryCast } from '../../emit/cast.ts';
import { compileError, orNull, runtimeError } from '../../errors.ts';
import type { Settings } from '../../settings.ts';
import type { SqlType, TimestampKind } from '../../types/sql-type.ts';
import { dateOfDays, dayOfWallClock, timestampShowing } from '../../values/calendar.ts';
import { convert, timestampOfEpoch } from '../../values/convert.ts';
import { isAuto, parseDatetime, parseTime } from '../../values/datetime-text.ts';
import { decimal, rescale } from '../../values/decimal.ts';
import type { Decimal, Nullable } from '../../values/value.ts';
import { custom, host, type FunctionTable, type Overload, type Returns } from '../define.ts';
import { any, constantOnly, integer, numeric, only, settings, text } from '../parameters.ts';
import { mappedKind, TIMESTAMP_KINDS } from './parameters.ts';

type Target = 'DATE' | 'TIME' | 'TIMESTAMP' | TimestampKind;

const AUTO = { DATE_INPUT_FORMAT: 'AUTO', TIME_INPUT_FORMAT: 'AUTO', TIMESTAMP_INPUT_FORMAT: 'AUTO' };

function kindOf(target: Target, settings: Settings) {
  return target === 'TIMESTAMP' ? mappedKind({ settings }) : target;
}

const typeOf = (target: Target, settings: Settings) => ({ kind: kindOf(target, settings) }) as SqlType;
const returning =
  (target: Target): Returns =>
  (_, { settings }) =>
    typeOf(target, settings);

function parsed(target: Target, value: string, format: string, session: Settings): Nullable {
  const kind = kindOf(target, session);
  if (isAuto(format)) return convert(value, typeOf(target, session), { ...session, ...AUTO });
  if (kind === 'TIME') {
    const nanos = parseTime(value, format, session);
    if (nanos !== undefined) return { kind, nanos };
  } else {
    const { wallNanos, offsetMinutes } = parseDatetime(value, format, session) ?? {};
    if (wallNanos !== undefined && kind === 'DATE') return dateOfDays(dayOfWallClock(wallNanos));
    if (wallNanos !== undefined && kind !== 'DATE')
      return timestampShowing(kind, wallNanos, session.TIMEZONE, offsetMinutes);
  }
  const what = kind.split('_')[0]!.toLowerCase();
  throw runtimeError(
    `Can't parse '${value}' as ${what} with format '${format}'`,
    kind === 'DATE' ? '100097' : '100096',
  );
}

const onlyText = only(text, 'VARCHAR', 'NULL');

function casting(target: Target): Overload {
  return custom([any], ([value], emitter) => cast(value!, typeOf(target, emitter.settings), emitter));
}

function strict(target: Target): Overload[] {
  const byFormat = host([settings, onlyText, text], returning(target), (session, value, format) =>
    parsed(target, value, format, session),
  );
  return [casting(target), byFormat];
}

function lenient(target: Target): Overload[] {
  return [
    custom([any], ([value], emitter) => tryCast(value!, typeOf(target, emitter.settings), emitter)),
    host([settings, onlyText, text], returning(target), (session, value, format) =>
      orNull(() => parsed(target, value, format, session)),
    ),
  ];
}

/** A count of seconds since 1970, or of their thousandths, millionths and so on. */
function fromEpoch(target: 'TIMESTAMP' | TimestampKind): Overload {
  return host(
    [settings, only(numeric, 'NUMBER'), constantOnly(integer)],
    ([, scale], emitter) => {
      const digits = (scale!.constant!.value as Decimal | undefined)?.unscaled ?? 0n;
      if (digits < 0n || digits > 9n) throw compileError(`Invalid timestamp scale: ${digits}. It must be from 0 to 9.`);
      return typeOf(target, emitter.settings);
    },
    (session, count, scale) => {
      const seconds = decimal((count as Decimal).unscaled, (count as Decimal).scale + scale);
      return timestampOfEpoch(kindOf(target, session) as TimestampKind, rescale(seconds, 9).unscaled, session);
    },
  );
}

export const CONVERSION: FunctionTable = {
  'TO_DATE DATE': strict('DATE'),
  TRY_TO_DATE: lenient('DATE'),
  TO_TIME: strict('TIME'),
  TIME: casting('TIME'),
  TRY_TO_TIME: lenient('TIME'),
  ...Object.fromEntries(
    (['TIMESTAMP', ...TIMESTAMP_KINDS] as const).flatMap((target) => [
      [`TO_${target}`, [...strict(target), fromEpoch(target)]],
      [`TRY_TO_${target}`, lenient(target)],
    ]),
  ),
};
