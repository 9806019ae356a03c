// The fields of a pattern that show the session's time zone.

import type { Settings } from '../../../session/conf.ts';
import type { Sql } from '../../../snowflake/ast.ts';
import { call, failIf, operand } from '../../../snowflake/build.ts';
import { sql } from '../../../snowflake/template.ts';
import { unsupported } from '../../../syntax/errors.ts';
import { parseZone } from '../../../types/datetime-text.ts';
import { sessionZone } from '../zones.ts';

/** How each field shows an offset, as replacements in turn on `+01:00:00`. */
type Edits = readonly (readonly [pattern: string, replacement: string])[];

const NO_SECONDS = [':\\d\\d$', ''] as const;
const NO_ZEROS = [':00$', ''] as const;
const NO_COLONS = [':', ''] as const;
const ZULU = ['^[+0:]+$', 'Z'] as const;
const GMT: Edits = [
  ['^[+0:]+$', ''],
  ['^([+-])', 'GMT\\1'],
];
const PLAIN: readonly Edits[] = [
  [NO_SECONDS, NO_ZEROS, NO_COLONS],
  [NO_SECONDS, NO_COLONS],
  [NO_SECONDS],
  [NO_ZEROS, NO_COLONS],
  [NO_ZEROS],
];

function editsOf(field: string): Edits {
  if (field === 'O') return [NO_ZEROS, NO_ZEROS, ['^([+-])0', '\\1'], ...GMT];
  if (field === 'OOOO' || field === 'ZZZZ') return [NO_ZEROS, ...GMT];
  if (field.startsWith('Z') && field.length < 4) return PLAIN[1]!;
  return field.startsWith('x') ? PLAIN[field.length - 1]! : [...PLAIN[field.length - 1]!, ZULU];
}

const needsGmt = (field: string): boolean => field.startsWith('O') || field === 'ZZZZ';

export const offsetSeconds = (instant: Sql): Sql =>
  sql`DATE_PART(EPOCH_SECOND, ${instant}::TIMESTAMP_NTZ) - DATE_PART(EPOCH_SECOND, ${instant})`;

function fixedOffsetText(field: string, seconds: number): string {
  const full = (seconds < 0 ? '-' : '+') + new Date(Math.abs(seconds) * 1000).toISOString().slice(11, 19);
  const text = editsOf(field).reduce(
    (edited, [pattern, replacement]) => edited.replace(new RegExp(pattern, 'g'), replacement.replace('\\', '$')),
    full,
  );
  return text || 'GMT';
}

function offsetText(field: string, instant: Sql): Sql {
  const edits = editsOf(field);
  const seconds = offsetSeconds(instant);
  // Snowflake writes no seconds of an offset, which some zones had before 1972, and may write a zero offset as Z.
  const [start, rest] =
    edits[0] === NO_SECONDS
      ? [sql`REPLACE(TO_CHAR(${instant}, 'TZH:TZM'), 'Z', '+00:00')`, edits.slice(1)]
      : [sql`IFF(${seconds} < 0, '-', '+') || TO_CHAR(TIME_FROM_PARTS(0, 0, ABS(${seconds})), 'HH24:MI:SS')`, edits];
  const text = rest.reduce<Sql>((edited, edit) => call('REGEXP_REPLACE', edited, ...edit), start);
  return needsGmt(field) ? sql`IFF(${seconds} = 0, 'GMT', ${text})` : text;
}

/** The zone's name in January and in July, by its offset in seconds. English has short names for only some zones. */
function namesOf(timeZone: string, isLong: boolean): Map<number, string | undefined> {
  const shown = (locale: string, timeZoneName: 'short' | 'long' | 'longOffset', instant: number): string =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }).formatToParts(instant).at(-1)!.value;
  return new Map(
    [Date.UTC(2024, 0, 15), Date.UTC(2024, 6, 15)].map((instant) => {
      const [, sign = '+', hours = 0, minutes = 0] = /(\S)(\d\d):(\d\d)/.exec(shown('en', 'longOffset', instant)) ?? [];
      const names = ['en-US', 'en-GB', 'en-AU', 'en-IN'].map((locale) =>
        shown(locale, isLong ? 'long' : 'short', instant),
      );
      const seconds = (sign === '+' ? 60 : -60) * (Number(hours) * 60 + Number(minutes));
      return [seconds, names.find((name) => !/\d/.test(name))];
    }),
  );
}

function zoneName(field: string, instant: Sql, id: string): Sql {
  if (/^([+-]|Z$|.*[+-]\d\d:)/.test(id)) return operand(id);
  const names = namesOf(id, field.length === 4);
  if ([...names.values()].includes(undefined))
    throw unsupported(`The name of the time zone ${id} (${field})`, 'Use VV for its id, or XXX for its offset.');
  if (/^(Etc\/)?(UTC|GMT)$/.test(id)) return operand(names.get(0)!);
  const seconds = offsetSeconds(instant);
  const message = 'Only the present names of a time zone are known. Use VV or XXX in the pattern.';
  const name = call('DECODE', seconds, ...[...names].flat());
  return failIf(sql`${seconds} NOT IN (${[...names.keys()]})`, 'UNSUPPORTED_FEATURE', message, name);
}

/** Java's id of the session's zone. */
export function zoneId({ timeZone }: Settings): string {
  if (/^(UTC?|GMT|Z)$/.test(timeZone)) return timeZone;
  const [prefix = ''] = /^(UTC?|GMT)(?=[+-])/.exec(timeZone) ?? [];
  const id = parseZone(timeZone) ?? timeZone;
  return /^[+-]00:00$/.test(id) ? prefix || 'Z' : prefix + id;
}

export function zoneText(field: string, instant: Sql, settings: Settings): Sql {
  if (field === 'VV') return operand(zoneId(settings));
  if (field.startsWith('z')) return zoneName(field, instant, zoneId(settings));
  const { region, seconds } = sessionZone(settings);
  return region ? offsetText(field, instant) : operand(fixedOffsetText(field, seconds as number));
}
