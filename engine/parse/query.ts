import {
  selectAll,
  type CommonTable,
  type Expression,
  type GroupElement,
  type Query,
  type QueryBody,
  type Select,
  type SelectItem,
  type SetOperation,
} from './ast.ts';
import { words, type Cursor } from './cursor.ts';
import { parseClause, parseExpression, parseOrderBy } from './expression.ts';
import { acceptStar, parsePrimary } from './primary.ts';
import { parseFrom } from './source.ts';

const CONTINUATIONS = words('UNION INTERSECT EXCEPT MINUS ORDER LIMIT FETCH OFFSET');

export function atQuery(cursor: Cursor): boolean {
  return cursor.at('SELECT') || cursor.at('WITH');
}

/** LIMIT and its kin are not reserved, so they can also be aliases. */
function atUnreservedClause(cursor: Cursor): boolean {
  if (cursor.at('EXCEPT')) return true;
  return (
    ['LIMIT', 'OFFSET', 'FETCH'].includes(cursor.word()) &&
    !!cursor.peek(1) &&
    ![',', ')', ';', 'FROM'].includes(cursor.word(1))
  );
}

export function acceptAlias(cursor: Cursor): string | undefined {
  if (cursor.accept('AS')) return cursor.at('IDENTIFIER', '(') ? cursor.name().parts.at(-1) : cursor.identifier();
  return cursor.atIdentifier() && !atUnreservedClause(cursor) ? cursor.identifier() : undefined;
}

function selectItem(cursor: Cursor): SelectItem {
  const start = cursor.offset;
  const star = acceptStar(cursor);
  const value = star ?? parseExpression(cursor);
  return { value, text: cursor.textOf(cursor.spanFrom(start)), alias: star ? undefined : acceptAlias(cursor) };
}

function keySet(cursor: Cursor): readonly Expression[] {
  if (cursor.accept('(', ')')) return [];
  const key = parseExpression(cursor);
  return key.kind === 'tuple' ? key.items : [key];
}

function groupElement(cursor: Cursor): GroupElement {
  const isCompound = cursor.at('GROUPING', 'SETS') || cursor.word(1) === '(';
  const kind = isCompound ? cursor.acceptOne('GROUPING SETS', 'ROLLUP', 'CUBE') : undefined;
  return kind ? { kind, sets: cursor.parenthesizedList(keySet) } : { kind: 'GROUPING SETS', sets: [keySet(cursor)] };
}

function hierarchy(cursor: Cursor): Select['hierarchy'] {
  const before = parseClause(cursor, 'START', 'WITH');
  if (!cursor.accept('CONNECT', 'BY')) return before && cursor.fail();
  const connectBy = cursor.list(parseExpression);
  return { connectBy, startWith: before ?? parseClause(cursor, 'START', 'WITH') };
}

function select(cursor: Cursor): Select {
  const start = cursor.offset;
  cursor.expect('SELECT');
  const distinct = cursor.acceptOne('DISTINCT', 'ALL') === 'DISTINCT';
  const top = cursor.peek(1)?.kind === 'number' && cursor.accept('TOP') ? parsePrimary(cursor) : undefined;
  const items = [selectItem(cursor)];
  while (cursor.accept(',') && cursor.peek() && !['FROM', ';', ')'].includes(cursor.word()))
    items.push(selectItem(cursor));
  const from = cursor.accept('FROM') ? parseFrom(cursor) : undefined;
  const earlyHierarchy = hierarchy(cursor);
  return {
    kind: 'select',
    distinct,
    top,
    items,
    from,
    where: parseClause(cursor, 'WHERE'),
    hierarchy: earlyHierarchy ?? hierarchy(cursor),
    groupBy: cursor.accept('GROUP', 'BY') ? (cursor.acceptOne('ALL') ?? cursor.list(groupElement)) : undefined,
    having: parseClause(cursor, 'HAVING'),
    qualify: parseClause(cursor, 'QUALIFY'),
    span: cursor.spanFrom(start),
  };
}

function operand(cursor: Cursor): QueryBody {
  if (cursor.at('ALL')) cursor.fail('Snowflake has ALL only with UNION.');
  return cursor.at('(') ? cursor.inParentheses(parseQuery) : select(cursor);
}

/** A run of one operator becomes one node, so that a thousand branches are not a thousand levels. */
function chained(
  cursor: Cursor,
  first: QueryBody,
  acceptOperator: () => Pick<SetOperation, 'operator' | 'byName'> | undefined,
  next: () => QueryBody,
): QueryBody {
  let [result, operands] = [first, [first]];
  for (let link, previous; (link = acceptOperator()); previous = link) {
    if (link.operator !== previous?.operator || link.byName !== previous.byName) operands = [result];
    operands.push(next());
    result = { kind: 'set', ...link, operands, span: cursor.spanFrom(first.span.start) };
  }
  return result;
}

function intersection(cursor: Cursor, first: QueryBody): QueryBody {
  const link = () => (cursor.accept('INTERSECT') ? ({ operator: 'INTERSECT', byName: false } as const) : undefined);
  return chained(cursor, first, link, () => operand(cursor));
}

function union(cursor: Cursor, first: QueryBody): QueryBody {
  const link = () => {
    const written = cursor.acceptOne('UNION ALL', 'UNION DISTINCT', 'UNION', 'EXCEPT', 'MINUS');
    const operator = written === 'MINUS' ? 'EXCEPT' : written === 'UNION DISTINCT' ? 'UNION' : written;
    return operator && { operator, byName: operator !== 'EXCEPT' && cursor.accept('BY', 'NAME') };
  };
  return chained(cursor, intersection(cursor, first), link, () => intersection(cursor, operand(cursor)));
}

function rowLimit(cursor: Cursor): Pick<Query, 'limit' | 'offset'> {
  const count = (keyword: string) => (cursor.accept(keyword) ? parsePrimary(cursor) : undefined);
  if (cursor.at('LIMIT')) return { limit: count('LIMIT'), offset: count('OFFSET') };
  const offset = count('OFFSET');
  if (offset) cursor.acceptOne('ROWS', 'ROW');
  if (!cursor.accept('FETCH'))
    return offset ? cursor.fail('OFFSET needs a LIMIT before it. LIMIT NULL keeps every row.') : {};
  cursor.acceptOne('FIRST', 'NEXT');
  const limit = parsePrimary(cursor);
  cursor.acceptOne('ROWS', 'ROW');
  cursor.accept('ONLY');
  return { limit, offset };
}

function commonTable(cursor: Cursor, allRecursive: boolean): CommonTable {
  const recursive = cursor.accept('RECURSIVE') || allRecursive;
  const name = cursor.identifier();
  const columns = cursor.at('(') ? cursor.identifiers() : undefined;
  cursor.expect('AS');
  return {
    name,
    columns,
    recursive,
    query: cursor.inParentheses(cursor.word(1) === 'VALUES' ? () => selectAll(parseFrom(cursor)) : parseQuery),
  };
}

function finish(cursor: Cursor, tables: readonly CommonTable[], first: QueryBody, start: number): Query {
  const body = union(cursor, first);
  if (cursor.at('FOR', 'UPDATE')) cursor.refuse('FOR UPDATE');
  return {
    kind: 'query',
    with: tables,
    body,
    orderBy: parseOrderBy(cursor),
    ...rowLimit(cursor),
    span: cursor.spanFrom(start),
  };
}

export function parseQuery(cursor: Cursor): Query {
  const start = cursor.offset;
  const recursive = cursor.at('WITH', 'RECURSIVE');
  return cursor.nested(() => {
    const tables = cursor.accept('WITH') ? cursor.list(() => commonTable(cursor, recursive)) : [];
    return finish(cursor, tables, operand(cursor), start);
  });
}

/** For `((SELECT …) UNION …)`, where the first query is read before anything shows that more follows. */
export function continueQuery(cursor: Cursor, first: Query): Query {
  return CONTINUATIONS.has(cursor.word()) ? finish(cursor, [], first, first.span.start) : first;
}
