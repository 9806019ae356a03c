import { expect, test } from 'vitest';
import { loadDuckDb } from '../../engine/node.ts';

// A DuckDB of its own, whose memory no other test has grown.
const database = await loadDuckDb();
const ROWS = 1_000_000;

test('returns a million strings exactly while WASM memory grows', () => {
  const textOf = (row: number) => `${row} é😀 ${'x'.repeat(row % 90)}`;
  const sizes = new Set<number>();
  const produce = ([row]: readonly unknown[]) => (sizes.add(database.memoryBytes), textOf(row as number));
  database.run(`CREATE TABLE made AS SELECT range AS n, host(0, CAST(range AS INTEGER)) AS s FROM range(${ROWS})`, [
    produce,
  ]);
  expect(sizes.size).toBeGreaterThan(1);

  const same = database.run("SELECT count(*) FROM made WHERE s = n || ' é😀 ' || repeat('x', n % 90)");
  expect(same.getChildAt(0)!.get(0)).toBe(BigInt(ROWS));
});

test('keeps a result that itself makes the memory grow', () => {
  const before = database.memoryBytes;
  const length = Math.ceil(before / 200);
  const result = database.run(
    `SELECT count(*) FROM range(100) WHERE host(0, CAST(range AS INTEGER)) = repeat('y', ${length}) || range`,
    [([row]) => 'y'.repeat(length) + String(row)],
  );
  expect(database.memoryBytes).toBeGreaterThan(before);
  expect(result.getChildAt(0)!.get(0)).toBe(100n);
});

test('carries NULL, empty text, zero bytes and a byte-order mark both ways', () => {
  const sql = "SELECT host(0, s) FROM (VALUES (NULL), (''), ('a' || chr(0) || 'b'), (chr(65279) || 'c')) AS t(s)";
  const echoed = database.run(`SELECT hex(#1) FROM (${sql})`, [([text]) => text as string | null]);
  expect([...echoed.getChildAt(0)!]).toEqual([null, '', '610062', 'EFBBBF63']);
});

test('throws the very error that a function threw, and goes on working', () => {
  const error = new Error('mine');
  const fail = () => {
    throw error;
  };
  expect(() => database.run('SELECT host(0, CAST(range AS INTEGER)) FROM range(3)', [fail])).toThrow(error);
  expect(database.run('SELECT 1').numRows).toBe(1);
});

test('survives a plan that is too deep for its stack', () => {
  const union = Array.from({ length: 1200 }, (_, n) => `SELECT ${n}`).join(' UNION ALL ');
  expect(() => database.run(union)).not.toThrow(WebAssembly.RuntimeError);
  expect(database.run('FROM range(2)').numRows).toBe(2);
});
