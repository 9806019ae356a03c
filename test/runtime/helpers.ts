import { textRows } from '../../runtime/arrow/table-reader.ts';
import { NODE_HOST } from '../../runtime/node-host.ts';
import type { Outcome } from '../../runtime/outcome.ts';
import type { PreviewOptions, RunOptions, Settings } from '../../runtime/program.ts';
import { Runtime } from '../../runtime/runtime.ts';

export const runtime = new Runtime(NODE_HOST);

export const runPython = (source: string, options: RunOptions & Settings = {}) =>
  runtime.run({ language: 'pyspark', source, profile: options.profile, conf: options.conf }, options);

export const previewPython = (source: string, options: PreviewOptions = {}) =>
  runtime.preview({ language: 'pyspark', source }, { budgetMs: 60_000, ...options });

export const runSql = (source: string, options: RunOptions & Settings = {}) =>
  runtime.run({ language: 'spark-sql', source, profile: options.profile, conf: options.conf }, options);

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
