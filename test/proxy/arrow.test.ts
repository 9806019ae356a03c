import { Table, tableFromIPC, tableToIPC } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SnowflakeType } from '../../compiler/snowflake/types.ts';
import { allRows, type Cell, cellText, columnsOf, encodeBatch, readRows } from '../../engine/arrow/index.ts';
import { anyResult, FIRST_NANO, LAST_NANO } from './cells.ts';

test('every type survives a batch, a slice of it and an IPC stream', () => {
  fc.assert(
    fc.property(anyResult, ({ columns, rows }) => {
      const batch = encodeBatch(columns, rows);
      expect(readRows(columns, batch)).toEqual(rows);
      if (rows.length > 3) expect(readRows(columns, batch.slice(3))).toEqual(rows.slice(3));
      const table = tableFromIPC(tableToIPC(new Table(batch)));
      expect(columnsOf(table.schema)).toEqual(columns);
      expect(allRows({ columns, batches: table.batches })).toEqual(rows);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('any Arrow reader sees the values, and repeated names apart', () => {
  const columns = [
    { name: 'A', type: { kind: 'NUMBER', precision: 38, scale: 0 }, nullable: false },
    { name: 'A', type: { kind: 'VARCHAR' }, nullable: true },
    { name: 'A_2', type: { kind: 'BOOLEAN' }, nullable: true },
  ] as const;
  const row = encodeBatch(columns, [[-(10n ** 37n), 'é', true]]).get(0)!;
  expect([String(row.A), row.A_3, row.A_2]).toEqual([`-1${'0'.repeat(37)}`, 'é', true]);
});

test('a cell of the wrong kind is refused, not coerced', () => {
  const columns = [{ name: 'D', type: { kind: 'DATE' }, nullable: true }] as const;
  expect(() => encodeBatch(columns, [['2024-01-31']])).toThrow('DATE column D is a string');
  expect(() => encodeBatch(columns, [[]])).toThrow('undefined');
});

test.each<[SnowflakeType, Cell, string | null]>([
  [{ kind: 'NUMBER', precision: 10, scale: 3 }, -5n, '-0.005'],
  [{ kind: 'NUMBER', precision: 38, scale: 0 }, 10n ** 37n + 1n, `1${'0'.repeat(36)}1`],
  [{ kind: 'FLOAT' }, -Infinity, '-inf'],
  [{ kind: 'FLOAT' }, 0.1, '0.1'],
  [{ kind: 'BOOLEAN' }, true, 'true'],
  [{ kind: 'VARCHAR' }, null, null],
  [{ kind: 'BINARY' }, Uint8Array.of(10, 255), '0AFF'],
  [{ kind: 'DATE' }, -719_162, '0001-01-01'],
  [{ kind: 'TIME' }, 3_723_500_000_000n, '01:02:03.5'],
  [{ kind: 'TIMESTAMP_NTZ' }, FIRST_NANO, '0001-01-01 00:00:00'],
  [{ kind: 'TIMESTAMP_NTZ' }, LAST_NANO, '9999-12-31 23:59:59.999999999'],
  [{ kind: 'TIMESTAMP_NTZ' }, -1n, '1969-12-31 23:59:59.999999999'],
  [{ kind: 'TIMESTAMP_LTZ' }, 1_706_731_200_123_456_000n, '2024-01-31 12:00:00.123456 -08:00'],
  [{ kind: 'TIMESTAMP_LTZ' }, 1_719_860_400_000_000_000n, '2024-07-01 12:00:00 -07:00'],
  [{ kind: 'TIMESTAMP_TZ' }, { nanos: 0n, offsetMinutes: 330 }, '1970-01-01 05:30:00 +05:30'],
  [{ kind: 'TIMESTAMP_TZ' }, { nanos: 0n, offsetMinutes: 0 }, '1970-01-01 00:00:00 +00:00'],
])('the text of %j, case %#', (type, cell, text) => {
  expect(cellText(type, cell, 'America/Los_Angeles')).toBe(text);
});
