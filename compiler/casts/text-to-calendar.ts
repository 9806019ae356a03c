import { stringLiteral } from '../snowflake/strings.ts';
import { sqlHelper } from './routines.ts';

const SIZES = {
  months: { year: 12, month: 1 },
  days: { week: 7, day: 1 },
  microseconds: { hour: 3_600_000_000, minute: 60_000_000, second: 1_000_000, millisecond: 1000, microsecond: 1 },
};

const UNITS = Object.values(SIZES).flatMap(Object.keys).join('|');
const ITEM = String.raw`[+-]?\s*(\d+\s+(${UNITS})|\d*\.\d{1,9}\s+second)s?`;
const SHAPE = String.raw`\s*(interval\s+)?${ITEM}(\s+${ITEM})*\s*`;

function total(sizes: Readonly<Record<string, number>>): string {
  const terms = Object.entries(sizes).map(([unit, size]) => {
    const amounts = `REGEXP_SUBSTR_ALL(REGEXP_REPLACE(s, '\\\\s'), '([+-]?[0-9.]+)${unit}', 1, 1, 'ie')`;
    return `REDUCE(${amounts}, 0::BIGINT, (total, n) -> (total + TRUNC(n::NUMBER(28,9) * ${size}))::BIGINT)`;
  });
  return terms.join('\n    + ');
}

/** Reads text such as `1 month 2 days`. NULL where it is malformed, even in ANSI mode. */
export const textToCalendar = sqlHelper({
  name: 'SPARK_TO_INTERVAL',
  parameters: 's VARCHAR',
  returns: 'OBJECT',
  why: 'Snowflake reads an interval only from a literal. This one is held as its months, days and microseconds.',
  body: `
IFF(REGEXP_LIKE(s, ${stringLiteral(SHAPE)}, 'i'), OBJECT_CONSTRUCT(
  ${Object.entries(SIZES)
    .map(([part, sizes]) => `'${part}', ${total(sizes)}`)
    .join(',\n  ')}
), NULL)`,
});
