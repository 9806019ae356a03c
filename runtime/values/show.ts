import type { Field } from '../../compiler/types/data-type.ts';
import { valueText } from './text.ts';
import type { SparkList } from './value.ts';

export interface ShowOptions {
  /** The most characters in a cell. With 0 nothing is cut, and cells are aligned to the left. */
  readonly truncate: number;
  readonly vertical: boolean;
  /** Whether the result has more rows than those given. */
  readonly hasMore: boolean;
  readonly timeZone: string;
}

const MIN_WIDTH = 3;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b', '\v': 'v', '\x07': 'a' }),
);

function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => (ESCAPES.has(control) ? `\\${ESCAPES.get(control)}` : control));
}

/** East Asian characters take two places. */
const widthOf = (text: string) => text.length + (text.match(WIDE)?.length ?? 0);
const widest = (texts: readonly string[]) => texts.reduce((most, text) => Math.max(most, widthOf(text)), MIN_WIDTH);
const gap = (text: string, width: number) => ' '.repeat(width - widthOf(text));

function shortened(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  return (limit < 4 ? text.slice(0, limit) : `${text.slice(0, limit - 3)}...`).replace(/\p{Cs}/gu, '?');
}

function grid(header: string[], rows: string[][], alignRight: boolean): string[] {
  const widths = header.map((name, column) => widest([name, ...rows.map((row) => row[column]!)]));
  const padded = (cell: string, column: number) =>
    alignRight ? gap(cell, widths[column]!) + cell : cell + gap(cell, widths[column]!);
  const line = (cells: string[]) => `|${cells.map(padded).join('|')}|`;
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  return [rule, line(header), rule, ...rows.map(line), rule];
}

function records(header: string[], rows: string[][]): string[] {
  const [nameWidth, cellWidth] = [widest(header), widest(rows.flat())];
  return rows.flatMap((row, index) => [
    `-RECORD ${index}`.padEnd(nameWidth + cellWidth + 5, '-'),
    ...header.map((name, at) => ` ${name}${gap(name, nameWidth)} | ${row[at]}${gap(row[at]!, cellWidth)} `),
  ]);
}

/** What `DataFrame.show` prints, with the blank line that ends it. */
export function showText(fields: readonly Field[], rows: readonly SparkList[], options: ShowOptions): string {
  const { truncate, vertical, hasMore, timeZone } = options;
  if (vertical && rows.length === 0) return '(0 rows)\n\n';
  const header = fields.map(({ name }) => escaped(name));
  const cells = rows.map((row) =>
    fields.map(({ type }, column) => shortened(escaped(valueText(type, row[column] ?? null, timeZone)), truncate)),
  );
  const lines = vertical ? records(header, cells) : grid(header, cells, truncate > 0);
  if (hasMore) lines.push(`only showing top ${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`);
  return `${lines.join('\n')}\n\n`;
}
