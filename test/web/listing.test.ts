import { describe, expect, test } from 'vitest';
import type { Mapping } from '../../compiler/compiled.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { listSteps, matchSource, matchSql, notesAt, notesOf } from '../../web/translation/listing.ts';

const SOURCE = 'SET x=1; SELECT a / b';
const SQL = 'SELECT a / NULLIF(b, 0)';
const spanIn = (text: string, part: string) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });
const parts = (text: string, spans: readonly Span[]) => spans.map(({ start, end }) => text.slice(start, end));
const step = (text: string, mappings: Mapping[] = [], span?: Span) => ({
  label: '',
  span,
  statements: [{ text, role: 'main' as const, mappings }],
});

const listing = listSteps([
  step('ALTER SESSION'),
  step(
    SQL,
    [
      { sql: spanIn(SQL, 'a / NULLIF(b, 0)'), source: spanIn(SOURCE, 'a / b') },
      { sql: spanIn(SQL, 'NULLIF(b, 0)'), note: 'Zero gives NULL.' },
      { sql: spanIn(SQL, 'b'), source: spanIn(SOURCE, 'b') },
    ],
    spanIn(SOURCE, 'SELECT a / b'),
  ),
]);

describe('the listing', () => {
  test('is one script', () => expect(listing.text).toBe(`ALTER SESSION;\n\n${SQL};`));

  test('keeps a semicolon out of a closing comment', () => {
    expect(listSteps([step('SELECT 1 -- one')]).text).toBe('SELECT 1 -- one\n;');
  });

  test.each([
    ['b', ['b']],
    ['/', ['a / NULLIF(b, 0)']],
    ['SELECT', [`${SQL};`]],
    ['SET', []],
  ])('%s in the source lights up %j', (part, expected) => {
    expect(parts(listing.text, matchSource(listing, SOURCE.indexOf(part)).sql)).toEqual(expected);
  });

  test('a guard points at the expression that needs it, and has its note', () => {
    const guard = listing.text.indexOf('NULLIF');
    expect(parts(SOURCE, matchSql(listing, guard).source)).toEqual(['a / b']);
    expect(notesAt(listing.mappings, guard).map(({ note }) => note)).toEqual(['Zero gives NULL.']);
    expect(notesAt(listing.mappings, guard - 1)).toEqual([]);
    expect(notesOf(listing).map(({ text }) => text)).toEqual(['Zero gives NULL.']);
  });
});
