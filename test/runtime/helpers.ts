import { textRows } from '../../runtime/arrow/table-reader.ts';
import { NODE_HOST } from '../../runtime/node-host.ts';
import type { Outcome } from '../../runtime/outcome.ts';
import type { PreviewOptions, RunOptions, Settings } from '../../runtime/program.ts';
import { Runtime } from '../../runtime/runtime.ts';

const IMPORTS = 'from pyspark.sql import Row, functions as F, types as T\n';

export const runtime = new Runtime(NODE_HOST);

export const runPython = (source: string, options: RunOptions & Settings = {}) =>
  runtime.run({ ...options, language: 'pyspark', source }, options);

export const previewPython = (source: string, options: PreviewOptions = {}) =>
  runtime.preview({ language: 'pyspark', source }, { budgetMs: 60_000, ...options });

export const runSql = (source: string, options: RunOptions & Settings = {}) =>
  runtime.run({ ...options, language: 'spark-sql', source }, options);

function succeeded(outcome: Outcome): Outcome {
  if (outcome.failure) throw new Error(outcome.failure.traceback ?? outcome.failure.message);
  return outcome;
}

export function printed(outcome: Outcome): string {
  return succeeded(outcome)
    .outputs.map((output) => (output.kind === 'text' ? output.text : (output.printed ?? '')))
    .join('');
}

export function lastRows(outcome: Outcome) {
  return textRows(succeeded(outcome).outputs.findLast((output) => output.kind === 'table')!);
}

export const sqlOf = ({ steps }: Outcome) => steps.flatMap((step) => step.statements.map(({ text }) => text));

export const textAt = (source: string, span?: { start: number; end: number }) =>
  span && source.slice(span.start, span.end);

/** What a program prints. It may use `F` and `T` without importing them. */
export const output = async (source: string, options?: RunOptions & Settings) =>
  printed(await runPython(`${IMPORTS}${source}`, options)).trimEnd();

/** A program's failure, with the text that it points at. */
export async function refusal(source: string, options?: RunOptions & Settings) {
  const { failure } = await runPython(IMPORTS + source, options);
  return failure && { ...failure, at: textAt(IMPORTS + source, failure.span) };
}

/** Each note of a program that succeeds: its code, and the text that it points at. */
export async function notes(source: string, options?: RunOptions & Settings) {
  const { diagnostics } = succeeded(await runPython(IMPORTS + source, options));
  return diagnostics.map(({ code, span }) => [code, textAt(IMPORTS + source, span)]);
}
