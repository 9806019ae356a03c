import { runtimeError } from '../errors.ts';
import type { FormatOf } from './file-format.ts';

type Format = FormatOf<'CSV'>;
export type CsvRecord = (string | undefined)[];

const literally = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}-]/g, '\\$&');

function afterHeader(text: string, lines: number): number {
  let at = 0;
  for (let line = 0; line < lines && at < text.length; line++) at = text.indexOf('\n', at) + 1 || text.length;
  return at;
}

/** Takes a file apart, a field at a time. */
class CsvReader {
  private at: number;
  /** Finds what ends an unenclosed field, and the escapes that may hide it. */
  private readonly stop: RegExp;
  private readonly ending: RegExp;

  constructor(
    private readonly text: string,
    private readonly format: Format,
  ) {
    const { RECORD_DELIMITER: record, FIELD_DELIMITER: field, ESCAPE_UNENCLOSED_FIELD: escape } = format;
    const ends = [record === '\n' ? '\\r?\\n' : literally(record), literally(field), '$'].filter(Boolean).join('|');
    this.stop = new RegExp(escape ? `(${literally(escape)}[^])|${ends}` : ends, 'g');
    this.ending = new RegExp(`${format.TRIM_SPACE ? ' *' : ''}(${ends})`, 'y');
    this.at = afterHeader(text, format.SKIP_HEADER);
  }

  *records(): Generator<CsvRecord> {
    const { text, format } = this;
    while (this.at < text.length) {
      const record: CsvRecord = [];
      const start = this.at;
      let end: string;
      do {
        const [value, ending] = this.field();
        record.push(value);
        end = ending;
      } while (end && end === format.FIELD_DELIMITER);
      if (this.at - start > end.length || !format.SKIP_BLANK_LINES) yield record;
    }
  }

  private field(): [value: string | undefined, ending: string] {
    const { text, format } = this;
    if (format.TRIM_SPACE) while (text[this.at] === ' ') this.at++;
    const isEnclosed = text[this.at] === format.FIELD_OPTIONALLY_ENCLOSED_BY;
    const start = this.at;
    const [value, ending] = isEnclosed ? this.enclosed() : this.unenclosed();
    const isNull =
      format.NULL_IF.includes(value) ||
      (!isEnclosed &&
        (value === ''
          ? format.EMPTY_FIELD_AS_NULL
          : format.NULL_IF.includes(text.slice(start, this.at - ending.length))));
    return [isNull ? undefined : value, ending];
  }

  private unenclosed(): [string, string] {
    const { text, stop } = this;
    let value = '';
    for (;;) {
      stop.lastIndex = this.at;
      const match = stop.exec(text)!;
      value += text.slice(this.at, match.index) + (match[1]?.[1] ?? '');
      this.at = match.index + match[0].length;
      if (!match[1]) return [this.format.TRIM_SPACE ? value.trim() : value, match[0]];
    }
  }

  private enclosed(): [string, string] {
    const { text, ending } = this;
    const { FIELD_OPTIONALLY_ENCLOSED_BY: quote, ESCAPE: escape, FIELD_DELIMITER, MULTI_LINE } = this.format;
    let value = '';
    let from = ++this.at;
    for (; text[this.at] !== quote || text[this.at + 1] === quote; this.at++) {
      if (this.at >= text.length)
        throw runtimeError(`matching enclosing character '${quote}' not found before end of file`, '100067');
      if (text[this.at] !== quote && text[this.at] !== escape) continue;
      value += text.slice(from, this.at);
      from = ++this.at;
    }
    value += text.slice(from, this.at);
    if (!MULTI_LINE && value.includes('\n'))
      throw runtimeError('Found a record delimiter inside a field, and MULTI_LINE is FALSE');
    ending.lastIndex = ++this.at;
    const match = ending.exec(text);
    if (!match)
      throw runtimeError(
        `Found character '${text[this.at]}' instead of field delimiter '${FIELD_DELIMITER}'`,
        '100065',
      );
    this.at = ending.lastIndex;
    return [value, match[1]!];
  }
}

export function readCsv(text: string, format: Format): CsvRecord[] {
  return [...new CsvReader(text, format).records()];
}

/** `isText` says whether the field is one that quotes enclose. */
export function csvField(value: string | undefined, isText: boolean, format: Format): string {
  const { FIELD_OPTIONALLY_ENCLOSED_BY: quote, FIELD_DELIMITER, RECORD_DELIMITER, NULL_IF } = format;
  if (value === undefined) return NULL_IF[0] ?? '';
  if (quote && isText) {
    const body = format.ESCAPE ? value.replaceAll(format.ESCAPE, () => format.ESCAPE.repeat(2)) : value;
    return quote + body.replaceAll(quote, () => (format.ESCAPE || quote) + quote) + quote;
  }
  if (value === '' && format.EMPTY_FIELD_AS_NULL) {
    throw runtimeError(
      'Cannot unload empty string without file format option field_optionally_enclosed_by being specified.',
      '100115',
    );
  }
  const escape = format.ESCAPE || format.ESCAPE_UNENCLOSED_FIELD;
  if (!escape) return value;
  const special = [escape, FIELD_DELIMITER, RECORD_DELIMITER].filter(Boolean).map(literally).join('|');
  return value.replace(new RegExp(special, 'g'), (found) => escape + found);
}
