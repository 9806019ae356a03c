import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseStatement } from '../../compiler/parse/index.ts';
import { tokenize } from '../../compiler/parse/lexer.ts';

export type Conf = Readonly<Record<string, string>>;
export type Row = readonly (string | null)[];

/** A column reads `name: type`, with ` not null` after it. `error` is Spark's class, or else its exception's name. */
export type Answer =
  | { readonly columns: readonly string[]; readonly rows: readonly Row[] }
  | { readonly error: string; readonly phase: 'analysis' | 'runtime' };

export interface Recording {
  readonly sql: string;
  readonly conf?: Conf;
  /** A digest of the tables that the query reads, so that a change to one is noticed. */
  readonly tables?: string;
  readonly answer: Answer;
  /** Absent when ANSI mode makes no difference. */
  readonly ansi?: Answer;
}

export interface Table {
  readonly name: string;
  readonly statements: readonly string[];
}

const MARKS = [
  'refused',
  'differs',
  'differs with ANSI on',
  'differs with ANSI off',
  'schema differs',
  'rows vary',
] as const;
export type Mark = (typeof MARKS)[number];

export interface Case {
  readonly sql: string;
  readonly line: number;
  readonly conf: Conf;
  readonly tables: readonly Table[];
  readonly ordered: boolean;
  readonly mark?: Mark;
}

const FOLDER = join(import.meta.dirname, 'cases');

export const TABLES: readonly Table[] = readFileSync(join(import.meta.dirname, 'tables.sql'), 'utf8')
  .replace(/^--.*\n/gm, '')
  .trim()
  .split(/\n\n+/)
  .map((block) => ({
    name: /^CREATE TABLE (\w+)/.exec(block)![1]!,
    statements: block.split(/;$\n?/m).filter(Boolean),
  }));

export function families(): string[] {
  return readdirSync(FOLDER).flatMap((file) => (file.endsWith('.sql') ? [file.slice(0, -'.sql'.length)] : []));
}

export function confFor(conf: Conf, ansi: boolean): Conf {
  return { 'spark.sql.session.timeZone': 'UTC', 'spark.sql.ansi.enabled': String(ansi), ...conf };
}

function changedConf(conf: Conf, line: string): Conf {
  const statement = parseStatement(line);
  if (statement.kind === 'set' && statement.key && statement.value !== undefined) {
    return { ...conf, [statement.key]: statement.value };
  }
  if (statement.kind !== 'reset') throw new Error(`This sets nothing: ${line}`);
  return statement.key ? Object.fromEntries(Object.entries(conf).filter(([key]) => key !== statement.key)) : {};
}

function markIn(comment: string): Mark | undefined {
  const [, label, reason] = /^--\s*([^:]*)(?::\s*(.*))?$/.exec(comment) ?? [];
  const mark = MARKS.find((known) => known === label);
  if (mark?.includes('differs') && !reason) throw new Error(`Give the reason after a colon: ${comment}`);
  return mark;
}

export function caseOf(text: string, conf: Conf = {}, line = 0): Case {
  const tokens = tokenize(text).filter(({ kind, key }) => kind !== 'end' && key !== ';');
  const sql = text.slice(0, tokens.at(-1)!.end);
  let ordered = false;
  for (let index = 0; index < tokens.length; index = (tokens[index]!.closer ?? index) + 1) {
    ordered ||= tokens[index]!.key === 'ORDER' && tokens[index + 1]?.key === 'BY';
  }
  const tables = TABLES.filter(({ name }) => new RegExp(`\\b${name}\\b`, 'i').test(sql));
  return { sql, line, conf, tables, ordered, mark: markIn(text.slice(sql.length).replace(/^[\s;]+/, '')) };
}

export function readCases(family: string): Case[] {
  const lines = readFileSync(join(FOLDER, `${family}.sql`), 'utf8').split('\n');
  const cases: Case[] = [];
  let conf: Conf = {};
  for (const [index, line] of lines.map((text) => text.trim()).entries()) {
    if (/^(RE)?SET\b/i.test(line)) conf = changedConf(conf, line);
    else if (line && !line.startsWith('--')) cases.push(caseOf(line, conf, index + 1));
  }
  return cases;
}

/** What a recording must match to be the answer to this case. */
export function question({ sql, conf, tables }: Case): Pick<Recording, 'sql' | 'conf' | 'tables'> {
  const digest = createHash('sha256').update(JSON.stringify(tables)).digest('hex').slice(0, 6);
  return { sql, conf: Object.keys(conf).length ? conf : undefined, tables: tables.length ? digest : undefined };
}

const keyOf = ({ sql, conf, tables }: ReturnType<typeof question>): string => JSON.stringify([sql, conf, tables]);
const fixturePath = (family: string): string => join(FOLDER, `${family}.jsonl`);

/** Gives a function that finds a case's recording. */
export function readRecordings(family: string): (testCase: Case) => Recording | undefined {
  const text = existsSync(fixturePath(family)) ? readFileSync(fixturePath(family), 'utf8') : '';
  const recordings = text.split('\n').flatMap((line) => (line ? [JSON.parse(line) as Recording] : []));
  const byKey = new Map(recordings.map((recording) => [keyOf(recording), recording]));
  return (testCase) => byKey.get(keyOf(question(testCase)));
}

export function writeRecordings(family: string, recordings: readonly Recording[]): void {
  writeFileSync(fixturePath(family), recordings.map((recording) => `${JSON.stringify(recording)}\n`).join(''));
}

export function sortedRows(rows: readonly Row[]): Row[] {
  const keyed = rows.map((row) => [JSON.stringify(row), row] as const);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).map(([, row]) => row);
}
