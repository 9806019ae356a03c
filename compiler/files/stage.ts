import { newColumn } from '../analyze/columns.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import { literally } from '../formats/csv-dialect.ts';
import type { Options } from '../formats/options.ts';
import type { Routine } from '../snowflake/ast.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { unsupported } from '../syntax/errors.ts';
import { STRING, type Field } from '../types/data-type.ts';
import { WORKSPACE, type StoredFile } from './file-system.ts';
import type { Found } from './locate.ts';

export const WORKSPACE_STAGE: Routine = {
  name: `@${WORKSPACE}`,
  language: 'SQL',
  note: 'Snowflake reads and writes files in a stage. Your files are put in this one for you, as PUT would.',
  definition: `CREATE TEMPORARY STAGE IF NOT EXISTS ${WORKSPACE}`,
};

/** A string is a literal, and an array a list of them. `undefined` leaves the option out. */
export type FormatOptions = Readonly<
  Record<string, string | number | boolean | readonly string[] | typeof NONE | undefined>
>;
export const NONE = null;

export function optionLines(options: FormatOptions): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string')
      return `${name} = ${/^(TYPE|COMPRESSION)$/.test(name) ? value : stringLiteral(value)}`;
    return `${name} = ${Array.isArray(value) ? `(${value.map(stringLiteral).join(', ')})` : String(value ?? 'NONE').toUpperCase()}`;
  });
}

function fingerprint(text: string): string {
  const hash = [...text].reduce((sum, character) => Math.imul(sum ^ character.codePointAt(0)!, 16777619), 2166136261);
  return (hash >>> 0).toString(36).slice(-6);
}

/** Formats with different options get different names, so that one query can read both. */
export function fileFormat(stem: string, options: FormatOptions, note?: string): Routine {
  const body = optionLines(options).join('\n  ');
  const name = `${stem}_${fingerprint(body)}`;
  return { name, language: 'SQL', note, definition: `CREATE OR REPLACE TEMPORARY FILE FORMAT ${name}\n  ${body}` };
}

/** With these, a CSV record is one field that holds the text as it is. */
export const RAW_TEXT: FormatOptions = {
  TYPE: 'CSV',
  FIELD_DELIMITER: NONE,
  ESCAPE_UNENCLOSED_FIELD: NONE,
  EMPTY_FIELD_AS_NULL: false,
  NULL_IF: [],
};

export function wholeFileFormat(encoding = 'UTF8'): Routine {
  const options = {
    ...RAW_TEXT,
    RECORD_DELIMITER: NONE,
    REPLACE_INVALID_CHARACTERS: true,
    ENCODING: encoding === 'UTF8' ? undefined : encoding,
  };
  return fileFormat('whole_file', options, 'With no delimiters, a whole file is one value.');
}

export function locationText(stage: string, path: string): string {
  const text = `@${stage}/${path}`;
  return /^@[\w.$]+\/(?:[\w.=]|-(?!-)|\/(?!\/))*$/.test(text) ? text : stringLiteral(text);
}

/** Snowflake's name for the `encoding` option. */
export function encodingOf(options: Options): string {
  const name = (options.text('encoding', 'charset') ?? 'UTF-8')
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '')
    .replace(/^CP(?=125)/, 'WINDOWS');
  const known = { LATIN1: 'ISO88591', ASCII: 'UTF8', USASCII: 'UTF8', SJIS: 'SHIFTJIS', GBK: 'GB18030' }[name] ?? name;
  if (
    /^(UTF(8|16(BE|LE)?)|ISO8859([125-9]|15)|WINDOWS(874|125[0-6])|BIG5|EUC(JP|KR)|GB18030|KOI8R|SHIFTJIS)$/.test(known)
  )
    return known;
  throw unsupported(`The encoding ${options.text('encoding', 'charset')}`, 'Save the file as UTF-8.');
}

/** How the files' text is decoded and cut into lines. `texts` are those that may be looked at. */
export function lineOptions(options: Options, texts: readonly string[]): FormatOptions {
  const [encoding, separator] = [encodingOf(options), options.text('lineSep')];
  const hasBareReturn = separator === undefined && texts.some((text) => /\r(?!\n)/.test(text));
  if (hasBareReturn && texts.some((text) => text.includes('\n'))) {
    throw unsupported(
      'A file whose lines end in both carriage returns and line feeds',
      'Save it with one kind of line ending, or set multiLine.',
    );
  }
  return {
    RECORD_DELIMITER: hasBareReturn ? '\r' : separator === '\n' ? undefined : separator,
    ENCODING: encoding === 'UTF8' ? undefined : encoding,
    REPLACE_INVALID_CHARACTERS: texts.length === 0 || texts.some((text) => text.includes('\ufffd')) || undefined,
  };
}

export const linesOf = (text: string, options: Options): string[] =>
  text.split(options.text('lineSep') ?? /\r\n|\r|\n/);

/** A stage's path is only a prefix, so a pattern has to keep out any other file that starts with it. */
function patternFor(chosen: readonly StoredFile[], nearby: readonly StoredFile[]): string | undefined {
  const paths = new Set(chosen.map(({ path }) => path));
  const others = nearby.filter(({ path }) => !paths.has(path));
  if (others.length === 0) return undefined;
  const pattern = `(.*/)?(${[...paths].map(literally).join('|')})`;
  const namesake = others.find(({ path }) => new RegExp(`^${pattern}$`).test(path));
  if (namesake)
    throw unsupported(`Reading these files without ${namesake.path}`, 'Move them to a folder of their own.');
  return pattern;
}

/** The records of the files. `fields` are `$1` onwards, and the file's name follows when partitions need it. */
export function stageRelation(
  found: Found,
  format: Routine,
  fields: readonly Omit<Field, 'nullable'>[],
): TypedRelation {
  const { stage, prefix, files, nearby, partitions } = found;
  const name = partitions.length > 0 ? [{ name: 'file_name', type: STRING }] : [];
  return {
    kind: 'stage',
    files: {
      location: locationText(stage, prefix),
      pattern: patternFor(files, nearby),
      format,
      stage: stage === WORKSPACE ? WORKSPACE_STAGE : undefined,
    },
    fields: [...fields.map((_, index) => `$${index + 1}`), ...name.map(() => 'METADATA$FILENAME')],
    columns: [...fields, ...name].map((field) => newColumn({ ...field, nullable: true })),
  };
}
