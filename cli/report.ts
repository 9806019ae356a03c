import type { Diagnostic } from '../compiler/syntax/errors.ts';
import { positionAt, type Span } from '../compiler/syntax/span.ts';
import type { Failure, Outcome } from '../runtime/outcome.ts';
import type { ProgramFile } from './arguments.ts';

const EXCERPT_WIDTH = 120;

/** The span's first line, with a mark under the span. A long line is cut to the part around it. */
function excerpt(source: string, span: Span): string[] {
  const { line, column } = positionAt(source, span.start);
  const skipped = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const text = source.split(/\r?\n/)[line - 1]!.slice(skipped, skipped + 1.5 * EXCERPT_WIDTH);
  const before = text.slice(0, column - 1 - skipped).replace(/[^\t]/g, ' ');
  const width = Math.max(1, Math.min(span.end - span.start, text.length - before.length));
  return [`  ${line} | ${text}`, `  ${' '.repeat(String(line).length)} | ${before}${'^'.repeat(width)}`];
}

function located(program: ProgramFile, label: string, { code, message, span, suggestion }: Failure | Diagnostic) {
  const position = span && positionAt(program.source, span.start);
  const place = position ? `${program.path}:${position.line}:${position.column}` : program.path;
  return [
    `${place}: ${label}: ${message}${code ? ` [${code}]` : ''}`,
    ...(span ? excerpt(program.source, span) : []),
    ...(suggestion ? [`  ${suggestion}`] : []),
  ].join('\n');
}

/** Writes the notes and the failure to standard error, and returns the exit code. */
export function report(program: ProgramFile, { diagnostics, failure }: Outcome): number {
  for (const diagnostic of diagnostics) console.error(located(program, diagnostic.severity, diagnostic));
  if (!failure) return 0;
  // With one frame, a traceback says nothing that the excerpt does not.
  const isDeep = (failure.traceback?.match(/^ {2}File /gm)?.length ?? 0) > 1;
  if (isDeep) console.error(failure.traceback!.replaceAll('"<program>"', `"${program.path}"`));
  console.error(located(program, failure.kind === 'unsupported' ? 'unsupported' : `${failure.kind} error`, failure));
  return 1;
}
