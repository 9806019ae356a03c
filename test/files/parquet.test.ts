import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readParquet, writeParquet } from '../../engine/parquet/index.ts';
import { parquetOf, sparkParquet } from '../../runtime/files/parquet.ts';
import { imported } from './helpers.ts';
import { SPARK_ROWS, SPARK_SCHEMA } from './parquet/written-by-spark.ts';

const fixture = (name: string) => readFileSync(new URL(`parquet/${name}.parquet`, import.meta.url));

test.each(['snappy', 'gzip-legacy', 'zstd-v2'])("reads Spark's %s file, and what we write of it", (name) => {
  const expected = { schema: SPARK_SCHEMA, rows: SPARK_ROWS, notes: '' };
  expect(imported('a.parquet', fixture(name))).toMatchObject(expected);
  const { fields, rows } = sparkParquet(fixture(name));
  expect(imported('no-extension', parquetOf(fields, [...rows()]))).toMatchObject(expected);
});

const LEAVES = [
  [{ kind: 'boolean' }, fc.boolean()],
  [{ kind: 'double' }, fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN))],
  [{ kind: 'float' }, fc.float()],
  [{ kind: 'string' }, fc.string({ unit: 'binary' })],
  [{ kind: 'binary' }, fc.uint8Array()],
  [{ kind: 'date' }, fc.integer({ min: -719_162, max: 2_932_896 })],
  [{ kind: 'integer', bits: 8 }, fc.bigInt(-128n, 127n)],
  [{ kind: 'integer', bits: 64 }, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [{ kind: 'timestamp', isInstant: false, unit: 'NANOS' }, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ...[9, 18, 19, 38].map((precision) => {
    const most = 10n ** BigInt(precision) - 1n;
    return [{ kind: 'decimal', precision, scale: 2 }, fc.bigInt(-most, most)];
  }),
];

const orNull = (values) => fc.option(values, { freq: 4 });
const few = (values) => fc.array(values, { maxLength: 3 });
/** A type, with a way to make its values. */
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    tie('typed').map(([element, values]) => [{ kind: 'list', element }, few(orNull(values))]),
    fc
      .tuple(fc.constantFrom(...LEAVES), tie('typed'))
      .map(([[key, keys], [value, values]]) => [{ kind: 'map', key, value }, few(fc.tuple(keys, orNull(values)))]),
    fc
      .tuple(tie('typed'), tie('typed'))
      .map((parts) => [
        { kind: 'struct', fields: parts.map(([type], at) => ({ name: ['a.b', 'constructor'][at], type })) },
        fc.tuple(...parts.map(([, values]) => orNull(values))),
      ]),
  ),
}));

test('any nested value comes back as it was written', () => {
  const tables = typed.chain(([type, values]) => fc.tuple(fc.constant(type), fc.array(fc.tuple(orNull(values)))));
  fc.assert(
    fc.property(tables, fc.constantFrom('SNAPPY', 'GZIP', 'UNCOMPRESSED'), ([type, rows], compression) => {
      const file = readParquet(writeParquet([{ name: 'x', type }], rows, { compression }));
      expect([file.fields, [...file.rows()]]).toEqual([[{ name: 'x', type }], rows]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('reads across pages and row groups', () => {
  const fields = [{ name: 'x', type: { kind: 'list', element: { kind: 'string' } } }] as const;
  const rows = Array.from({ length: 110_000 }, (_, row) => [Array(row % 3).fill(`value number ${row}`)]);
  expect(JSON.stringify([...readParquet(writeParquet(fields, rows)).rows()]) === JSON.stringify(rows)).toBe(true);
});

test('a file that is cut short or is something else says so', () => {
  for (const bytes of [fixture('snappy').subarray(0, 3000), fixture('snappy').subarray(500), Buffer.from('a,b\n1,2\n')])
    expect(() => imported('a.parquet', bytes)).toThrow('not Parquet, or is damaged');
});
