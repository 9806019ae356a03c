import { barY, dot, lineY, plot, ruleY } from '@observablehq/plot';
import type { ChartKind, Point } from './chart-data.ts';

export interface Canvas {
  readonly width: number;
  readonly height: number;
  /** Of the text, in pixels. */
  readonly fontSize: number;
  readonly labels: { readonly x: string; readonly y: string; readonly color?: string };
}

export const SERIES_COLORS = ['#2b8fd6', '#ee6c2b', '#35a476', '#9a6fe0', '#d9a514', '#de5a93', '#2cb1bd', '#8a94a6'];

export const seriesOf = (points: readonly Point[]) => [...new Set(points.flatMap(({ color }) => color ?? []))];

const compact = (value: number) =>
  value.toLocaleString('en', { notation: Math.abs(value) < 1e6 ? 'standard' : 'compact', maximumSignificantDigits: 6 });

function marksOf(kind: ChartKind, points: readonly Point[], colored: boolean) {
  const paint = colored ? 'color' : SERIES_COLORS[0];
  const common = { x: 'x', y: 'y', tip: true };
  if (kind === 'bar') return [barY(points, { ...common, fill: paint }), ruleY([0], { strokeOpacity: 0.4 })];
  if (kind === 'line') return [lineY(points, { ...common, stroke: paint, strokeWidth: 2, marker: points.length < 60 })];
  return [dot(points, { ...common, fill: paint, fillOpacity: 0.75, r: 3.5 })];
}

/** Keeps labels in the order of the rows, and prints only as many as fit. */
function labelAxis(kind: ChartKind, points: readonly Point[], { width, fontSize }: Canvas) {
  const domain = [...new Set(points.map(({ x }) => String(x)))];
  const letters = (width * 0.85) / (fontSize * 0.62);
  const longest = Math.min(16, Math.max(...domain.map(({ length }) => length)));
  const every = Math.ceil((domain.length * Math.min(longest + 1, 11)) / letters);
  const room = Math.max(3, Math.floor((letters * every) / domain.length) - 1);
  return {
    type: kind === 'bar' ? ('band' as const) : ('point' as const),
    domain,
    padding: 0.3,
    ticks: domain.filter((_, index) => index % every === 0),
    tickFormat: (label: string) => (label.length > room ? `${label.slice(0, room - 1)}…` : label),
  };
}

export function drawChart(kind: ChartKind, points: readonly Point[], canvas: Canvas): Element {
  const { width, height, fontSize, labels } = canvas;
  const axis = typeof points[0]?.x === 'string' ? labelAxis(kind, points, canvas) : { inset: fontSize };
  const chart = plot({
    width,
    height,
    marginLeft: fontSize * 5,
    marginTop: fontSize * 2.2,
    marginBottom: fontSize * 3.4,
    style: { fontSize: `${fontSize}px`, fontFamily: 'inherit' },
    x: { ...axis, label: labels.x },
    y: { label: labels.y, grid: true, nice: true, tickFormat: compact },
    color: { type: 'categorical', label: labels.color, domain: seriesOf(points), range: SERIES_COLORS },
    marks: marksOf(kind, points, labels.color !== undefined),
  });
  // The element around it describes the chart, and the grid has its values.
  chart.ariaHidden = 'true';
  return chart;
}
