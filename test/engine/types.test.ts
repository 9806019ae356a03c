import fc from 'fast-check';
import { expect, test } from 'vitest';
import { snowflakeTypeName } from '../../compiler/snowflake/types.ts';
import { openAccount } from '../../engine/index.ts';
import { decimal, decimalText } from '../../engine/values/decimal.ts';
import { database, runIn } from './harness.ts';
import { cases, columnsOf, query } from './sample.ts';

test.each(
  cases(`
    1.50 → 1.5 NUMBER(2,1)
    12.5 * 0.25 → 3.125 NUMBER(6,3)
    0.0000001 * 0.0000001 → 0.000000000000 NUMBER(14,12)
    2 / 3 → 0.666667 NUMBER(7,6)
    -1.25 / 0.3 → -4.16666667 NUMBER(10,8)
    -7 % 2.5 → -2.0 NUMBER(2,1)
    9.99 + 1 → 10.99 NUMBER(4,2)
    9223372036854775807::INT + 1 → 9223372036854775808 NUMBER(38,0)
    1 + 0.5::FLOAT → 1.5 FLOAT
    '2' * 3 → 6 NUMBER(2,0)
    2.5::INT → 3 NUMBER(38,0)
    '-2.5'::FLOAT::INT → -3 NUMBER(38,0)
    'NaN'::FLOAT = 'nan'::FLOAT → true BOOLEAN
    'NaN'::FLOAT > 'inf'::FLOAT → true BOOLEAN
    'yes'::BOOLEAN AND 2 → true BOOLEAN
    'héé'::CHAR(3) → héé VARCHAR(3)
    17 || TRUE → 17true VARCHAR
    '6869'::BINARY = X'6869' → true BOOLEAN
    TRY_CAST('1e2' AS INT) → 100 NUMBER(38,0)
    TRY_CAST('100' AS NUMBER(2)) → NULL NUMBER(2,0)
    IFF(TRUE, 1, 0.25) → 1.00 NUMBER(3,2)
    DATE '2024-03-01' - DATE '2024-02-01' → 29 NUMBER(9,0)
    DATE '2024-01-31' + INTERVAL '1 month, 1 day' → 2024-03-01 DATE
    '12:00:00.987'::TIME(1) → 12:00:00.9 TIME(1)
    '2024-03-10 01:30'::TIMESTAMP_LTZ + INTERVAL '1 hour' → 2024-03-10 03:30:00 -07:00 TIMESTAMP_LTZ
    '2024-01-01 09:00 +09:00'::TIMESTAMP_TZ = '2024-01-01 00:00 Z'::TIMESTAMP_TZ → true BOOLEAN
    PARSE_JSON('12345678901234567890123456789.5') → 12345678901234567890123456789.5 VARIANT
    [NULL, PARSE_JSON('null')] → [undefined,null] ARRAY
    1.5::NUMBER(5,3)::VARIANT::VARCHAR → 1.5 VARCHAR
    ['a@b', DATE '2024-01-31', X'AB'] → ["a@b","2024-01-31","AB"] ARRAY
    {'a': 1, 'b': 2}::OBJECT(b INT, a INT) → {"b":2,"a":1} OBJECT
    TYPEOF([DATE '2024-01-31'][0]) → DATE VARCHAR
    ({'a': '1'}::OBJECT(a INT)):a → 1 NUMBER(38,0)
    DECODE(NULL, 1, 'one', NULL, 'none') → none VARCHAR(4)
    CASE WHEN 1 = 0 THEN 1 / 0 ELSE 2 END → 2.000000 NUMBER(7,6)
    GREATEST(1, NULL) → NULL NUMBER(1,0)`),
)('%s', (expression, expected) => {
  const sql = `SELECT ${expression}`;
  expect(`${query(sql)} ${snowflakeTypeName(columnsOf(sql)[0]!.type)}`).toBe(expected);
});

// Constants are computed in TypeScript and columns in DuckDB, so each way checks the other.
test('computes the same from columns as from constants', () => {
  const session = openAccount(database).openSession();
  const size = fc.constantFrom(
    [2, 0],
    [9, 0],
    [18, 0],
    [38, 0],
    [4, 2],
    [12, 6],
    [18, 9],
    [38, 10],
    [38, 20],
    [38, 37],
  );
  const number = size.chain(([precision, scale]) =>
    fc.integer({ min: 1, max: precision }).chain((digits) => {
      const most = 10n ** BigInt(digits) - 1n;
      return fc.bigInt(-most, most).map((n) => `'${decimalText(decimal(n, scale))}'::NUMBER(${precision},${scale})`);
    }),
  );
  const { expression } = fc.letrec<{ expression: string; operand: string }>((tie) => ({
    operand: fc.oneof({ maxDepth: 1 }, fc.constantFrom('a', 'b', 'c', '2', '0.5'), tie('expression')),
    expression: fc
      .tuple(
        fc.constantFrom(
          ...['+', '-', '*', '/', '%'].map((operator) => `(# ${operator} #)`),
          ...['IFF(# < #, a, b)', 'COALESCE(NULLIF(#, c), #)', 'GREATEST(#, #)', '(-#)::INT', '#::NUMBER(10,3)'],
          ...['IFF(# IN (#, c), 1, 0)', '#::FLOAT::INT', '#::VARIANT::NUMBER(38,4)', 'LENGTH(#::VARCHAR)'],
        ),
        fc.array(tie('operand'), { minLength: 2, maxLength: 2 }),
      )
      .map(([form, operands]) => form.replace(/#/g, () => operands.pop()!)),
  }));
  const outcome = (sql: string) => {
    try {
      return runIn(session, sql).text;
    } catch (error) {
      return (error as { kind: string }).kind;
    }
  };
  const agree = fc.property(fc.tuple(number, number, number), expression, fc.boolean(), (values, text, summed) => {
    runIn(session, `CREATE OR REPLACE TABLE t (a, b, c) AS SELECT ${values.join(', ')}`);
    const folded = outcome(`SELECT ${text.replace(/\b[abc]\b/g, (name) => `(${values['abc'.indexOf(name)]})`)}`);
    // SUM gives DuckDB's widest integer, which has rules of its own.
    const computed = outcome(`SELECT ${summed ? text.replace(/\ba\b/g, 'SUM(a)') : text} FROM t GROUP BY a, b, c`);
    // A constant fails in a branch that a row may skip, and a sum has more room.
    if (folded !== 'runtime' || !summed) expect(computed).toBe(folded);
  });
  fc.assert(agree, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
});
