import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorOf, rowsOf, typeOf, valueOf } from './harness.ts';

const NOON = `'2021-08-19 12:34:56.789'::TIMESTAMP_NTZ`;
const DAY = `'2021-08-19'::DATE`;
// Clocks in the default zone, Los Angeles, went forward on this night.
const EVE = `'2021-03-13 12:00'::TIMESTAMP_LTZ`;

describe('date and time functions', () => {
  test.each([
    [`YEAR(${DAY}), QUARTER(${DAY}), MONTH(${DAY}), DAY(${DAY}), DAYOFYEAR(${DAY})`, '2021, 3, 8, 19, 231'],
    [`HOUR(${NOON}), MINUTE(${NOON}), SECOND(${NOON}), EXTRACT(ns FROM ${NOON})`, '12, 34, 56, 789000000'],
    [`DAYNAME(${DAY}), MONTHNAME(${NOON})`, 'Thu, Aug'],
    [`DATE_PART(epoch, '1969-12-31 23:59:59.5'::TIMESTAMP), DATE_PART(epoch, '1970-01-02'::DATE)`, '-1, 86400'],
    [`DATE_PART(tzh, '2021-01-01 00:00 -03:30'::TIMESTAMP_TZ), DATE_PART(tzm, ${EVE})`, '-3, 0'],
    [`DATEADD(month, 1, '2021-01-31'::DATE), DATEADD(month, 1, '2021-02-28'::DATE)`, '2021-02-28, 2021-03-28'],
    [`ADD_MONTHS('2021-02-28'::DATE, 1), ADD_MONTHS('2021-01-30'::DATE, 1)`, '2021-03-31, 2021-02-28'],
    [`HOUR(DATEADD(day, 1, ${EVE})), HOUR(DATEADD(hour, 24, ${EVE}))`, '12, 13'],
    [`DATEDIFF(hour, ${EVE}, DATEADD(day, 1, ${EVE}))`, '23'],
    [`DATEDIFF(year, '2020-12-31', '2021-01-01'), DATEDIFF(quarter, '2021-04-01', '2021-03-31')`, '1, -1'],
    [`DATEDIFF(minute, '10:00:59'::TIME, '10:01:00'::TIME), DATEDIFF(hour, ${DAY}, ${NOON})`, '1, 12'],
    [`MONTHS_BETWEEN('2021-04-30', '2021-02-28'), MONTHS_BETWEEN('2021-01-01', '2021-01-11')`, '2.000000, -0.322581'],
    [
      `DATE_TRUNC(quarter, ${DAY}), DATE_TRUNC(week, ${DAY}), DATE_TRUNC(hour, ${DAY})`,
      '2021-07-01, 2021-08-16, 2021-08-19',
    ],
    [`DATE_TRUNC(yearofweekiso, ${DAY}), LAST_DAY(${DAY}, yearofweekiso)`, '2021-01-04, 2022-01-02'],
    [`LAST_DAY(${NOON}), LAST_DAY(${DAY}, week), LAST_DAY(${DAY}, year)`, '2021-08-31, 2021-08-22, 2021-12-31'],
    [`NEXT_DAY(${DAY}, ' thx'), PREVIOUS_DAY(${DAY}, 'Fri')`, '2021-08-26, 2021-08-13'],
    [
      `TIME_SLICE('1969-06-01'::DATE, 15, 'YEAR'), TIME_SLICE('1970-01-11'::DATE, 2, 'WEEK', 'END')`,
      '1955-01-01, 1970-01-12',
    ],
    [`TIME_SLICE(${NOON}, 20, 'minute')::TIME::TEXT`, '12:20:00'],
    [`DATE_FROM_PARTS(2020, 0, 0), TIME_FROM_PARTS(25, -1, 0)::TEXT`, '2019-11-30, 00:59:00'],
    [`TIMESTAMP_TZ_FROM_PARTS(2021, 1, 2, 3, 4, 5, 0, 'Asia/Kolkata')::TEXT`, '2021-01-02 03:04:05.000 +0530'],
    [`TIMESTAMP_FROM_PARTS(${DAY}, '01:02:03'::TIME)::TEXT`, '2021-08-19 01:02:03.000'],
    [`CONVERT_TIMEZONE('Europe/Paris', 'Asia/Tokyo', ${NOON})::TEXT`, '2021-08-19 19:34:56.789'],
    [`CONVERT_TIMEZONE('Asia/Tokyo', ${DAY})::TEXT`, '2021-08-19 16:00:00.000 +0900'],
    [`CONVERT_TIMEZONE('Asia/Tokyo', '2021-01-01 00:00 +01:00')::TEXT`, '2021-01-01 08:00:00.000 +0900'],
    [`TO_DATE('9-Feb-2021'), TO_DATE('2/9/2021'), TRY_TO_DATE('2021/02/09')`, '2021-02-09, 2021-02-09, NULL'],
    [`TO_DATE('69 march 1', 'YY MON DD'), TO_DATE('700301', 'YYMMDD')`, '2069-03-01, 1970-03-01'],
    [`TRY_TO_DATE('2021-02-29', 'YYYY-MM-DD'), TRY_TO_TIMESTAMP('2021-02-0110', 'YYYY-MM-DD HH24')`, 'NULL, NULL'],
    [`TO_TIME('12:05 am')::TEXT, TO_TIME('1.2', 'HH24.MI')::TEXT, TRY_TO_TIME('23:59:60')`, '00:05:00, 01:02:00, NULL'],
    [`TO_TIMESTAMP_TZ('Tue, 9 Feb 2021 01:02:03.5 PM +0200')::TEXT`, '2021-02-09 13:02:03.500 +0200'],
    [`TO_TIMESTAMP(1500, 3)::TEXT, TO_TIMESTAMP('86400')::TEXT`, '1970-01-01 00:00:01.500, 1970-01-02 00:00:00.000'],
    [`TO_TIMESTAMP_NTZ(60::VARIANT)::TEXT`, '1969-12-31 16:01:00.000'],
    [`YEAR(NULL), DATEADD(day, NULL, ${DAY}), TO_DATE(NULL, 'YYYY')`, 'NULL, NULL, NULL'],
  ])('%s', (expression, expected) => expect(valueOf(expression)).toBe(expected));

  test.each([
    ['DY, D MMMM Y', 'Thu, 19 August 21'],
    ['mon/mo "at" h12:me:s.ff2 pm', 'Aug/8 at 12:34:56.78 PM'],
    ['UUUU-MM-DD"T"HH:MI:SS.FF', '2021-08-19T12:34:56.789000000'],
  ])('writes %s', (format, expected) =>
    expect(valueOf(`${NOON}::TEXT`, `ALTER SESSION SET TIMESTAMP_NTZ_OUTPUT_FORMAT = '${format}'`)).toBe(expected),
  );

  test.each([
    [0, 0, '0, 53, 2020, 2020-12-28'],
    [1, 1, '7, 1, 2021, 2020-12-28'],
    [7, 0, '1, 1, 2021, 2021-01-03'],
    [7, 1, '1, 2, 2021, 2021-01-03'],
  ])('WEEK_START = %i and WEEK_OF_YEAR_POLICY = %i', (start, policy, expected) =>
    expect(
      rowsOf(`ALTER SESSION SET WEEK_START = ${start}, WEEK_OF_YEAR_POLICY = ${policy};
        SELECT DAYOFWEEK(d), WEEK(d), YEAROFWEEK(d), DATE_TRUNC(week, d) FROM (SELECT '2021-01-03'::DATE AS d)`),
    ).toBe(expected),
  );

  test.each([
    [`DATEADD(day, 1, ${DAY})`, /^DATE$/],
    [`DATEADD(hour, 1, ${DAY})`, /^TIMESTAMP_NTZ/],
    [`CONVERT_TIMEZONE('UTC', ${NOON})`, /^TIMESTAMP_TZ/],
  ])('the type of %s', (expression, type) => expect(typeOf(expression)).toMatch(type));

  test.each([
    [`HOUR(${DAY})`, /not a valid date\/time component/],
    [`DATE_PART(ms, ${NOON})`, /not a valid date\/time component/],
    [`DATE_PART(epoch_microsecond, ${DAY})`, /not a valid date\/time component/],
    [`DATE_TRUNC(day, '10:00'::TIME)`, /not a valid date\/time component/],
    [`DATEADD(dow, 1, ${DAY})`, /not a valid date\/time component/],
    [`TIME_SLICE(${EVE}, 1, 'hour')`, /Invalid argument types/],
    [`TIME_SLICE(${DAY}, 0, 'day')`, /at least 1/],
    [`CONVERT_TIMEZONE('UTC', 'UTC', ${EVE})`, /Invalid argument types/],
    [`CONVERT_TIMEZONE('PST', ${EVE})`, /Unknown timezone/],
    [`CONVERT_TIMEZONE('+01:00', ${EVE})`, /Unknown timezone/],
    [`TO_DATE('1 May', 'DD/MM')`, /Can't parse '1 May' as date/],
    [`TO_DATE(${NOON}::VARIANT)`, /Failed to cast variant/],
    [`TO_TIMESTAMP(${DAY}::VARIANT)`, /Failed to cast variant/],
    [`TRY_TO_DATE(${NOON})`, /TRY_CAST cannot be used/],
    [`NEXT_DAY(${DAY}, 'x')`, /not recognized/],
  ])('%s fails', (expression, message) => expect(errorOf(`SELECT ${expression}`).message).toMatch(message));

  test('a column, which DuckDB computes, gives what a constant gives', () => {
    const parts = 'year quarter month day dayofyear dayofweekiso weekiso yearofweekiso'.split(' ');
    const units = 'year quarter month week day hour second microsecond'.split(' ');
    const calls = (value: string, other: string) => [
      ...parts.map((part) => `DATE_PART(${part}, ${value})`),
      ...['HOUR', 'MINUTE', 'SECOND'].map((name) => `${name}(${value}::TIMESTAMP_NTZ)`),
      ...units.flatMap((unit) => [
        `DATEADD(${unit}, -13, ${value})`,
        `DATEDIFF(${unit}, ${value}, ${other})`,
        `DATE_TRUNC(${unit}, ${value})`,
      ]),
    ];
    const instant = fc.date({ min: new Date('0100-01-01'), max: new Date('9999-01-01'), noInvalidDate: true });
    const property = fc.property(instant, instant, fc.constantFrom('DATE', 'TIMESTAMP_NTZ'), (first, second, type) => {
      const [a, b] = [first, second].map((value) => `'${value.toISOString()}'::${type}`) as [string, string];
      const table = `CREATE TABLE t AS SELECT ${a} AS a, ${b} AS b`;
      expect(rowsOf(`${table}; SELECT ${calls('a', 'b').join()} FROM t`)).toBe(valueOf(calls(a, b).join()));
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
