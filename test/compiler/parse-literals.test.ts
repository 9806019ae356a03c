import { expect, test } from 'vitest';
import { parseDataType } from '../../compiler/parse/index.ts';
import { intervalText, parseDate, parseInterval, parseTimestamp } from '../../compiler/types/literals.ts';
import { table } from './parse-text.ts';

test.each(
  table(`
2024 ⟶ 2024-01-01
2024-2-29T noon ⟶ 2024-02-29
+12345-1 ⟶ +12345-01-01
-0044-03-15 ⟶ -0044-03-15
1900-02-29 ⟶ undefined
24-01-01 ⟶ undefined
2024-01 x ⟶ undefined
2024-01-011 ⟶ undefined
`),
)('the date %s', (text, expected) => {
  expect(String(parseDate(` ${text}\t`))).toBe(expected);
});

test.each(
  table(`
2024-1-5T1 ⟶ 2024-01-05 01:00:00
2024-01-05 1:2:3.1234567 ⟶ 2024-01-05 01:02:03.123456
2024-01-05 10:20:30.-8 ⟶ 2024-01-05 10:20:30 -08:00
2024-01-05 10:20:30.10 UTC+0530 ⟶ 2024-01-05 10:20:30.1 +05:30
2024-01-05 10:20:30 PST ⟶ 2024-01-05 10:20:30 America/Los_Angeles
2024-01-05 10:20:30 Europe/Paris ⟶ 2024-01-05 10:20:30 Europe/Paris
2024-01-05 10:20:30 Mars/Base ⟶ undefined
2024-01-05 10:20:30+19:00 ⟶ undefined
2024-01-05 10:20Z ⟶ undefined
2024-01-05 24:00:00 ⟶ undefined
`),
)('the timestamp %s', (text, expected) => {
  expect(String(parseTimestamp(text))).toBe(expected);
});

test.each(
  table(`
YEAR TO MONTH ⟶ -0-11 ⟶ INTERVAL '-0-11' YEAR TO MONTH
YEAR TO MONTH ⟶ interval -'-1-2' year to month ⟶ INTERVAL '1-2' YEAR TO MONTH
YEAR TO MONTH ⟶ 1-12 ⟶ undefined
YEAR ⟶ 178956971 ⟶ undefined
MONTH ⟶ 14 ⟶ INTERVAL '14' MONTH
DAY TO SECOND ⟶ -106751991 04:00:54.775808 ⟶ INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND
DAY TO SECOND ⟶ 106751991 04:00:54.775808 ⟶ undefined
DAY TO MINUTE ⟶ 1 2:3 ⟶ INTERVAL '1 02:03' DAY TO MINUTE
HOUR ⟶ 5 ⟶ INTERVAL '05' HOUR
HOUR TO MINUTE ⟶ 1:60 ⟶ undefined
SECOND ⟶ 100.123456789 ⟶ INTERVAL '100.123456' SECOND
DAY ⟶ 1.5 ⟶ undefined
⟶ interval 14 months 1 week -90 minutes -0.5 seconds ⟶ 1 years 2 months 7 days -1 hours -30 minutes -0.5 seconds
⟶ 0 days ⟶ 0 seconds
⟶ 1day ⟶ undefined
⟶ interval ⟶ undefined
`),
)('the interval %s %s', (fields, text, expected) => {
  const type = parseDataType(`INTERVAL ${fields}`);
  const value = parseInterval(text, type);
  expect(String(value && intervalText(type, value))).toBe(expected);
});
