import type { Expression } from '../plan/expression.ts';
import { at } from '../syntax/errors.ts';
import { textOf } from './build.ts';
import { Cursor } from './cursor.ts';
import { expression } from './expressions.ts';
import { endsItem, isName, words } from './lexer.ts';

/** The only words that Spark reserves, and only as aliases of tables. */
const JOIN_WORDS = words(
  'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING',
);

/** Words that may start what follows a column or a table. They are aliases only when nothing of theirs follows. */
const CLAUSE_WORDS =
  words(`FROM WHERE GROUP HAVING WINDOW ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET LATERAL UNION EXCEPT
  MINUS INTERSECT SELECT INSERT PIVOT UNPIVOT FOR SET`);
const TAKES_BY = words('GROUP ORDER SORT CLUSTER DISTRIBUTE');

export function identifier(cursor: Cursor): string {
  if (!isName(cursor.token)) cursor.fail('a name');
  const { kind, text } = cursor.next();
  return kind === 'word' ? text : text.slice(1, -1).replaceAll('``', '`');
}

/** A name in a place where no minus sign can follow. */
export function declaredName(cursor: Cursor): string {
  const first = cursor.token;
  const name = identifier(cursor);
  let whole = name;
  while (cursor.at('-') && isName(cursor.peek(1))) whole += cursor.next().text + cursor.next().text;
  if (whole === name) return name;
  const replacement = `\`${whole}\``;
  const details = { suggestion: `Put it in backticks: ${replacement}.`, replacement };
  return cursor.reject(first, `The name ${whole} has a hyphen in it.`, 'INVALID_IDENTIFIER', details);
}

export const nameList = (cursor: Cursor): string[] => cursor.bracketedList(declaredName);

export function multipartName(cursor: Cursor): string[] {
  const parts = [declaredName(cursor)];
  while (cursor.accept('.')) parts.push(declaredName(cursor));
  return parts;
}

const TEXT_FUNCTIONS = new Map<string, (parts: string[]) => string>([
  ['concat', (parts) => parts.join('')],
  ['concat_ws', ([separator, ...parts]) => parts.join(separator)],
  ['lower', (parts) => parts.join('').toLowerCase()],
  ['upper', (parts) => parts.join('').toUpperCase()],
]);

function constantText(value: Expression): string | undefined {
  if (value.kind !== 'function') return textOf(value);
  const parts = value.args.map(constantText);
  return parts.every((part) => part !== undefined) ? TEXT_FUNCTIONS.get(value.name.toLowerCase())?.(parts) : undefined;
}

/** `IDENTIFIER('a.b')`. */
export function identifierClause(cursor: Cursor): string[] {
  const first = cursor.next();
  const argument = cursor.bracketed(expression);
  const text = constantText(argument);
  if (text === undefined) {
    if (argument.kind === 'function' || argument.kind === 'cast') {
      cursor.refuse(first, 'IDENTIFIER of this expression', 'Give it strings or parameters, joined with ||.');
    }
    cursor.reject(first, 'IDENTIFIER needs a constant string.', 'NOT_A_CONSTANT_STRING');
  }
  const span = cursor.from(first);
  const inner = new Cursor(text, { place: () => span });
  const parts = at(span, () => multipartName(inner));
  return inner.token.kind === 'end' ? parts : inner.fail();
}

/** The name of a table, a view, a schema or a function. */
export function objectName(cursor: Cursor): string[] {
  return cursor.at('IDENTIFIER', '(') ? identifierClause(cursor) : multipartName(cursor);
}

/** Whether the current word is an alias written without AS. */
export function atBareAlias(cursor: Cursor): boolean {
  const { key } = cursor.token;
  if (!CLAUSE_WORDS.has(key)) return isName(cursor.token);
  const next = cursor.peek(1);
  if (endsItem(next)) return true;
  if (TAKES_BY.has(key)) return CLAUSE_WORDS.has(next.key) || JOIN_WORDS.has(next.key);
  if (key === 'FROM' || key === 'WHERE' || key === 'HAVING') return false;
  return ['FROM', 'WHERE', 'JOIN', 'ON'].includes(next.key) && isName(cursor.peek(2));
}

/** Whether an operator word has no operand after it, which makes it an alias: `SELECT count(*) like FROM t`. */
export function atOperatorAlias(cursor: Cursor): boolean {
  const [next, after] = [cursor.peek(1), cursor.peek(2)];
  return next.key === ',' || (next.key === 'FROM' && isName(after) && !['AND', 'OR', 'FROM'].includes(after.key));
}

export function tableAlias(cursor: Cursor): string | undefined {
  if (cursor.accept('AS')) return JOIN_WORDS.has(cursor.token.key) ? cursor.fail('an alias') : declaredName(cursor);
  return !JOIN_WORDS.has(cursor.token.key) && atBareAlias(cursor) ? declaredName(cursor) : undefined;
}
