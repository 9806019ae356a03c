/** Browsers cap the height of an element, Firefox at under 18 million pixels. Taller grids scroll in proportion. */
const MAX_HEIGHT = 8_000_000;
const SPARE_ROWS = 12;
/** Up to here every row is drawn, so that the browser's find and a screen reader see them all. */
const DRAW_ALL_ROWS = 100;

/** The rows to draw, and the empty space in pixels that stands in for the others. */
export interface RowWindow {
  readonly first: number;
  readonly end: number;
  readonly before: number;
  readonly after: number;
}

export function rowWindow(rowCount: number, rowHeight: number, scrollTop: number, viewHeight: number): RowWindow {
  if (rowCount <= DRAW_ALL_ROWS) return { first: 0, end: rowCount, before: 0, after: 0 };
  const fullHeight = rowCount * rowHeight;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const range = Math.max(1, height - viewHeight);
  const top = Math.max(0, Math.min(scrollTop, range));
  const skipped = (top / range) * (fullHeight - height);
  const fullTop = top + skipped;
  const first = Math.max(Math.ceil(skipped / rowHeight), Math.floor(fullTop / rowHeight) - SPARE_ROWS);
  const last = Math.floor((height + skipped) / rowHeight + 1e-6);
  const end = Math.min(rowCount, last, Math.ceil((fullTop + viewHeight) / rowHeight) + SPARE_ROWS);
  const before = first * rowHeight - skipped;
  return { first, end, before, after: Math.max(0, height - before - (end - first) * rowHeight) };
}
