import type { Expression, SortOrder } from '../plan/expression.ts';
import type { Relation, With } from '../plan/relation.ts';
import { setQuantifier } from './calls.ts';
import type { Cursor } from './cursor.ts';
import { conditionAfter, expression, namedExpression, sortItem } from './expressions.ts';
import { fromClause, inlineTable, lateralViews } from './from.ts';
import { groupByClause } from './grouping.ts';
import { isName, tokenize, words, type Token } from './lexer.ts';
import { declaredName, nameList, objectName } from './names.ts';
import { windowClause } from './windows.ts';

const AFTER_QUERY = words(') UNION EXCEPT MINUS INTERSECT ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET');
/** After one of these, a word such as `table` or `values` was a column's name. */
const AFTER_COLUMN = words(') , . = == <> != < <= > >= <=> / % || [ :: AS IS IN AND OR LIKE BETWEEN');
const QUERY_WORDS = words('SELECT WITH VALUES TABLE FROM');

/** Whether a bracket `ahead` holds a query, and not an expression or a join that merely starts with one. */
export function atSubquery(cursor: Cursor, ahead = 0): boolean {
  if (cursor.peek(ahead).key !== '(') return false;
  let inner = ahead + 1;
  for (; cursor.peek(inner).key === '('; inner++) if (!AFTER_QUERY.has(cursor.afterBrackets(inner).key)) return false;
  const { key } = cursor.peek(inner);
  return key === 'SELECT' || (QUERY_WORDS.has(key) && !AFTER_COLUMN.has(cursor.peek(inner + 1).key));
}

export const atQuery = (cursor: Cursor): boolean => QUERY_WORDS.has(cursor.token.key) || atSubquery(cursor);

function hintNames(comment: string): string[] {
  const tokens = tokenize(comment);
  const names: string[] = [];
  for (let index = 0; index < tokens.length; index = (tokens[index]!.closer ?? index) + 1) {
    if (isName(tokens[index]!)) names.push(tokens[index]!.text);
  }
  return names;
}

function refuseScript(cursor: Cursor): void {
  const selectsTransform =
    cursor.at('SELECT', 'TRANSFORM', '(') && ['USING', 'ROW'].includes(cursor.afterBrackets(2).key);
  if (selectsTransform || cursor.at('MAP') || cursor.at('REDUCE')) {
    cursor.refuse(cursor.token, 'Running a script with TRANSFORM … USING', 'Write a Python UDF instead.');
  }
}

/** `source` is the FROM clause when that came first. */
export function select(cursor: Cursor, source?: Relation): Relation {
  const first = cursor.token;
  refuseScript(cursor);
  cursor.expect('SELECT');
  const distinct = setQuantifier(cursor);
  const expressions = cursor.list(namedExpression);
  const span = cursor.from(first);

  let input = source ?? (cursor.at('FROM') ? fromClause(cursor) : { kind: 'oneRow', span });
  input = lateralViews(cursor, input);
  const hints = first.hints?.flatMap(hintNames) ?? [];
  cursor.checkChain(hints.length);
  for (const name of hints) input = { kind: 'hint', input, name, span };

  const where = cursor.token;
  const condition = conditionAfter(cursor, 'WHERE');
  if (condition) input = { kind: 'filter', input, condition, span: cursor.from(where) };

  const grouped = cursor.accept('GROUP');
  if (grouped) cursor.expect('BY');
  const grouping = grouped ? groupByClause(cursor) : { groupBy: [] };
  const having = conditionAfter(cursor, 'HAVING');
  const result: Relation =
    grouped || having
      ? { kind: 'aggregate', input, ...grouping, expressions, having, fromSql: true, span: cursor.from(first) }
      : { kind: 'project', input, expressions, span };
  windowClause(cursor, first);
  return distinct ? { kind: 'deduplicate', input: result, span } : result;
}

/** `FROM t SELECT a SELECT b` is a UNION ALL. */
export function selectsFrom(cursor: Cursor, first: Token, source: Relation): Relation {
  const body = (): Relation => resultClauses(cursor, first, select(cursor, source));
  let left = body();
  for (let count = 1; cursor.at('SELECT'); count++) {
    cursor.checkChain(count);
    left = { kind: 'setOperation', operator: 'union', all: true, left, right: body(), span: cursor.from(first) };
  }
  return left;
}

function queryPrimary(cursor: Cursor): Relation {
  const first = cursor.token;
  if (cursor.at('(')) return cursor.bracketed(query);
  if (cursor.at('VALUES')) return inlineTable(cursor);
  if (cursor.at('FROM')) return selectsFrom(cursor, first, fromClause(cursor));
  if (cursor.accept('TABLE')) return { kind: 'read', name: objectName(cursor), span: cursor.from(first) };
  return select(cursor);
}

function setOperations(cursor: Cursor, keywords: string[], operand: (cursor: Cursor) => Relation): Relation {
  let left = operand(cursor);
  for (let count = 1; keywords.includes(cursor.token.key); count++) {
    cursor.checkChain(count);
    const keyword = cursor.next();
    const all = cursor.acceptOneOf('ALL', 'DISTINCT') === 'ALL';
    const operator = keyword.key === 'UNION' ? 'union' : keyword.key === 'INTERSECT' ? 'intersect' : 'except';
    const span = cursor.from(keyword);
    left = { kind: 'setOperation', operator, all, left, right: operand(cursor), span };
  }
  return left;
}

const intersections = (cursor: Cursor): Relation => setOperations(cursor, ['INTERSECT'], queryPrimary);

function byClause<T>(cursor: Cursor, keyword: string, item: (cursor: Cursor) => T): T[] | undefined {
  if (!cursor.accept(keyword)) return undefined;
  cursor.expect('BY');
  return cursor.list(item);
}

const ascending = (child: Expression): SortOrder => ({ kind: 'sortOrder', child, descending: false, span: child.span });

/** SORT BY and CLUSTER BY order each partition; ordering all the rows is one of the results that they allow. */
function ordering(cursor: Cursor, input: Relation): Relation {
  const first = cursor.token;
  const orderBy = byClause(cursor, 'ORDER', sortItem);
  const clusterBy = byClause(cursor, 'CLUSTER', expression)?.map(ascending);
  const distributeBy = byClause(cursor, 'DISTRIBUTE', expression);
  const sortBy = byClause(cursor, 'SORT', sortItem);
  if (cursor.token === first) return input;
  if ([orderBy, clusterBy, distributeBy ?? sortBy].filter(Boolean).length > 1) {
    const message = 'ORDER BY and CLUSTER BY cannot be combined with each other, SORT BY or DISTRIBUTE BY.';
    cursor.reject(first, message, 'UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES');
  }
  const span = cursor.from(first);
  const order = orderBy ?? clusterBy ?? sortBy;
  const sorted: Relation = order ? { kind: 'sort', input, order, span } : input;
  return clusterBy || distributeBy ? { kind: 'hint', input: sorted, name: `${first.key} BY`, span } : sorted;
}

/** ORDER BY to OFFSET, for the query that began at `first`. */
export function resultClauses(cursor: Cursor, first: Token, body: Relation): Relation {
  const input = ordering(cursor, body);
  windowClause(cursor, first);
  const keyword = cursor.token;
  const count = cursor.accept('LIMIT', 'ALL') ? undefined : conditionAfter(cursor, 'LIMIT');
  const offset = conditionAfter(cursor, 'OFFSET');
  if (cursor.at('|>')) cursor.refuse(cursor.next(), 'Pipe syntax', 'Write each step as a CTE.');
  return count || offset ? { kind: 'limit', input, count, offset, span: cursor.from(keyword) } : input;
}

/** A WITH clause, as a function that puts a relation under it. */
export function withClause(cursor: Cursor): (input: Relation) => Relation {
  const first = cursor.token;
  if (!cursor.accept('WITH')) return (input) => input;
  const seen = new Set<string>();
  const ctes: With['ctes'] = cursor.list(() => {
    const token = cursor.token;
    const name = declaredName(cursor);
    if (seen.has(name)) cursor.reject(token, `Two CTEs are named ${name}.`, 'DUPLICATED_CTE_NAMES');
    seen.add(name);
    const columnNames = cursor.at('(') && !atSubquery(cursor) ? nameList(cursor) : undefined;
    if (!cursor.at('(')) cursor.expect('AS');
    return { name, columnNames, query: cursor.bracketed(query), span: cursor.from(token) };
  });
  const span = cursor.from(first);
  return (input) => ({ kind: 'with', input, ctes, span });
}

export function queryBody(cursor: Cursor): Relation {
  const first = cursor.token;
  return resultClauses(cursor, first, setOperations(cursor, ['UNION', 'EXCEPT', 'MINUS'], intersections));
}

export function query(cursor: Cursor): Relation {
  return cursor.nested(() => withClause(cursor)(queryBody(cursor)));
}
