import type { Expression } from '../plan/expression.ts';
import type { Statement } from '../plan/statement.ts';
import { structOf, type DataType, type StructType } from '../types/data-type.ts';
import { Cursor, type ParseOptions } from './cursor.ts';
import { namedExpression } from './expressions.ts';
import { multipartName } from './names.ts';
import { statement } from './statements/statement.ts';
import { dataType, field } from './types.ts';
import { checkWindowsDefined } from './windows.ts';

export type { ParseOptions };

function parseAll<T>(text: string, options: ParseOptions, rule: (cursor: Cursor) => T): T {
  const cursor = new Cursor(text, options);
  const result = rule(cursor);
  if (cursor.token.kind !== 'end') cursor.fail();
  checkWindowsDefined(cursor);
  return result;
}

function skipSemicolons(cursor: Cursor): void {
  while (cursor.at(';')) cursor.next();
}

/** Statements with semicolons between them. Text with only comments gives none. */
export function parseScript(text: string, options: ParseOptions = {}): Statement[] {
  return parseAll(text, options, (cursor) => {
    const statements: Statement[] = [];
    for (skipSemicolons(cursor); cursor.token.kind !== 'end'; skipSemicolons(cursor)) {
      statements.push(statement(cursor));
      if (!cursor.atStatementEnd) cursor.fail();
    }
    return statements;
  });
}

/** Exactly one statement, as `spark.sql` takes. */
export function parseStatement(text: string, options: ParseOptions = {}): Statement {
  return parseAll(text, options, (cursor) => {
    if (cursor.token.kind === 'end') cursor.reject(cursor.token, 'The statement is empty.', 'PARSE_EMPTY_STATEMENT');
    const result = statement(cursor);
    const ended = cursor.at(';');
    skipSemicolons(cursor);
    if (ended && cursor.token.kind !== 'end') {
      const suggestion = 'Call spark.sql once for each statement.';
      cursor.reject(cursor.token, 'A second statement starts here.', 'PARSE_SYNTAX_ERROR', { suggestion });
    }
    return result;
  });
}

/** An expression with an optional alias, as `expr` and `selectExpr` take. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression {
  return parseAll(text, options, namedExpression);
}

export function parseDataType(text: string, options: ParseOptions = {}): DataType {
  return parseAll(text, options, dataType);
}

/** `a INT, b STRING`, `a: int` or `struct<a: int>`. */
export function parseSchema(text: string, options: ParseOptions = {}): StructType {
  return parseAll(text, options, (cursor) => {
    const isType = cursor.at('STRUCT', '<') || cursor.at('STRUCT', '<>');
    return isType ? (dataType(cursor) as StructType) : structOf(cursor.list(field));
  });
}

/** The parts of a name such as ``a.`b c`.d``. */
export function parseName(text: string, options: ParseOptions = {}): string[] {
  return parseAll(text, options, multipartName);
}
