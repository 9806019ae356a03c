import type { Format, ImportOptions } from '../../runtime/files/options.ts';

type Key = Exclude<keyof ImportOptions, `type.${string}`>;

interface OptionField {
  readonly key: Key;
  readonly label: string;
  /** Absent for free text. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Absent if every format has it. */
  readonly formats?: readonly Format[];
}

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Windows-1252',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};
const DELIMITERS = { ',': 'Comma', ';': 'Semicolon', tab: 'Tab', '|': 'Bar', ' ': 'Space', none: 'None' };
const [CSV, TYPED, TEXTUAL] = [['csv'], ['csv', 'json'], ['csv', 'json', 'text']] as const;

export const OPTION_FIELDS: readonly OptionField[] = [
  { key: 'table', label: 'Table name' },
  { key: 'format', label: 'Format', choices: { csv: 'CSV', json: 'JSON', parquet: 'Parquet', text: 'Lines of text' } },
  { key: 'encoding', label: 'Encoding', choices: ENCODINGS, formats: TEXTUAL },
  { key: 'delimiter', label: 'Delimiter', choices: DELIMITERS, formats: CSV },
  { key: 'header', label: 'Header row', choices: { yes: 'Yes', no: 'No' }, formats: CSV },
  { key: 'skip', label: 'Lines to leave out', formats: TEXTUAL },
  { key: 'records', label: 'Key of the rows', formats: ['json'] },
  { key: 'decimal', label: 'Decimal mark', choices: { point: 'Point', comma: 'Comma' }, formats: TYPED },
  { key: 'dates', label: 'Dates', choices: { 'day-first': 'Day first', 'month-first': 'Month first' }, formats: TYPED },
  { key: 'escape', label: 'Quote in a value', choices: { quote: 'Doubled', backslash: 'Backslash' }, formats: CSV },
  { key: 'trim', label: 'Spaces around values', choices: { yes: 'Remove', no: 'Keep' }, formats: CSV },
];

export function optionLabel(key: string, value: string): string {
  return OPTION_FIELDS.find((field) => field.key === key)?.choices?.[value] ?? value;
}

/** For a button that sets these options. */
export function fixLabel(fix: ImportOptions): string {
  const [key = '', value = ''] = Object.entries(fix)[0] ?? [];
  const field = OPTION_FIELDS.find((each) => each.key === key);
  return field ? `${field.label}: ${optionLabel(key, value)}` : `Read as ${value}`;
}
