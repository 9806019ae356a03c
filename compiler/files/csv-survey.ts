import { csvDialectOf, csvSplitter, literally, oneOf, type CsvDialect } from '../formats/csv-dialect.ts';
import { csvTyper } from '../formats/csv-schema.ts';
import type { Options } from '../formats/options.ts';
import { unsupported } from '../syntax/errors.ts';
import { NULL_TYPE, type DataType } from '../types/data-type.ts';
import type { StoredFile } from './file-system.ts';
import { encodingOf, lineOptions, linesOf, type FormatOptions } from './stage.ts';

export interface CsvSurvey {
  /** The fields of the first record, which may be the header. */
  readonly first?: readonly (string | null)[];
  /** How many lines come before the first row. */
  readonly skipped: number;
  /** Whether Snowflake's own CSV parser finds the fields that Spark's does. */
  readonly isRegular: boolean;
  readonly hasEscapes: boolean;
  readonly widths: ReadonlySet<number>;
  /** Of each column. VOID where it has no values, or where no types were asked for. */
  readonly types: readonly DataType[];
  /** The columns that spell a number in a way that only Java reads. */
  readonly javaNumbers: ReadonlySet<number>;
  readonly lines: FormatOptions;
}

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;

/** A record in which each field is either wholly in quotes or starts with none. */
function regularRecord({ separator, quote, escape }: CsvDialect): string {
  const [mark, gap] = [literally(quote), literally(separator)];
  const inside = `${oneOf(quote + escape, '^')}*`;
  const escaped = escape ? `(?:${literally(escape)}${oneOf(quote + escape)}${inside})*` : '';
  const plain = separator.length === 1 ? `${oneOf(`${separator}\r\n`, '^')}*` : `(?:(?!${gap})[^\r\n])*`;
  const field = quote ? `(?:${mark}${inside}${escaped}${mark}|(?!${mark})${plain})` : plain;
  return `${field}(?:${gap}${field})*`;
}

function multiLineRecords(text: string, path: string, dialect: CsvDialect): string[] {
  const record = new RegExp(`(${regularRecord(dialect)})(?:\r?\n|$)`, 'y');
  const records: string[] = [];
  while (record.lastIndex < text.length) {
    const match = record.exec(text);
    if (!match) {
      const wayRound = `If the file doubles the quotes inside a field, add .option("escape", '"').`;
      throw unsupported(`With multiLine, the stray quote in record ${records.length + 1} of ${path}`, wayRound);
    }
    records.push(match[1]!);
  }
  return records;
}

/** Looks through CSV files for their columns, their types, and whether a file format can read them. */
export function surveyCsv(files: readonly StoredFile[], options: Options, findsTypes: boolean): CsvSurvey {
  const dialect = csvDialectOf(options, 'read');
  const [hasHeader, isMultiLine, comment] = [
    options.flag('header'),
    options.flag('multiLine'),
    options.character('comment', ''),
  ];
  const [split, typeOf, regular] = [csvSplitter(dialect), csvTyper(options), new RegExp(`^${regularRecord(dialect)}$`)];
  const texts = files.map((file) => file.text(encodingOf(options)));
  const [types, widths, javaNumbers, skips] = [
    [] as DataType[],
    new Set<number>(),
    new Set<number>(),
    new Set<number>(),
  ];
  const isPlainDialect =
    !dialect.trimsStart && !dialect.trimsEnd && !dialect.emptyValue && /^["']?$/.test(dialect.quote);
  let [isRegular, hasEscapes, first] = [isPlainDialect, false, undefined as CsvSurvey['first']];

  function take(record: string): void {
    if (dialect.quote && record.includes(dialect.quote)) {
      isRegular &&= regular.test(record);
      hasEscapes ||= dialect.escape !== dialect.quote && !!dialect.escape && record.includes(dialect.escape);
    }
    const fields = split(record);
    first ??= fields;
    widths.add(fields.length);
    if (!findsTypes) return;
    fields.forEach((field, index) => {
      const type = (types[index] = typeOf(types[index] ?? NULL_TYPE, field));
      if (type.kind === 'double' && field && field !== dialect.nullValue && !PLAIN_NUMBER.test(field))
        javaNumbers.add(index);
    });
  }

  texts.forEach((text, index) => {
    const records = isMultiLine ? multiLineRecords(text, files[index]!.path, dialect) : linesOf(text, options);
    const isData = (record: string) =>
      (isMultiLine ? record : record.trim()) !== '' && !(comment && record.startsWith(comment));
    const header = hasHeader ? records.findIndex(isData) : -1;
    if (header >= 0) {
      first ??= split(records[header]!);
      skips.add(
        records
          .slice(0, header + 1)
          .join('\n')
          .split('\n').length,
      );
    }
    for (const record of records.slice(header + 1)) {
      if (isData(record)) take(record);
      else if (record) isRegular = false;
    }
  });
  if (skips.size > 1)
    throw unsupported('Files whose headers are on different lines', 'Read each by itself, and use union.');
  const lines = lineOptions(options, isMultiLine ? texts.map((text) => text.replaceAll('\r', '')) : texts);
  if (hasHeader && lines.RECORD_DELIMITER !== undefined) {
    throw unsupported(
      'A header in a file whose lines do not end in line feeds',
      'Snowflake skips a header by counting line feeds. Save the file with them.',
    );
  }
  return {
    first,
    skipped: [...skips][0] ?? Number(hasHeader),
    isRegular,
    hasEscapes,
    widths,
    types,
    javaNumbers,
    lines,
  };
}
