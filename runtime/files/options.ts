import { SparkflakeError } from '../../compiler/syntax/errors.ts';

export const CHOICES = {
  format: ['csv', 'json', 'parquet', 'text'],
  header: ['yes', 'no'],
  trim: ['yes', 'no'],
  escape: ['quote', 'backslash'],
  decimal: ['point', 'comma'],
  dates: ['day-first', 'month-first'],
} as const;

export const COLUMN_TYPES = ['text', 'number', 'boolean', 'date'] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];
export type Format = (typeof CHOICES.format)[number];
export type DecimalMark = (typeof CHOICES.decimal)[number];
export type DateOrder = (typeof CHOICES.dates)[number];

/** How to read a file as a table. What is absent is detected. Every value is text, as on a command line. */
export type ImportOptions = { readonly [Key in keyof typeof CHOICES]?: (typeof CHOICES)[Key][number] } & {
  readonly table?: string;
  /** A label of the WHATWG Encoding Standard, such as `windows-1251`. */
  readonly encoding?: string;
  /** The text between fields, or `tab` or `none`. */
  readonly delimiter?: string;
  /** Lines to leave out, such as `1-3,40`, or `none`. */
  readonly skip?: string;
  /** The key of the list that holds a JSON file's rows, or `none`. */
  readonly records?: string;
  readonly [column: `type.${string}`]: ColumnType | undefined;
};

const FREE_TEXT = ['table', 'encoding', 'delimiter', 'skip', 'records'];

/** What the import did that the file does not plainly say. A `warning` is a guess, or something to correct. */
export interface ImportNote {
  readonly severity: 'note' | 'warning';
  readonly message: string;
  /** Options that would read it another way. */
  readonly fixes?: readonly ImportOptions[];
}

export function fileError(message: string, suggestion?: string): SparkflakeError {
  return new SparkflakeError('runtime', message, { code: 'BAD_FILE', suggestion });
}

/** A value from a file, short and safe to print. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export const asType = (column: string, type: ColumnType): ImportOptions => ({ [`type.${column}`]: type });

export function optionsText(options: ImportOptions): string {
  return Object.entries(options)
    .map(([key, value]) => `${key}=${value}`)
    .join(' ');
}

/** Options from outside: a command line, a link or the browser's store. */
export function checkedOptions(given: Readonly<Record<string, unknown>>): ImportOptions {
  for (const [key, value] of Object.entries(given)) {
    const choices: readonly unknown[] | undefined = key.startsWith('type.')
      ? COLUMN_TYPES
      : Object.entries(CHOICES).find(([name]) => name === key)?.[1];
    if (!choices && !FREE_TEXT.includes(key)) {
      const known = [...FREE_TEXT, ...Object.keys(CHOICES), 'type.COLUMN'].join(', ');
      throw fileError(`There is no import option ${quoted(key)}.`, `The options are ${known}.`);
    }
    if (choices && !choices.includes(value)) throw fileError(`The option ${key} is one of ${choices.join(', ')}.`);
    if (typeof value !== 'string' || value === '') throw fileError(`The option ${key} needs a value.`);
  }
  return given as ImportOptions;
}

/** The test for a line that `skip` names. */
export function skipsLine(skip = 'none'): (line: number) => boolean {
  const ranges = (skip === 'none' ? [] : skip.split(',')).map((range) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(range) ?? [];
    if (!first) throw fileError(`${quoted(skip)} is not a list of lines.`, 'Write it as 1-3,40.');
    return [Number(first), Number(last)] as const;
  });
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}
