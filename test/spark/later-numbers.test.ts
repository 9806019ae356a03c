import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';

// Spark 4 added these, so 3.5 cannot record them. The values follow Spark 4's function reference.
test.each([
  ['try_mod(x, 4), try_mod(x, 0), nullifzero(x - 7), zeroifnull(n), between(x, 1, 7)', '3, NULL, NULL, 0, true'],
  ['x << 2, -x >> 1, -x >>> 28', '28, -4, 15'],
  ['uniform(3, 4), typeof(uniform(0.5, 2)), uniform(1D, 2D) BETWEEN 1 AND 2', '3, decimal(11,1), true'],
  ["to_char(X'4869', 'hex'), to_char(X'4869', 'BASE64'), to_varchar(X'4869', 'utf-8')", '4869, SGk=, Hi'],
])('%s', async (list, row) => {
  const cells = [`SELECT ${list} FROM VALUES (7, CAST(NULL AS INT)) t(x, n)`];
  const [answer] = (await runProgram({ language: 'spark-sql', profile: 'spark', conf: {}, cells })).cells;
  expect(answer.error ?? answer.rows[0].map((value) => value ?? 'NULL').join(', ')).toEqual(row);
});
