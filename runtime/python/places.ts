import type { ParseOptions } from '../../compiler/parse/index.ts';
import type { Span } from '../../compiler/syntax/span.ts';

/** SQL in a Python string. */
export interface EmbeddedSql extends Pick<ParseOptions, 'parameters'> {
  readonly text: string;
  /** The call that took it. */
  readonly span?: Span;
  /** Where the string is a literal: pairs of an offset in it and one in the program, at each break in the run. */
  readonly anchors?: readonly (readonly [inText: number, inProgram: number])[];
}

export function spanInProgram(span: Span, { anchors, span: call }: EmbeddedSql): Span {
  if (!anchors) return call ?? { start: 0, end: 0 };
  const offsetOf = (offset: number) => {
    const [inText, inProgram] = anchors.findLast(([start]) => start <= offset) ?? anchors[0]!;
    return inProgram + offset - inText;
  };
  const start = offsetOf(span.start);
  return { start, end: span.end > span.start ? offsetOf(span.end - 1) + 1 : start };
}

/** Parses SQL from a Python string, with each span at its place in the program. */
export function parseEmbedded<T>(sql: EmbeddedSql, parse: (text: string, options: ParseOptions) => T): T {
  return parse(sql.text, { parameters: sql.parameters, place: (span) => spanInProgram(span, sql) });
}
