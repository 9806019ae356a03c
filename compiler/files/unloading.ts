import { analysisError } from '../analyze/errors.ts';
import type { Typed, TypedColumn } from '../analyze/typed.ts';
import { csvDialectOf, type CsvDialect } from '../formats/csv-dialect.ts';
import type { Format } from '../formats/datetime-values.ts';
import { writeField } from '../functions/csv/to-csv.ts';
import { jsonText } from '../functions/json/to-json.ts';
import { structValue } from '../functions/stored.ts';
import { noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { unsupported } from '../syntax/errors.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import type { FileFormat } from './limits.ts';
import { derived } from './records.ts';
import { encodingOf, NONE, RAW_TEXT, type FormatOptions } from './stage.ts';

/** What COPY INTO selects, and how it writes that. */
export interface Unloading {
  readonly columns: readonly { readonly name: string; readonly value: Typed }[];
  readonly format: FormatOptions;
  readonly header: boolean;
}

function checkTypes(format: string, columns: readonly TypedColumn[], isRefused: (type: DataType) => boolean): void {
  const odd = columns.find(({ type }) => isRefused(type));
  if (!odd) return;
  const message = `The ${format} data source does not support the column \`${odd.name}\` of the type "${sqlName(odd.type)}".`;
  throw analysisError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', message, {
    suggestion: 'Cast it to STRING, or use to_json.',
  });
}

/** The query has written each field as Spark does, so the format must add no quotes or escapes of its own. */
function asWritten({ options }: Format, separator: string | typeof NONE): FormatOptions {
  options.refuseUnless('compression', /^(none|uncompressed|gzip)$/i, 'Use gzip or none.');
  if (encodingOf(options) !== 'UTF8')
    throw unsupported('Writing another encoding than UTF-8', 'Snowflake unloads only UTF-8.');
  const compression = options.text('compression')?.toLowerCase() === 'gzip' ? 'GZIP' : 'NONE';
  return {
    ...RAW_TEXT,
    FIELD_DELIMITER: separator,
    NULL_IF: [''],
    RECORD_DELIMITER: options.text('lineSep'),
    COMPRESSION: compression,
  };
}

const withExtension = (format: FormatOptions, extension: string): FormatOptions => ({
  ...format,
  FILE_EXTENSION: format.COMPRESSION === 'GZIP' ? `${extension}.gz` : extension,
});

function headerField(name: string, { separator, quote, escape }: CsvDialect, always: boolean): string {
  const needsQuotes = always || [separator, quote || separator, '\n', '\r'].some((special) => name.includes(special));
  return needsQuotes ? quote + name.replaceAll(quote, escape + quote) + quote : name.trim();
}

function csv(columns: readonly TypedColumn[], format: Format): Unloading {
  const { options } = format;
  checkTypes(
    'CSV',
    columns,
    (type) => types.isNested(type) || ['binary', 'null', 'variant', 'calendarInterval'].includes(type.kind),
  );
  const dialect = csvDialectOf(options, 'write');
  const written = columns.map((column, index) => ({
    name: headerField(column.name!, dialect, options.flag('quoteAll')),
    value: derived(types.STRING, [column], (value) => writeField(value, column.type, index === 0, dialect, format)),
  }));
  const header = options.flag('header');
  if (header && new Set(written.map(({ name }) => name)).size < written.length)
    throw analysisError('COLUMN_ALREADY_EXISTS', 'Two columns have the same name.');
  return { columns: written, format: asWritten(format, dialect.separator), header };
}

function json(columns: readonly TypedColumn[], format: Format): Unloading {
  const type = types.structOf(columns.map(({ name, type, nullable }) => ({ name: name!, type, nullable })));
  const value = derived(types.STRING, columns, (...values) => jsonText(structValue(type, values), type, format, false));
  return { columns: [{ name: 'line', value }], format: withExtension(asWritten(format, NONE), 'json'), header: false };
}

function text(columns: readonly TypedColumn[], format: Format): Unloading {
  checkTypes('text', columns, ({ kind }) => kind !== 'string');
  if (columns.length > 1)
    throw analysisError(
      'TEXT_DATA_SOURCE_WITH_MULTIPLE_COLUMNS',
      `The text data source takes one column, and there are ${columns.length}.`,
    );
  return {
    columns: [{ name: 'line', value: columns[0]! }],
    format: withExtension(asWritten(format, NONE), 'txt'),
    header: false,
  };
}

function parquet(columns: readonly TypedColumn[], { options }: Format): Unloading {
  checkTypes('Parquet', columns, (type) =>
    types.containsType(type, ({ kind }) => kind === 'null' || kind === 'calendarInterval'),
  );
  options.refuseUnless(
    'compression',
    /^(none|uncompressed|snappy)$/i,
    'Snowflake unloads Parquet with Snappy, or with no compression.',
  );
  const inUtc = (column: Typed): Typed =>
    derived(types.TIMESTAMP_NTZ, [column], (value) =>
      noted(
        sql`CONVERT_TIMEZONE('UTC', ${value})::TIMESTAMP_NTZ`,
        'Snowflake cannot unload a TIMESTAMP_LTZ to Parquet, so it is written as its time in UTC.',
      ),
    );
  return {
    columns: columns.map((column) => ({
      name: column.name!,
      value: column.type.kind === 'timestamp' ? inUtc(column) : column,
    })),
    format: { TYPE: 'PARQUET', COMPRESSION: /^[nu]/i.test(options.text('compression') ?? '') ? 'NONE' : undefined },
    header: true,
  };
}

export function unloadingOf(name: FileFormat, columns: readonly TypedColumn[], format: Format): Unloading {
  return { csv, json, text, parquet }[name](columns, format);
}
