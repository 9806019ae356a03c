import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readProgram } from '../../cli/arguments.ts';
import { MAX_SOURCE_LENGTH } from '../../compiler/syntax/source.ts';
import { lastRows, runtime, textAt } from './helpers.ts';

const PROGRAMS = {
  'spark-sql': "-- a note\nSELECT\n  'é' AS s\n",
  'snowflake-sql': "-- a note\nSELECT\n  'é' AS s\n",
  pyspark: "# a note\nif True:\n    df = spark.sql('''SELECT\n  'é' AS s''')\ndf\n",
};

describe.each(Object.entries(PROGRAMS))('%s', (language, text) => {
  const run = (source) => runtime.run({ language, source });

  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
  ])('runs with %s, and places errors', async (_, source) => {
    expect(lastRows(await run(source))).toEqual([['é']]);
    const broken = source.replace("'é'", 'nowhere');
    expect(textAt(broken, (await run(broken)).failure.span)).toBe('nowhere');
  });

  test.each([
    ['’', 'a curly quote (U+2019)'],
    ['\u200b', 'an invisible character (U+200B)'],
    ['–', 'a typographic dash (U+2013)'],
    // Our Snowflake lexer takes any Unicode space for a space.
    ...(language === 'snowflake-sql' ? [] : [['\u00a0', 'a non-breaking space (U+00A0)']]),
  ])('names a pasted %s', async (character, name) => {
    const source = `${language === 'pyspark' ? 'x = ' : 'SELECT '}${character}1`;
    const { failure } = await run(source);
    expect(`${failure.message} ${failure.suggestion}`).toContain(name);
    expect(textAt(source, failure.span)).toBe(character);
  });

  test('runs at the limit of length, and refuses more', async () => {
    const longest = text.replace('a note', 'x'.repeat(MAX_SOURCE_LENGTH - text.length + 'a note'.length));
    expect(lastRows(await run(longest))).toEqual([['é']]);
    expect((await run(`${longest} `)).failure).toMatchObject({ kind: 'limit', code: 'SOURCE_TOO_LONG' });
  });
});

describe('a source file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const text = "SELECT 'é😀'";

  function read(bytes) {
    writeFileSync(join(folder, 'query.sql'), bytes);
    return readProgram([join(folder, 'query.sql')], {}).source;
  }

  test.each([
    ['UTF-8', (source) => Buffer.from(source)],
    ['UTF-16LE', (source) => Buffer.from(source, 'utf16le')],
    ['UTF-16BE', (source) => Buffer.from(source, 'utf16le').swap16()],
  ])('may be %s, with or without a mark', (_, encode) => {
    expect([read(encode(text)), read(encode(`\uFEFF${text}`))]).toEqual([text, text]);
  });

  test('in another encoding is refused, not garbled', () => {
    expect(() => read(Buffer.from("SELECT 'é'", 'latin1'))).toThrow('not UTF-8 or UTF-16');
  });
});
