import type { Span } from '../../compiler/syntax/span.ts';
import type { Language } from '../../runtime/outcome.ts';
import { parserOf } from './languages.ts';

/** Gives the way to find the innermost statement at an offset. The editor's parsers read on past errors. */
export async function statementFinder(language: Language) {
  const parser = await parserOf(language);
  return (source: string, offset: number): Span | undefined => {
    for (const cursor = parser.parse(source).cursorAt(offset, 1); ;) {
      if (cursor.name.endsWith('Statement')) return { start: cursor.from, end: cursor.to };
      if (!cursor.parent()) return undefined;
    }
  };
}
