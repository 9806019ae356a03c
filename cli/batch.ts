import { once } from 'node:events';
import { snowflakeTypeName } from '../compiler/snowflake/types.ts';
import type { ErrorKind } from '../compiler/syntax/errors.ts';
import { positionAt } from '../compiler/syntax/span.ts';
import { simpleString } from '../compiler/types/names.ts';
import { textRows } from '../runtime/arrow/table-reader.ts';
import { NODE_HOST } from '../runtime/node-host.ts';
import type { Failure, Language, Outcome, Output, TableOutput } from '../runtime/outcome.ts';
import { LANGUAGES, PROFILE_NAMES, type RunOptions, type Settings } from '../runtime/program.ts';
import { Runtime } from '../runtime/runtime.ts';
import { oneOf, readArguments, UsageError } from './arguments.ts';

const USAGE = `Usage: sparkflake batch [--compile-only] < programs.jsonl

Reads one program a line and answers one a line. Each program has a new session and an empty database.

  {"id": "a", "language": "spark-sql", "profile": "spark", "conf": {}, "cells": ["SELECT 1 AS x"]}

  --compile-only     Give the SQL and the columns, and run only what a Python program needs to go on
`;

export interface BatchProgram extends Settings {
  readonly id?: unknown;
  readonly language: Language;
  readonly cells: readonly string[];
}

export interface CellError {
  readonly kind: ErrorKind;
  readonly message: string;
  readonly code?: string;
  readonly suggestion?: string;
  /** The class of the Python exception. */
  readonly exception?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface CellAnswer {
  readonly sql: string[];
  readonly stdout: string;
  readonly columns?: { name: string; type: string; nullable: boolean }[];
  readonly rows?: (string | null)[][];
  readonly error?: CellError;
}

export interface BatchAnswer {
  readonly id: unknown;
  readonly cells: CellAnswer[];
  /** The line was not a program. */
  readonly error?: CellError;
}

function cellError({ kind, message, code, suggestion, exception, span }: Failure, source: string): CellError {
  return { kind, message, code, suggestion, exception, ...(span && positionAt(source, span.start)) };
}

function columnsOf({ columns, snowflakeColumns }: Partial<Pick<TableOutput, 'columns' | 'snowflakeColumns'>> = {}) {
  if (snowflakeColumns) return snowflakeColumns.map((column) => ({ ...column, type: snowflakeTypeName(column.type) }));
  return columns?.map(({ reported: { name, type, nullable } }) => ({ name, type: simpleString(type), nullable }));
}

function printedBy(output: Output): string {
  return output.kind === 'table' ? (output.printed ?? '') : output.stream === 'stdout' ? output.text : '';
}

function cellAnswer({ steps, outputs, failure }: Outcome, source: string): CellAnswer {
  const sql = steps.flatMap((step) => step.statements.map(({ text }) => text));
  const stdout = outputs.map(printedBy).join('');
  if (failure) return { sql, stdout, error: cellError(failure, source) };
  const table = outputs.findLast((output) => output.kind === 'table');
  return { sql, stdout, columns: columnsOf(table ?? steps.at(-1)), rows: table && textRows(table) };
}

/** One for the process, so that DuckDB and Python are each loaded once, and only if a program needs them. */
const runtime = new Runtime(NODE_HOST);

export async function runProgram(
  program: BatchProgram,
  { compileOnly, ...options }: { compileOnly?: boolean } & Pick<RunOptions, 'target' | 'account'> = {},
): Promise<BatchAnswer> {
  const notebook = { ...program, withSamples: false };
  const outcomes = await (compileOnly
    ? runtime.previewCells(notebook, { budgetMs: Infinity, account: options.account })
    : runtime.runCells(notebook, { maxRows: Infinity, ...options }));
  return { id: program.id ?? null, cells: outcomes.map((outcome, at) => cellAnswer(outcome, program.cells[at]!)) };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function programOf(json: unknown): BatchProgram {
  if (!isObject(json)) throw new UsageError('A line must be a JSON object.');
  const { id, language, profile, conf = {}, cells } = json;
  if (!Array.isArray(cells) || cells.some((cell) => typeof cell !== 'string')) {
    throw new UsageError('"cells" must be a list of strings.');
  }
  if (!isObject(conf)) throw new UsageError('"conf" must be an object.');
  return {
    id,
    cells,
    language: oneOf('"language"', LANGUAGES, language),
    profile: profile === undefined ? undefined : oneOf('"profile"', PROFILE_NAMES, profile),
    conf: Object.fromEntries(Object.entries(conf).map(([key, value]) => [key, String(value)])),
  };
}

export async function answerLine(line: string, options: { compileOnly?: boolean } = {}): Promise<BatchAnswer> {
  let json: unknown;
  try {
    json = JSON.parse(line);
    return await runProgram(programOf(json), options);
  } catch (error) {
    const kind = error instanceof UsageError || error instanceof SyntaxError ? 'syntax' : 'internal';
    const id = (isObject(json) ? json.id : null) ?? null;
    return { id, cells: [], error: { kind, code: 'BAD_BATCH_LINE', message: (error as Error).message } };
  }
}

/** Splits at line feeds only: `readline` would also split at a U+2028 inside a JSON string. */
async function* inputLines(): AsyncGenerator<string> {
  let rest = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (chunk as string).split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
  yield rest;
}

export async function batch(args: string[]): Promise<number | void> {
  const { values, positionals } = readArguments(args, { 'compile-only': { type: 'boolean' } });
  if (values.help) return void process.stdout.write(USAGE);
  if (positionals.length > 0) throw new UsageError(`batch reads standard input: sparkflake batch < ${positionals[0]}`);
  let exitCode = 0;
  for await (const line of inputLines()) {
    if (line.trim() === '') continue;
    const answer = await answerLine(line.trim(), { compileOnly: values['compile-only'] });
    if (answer.error) exitCode = 1;
    if (!process.stdout.write(`${JSON.stringify(answer)}\n`)) await once(process.stdout, 'drain');
  }
  return exitCode;
}
