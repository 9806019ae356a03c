import type { Expression } from '../../plan/expression.ts';
import type { ColumnDefinition, PartitionValue, Properties } from '../../plan/statement.ts';
import { quotedText } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { expression } from '../expressions.ts';
import { endsItem } from '../lexer.ts';
import { declaredName, identifier, multipartName } from '../names.ts';
import { dataType } from '../types.ts';

export const ifExists = (cursor: Cursor): true | undefined => cursor.accept('IF', 'EXISTS') || undefined;
export const ifNotExists = (cursor: Cursor): true | undefined => cursor.accept('IF', 'NOT', 'EXISTS') || undefined;

export function textAfter(cursor: Cursor, keyword: string): string | undefined {
  return cursor.accept(keyword) ? quotedText(cursor) : undefined;
}

export function propertyKey(cursor: Cursor): string {
  return cursor.token.kind === 'string' ? quotedText(cursor) : multipartName(cursor).join('.');
}

function propertyValue(cursor: Cursor): string {
  if (cursor.token.kind === 'number') return cursor.next().text;
  return cursor.acceptOneOf('TRUE', 'FALSE')?.toLowerCase() ?? quotedText(cursor);
}

/** `(key = 'value', key 'value')`. */
export function properties(cursor: Cursor): Properties {
  const entries = new Map<string, string>();
  cursor.bracketedList(() => {
    const first = cursor.token;
    const key = propertyKey(cursor);
    if (entries.has(key)) cursor.reject(first, `The key ${key} is given twice.`, 'DUPLICATE_KEY');
    cursor.accept('=');
    entries.set(key, propertyValue(cursor));
  });
  return Object.fromEntries(entries);
}

export function partitionClause(cursor: Cursor): PartitionValue[] | undefined {
  if (!cursor.accept('PARTITION')) return undefined;
  return cursor.bracketedList(() => {
    const first = cursor.token;
    const column = identifier(cursor);
    return { column, value: cursor.accept('=') ? expression(cursor) : undefined, span: cursor.from(first) };
  });
}

function rejectConstraint(cursor: Cursor): void {
  const isKey = cursor.at('PRIMARY', 'KEY') || cursor.at('FOREIGN', 'KEY');
  if (isKey || (cursor.at('UNIQUE') && endsItem(cursor.peek(1))) || cursor.at('CHECK', '(')) {
    const suggestion = 'Remove it. NOT NULL is the only constraint.';
    cursor.reject(cursor.token, 'Spark 3.5 has no keys or constraints.', 'PARSE_SYNTAX_ERROR', { suggestion });
  }
}

export function columnDefinition(cursor: Cursor): ColumnDefinition {
  const first = cursor.token;
  rejectConstraint(cursor);
  const name = declaredName(cursor);
  const type = dataType(cursor);
  let nullable = true;
  let comment: string | undefined;
  let defaultValue: Expression | undefined;
  for (;;) {
    if (nullable && cursor.accept('NOT', 'NULL')) nullable = false;
    else if (comment === undefined && cursor.accept('COMMENT')) comment = quotedText(cursor);
    else if (!defaultValue && cursor.accept('DEFAULT')) defaultValue = expression(cursor);
    else break;
  }
  if (cursor.at('GENERATED')) cursor.refuse(cursor.next(), 'A generated column', 'Compute the column in a view.');
  rejectConstraint(cursor);
  return { name, type, nullable, comment, default: defaultValue, span: cursor.from(first) };
}
