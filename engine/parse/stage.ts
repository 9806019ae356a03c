import type { Span } from '../../compiler/syntax/span.ts';
import type { Name, Query, Source } from './ast.ts';
import { Cursor } from './cursor.ts';
import { parseQuery } from './query.ts';
import type { Statement } from './statement-ast.ts';

/** `@stage/path`. The path is a prefix of the names of the files that it means. */
export interface Location {
  readonly stage: Name;
  readonly path: string;
}

/** A word, number or string as text, a list of strings, or further options in parentheses. */
export type OptionValue = string | readonly string[] | OptionList;
export type OptionList = ReadonlyMap<string, OptionValue>;

export function atLocation(cursor: Cursor): boolean {
  const token = cursor.peek();
  return cursor.at('@') || (token?.kind === 'string' && /^(@|\w+:\/\/)/.test(token.value));
}

function locationOf(text: string, span: Span, cursor: Cursor): Location {
  const [, name, path = ''] = /^@((?:"[^"]*"|[^/])*)(?:\/([^]*))?$/.exec(text) ?? cursor.refuse('Cloud storage');
  if (/^~|%/.test(name!)) cursor.refuse('The stage of a user or a table', 'Use CREATE STAGE.');
  const inner = new Cursor(name!, cursor.dialect);
  return { stage: { parts: inner.atIdentifier() ? inner.name().parts : cursor.fail(), span }, path };
}

export function parseLocation(cursor: Cursor): Location {
  if (!atLocation(cursor)) cursor.fail();
  const start = cursor.offset;
  const text = cursor.at('@') ? /^[^\s,;()]+/.exec(cursor.sql.slice(start))![0] : cursor.peek()!.value;
  const end = cursor.at('@') ? start + text.length : cursor.peek()!.span.end;
  const location = locationOf(text, { start, end }, cursor);
  while (cursor.offset < end) cursor.next();
  return location;
}

function optionValue(cursor: Cursor): OptionValue {
  if (cursor.at('(')) {
    if (cursor.word(2) === '=') return cursor.inParentheses(parseOptions);
    return cursor.parenthesizedList(() => cursor.string(), true);
  }
  const start = cursor.offset;
  if (cursor.peek()?.kind !== 'quoted' && cursor.word(1) !== '.') return cursor.next().value;
  cursor.name();
  return cursor.textOf(cursor.spanFrom(start));
}

/** `NAME = value` or `NAME => value` pairs, with or without commas. */
export function parseOptions(cursor: Cursor): OptionList {
  const options = new Map<string, OptionValue>();
  while (cursor.word(1) === '=' || cursor.word(1) === '=>') {
    const name = cursor.next().value;
    cursor.next();
    options.set(name, optionValue(cursor));
    cursor.accept(',');
  }
  return options;
}

export function parseStageSource(cursor: Cursor): Source {
  const start = cursor.offset;
  const location = parseLocation(cursor);
  const options = cursor.at('(') ? cursor.inParentheses(parseOptions) : new Map<string, OptionValue>();
  // A file has no fixed columns, so it gets as many as the statement names.
  const width = Array.from(cursor.sql.matchAll(/\$(\d{1,4})\b/g)).reduce(
    (most, [, position]) => Math.max(most, Number(position)),
    1,
  );
  const hasMetadata = /METADATA\$/i.test(cursor.sql);
  return { kind: 'stage', location, options, width, hasMetadata, span: cursor.spanFrom(start) };
}

function rowsToUnload(cursor: Cursor): Query {
  if (cursor.at('(')) return cursor.inParentheses(parseQuery);
  const { span } = cursor.name();
  // The padding keeps the name at its place in the statement.
  return parseQuery(new Cursor('SELECT * FROM'.padEnd(span.start - 1) + ` ${cursor.textOf(span)}`, cursor.dialect));
}

export function parseCopy(cursor: Cursor): Statement {
  if (cursor.at('FILES')) cursor.refuse('COPY FILES');
  cursor.expect('INTO');
  if (atLocation(cursor)) {
    const location = parseLocation(cursor);
    cursor.expect('FROM');
    const query = rowsToUnload(cursor);
    if (cursor.at('PARTITION')) cursor.refuse('COPY with PARTITION BY', 'Unload each part with its own COPY.');
    const options = new Map(parseOptions(cursor));
    if (cursor.accept('HEADER')) options.set('HEADER', 'TRUE');
    return { kind: 'unload', location, query, options };
  }
  const name = cursor.name();
  const columns = cursor.at('(') ? cursor.parenthesizedList(() => cursor.name()) : undefined;
  cursor.expect('FROM');
  const from = cursor.at('(') ? cursor.inParentheses(parseQuery) : parseLocation(cursor);
  return { kind: 'load', name, columns, from, options: parseOptions(cursor) };
}

export function fileCommand(kind: 'listFiles' | 'removeFiles') {
  return (cursor: Cursor): Statement => ({ kind, location: parseLocation(cursor), options: parseOptions(cursor) });
}
