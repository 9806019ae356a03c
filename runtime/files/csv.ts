import { ColumnProfile } from './column-profile.ts';
import { columnReader, provenConventions } from './column-types.ts';
import { delimiterName, detectDialect, findStart, sampleOf } from './csv-layout.ts';
import { csvRecords, isBlank, type CsvRecord } from './csv-records.ts';
import { fileError, quoted, skipsLine, type ImportNote, type ImportOptions } from './options.ts';
import { checkWidth, columnNames, PROGRESS_ROWS, type OnProgress, type Table } from './table.ts';

const TOTALS = /^((grand|sub) ?)?(totals?|sum|summe|gesamt)\b/i;

/** Counts the records that have one oddity, for a single note about them all. */
class Oddity {
  private count = 0;
  private firstLine = 0;

  constructor(private readonly describe: (place: string) => ImportNote) {}

  add(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }

  get notes(): ImportNote[] {
    const place = `line ${this.firstLine}${this.count > 1 ? ` and ${this.count - 1} more` : ''}`;
    return this.count ? [this.describe(place)] : [];
  }
}

function oddities() {
  const warning = (message: string): ImportNote => ({ severity: 'warning', message });
  return {
    short: new Oddity((place) => warning(`Fields are missing on ${place}, and were read as NULL.`)),
    long: new Oddity((place) => warning(`There are more fields than names on ${place}. A value may need quotes.`)),
    quote: new Oddity((place) =>
      warning(`A field goes on after its closing quote on ${place}, and was kept as written.`),
    ),
    spaces: new Oddity((place) => ({
      severity: 'note',
      message: `Spaces around values were removed on ${place}.`,
      fixes: [{ trim: 'no' }],
    })),
  };
}

/** The lines to leave out, and whether the first that is left holds names. */
function findLayout(sample: readonly CsvRecord[], options: ImportOptions, notes: ImportNote[]) {
  const { start, isHeader } = findStart(sample);
  if (!start) throw fileError('The file has no rows.', 'Export it again.');
  const [first] = sample;
  const skip = options.skip === 'none' ? [] : options.skip ? [options.skip] : [];
  const keepsTop = options.skip === 'none' || start === first;
  if (!keepsTop) {
    const lines = start.line === 2 ? '1' : `1-${start.line - 1}`;
    const message = `The table starts on line ${start.line}. What is above it was left out: ${quoted(first!.fields[0]!)}.`;
    notes.push({ severity: 'warning', message, fixes: [{ skip: 'none' }] });
    skip.unshift(lines);
  }
  const header = options.header ?? (isHeader || (keepsTop && start !== first) ? 'yes' : 'no');
  if (header === 'no' && !options.header) {
    const message = `Line ${start.line} looks like values and not names, so the columns are called _c0, _c1 and so on.`;
    notes.push({ severity: 'warning', message, fixes: [{ header: 'yes' }] });
  }
  return { skip: skip.join(',') || 'none', header };
}

export function readCsv(text: string, options: ImportOptions, onProgress: OnProgress): Table {
  const notes: ImportNote[] = [];
  const dialect = detectDialect(text, options);
  const { sample } = sampleOf(text, dialect, options.skip);
  // Throws the reason for an empty sample, if it has one.
  if (sample.length === 0) csvRecords(text, dialect, skipsLine(options.skip)).next();
  const { skip, header } = findLayout(sample, options, notes);
  function* records(): Generator<CsvRecord> {
    for (const record of csvRecords(text, dialect, skipsLine(skip))) if (!isBlank(record)) yield record;
  }

  const pass = records();
  const top = (header === 'yes' ? pass : records()).next().value as CsvRecord;
  checkWidth(top.fields.length);
  const namedWidth = top.fields.findLastIndex((field) => field.trim() !== '') + 1;
  const written = (width: number) =>
    Array.from({ length: width }, (_, at) => (header === 'yes' ? (top.fields[at] ?? '') : `_c${at}`));
  const profiles: ColumnProfile[] = [];
  function widen(width: number): void {
    checkWidth(width);
    for (const name of columnNames(written(width), []).slice(profiles.length))
      profiles.push(new ColumnProfile(options, options[`type.${name}`]));
  }
  widen(namedWidth);

  const odd = oddities();
  let [rowCount, last] = [0, top];
  for (last of pass) {
    const { fields, line } = last;
    const width = fields.findLastIndex((field) => field !== '') + 1;
    if (width > profiles.length) widen(width);
    for (let at = 0; at < width; at++) profiles[at]!.observe(fields[at]!, line);
    if (fields.length < namedWidth) odd.short.add(line);
    if (width > top.fields.length) odd.long.add(line);
    if (last.hasStrayQuote) odd.quote.add(line);
    if (last.wasTrimmed) odd.spaces.add(line);
    if (++rowCount % PROGRESS_ROWS === 0) onProgress(last.end / text.length);
  }
  if (rowCount > 1 && TOTALS.test(last.fields.find((field) => field !== '') ?? '')) {
    const message = `Line ${last.line} looks like a row of totals. It was kept, and would count twice in a sum.`;
    notes.push({ severity: 'warning', message, fixes: [{ skip: String(last.line) }] });
  }
  notes.push(...Object.values(odd).flatMap((oddity) => oddity.notes));

  const names = columnNames(written(profiles.length), notes);
  const context = { notes, proven: provenConventions(profiles), pointIsUsual: dialect.delimiter !== ';' };
  const readers = profiles.map((profile, at) => columnReader(names[at]!, profile, context));
  const escape = dialect.backslashEscapes ? 'backslash' : 'quote';
  return {
    columns: readers.map(({ type }, at) => ({ name: names[at]!, type, nullable: true })),
    rowCount,
    notes,
    detected: { delimiter: delimiterName(dialect.delimiter), escape, skip, header },
    *rows() {
      const rest = records();
      if (header === 'yes') rest.next();
      for (const { fields } of rest) yield readers.map(({ read }, at) => (fields[at] ? read(fields[at]) : null));
    },
  };
}
