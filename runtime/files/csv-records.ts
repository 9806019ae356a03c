// Splits CSV text into records. Papa Parse would not do: it allows one kind of line end and no space before a quote.
import { fileError } from './options.ts';

export interface Dialect {
  /** Empty for a file of one column. */
  readonly delimiter: string;
  readonly backslashEscapes: boolean;
  readonly trim: boolean;
}

export interface CsvRecord {
  readonly fields: string[];
  /** Where it starts, from 1. */
  readonly line: number;
  /** The offset after it. */
  readonly end: number;
  /** A field starts with a quote and goes on after the closing one, so it was taken as written. */
  readonly hasStrayQuote: boolean;
  readonly wasTrimmed: boolean;
}

const [QUOTE, SPACE, LINE_FEED] = [0x22, 0x20, 0x0a];

/** Finds `needle` again only once it has been passed, so that a rare one does not cost a scan for every field. */
function finder(text: string, needle: string): (from: number) => number {
  let found = needle ? -1 : text.length;
  return (from) => {
    if (found < from) found = text.indexOf(needle, from);
    return found < 0 ? (found = text.length) : found;
  };
}

function closingQuote(text: string, from: number, backslashEscapes: boolean): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (backslashEscapes && text[at - slashes - 1] === '\\') slashes++;
    if (slashes % 2 === 1) continue;
    if (text.charCodeAt(at + 1) !== QUOTE) return at;
    at++;
  }
  return -1;
}

/** `text` has only `\n` for line ends. A line that `skips` names is passed over unread. */
export function* csvRecords(text: string, dialect: Dialect, skips: (line: number) => boolean): Generator<CsvRecord> {
  const { delimiter, backslashEscapes, trim } = dialect;
  const [nextDelimiter, nextLineEnd] = [finder(text, delimiter), finder(text, '\n')];
  const pastSpaces = (from: number) => {
    while (delimiter !== ' ' && text.charCodeAt(from) === SPACE) from++;
    return from;
  };
  const endsField = (at: number) =>
    at >= text.length || text.charCodeAt(at) === LINE_FEED || (delimiter !== '' && text.startsWith(delimiter, at));

  for (let at = 0, line = 1; at < text.length; at++, line++) {
    if (skips(line)) {
      at = nextLineEnd(at);
      continue;
    }
    const [fields, firstLine]: [string[], number] = [[], line];
    let [hasStrayQuote, wasTrimmed] = [false, false];
    for (; ; at += delimiter.length) {
      const open = pastSpaces(at);
      const isQuoted = text.charCodeAt(open) === QUOTE;
      const close = isQuoted ? closingQuote(text, open + 1, backslashEscapes) : -1;
      if (isQuoted && close < 0)
        throw fileError(
          `A quote on line ${line} is never closed.`,
          'Close it or skip the line. The file may be cut short.',
        );
      if (isQuoted && endsField(pastSpaces(close + 1))) {
        const inner = text.slice(open + 1, close);
        fields.push(backslashEscapes ? inner.replace(/\\(["\\])|"(")/g, '$1$2') : inner.replaceAll('""', '"'));
        for (let feed = nextLineEnd(at); feed < close; feed = nextLineEnd(feed + 1)) line++;
        at = pastSpaces(close + 1);
      } else {
        const written = text.slice(at, (at = Math.min(nextDelimiter(at), nextLineEnd(at))));
        const field = trim ? written.trim() : written;
        fields.push(field);
        hasStrayQuote ||= isQuoted;
        wasTrimmed ||= field.length < written.length && field !== '';
      }
      if (at >= text.length || text.charCodeAt(at) === LINE_FEED) break;
    }
    yield { fields, line: firstLine, end: at, hasStrayQuote, wasTrimmed };
  }
}

export const isBlank = ({ fields }: CsvRecord) => fields.every((field) => field.trim() === '');
