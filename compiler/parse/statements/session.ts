import type { Statement } from '../../plan/statement.ts';
import { quotedText } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { expression } from '../expressions.ts';
import type { Token } from '../lexer.ts';
import { identifier, objectName } from '../names.ts';
import { atQuery, query } from '../query.ts';
import { ifExists, properties } from './clauses.ts';

const TIME_ZONE = 'spark.sql.session.timeZone';
const SETTING = /^(?:`((?:[^`]|``)+)`|([\w.:]+))\s*(?:=(.*))?$/s;
const MAX_OFFSET_SECONDS = 18 * 3600;

/** Takes the rest of the statement as it was written. */
function remainder(cursor: Cursor): string {
  const { start } = cursor.token;
  while (!cursor.atStatementEnd) cursor.next();
  return cursor.text.slice(start, cursor.peek(-1).end);
}

function zoneOffset(cursor: Cursor): string {
  const first = cursor.token;
  const interval = expression(cursor);
  const isTime = interval.kind === 'literal' && interval.type.kind === 'dayTimeInterval';
  const seconds = isTime ? Number(interval.value) / 1e6 : NaN;
  const size = Math.abs(seconds);
  if (!Number.isInteger(size) || size > MAX_OFFSET_SECONDS) {
    cursor.reject(first, 'The offset of a time zone must be whole seconds, and at most 18 hours.');
  }
  const parts = [size / 3600, (size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  return (seconds < 0 ? '-' : '+') + parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

function setTimeZone(cursor: Cursor, first: Token): Statement {
  if (cursor.accept('LOCAL')) return { kind: 'reset', key: TIME_ZONE, span: cursor.from(first) };
  const value = cursor.at('INTERVAL') ? zoneOffset(cursor) : quotedText(cursor);
  return { kind: 'set', key: TIME_ZONE, value, span: cursor.from(first) };
}

function setting(cursor: Cursor, first: Token): { key?: string; value?: string } {
  const text = remainder(cursor);
  if (text === '' || text === '-v') return {};
  const match = SETTING.exec(text);
  if (!match) {
    const message = 'Write SET key=value. Put a key with other characters than letters, digits and dots in backticks.';
    cursor.reject(first, message, 'INVALID_SET_SYNTAX');
  }
  const value = match[3]?.trim().replace(/^`(.*)`$/s, (_, quoted: string) => quoted.replaceAll('``', '`'));
  return { key: match[2] ?? match[1]!.replaceAll('``', '`'), value };
}

export function set(cursor: Cursor): Statement {
  const first = cursor.next();
  if (cursor.accept('TIME', 'ZONE')) return setTimeZone(cursor, first);
  const hasOperand = ['word', 'quoted', 'string'].includes(cursor.peek(1).kind);
  if (hasOperand && cursor.accept('CATALOG')) {
    const name = cursor.token.kind === 'string' ? quotedText(cursor) : identifier(cursor);
    return { kind: 'use', name: [name], catalog: true, span: cursor.from(first) };
  }
  if (hasOperand && cursor.acceptOneOf('VAR', 'VARIABLE')) {
    cursor.refuse(first, 'A session variable', 'Pass the value as a parameter of spark.sql.');
  }
  return { kind: 'set', ...setting(cursor, first), span: cursor.from(first) };
}

export function reset(cursor: Cursor): Statement {
  const first = cursor.next();
  const { key, value } = setting(cursor, first);
  if (value !== undefined) cursor.reject(first, 'RESET takes a key and no value.');
  return { kind: 'reset', key, span: cursor.from(first) };
}

export function use(cursor: Cursor): Statement {
  const first = cursor.next();
  if (['word', 'quoted'].includes(cursor.peek(1).kind)) cursor.acceptOneOf('DATABASE', 'SCHEMA', 'NAMESPACE');
  return { kind: 'use', name: objectName(cursor), span: cursor.from(first) };
}

export function cache(cursor: Cursor): Statement {
  const first = cursor.next();
  cursor.accept('LAZY');
  cursor.expect('TABLE');
  const name = objectName(cursor);
  if (cursor.accept('OPTIONS')) properties(cursor);
  if (cursor.accept('AS') || atQuery(cursor)) {
    return { kind: 'createView', name, query: query(cursor), temporary: true, span: cursor.from(first) };
  }
  return { kind: 'cache', command: 'CACHE TABLE', table: name, span: cursor.from(first) };
}

/** UNCACHE, CLEAR CACHE, REFRESH, ANALYZE and REPAIR. What follows the table's name makes no difference to us. */
export function upkeep(cursor: Cursor): Statement {
  const first = cursor.token;
  cursor.accept('MSCK');
  const verb = cursor.expectOneOf('UNCACHE', 'CLEAR', 'REFRESH', 'ANALYZE', 'REPAIR');
  if (verb === 'CLEAR') {
    cursor.expect('CACHE');
    return { kind: 'cache', command: 'CLEAR CACHE', span: cursor.from(first) };
  }
  const ofTable = cursor.accept('TABLE');
  if (!ofTable && verb !== 'REFRESH' && !cursor.at('TABLES')) cursor.fail('TABLE');
  const optional = ifExists(cursor);
  const table = ofTable ? objectName(cursor) : undefined;
  if (!ofTable || verb === 'ANALYZE' || verb === 'REPAIR') remainder(cursor);
  const command = ofTable ? `${verb} TABLE` : verb;
  return { kind: 'cache', command, table: optional ? undefined : table, span: cursor.from(first) };
}
