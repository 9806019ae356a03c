import { expect, test } from 'vitest';
import { previewSql } from '../../runtime/preview.ts';

const failureOf = (source, profile) => previewSql({ language: 'spark-sql', source, profile }).failure;

test.each([
  ['iff(true, 1, 2)', "SnowflakeSession.sql, or see Spark's if."],
  ['ZEROIFNULL(1)', "SnowflakeSession.sql, or see Spark's coalesce."],
  ['time_from_parts(1, 2, 3)', 'SnowflakeSession.sql.'],
  ['date_trunc(month, current_date)', "as a string: 'month'"],
])('%s fails with advice', (call, advice) => {
  expect(failureOf(`SELECT ${call}`)).toMatchObject({ kind: 'analysis', suggestion: expect.stringContaining(advice) });
});

test("the spark profile has Spark 4's zeroifnull", () => {
  expect(failureOf('SELECT zeroifnull(1)', 'spark')).toBeUndefined();
});
