import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';

// Spark 3.5 cannot record answers for what Spark 4 added. These follow Spark 4's function reference.
const CASES = [
  ["quote('it\\'s')", "'it\\'s'"],
  ["is_valid_utf8(x'C3A9')", 'true'],
  ["is_valid_utf8(x'C3')", 'false'],
  ["make_valid_utf8(x'41C342')", 'A\ufffdB'],
  ["try_validate_utf8(x'FF')", null],
  ["validate_utf8(x'FF')", 'INVALID_UTF8_STRING'],
  ["try_url_decode('a%2')", null],
  ["try_url_decode('a%20b')", 'a b'],
  ["try_parse_url('no good', 'HOST')", null],
  ["randstr(12, 1) RLIKE '^[0-9a-zA-Z]{12}$'", 'true'],
  ["collation('a')", 'UNSUPPORTED_FUNCTION'],
];

const cells = CASES.map(([expression]) => `SELECT ${expression}`);
const answers = (await runProgram({ language: 'spark-sql', profile: 'spark', conf: {}, cells })).cells;

test.each(CASES.map((each, index) => [...each, answers[index]]))('%s', (_, expected, answer) => {
  expect(answer.error ? answer.error.code : answer.rows[0][0]).toBe(expected);
});
