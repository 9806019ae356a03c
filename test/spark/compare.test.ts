import { expect, test } from 'vitest';
import { caseOf } from './cases.ts';
import { faults } from './compare.ts';

const ours = (type, ...values) => ({ columns: [{ name: 'x', type, nullable: true }], rows: values.map((v) => [v]) });
const sparks = (type, ...values) => ({ columns: [`x: ${type}`], rows: values.map((v) => [v]) });
const failure = (kind, code?) => ({ error: { kind, code, message: '' } });
const overflow = { error: 'CAST_OVERFLOW', phase: 'runtime' };
const mismatch = { error: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', phase: 'analysis' };

// prettier-ignore
test.each([
  ['rows in another order', true, 'SELECT x', ours('int', '2', '1'), sparks('int', '1', '2')],
  ['another order after ORDER BY', false, 'SELECT x ORDER BY x', ours('int', '2', '1'), sparks('int', '1', '2')],
  ['another order after a window', true, 'SELECT f() OVER (ORDER BY x)', ours('int', '2', '1'), sparks('int', '1', '2')],
  ['a repeated row', false, 'SELECT x', ours('int', '1', '1'), sparks('int', '1')],
  ['NULL for its text', false, 'SELECT x', ours('string', null), sparks('string', 'NULL')],
  ['another type', false, 'SELECT x', ours('bigint', '1'), sparks('int', '1')],
  ['the last digit of a double', true, 'SELECT x', ours('array<double>', '[0.30000000000000004]'), sparks('array<double>', '[0.3]')],
  ['the last digit of a decimal', false, 'SELECT x', ours('decimal(20,17)', '0.30000000000000004'), sparks('decimal(20,17)', '0.30000000000000000')],
  ['another notation', false, 'SELECT x', ours('double', '10000000.0'), sparks('double', '1.0E7')],
  ['any runtime error for one', true, 'SELECT x', failure('runtime', '100038'), overflow],
  ['a missing function for a runtime error', false, 'SELECT x', failure('analysis', 'UNRESOLVED_ROUTINE'), overflow],
  ['the main class', true, 'SELECT x', failure('analysis', 'DATATYPE_MISMATCH'), mismatch],
  ['another class', false, 'SELECT x', failure('analysis', 'WRONG_NUM_ARGS'), mismatch],
  ['rows for an error', false, 'SELECT x', ours('int', '1'), overflow],
  ['an unmarked refusal', false, 'SELECT x', failure('unsupported'), overflow],
  ['a marked refusal', true, 'SELECT x -- refused', failure('unsupported'), sparks('int', '1')],
  ['a marked difference', true, 'SELECT x -- differs: why', ours('int', '2'), sparks('int', '1')],
  ['a stale mark', false, 'SELECT x -- differs: why', ours('int', '1'), sparks('int', '1')],
  ['a mark for the other mode', false, 'SELECT x -- differs with ANSI on: why', ours('int', '2'), sparks('int', '1')],
  ['a bug behind a mark', false, 'SELECT x -- differs: why', failure('internal'), sparks('int', '1')],
  ['a marked schema', true, 'SELECT x -- schema differs: why', ours('bigint', '1'), sparks('int', '1')],
  ['other rows behind a marked schema', false, 'SELECT x -- schema differs: why', ours('bigint', '2'), sparks('int', '1')],
])('%s passes: %s', (_, passes, line, our, spark) => {
  expect(faults(our, spark, caseOf(line), false).length === 0).toBe(passes);
});
