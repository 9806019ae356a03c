import fc from 'fast-check';
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';
import type { Cell } from '../../engine/arrow/index.ts';

export const FIRST_NANO = -62_135_596_800_000_000_000n;
export const LAST_NANO = 253_402_300_799_999_999_999n;

const nanos = fc.bigInt(FIRST_NANO, LAST_NANO);
const digits38 = fc.oneof(fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n), fc.bigInt(-1000n, 1000n));
const json = fc.oneof(fc.json({ maxDepth: 2 }), fc.constantFrom('[undefined]', 'NaN', '12345678901234567890.123'));

const VALUES: [SnowflakeType, fc.Arbitrary<Cell>][] = [
  [{ kind: 'NUMBER', precision: 38, scale: 0 }, digits38],
  [{ kind: 'NUMBER', precision: 38, scale: 37 }, digits38],
  [{ kind: 'NUMBER', precision: 4, scale: 2 }, fc.bigInt(-9999n, 9999n)],
  [{ kind: 'FLOAT' }, fc.double()],
  [{ kind: 'BOOLEAN' }, fc.boolean()],
  [{ kind: 'VARCHAR' }, fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constantFrom('NULL', '\ufeffa'))],
  [{ kind: 'VARCHAR', length: 12 }, fc.string({ maxLength: 12 })],
  [{ kind: 'BINARY' }, fc.uint8Array()],
  [{ kind: 'DATE' }, fc.integer({ min: -719_162, max: 2_932_896 })],
  [{ kind: 'TIME', precision: 9 }, fc.bigInt(0n, 86_399_999_999_999n)],
  [{ kind: 'TIMESTAMP_NTZ', precision: 9 }, fc.oneof(nanos, fc.bigInt(-2_000_000_000n, 2_000_000_000n))],
  [{ kind: 'TIMESTAMP_LTZ', precision: 3 }, nanos.map((value) => (value / 1_000_000n) * 1_000_000n)],
  [
    { kind: 'TIMESTAMP_TZ', precision: 9 },
    fc.tuple(nanos, fc.integer({ min: -840, max: 840 })).map(([nanos, offsetMinutes]) => ({ nanos, offsetMinutes })),
  ],
  [{ kind: 'VARIANT' }, json],
  [{ kind: 'ARRAY' }, fc.constantFrom('[]', '[\n  1,\n  undefined\n]')],
  [{ kind: 'OBJECT' }, fc.constantFrom('{}', '{"é": 1e400}')],
];

/** Results of every type, with NULLs, awkward and repeated names, and sometimes no rows. */
export const anyResult: fc.Arbitrary<{ columns: SnowflakeColumn[]; rows: Cell[][] }> = fc
  .array(fc.tuple(fc.constantFrom('A', 'A_2', 'a b', '', 'constructor', '__proto__'), fc.constantFrom(...VALUES)), {
    minLength: 1,
    maxLength: 8,
  })
  .chain((picks) =>
    fc.array(fc.tuple(...picks.map(([, [, values]]) => fc.option(values))), { maxLength: 70 }).map((rows) => ({
      columns: picks.map(([name, [type]]) => ({ name, type, nullable: true })),
      rows,
    })),
  );
