// Finds a CSV file's delimiter and header from its first records.
import { isMissing } from './column-profile.ts';
import { csvRecords, isBlank, type CsvRecord, type Dialect } from './csv-records.ts';
import { readMoment } from './moments.ts';
import { plainNumber } from './numbers.ts';
import { skipsLine, type ImportOptions } from './options.ts';

const SAMPLE_RECORDS = 200;
const MOST_TITLE_RECORDS = 30;
/** On a tie the earlier wins: a comma is the likeliest to be part of a value. */
const DELIMITERS = ['\t', ';', '|', ','];
const NAMED_DELIMITERS = new Map([
  ['tab', '\t'],
  ['none', ''],
]);

export const delimiterName = (delimiter: string) =>
  [...NAMED_DELIMITERS].find(([, text]) => text === delimiter)?.[0] ?? delimiter;

/** `isCut`: an unclosed quote ended it. The full pass reports that, if this turns out to be the dialect. */
export function sampleOf(text: string, dialect: Dialect, skip?: string): { sample: CsvRecord[]; isCut: boolean } {
  const sample: CsvRecord[] = [];
  try {
    for (const record of csvRecords(text, dialect, skipsLine(skip))) {
      if (!isBlank(record) && sample.push(record) === SAMPLE_RECORDS) break;
    }
  } catch {
    return { sample, isCut: true };
  }
  return { sample, isCut: false };
}

/** The commonest number of fields, or the larger of two that are as common, and how many records have it. */
function usualWidth(sample: readonly CsvRecord[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { fields } of sample) counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  const [width = 1, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { width, count };
}

const strayQuotes = (sample: readonly CsvRecord[]) => sample.filter(({ hasStrayQuote }) => hasStrayQuote).length;

/** How well a dialect explains the text: the records of one width, if there is more than one column. */
function fit(sample: readonly CsvRecord[]): number {
  const split = sample.filter(({ fields }) => fields.length > 1);
  const { width, count } = usualWidth(split);
  if (split[0] !== sample[0] && split.length * 2 < sample.length) return 0;
  return count && Math.max(0.1, count - strayQuotes(sample) / 2 + Math.min(width, 50) / 200);
}

export function detectDialect(text: string, options: ImportOptions): Dialect {
  const stated = options.delimiter ?? /^"?sep=(.)"?$/im.exec(text.slice(0, 9))?.[1];
  const delimiters = stated === undefined ? ['', ...DELIMITERS] : [NAMED_DELIMITERS.get(stated) ?? stated];
  const escapes = options.escape ? [options.escape === 'backslash'] : text.includes('\\"') ? [false, true] : [false];
  const candidates = delimiters.map((delimiter) => {
    const tries = escapes.map((backslashEscapes) => {
      const dialect = { delimiter, backslashEscapes, trim: options.trim !== 'no' };
      const { sample, isCut } = sampleOf(text, dialect, options.skip);
      return { dialect, score: fit(sample), strays: strayQuotes(sample) + Number(isCut) };
    });
    return tries.sort((a, b) => a.strays - b.strays || Math.floor(b.score) - Math.floor(a.score))[0]!;
  });
  return candidates.sort((a, b) => b.score - a.score || a.strays - b.strays)[0]!.dialect;
}

function isTyped(text: string): boolean {
  const value = plainNumber(text, 'point', true) ?? plainNumber(text, 'comma', true);
  return Boolean(
    value ?? readMoment(text, 'day-first') ?? readMoment(text, 'month-first') ?? /^(true|false)$/i.test(text),
  );
}

const filled = ({ fields }: CsvRecord) => fields.filter((field) => field.trim() !== '');

/** As in `country,2022,2023`. */
function namesYears(record: CsvRecord): boolean {
  const typed = filled(record).filter(isTyped);
  return (
    typed.length > 1 && typed.every((text, at) => /^(19|20)\d\d$/.test(text) && (at === 0 || text > typed[at - 1]!))
  );
}

/** Tells a row of values from a row of names or a title, by the columns that mostly hold numbers or dates. */
function valueTest(sample: readonly CsvRecord[], width: number): ((record: CsvRecord) => boolean) | undefined {
  const later = sample.slice(Math.floor(sample.length / 2));
  const typedColumns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const values = later.map(({ fields }) => fields[column]?.trim() ?? '').filter((text) => !isMissing(text));
    return values.filter(isTyped).length * 2 > values.length;
  });
  if (typedColumns.length === 0) return undefined;
  return (record) => {
    const cells = typedColumns.map((column) => record.fields[column]?.trim() ?? '');
    const [typed, words] = [
      cells.filter(isTyped).length,
      cells.filter((text) => !isMissing(text) && !isTyped(text)).length,
    ];
    return typed > words && filled(record).length * 2 > width && !namesYears(record);
  };
}

/** The record where the table starts, and whether it holds names. */
export function findStart(sample: readonly CsvRecord[]): { start?: CsvRecord; isHeader: boolean } {
  const { width } = usualWidth(sample);
  const head = sample.slice(0, MOST_TITLE_RECORDS).filter(({ fields }, at) => at > 0 || !/^sep=/i.test(fields[0]!));
  const isWide = (record: CsvRecord) => filled(record).length * 2 > width || (width === 2 && Boolean(record.fields[1]));
  const holdsValues = valueTest(sample, width);
  const firstValues = holdsValues ? head.findIndex(holdsValues) : -1;
  const isFullLength = ({ fields }: CsvRecord) => fields.length >= width;
  if (firstValues < 0) return { start: head.find(isWide) ?? head.find(isFullLength) ?? head[0], isHeader: true };

  // Of the records above the values, the header has the most names. An empty line parts it from a title.
  const above = head.slice(0, firstValues).filter((record) => filled(record).length > 1 || isWide(record));
  const followsGap = (record: CsvRecord) => record.line > (sample[sample.indexOf(record) - 1]?.line ?? Infinity) + 1;
  const names = (record: CsvRecord) => filled(record).filter((text) => !isTyped(text) || namesYears(record)).length;
  const rank = (record: CsvRecord) => names(record) + Number(followsGap(record)) / 2;
  const [header] = above.sort((a, b) => rank(b) - rank(a));
  return header ? { start: header, isHeader: true } : { start: head[firstValues], isHeader: false };
}
