import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { encodingOf } from '../compiler/syntax/source.ts';
import { LANGUAGES, PROFILE_NAMES, type Program } from '../runtime/program.ts';

/** The command line, or a line of a batch, is wrong. */
export class UsageError extends Error {}

export function readArguments<const Options extends ParseArgsConfig['options']>(args: string[], options: Options) {
  try {
    const withHelp = { ...options, help: { type: 'boolean', short: 'h' } } as const;
    return parseArgs({ args, options: withHelp, allowPositionals: true, tokens: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}. See --help.`);
  }
}

export function oneOf<Choice extends string>(what: string, choices: readonly Choice[], value: unknown): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new UsageError(`${what} must be one of ${choices.join(', ')}; it is ${JSON.stringify(value) ?? 'missing'}.`);
}

export const PROGRAM_OPTIONS = {
  language: { type: 'string' },
  profile: { type: 'string' },
  conf: { type: 'string', multiple: true },
  data: { type: 'string', multiple: true },
  'data-option': { type: 'string', multiple: true },
} as const;

export const PROGRAM_OPTIONS_HELP = `  --language L       ${LANGUAGES.join(', ')} (default: pyspark for .py, spark-sql for .sql)
  --profile P        snowpark-connect (default) or spark
  --conf KEY=VALUE   A Spark setting; may be repeated
  --data PATH        A file or a folder to read. Each file is also a table, named after it. May be repeated
  --data-option K=V  How to read the --data before it, such as dates=day-first; see docs/files.md`;

const LANGUAGE_BY_EXTENSION: Readonly<Record<string, string>> = { '.py': 'pyspark', '.sql': 'spark-sql' };

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 or UTF-16 text',
};

export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${path}: ${READ_FAILURES[code] ?? message}.`);
  }
}

/** Windows tools often save UTF-16, always with a byte-order mark. */
function decoded(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
}

export function readSource(path: string): string {
  return reading(path, () => decoded(readFileSync(path === '-' ? 0 : path)));
}

function confEntry(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new UsageError(`--conf takes KEY=VALUE, not "${text}".`);
  return [text.slice(0, at), text.slice(at + 1)];
}

export interface ProgramFile extends Program {
  readonly path: string;
}

interface ProgramFlags {
  readonly language?: string;
  readonly profile?: string;
  readonly conf?: string[];
}

export function readProgram(paths: string[], flags: ProgramFlags) {
  const [path] = paths;
  if (path === undefined || paths.length > 1) throw new UsageError('Give one file, or - for standard input.');
  const source = readSource(path);
  const language = flags.language ?? LANGUAGE_BY_EXTENSION[extname(path).toLowerCase()];
  if (language === undefined) throw new UsageError(`${path} is not a .py or .sql file. Give its --language.`);
  return {
    path: path === '-' ? '<stdin>' : path,
    source,
    language: oneOf('--language', LANGUAGES, language),
    profile: flags.profile === undefined ? undefined : oneOf('--profile', PROFILE_NAMES, flags.profile),
    conf: Object.fromEntries((flags.conf ?? []).map(confEntry)),
  } satisfies ProgramFile;
}
