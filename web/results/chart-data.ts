import type { TableView } from './table-view.svelte.ts';

export const CHART_KINDS = { bar: 'Bar', line: 'Line', scatter: 'Scatter' };
export type ChartKind = keyof typeof CHART_KINDS;

/** Columns by their index. */
export interface ChartSpec {
  readonly kind: ChartKind;
  readonly x: number;
  readonly y: number;
  readonly color?: number;
}

export interface Point {
  readonly x: string | number | Date;
  readonly y: number;
  readonly color?: string;
}

type Charted = Pick<TableView, 'columns' | 'reader' | 'rowAt'>;

/** Beyond these a chart is slow and unreadable. */
export const MAX_POINTS: Record<ChartKind, number> = { bar: 200, line: 5000, scatter: 5000 };

/** Dates make a line, labels make bars, and two numbers make a scatter. */
export function firstChart({ columns }: Charted): ChartSpec {
  const numbers = columns.flatMap(({ numeric }, index) => (numeric ? index : []));
  const y = numbers.findLast((index) => !/(^|_)id$/i.test(columns[index]!.name)) ?? numbers.at(-1)!;
  const time = columns.findIndex(({ temporal }) => temporal);
  if (time >= 0) return { kind: 'line', x: time, y };
  const label = columns.findIndex(({ numeric, nested }) => !numeric && !nested);
  if (label >= 0) return { kind: 'bar', x: label, y };
  return { kind: 'scatter', x: numbers.find((index) => index !== y) ?? y, y };
}

/** The clock time as the grid shows it, whatever the browser's zone. */
function clockTime(text: string): Date {
  const [day, time = '00:00:00'] = text.split(' ');
  return new Date(`${day}T${time.slice(0, 12)}Z`);
}

/** `skipped` counts the rows that have no place on an axis: NULL, NaN or infinite. */
export function pointsOf({ columns, reader, rowAt }: Charted, spec: ChartSpec): { points: Point[]; skipped: number } {
  const { numeric, temporal } = columns[spec.x]!;
  const isLabel = spec.kind === 'bar' || !(numeric || temporal);
  const points: Point[] = [];
  const count = Math.min(reader.rowCount, MAX_POINTS[spec.kind]);
  for (let position = 0; position < count; position++) {
    const text = (column: number) => reader.text(rowAt(position), column) ?? 'NULL';
    const x = isLabel ? text(spec.x) : numeric ? Number(text(spec.x)) : clockTime(text(spec.x));
    const y = Number(text(spec.y));
    const color = spec.color === undefined ? undefined : text(spec.color);
    if (Number.isFinite(y) && (isLabel || Number.isFinite(Number(x)))) points.push({ x, y, color });
  }
  const skipped = count - points.length;
  if (spec.kind === 'line' && !isLabel) points.sort((a, b) => Number(a.x) - Number(b.x));
  return { points, skipped };
}
