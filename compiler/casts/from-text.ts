import type { Sql } from '../snowflake/ast.ts';
import { cast, noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { isFloating, isIntegral } from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';
import { checksRange, followsAnsi, raises, rejectingMalformed, type Conversion } from './conversion.ts';
import { narrowed } from './floats.ts';
import { outOfRange } from './integers.ts';
import { isCounted, textToInterval } from './intervals.ts';
import { textToCalendar } from './text-to-calendar.ts';
import { textToInstant, textToWallClock } from './text-to-timestamp.ts';

const trimmed = (text: Sql): Sql => sql`TRIM(${text}, ${' \t\r\n'})`;

function toInteger(text: Sql, conversion: Conversion): Sql {
  const { to } = conversion;
  const whole = followsAnsi(conversion)
    ? noted(
        sql`TRY_CAST(REGEXP_SUBSTR(${text}, '^\s*([+-]?\d+)\s*$', 1, 1, 'e') AS ${storageName(to)})`,
        "Spark takes digits only here. Snowflake alone would also read '1.5' and '1e3'.",
      )
    : noted(
        sql`TRUNC(TRY_CAST(REGEXP_SUBSTR(${text}, '^\s*([+-]?\d*\.?\d?)\d*\s*$', 1, 1, 'e') AS NUMBER(38,1)))`,
        "Spark cuts '1.9' to 1, and gives NULL for '1e3' or other text. Snowflake's cast would round, or fail.",
      );
  return checksRange(conversion) ? sql`IFF(${outOfRange(whole, to)}, NULL, ${whole})` : whole;
}

function toFloat(text: Sql, { to, settings }: Conversion): Sql {
  const float = sql`TRY_CAST(REGEXP_REPLACE(${text}, '([0-9.])[dDfF]\s*$', '\1') AS FLOAT)`;
  const note = "Spark gives NULL for text that is no number, and reads Java's '1.5d' and '1.5f'.";
  return narrowed(noted(float, note), to, settings);
}

function toBoolean(text: Sql): Sql {
  const word = sql`LOWER(${trimmed(text)})`;
  return noted(
    sql`CASE WHEN ${word} IN ('true', 't', 'yes', 'y', '1') THEN TRUE WHEN ${word} IN ('false', 'f', 'no', 'n', '0') THEN FALSE END`,
    "These are the words that Spark knows. Snowflake's cast would also take 'on' and 'off'.",
  );
}

function toDate(text: Sql): Sql {
  const day = sql`REGEXP_SUBSTR(${trimmed(text)} || '-1-1', '^\+?(\d{4}-\d\d?-\d\d?)((-1){0,2}|[ T].*)$', 1, 1, 'es')`;
  return noted(
    sql`TRY_TO_DATE(${day}, 'YYYY-MM-DD')`,
    "Spark reads '2024', '2024-1' and '2024-1-31 anything', and nothing else. Snowflake would guess among other formats.",
  );
}

function parsed(text: Sql, conversion: Conversion): Sql {
  const { to } = conversion;
  if (isIntegral(to)) return toInteger(text, conversion);
  if (isFloating(to)) return toFloat(text, conversion);
  if (isCounted(to)) return textToInterval(text, to);
  if (to.kind === 'boolean') return toBoolean(text);
  if (to.kind === 'date') return toDate(text);
  if (to.kind === 'timestamp') return textToInstant(text);
  if (to.kind === 'timestampNtz') return textToWallClock(text);
  return textToCalendar(text);
}

export function fromText(text: Sql, conversion: Conversion): Sql {
  const { to, settings } = conversion;
  if (to.kind === 'binary') return noted(sql`TO_BINARY(${text}, 'UTF-8')`, 'A plain cast would read the text as hex.');
  if (to.kind === 'decimal') {
    return raises(conversion) ? cast(text, storageName(to)) : sql`TRY_CAST(${text} AS ${storageName(to)})`;
  }
  // A malformed interval is an error even without ANSI mode.
  const rules = isCounted(to) ? { ...conversion, settings: { ...settings, ansi: true } } : conversion;
  if (to.kind === 'calendarInterval') return parsed(text, conversion);
  return rejectingMalformed(text, parsed(text, conversion), rules);
}
