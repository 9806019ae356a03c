import { compileError, unsupported } from '../errors.ts';
import type { OptionList, OptionValue } from '../parse/stage.ts';

const COMMON = {
  COMPRESSION: 'AUTO',
  FILE_EXTENSION: 'NONE',
  REPLACE_INVALID_CHARACTERS: false,
  SKIP_BYTE_ORDER_MARK: true,
};

/** Each type's options, with their defaults. */
const DEFAULTS = {
  CSV: {
    ...COMMON,
    RECORD_DELIMITER: '\n',
    FIELD_DELIMITER: ',',
    MULTI_LINE: true,
    PARSE_HEADER: false,
    SKIP_HEADER: 0,
    SKIP_BLANK_LINES: false,
    DATE_FORMAT: 'AUTO',
    TIME_FORMAT: 'AUTO',
    TIMESTAMP_FORMAT: 'AUTO',
    BINARY_FORMAT: 'HEX',
    ESCAPE: '',
    ESCAPE_UNENCLOSED_FIELD: '\\',
    TRIM_SPACE: false,
    FIELD_OPTIONALLY_ENCLOSED_BY: '',
    NULL_IF: ['\\N'] as readonly string[],
    ERROR_ON_COLUMN_COUNT_MISMATCH: true,
    EMPTY_FIELD_AS_NULL: true,
    ENCODING: 'UTF8',
  },
  JSON: { ...COMMON, MULTI_LINE: true, ALLOW_DUPLICATE: false, STRIP_OUTER_ARRAY: false, STRIP_NULL_VALUES: false },
  PARQUET: { ...COMMON, BINARY_AS_TEXT: true, USE_LOGICAL_TYPE: false, USE_VECTORIZED_SCANNER: false },
};

type FormatType = keyof typeof DEFAULTS;
export type FileFormat = {
  [Type in FormatType]: { readonly TYPE: Type } & Readonly<(typeof DEFAULTS)[Type]>;
}[FormatType];
export type FormatOf<Type extends FormatType> = Extract<FileFormat, { TYPE: Type }>;

export const DEFAULT_FORMAT: FileFormat = { TYPE: 'CSV', ...DEFAULTS.CSV };

/** The options that name characters. NONE is the empty text. */
const CHARACTERS = /DELIMITER|ESCAPE|ENCLOSED_BY/;

export function invalidOption(name: string, value: OptionValue): Error {
  return compileError(`invalid value [${typeof value === 'string' ? value : '...'}] for parameter '${name}'`, {
    code: '001008',
  });
}

export function flagOf(name: string, value: OptionValue | undefined): boolean {
  if (value === undefined || (typeof value === 'string' && /^(true|false)$/i.test(value)))
    return value?.toUpperCase() === 'TRUE';
  throw invalidOption(name, value);
}

export function textOf(name: string, value: OptionValue): string {
  if (typeof value === 'string') return value;
  throw invalidOption(name, value);
}

function characters(name: string, text: string): string {
  if (text.toUpperCase() === 'NONE') return '';
  const value = /^0x[\da-f]{2}$/i.test(text) ? String.fromCharCode(Number(text)) : text;
  const isValid = name.endsWith('BY')
    ? /^["']$/.test(value)
    : value.length > 0 && value.length <= (name.includes('ESCAPE') ? 1 : 20);
  if (isValid) return value;
  throw invalidOption(name, text);
}

function settingOf(name: string, value: OptionValue, usual: unknown): unknown {
  if (typeof usual === 'boolean') return flagOf(name, value);
  if (Array.isArray(usual)) return Array.isArray(value) ? value : [textOf(name, value)];
  const text = textOf(name, value);
  if (typeof usual === 'number' && !/^\d+$/.test(text)) throw invalidOption(name, value);
  if (typeof usual === 'number') return Number(text);
  if (name === 'COMPRESSION' && !/^(AUTO|GZIP|SNAPPY|NONE)$/i.test(text)) {
    throw unsupported(`COMPRESSION = ${text} in the local engine`, 'Use GZIP or NONE.');
  }
  return CHARACTERS.test(name) ? characters(name, text) : name === 'COMPRESSION' ? text.toUpperCase() : text;
}

/** `base` is a named format whose options these override. */
export function fileFormatOf(options: OptionList, base?: FileFormat): FileFormat {
  const type = textOf('TYPE', options.get('TYPE') ?? base?.TYPE ?? 'CSV').toUpperCase();
  if (/^(AVRO|ORC|XML)$/.test(type))
    throw unsupported(`The ${type} file format in the local engine`, 'Use CSV, JSON or PARQUET.');
  if (!Object.hasOwn(DEFAULTS, type)) throw invalidOption('TYPE', type);
  const format: Record<string, unknown> = { ...DEFAULTS[type as FormatType], ...base, TYPE: type };
  for (const [name, value] of options) {
    if (['TYPE', 'COMMENT', 'FORMAT_NAME'].includes(name)) continue;
    if (name in format) format[name] = settingOf(name, value, format[name]);
    else if (name in DEFAULTS.CSV || /^(ENABLE_OCTAL|IGNORE_UTF8_ERRORS|SNAPPY_COMPRESSION)$/.test(name)) {
      throw unsupported(
        `${name} for ${type} files in the local engine`,
        'Leave it out, or run it on a Snowflake account.',
      );
    } else throw compileError(`invalid parameter '${name}'`, { code: '001006' });
  }
  return format as FileFormat;
}
