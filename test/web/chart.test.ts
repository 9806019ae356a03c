import { expect, test } from 'vitest';
import { firstChart, pointsOf } from '../../web/results/chart-data.ts';

function table(kinds: Record<string, 'text' | 'number' | 'time'>, rows: (string | null)[][]) {
  const columns = Object.entries(kinds).map(([name, kind]) => ({
    name,
    numeric: kind === 'number',
    temporal: kind === 'time',
  }));
  const reader = { rowCount: rows.length, text: (row: number, column: number) => rows[row]![column] };
  return { columns, reader, rowAt: (position: number) => position } as never;
}

test('the first chart suits the columns, and does not plot an id', () => {
  expect(firstChart(table({ name: 'text', total: 'number', shop_id: 'number' }, []))).toEqual({
    kind: 'bar',
    x: 0,
    y: 1,
  });
  expect(firstChart(table({ name: 'text', day: 'time', total: 'number' }, []))).toEqual({ kind: 'line', x: 1, y: 2 });
  expect(firstChart(table({ a: 'number', b: 'number' }, []))).toEqual({ kind: 'scatter', x: 0, y: 1 });
});

test('a line is in time order, and counts the rows that it cannot draw', () => {
  const rows = [
    ['2024-03-01 10:30:00.123456', '2.5'],
    ['2024-01-01', '1'],
    [null, '3'],
    ['2024-02-01', null],
    ['2024-02-02', 'NaN'],
  ];
  expect(pointsOf(table({ day: 'time', total: 'number' }, rows), { kind: 'line', x: 0, y: 1 })).toEqual({
    points: [
      { x: new Date('2024-01-01T00:00:00Z'), y: 1 },
      { x: new Date('2024-03-01T10:30:00.123Z'), y: 2.5 },
    ],
    skipped: 3,
  });
});
