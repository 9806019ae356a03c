import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';

// Spark 4 added these, so 3.5 cannot record them. The values follow Spark 4's function reference.
test.each([
  ['dayname(d), monthname(d)', 'Thu, Feb'],
  ["try_to_date(s), try_to_date('5.6.2020', 'd.M.yyyy'), try_to_date(s, 'yyyy')", 'NULL, 2020-06-05, NULL'],
  [
    'try_make_timestamp(2024, n, 1, 0, 0, 0), try_make_timestamp_ntz(2024, 1, n, 1, 2, 3.5)',
    'NULL, 2024-01-13 01:02:03.5',
  ],
  [
    "try_make_timestamp_ltz(2024, 1, n, 0, 0, 0, '+01:00'), make_timestamp(d)",
    '2024-01-12 23:00:00, 2024-02-29 00:00:00',
  ],
  ['try_make_interval(0, n), try_make_interval(n * 100000000)', '1 years 1 months, NULL'],
])('%s', async (list, row) => {
  const cells = [`SELECT ${list} FROM VALUES (DATE '2024-02-29', 'soon', 13) t(d, s, n)`];
  const conf = { 'spark.sql.ansi.enabled': 'true' };
  const [answer] = (await runProgram({ language: 'spark-sql', profile: 'spark', conf, cells })).cells;
  expect(answer.error ?? answer.rows[0].map((value) => value ?? 'NULL').join(', ')).toBe(row);
});
