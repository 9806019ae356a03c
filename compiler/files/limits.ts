import type { Options } from '../formats/options.ts';
import type { Profile } from '../session/profiles.ts';
import { SparkflakeError, unsupported } from '../syntax/errors.ts';

export type FileFormat = 'csv' | 'json' | 'parquet' | 'text';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The options that Snowpark Connect's compatibility guide lists as unsupported. */
const REFUSED_OPTIONS: Readonly<Record<FileFormat, readonly string[]>> = {
  csv: words(`encoding quote quoteAll escape escapeQuotes comment preferDate enforceSchema ignoreLeadingWhiteSpace
    ignoreTrailingWhiteSpace nanValue positiveInf negativeInf timestampNTZFormat enableDateTimeParsingFallback maxColumns
    maxCharsPerColumn mode columnNameOfCorruptRecord charToEscapeQuoteEscaping samplingRatio emptyValue locale lineSep
    unescapedQuoteHandling compression`),
  json: words(`timeZone primitivesAsString prefersDecimal allowComments allowUnquotedFieldNames allowSingleQuotes
    allowNumericLeadingZeros allowBackslashEscapingAnyCharacter mode columnNameOfCorruptRecord timestampNTZFormat
    enableDateTimeParsingFallback allowUnquotedControlChars encoding lineSep samplingRatio dropFieldIfAllNull locale
    allowNonNumericNumbers compression ignoreNullFields`),
  parquet: words('datetimeRebaseMode int96RebaseMode mergeSchema compression'),
  text: words('compression'),
};

const OTHER_FORMATS: Readonly<Record<string, string>> = { avro: 'Avro', orc: 'ORC', xml: 'XML' };

export function notInSnowparkConnect(feature: string, wayRound: string): SparkflakeError {
  return new SparkflakeError('unsupported', `${feature} is not supported in Snowpark Connect.`, {
    code: 'UNSUPPORTED_IN_SNOWPARK_CONNECT',
    suggestion: `${wayRound} The spark profile has it.`,
  });
}

export const isFileFormat = (name: string): boolean =>
  Object.hasOwn(REFUSED_OPTIONS, name.toLowerCase()) || Object.hasOwn(OTHER_FORMATS, name.toLowerCase());

/** The format that a name means, if it and its options are there in this profile. */
export function checkedFormat(name: string, options: Options, use: 'read' | 'write', profile: Profile): FileFormat {
  const format = name.toLowerCase().replace(/^.*\./, '') as FileFormat;
  if (!Object.hasOwn(REFUSED_OPTIONS, format)) {
    const isListed = Object.hasOwn(OTHER_FORMATS, format);
    const wayRound = isListed
      ? 'Snowpark Connect lacks it too. Convert the data to Parquet, CSV or JSON.'
      : 'Use csv, json, parquet or text, or a table.';
    throw unsupported(isListed ? `The ${OTHER_FORMATS[format]} file type` : `The data source "${name}"`, wayRound);
  }
  if (!profile.limitsDataSources) return format;
  const listed = [...REFUSED_OPTIONS[format], ...(format === 'text' && use === 'write' ? ['lineSep'] : [])];
  const refused = listed.filter((option) => options.text(option) !== undefined);
  if (refused.length === 0) return format;
  throw notInSnowparkConnect(`The ${format} option ${refused.join(' or ')}`, 'Leave it out.');
}
