import { plainStar, type Comparison, type Expression, type SortItem } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parsePrimary } from './primary.ts';
import { atQuery, parseQuery } from './query.ts';

const COMPARISONS = ['=', '<>', '!=', '<=', '>=', '<', '>'] as const;
const NEGATABLE = ['IN', 'BETWEEN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'] as const;

export function parseExpression(cursor: Cursor): Expression {
  return logical(cursor, 'OR', () => logical(cursor, 'AND', negation));
}

export function parseSortItem(cursor: Cursor): SortItem {
  const start = cursor.offset;
  const value: Expression = cursor.accept('ALL') ? plainStar(cursor.spanFrom(start)) : parseExpression(cursor);
  const descending = cursor.acceptOne('ASC', 'DESC') === 'DESC';
  return {
    value,
    descending,
    nullsFirst: cursor.accept('NULLS') ? cursor.expectOne('FIRST', 'LAST') === 'FIRST' : undefined,
  };
}

export function parseOrderBy(cursor: Cursor): SortItem[] {
  return cursor.accept('ORDER', 'BY') ? cursor.list(parseSortItem) : [];
}

/** The expression after `keyword`, if that comes next. */
export function parseClause(cursor: Cursor, ...keyword: string[]): Expression | undefined {
  return cursor.accept(...keyword) ? parseExpression(cursor) : undefined;
}

function logical(cursor: Cursor, operator: 'AND' | 'OR', operand: (cursor: Cursor) => Expression): Expression {
  const start = cursor.offset;
  const operands = [operand(cursor)];
  while (cursor.accept(operator)) operands.push(operand(cursor));
  return operands.length === 1 ? operands[0]! : { kind: 'logical', operator, operands, span: cursor.spanFrom(start) };
}

function negation(cursor: Cursor): Expression {
  const start = cursor.offset;
  if (cursor.accept('NOT'))
    return { kind: 'unary', operator: 'NOT', value: cursor.nested(negation), span: cursor.spanFrom(start) };
  let value = parseSum(cursor);
  for (
    let test;
    (test = comparison(cursor, value, start) ?? nullTest(cursor, value, start) ?? negatable(cursor, value, start));
  ) {
    value = test;
  }
  return value;
}

function not(value: Expression): Expression {
  return { kind: 'unary', operator: 'NOT', value, span: value.span };
}

function comparison(cursor: Cursor, left: Expression, start: number): Expression | undefined {
  const symbol = COMPARISONS.find((candidate) => cursor.accept(candidate));
  if (!symbol) return undefined;
  const operator: Comparison = symbol === '!=' ? '<>' : symbol;
  const quantifier = cursor.acceptOne('ANY', 'SOME', 'ALL');
  if (!quantifier) return { kind: 'comparison', operator, left, right: parseSum(cursor), span: cursor.spanFrom(start) };
  const query = cursor.inParentheses(parseQuery);
  return {
    kind: 'quantified',
    value: left,
    operator,
    quantifier: quantifier === 'ALL' ? 'ALL' : 'ANY',
    query,
    span: cursor.spanFrom(start),
  };
}

function nullTest(cursor: Cursor, value: Expression, start: number): Expression | undefined {
  if (!cursor.at('IS')) return undefined;
  const operator = cursor.acceptOne('IS DISTINCT FROM', 'IS NOT DISTINCT FROM');
  if (operator)
    return { kind: 'comparison', operator, left: value, right: parseSum(cursor), span: cursor.spanFrom(start) };
  cursor.next();
  const negated = cursor.accept('NOT');
  if (!cursor.accept('NULL'))
    cursor.fail('Snowflake has only IS NULL and IS DISTINCT FROM. Use EQUAL_NULL to test for TRUE or FALSE.');
  const test: Expression = { kind: 'unary', operator: 'IS NULL', value, span: cursor.spanFrom(start) };
  return negated ? not(test) : test;
}

function negatable(cursor: Cursor, value: Expression, start: number): Expression | undefined {
  const negated = cursor.at('NOT');
  const keyword = NEGATABLE.find((candidate) => cursor.word(negated ? 1 : 0) === candidate);
  if (!keyword) return undefined;
  cursor.accept('NOT');
  cursor.next();
  const test = keywordTest(cursor, keyword, value, start);
  return negated ? not(test) : test;
}

function keywordTest(
  cursor: Cursor,
  keyword: (typeof NEGATABLE)[number],
  value: Expression,
  start: number,
): Expression {
  if (keyword === 'IN') {
    const list = cursor.inParentheses(() => (atQuery(cursor) ? parseQuery(cursor) : cursor.list(parseSpreadable)));
    const query = Array.isArray(list)
      ? list.length === 1 && list[0]?.kind === 'subquery'
        ? list[0].query
        : undefined
      : list;
    const span = cursor.spanFrom(start);
    return query
      ? { kind: 'quantified', value, operator: '=', quantifier: 'ANY', query, span }
      : { kind: 'in', value, list: list as Expression[], span };
  }
  if (keyword === 'BETWEEN') {
    const low = parseSum(cursor);
    cursor.expect('AND');
    return { kind: 'between', value, low, high: parseSum(cursor), span: cursor.spanFrom(start) };
  }
  if (keyword === 'RLIKE' || keyword === 'REGEXP') {
    return { kind: 'call', name: ['RLIKE'], args: [value, parseSum(cursor)], span: cursor.spanFrom(start) };
  }
  const quantifier = keyword === 'LIKE' ? cursor.acceptOne('ANY', 'ALL') : cursor.acceptOne('ANY');
  const patterns = quantifier && cursor.at('(') ? cursor.parenthesizedList(parseExpression) : [parseSum(cursor)];
  const escape = cursor.accept('ESCAPE') ? parsePrimary(cursor) : undefined;
  return {
    kind: 'like',
    value,
    patterns,
    all: quantifier === 'ALL',
    caseless: keyword === 'ILIKE',
    escape,
    span: cursor.spanFrom(start),
  };
}

/** An expression, or `** array`, which stands for the array's items. */
export function parseSpreadable(cursor: Cursor): Expression {
  const start = cursor.offset;
  return cursor.accept('**')
    ? { kind: 'spread', value: parseSum(cursor), span: cursor.spanFrom(start) }
    : parseExpression(cursor);
}

export function parseSum(cursor: Cursor): Expression {
  const start = cursor.offset;
  let left = product(cursor);
  for (let operator; (operator = cursor.acceptOne('+', '-', '||'));) {
    const right = product(cursor);
    const span = cursor.spanFrom(start);
    left =
      operator === '||'
        ? { kind: 'call', name: ['CONCAT'], args: [left, right], span }
        : { kind: 'arithmetic', operator, left, right, span };
  }
  return left;
}

function product(cursor: Cursor): Expression {
  const start = cursor.offset;
  let left = signed(cursor);
  for (let operator; (operator = cursor.acceptOne('*', '/', '%'));) {
    left = { kind: 'arithmetic', operator, left, right: signed(cursor), span: cursor.spanFrom(start) };
  }
  return left;
}

function signed(cursor: Cursor): Expression {
  const start = cursor.offset;
  const isPrefix =
    (cursor.at('PRIOR') || cursor.at('CONNECT_BY_ROOT')) && (cursor.atIdentifier(1) || cursor.word(1) === '(');
  const operator = isPrefix ? cursor.acceptOne('PRIOR', 'CONNECT_BY_ROOT') : cursor.acceptOne('+', '-');
  return operator
    ? { kind: 'unary', operator, value: cursor.nested(signed), span: cursor.spanFrom(start) }
    : cursor.nested(postfixed);
}

/** A key in a path keeps its case, and may be any word. */
function pathKey(cursor: Cursor): Expression {
  if (cursor.peek()?.kind !== 'word' && cursor.peek()?.kind !== 'quoted') cursor.fail();
  const { kind, value, span } = cursor.next();
  return { kind: 'literal', value: kind === 'quoted' ? value : cursor.textOf(span), span };
}

function postfixed(cursor: Cursor): Expression {
  const start = cursor.offset;
  let value = parsePrimary(cursor);
  for (;;) {
    if (cursor.accept('::')) {
      value = { kind: 'cast', value, type: parseType(cursor), lenient: false, span: cursor.spanFrom(start) };
    } else if (cursor.accept('[')) {
      const key = parseExpression(cursor);
      cursor.expect(']');
      value = { kind: 'item', value, key, span: cursor.spanFrom(start) };
    } else if (cursor.accept(':') || (value.kind === 'item' && cursor.accept('.'))) {
      value = { kind: 'item', value, key: pathKey(cursor), span: cursor.spanFrom(start) };
    } else if (cursor.at('COLLATE') && cursor.peek(1)?.kind === 'string') {
      cursor.refuse('COLLATE', 'Compare LOWER(…) of both sides, or run it on a Snowflake account.');
    } else if (value.kind === 'column' && cursor.accept('(', '+', ')')) {
      value = { ...value, padded: true };
    } else {
      return value;
    }
  }
}
