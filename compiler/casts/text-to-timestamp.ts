import { stringLiteral } from '../snowflake/strings.ts';
import { SHORT_ZONES } from '../types/datetime-text.ts';
import { sqlHelper } from './routines.ts';

const NAMED_ZONES = [...SHORT_ZONES].filter(([, zone]) => zone !== '+00:00');
/** Snowflake knows these three by their short names. */
const REGIONS = NAMED_ZONES.filter(([, zone]) => zone.includes('/'));
const OFFSET = '[+-](0?\\d|1[0-8])(:[0-5]?\\d|[0-5]\\d)?';
const ZONE = `(UTC?|GMT)?${OFFSET}|Z|UTC?|GMT|[A-Z][A-Za-z]+/[A-Za-z0-9_/+-]+|${NAMED_ZONES.map(([name]) => name).join('|')}`;
const SECONDS = `:\\d\\d?(\\.\\d*)?\\s*(${ZONE})?`;
const WITH_DATE = `\\s*\\+?\\d{4}(-\\d\\d?(-\\d\\d?([ T]\\d\\d?(:\\d\\d?(${SECONDS})?)?)?)?)?\\s*`;
const TIME_ALONE = `\\s*T?\\d\\d?:\\d\\d?(${SECONDS})?\\s*`;

const find = (pattern: string, rest: string): string => `REGEXP_SUBSTR(s, ${stringLiteral(pattern)}, 1, ${rest})`;
const digits = (place: number, otherwise: number): string => `NVL(${find('\\d+', String(place))}, '${otherwise}')`;
const time = (first: number): string => [0, 1, 2].map((step) => digits(first + step, 0)).join(` || ':' || `);

const WALL_CLOCK = `TRY_TO_TIMESTAMP_NTZ(
  CASE
    WHEN REGEXP_LIKE(s, ${stringLiteral(WITH_DATE)})
      THEN ${[1, 2, 3].map((place) => digits(place, 1)).join(` || '-' || `)}
        || ' ' || ${time(4)}
    WHEN REGEXP_LIKE(s, ${stringLiteral(TIME_ALONE)})
      THEN TO_VARCHAR(CURRENT_DATE(), 'YYYY-MM-DD ')
        || ${time(1)}
  END || '.' || NVL(${find('\\.(\\d{1,6})', "1, 'e'")}, '0'),
  'YYYY-MM-DD HH24:MI:SS.FF'
)`;

const zone = find(':\\d\\d?(\\.\\d*)?\\s*([A-Z+-]\\S*)\\s*$', "1, 'e', 2");
const region = `NVL(REGEXP_SUBSTR(${zone}, '^[A-Za-z]+/.*|^[A-Z]{2}T$'), 'UTC')`;
const offsetPart = (pattern: string): string =>
  `NVL(REGEXP_SUBSTR(${zone}, ${stringLiteral(`^[A-Z]*${pattern}`)}, 1, 1, 'e')::INT, 0)`;
const indented = (text: string, depth: number): string => text.replaceAll('\n', `\n${' '.repeat(depth)}`);

const WHY =
  'Spark reads ISO timestamps only, with any of their later parts left out. Snowflake guesses among other formats.';

/** NULL where the text is malformed. A zone in the text is ignored. */
export const textToWallClock = sqlHelper({
  name: 'SPARK_TO_TIMESTAMP_NTZ',
  parameters: 's VARCHAR',
  returns: 'TIMESTAMP_NTZ',
  why: WHY,
  body: `IFF(REGEXP_LIKE(s, ${stringLiteral('\\s*\\+?\\d{4}.*')}, 's'), ${WALL_CLOCK}, NULL)`,
});

/** NULL where the text is malformed. */
export const textToInstant = sqlHelper({
  name: 'SPARK_TO_TIMESTAMP',
  parameters: 's VARCHAR',
  returns: 'TIMESTAMP_LTZ',
  why: WHY,
  body: `
CASE
  WHEN ${zone} IS NULL THEN ${indented(WALL_CLOCK, 2)}::TIMESTAMP_LTZ
  ELSE TO_TIMESTAMP_LTZ(
    DATE_PART(EPOCH_MICROSECOND, CONVERT_TIMEZONE(
      DECODE(${region},
        ${REGIONS.map(([name, place]) => `'${name}', '${place}'`).join(', ')},
        ${region}),
      'UTC',
      ${indented(WALL_CLOCK, 6)}
    )) - IFF(CONTAINS(${zone}, '-'), -60000000, 60000000) * (
      ${offsetPart('[+-](\\d\\d?)')} * 60
      + ${offsetPart('[+-]\\d\\d?:(\\d\\d?)')}
      + ${offsetPart('[+-]\\d\\d(\\d\\d)')}
    ),
    6
  )
END`,
});
