import type { Expression, Labelled, Source, SourceOf } from './ast.ts';
import { parseCall } from './call.ts';
import { words, type Cursor } from './cursor.ts';
import { parseClause, parseExpression, parseOrderBy, parseSum } from './expression.ts';
import { parsePrimary } from './primary.ts';
import { acceptAlias, atQuery, continueQuery, parseQuery } from './query.ts';
import { atLocation, parseStageSource } from './stage.ts';

const NOT_A_TABLE_ALIAS = words('CROSS FULL INNER JOIN LATERAL LEFT NATURAL RIGHT USING ASOF MATCH_CONDITION WHEN');
const ALIAS_AFTER_AS = words('ASOF MATCH_CONDITION');
const NEEDS_AN_ACCOUNT = new Map([
  ['AT', 'Time travel'],
  ['BEFORE', 'Time travel'],
  ['CHANGES', 'CHANGES'],
  ['MATCH_RECOGNIZE', 'MATCH_RECOGNIZE'],
  ['RESAMPLE', 'RESAMPLE'],
]);

export function parseRows(cursor: Cursor): Expression[][] {
  const rows = [cursor.parenthesizedList(parseExpression)];
  while (cursor.at(',', '(') && cursor.word(2) !== 'SELECT' && cursor.word(2) !== 'VALUES') {
    cursor.next();
    rows.push(cursor.parenthesizedList(parseExpression));
  }
  return rows;
}

export function acceptTableAlias(cursor: Cursor): string | undefined {
  if (NOT_A_TABLE_ALIAS.has(cursor.word())) return undefined;
  if (cursor.at('AS') && NOT_A_TABLE_ALIAS.has(cursor.word(1)) && !ALIAS_AFTER_AS.has(cursor.word(1)))
    return cursor.next() && cursor.fail();
  return acceptAlias(cursor);
}

function tableFunction(cursor: Cursor, start: number): Source {
  const call = parseCall(cursor, cursor.name().parts, start);
  return { kind: 'function', call, span: call.span };
}

function parenthesized(cursor: Cursor, lateral: boolean, start: number): Source {
  const source = cursor.inParentheses((): Source => {
    const inner = atQuery(cursor) ? undefined : cursor.nested(parseFrom);
    if (inner && inner.kind !== 'derived') return inner;
    const query = inner ? continueQuery(cursor, inner.query) : parseQuery(cursor);
    return { kind: 'derived', query, lateral, span: query.span };
  });
  return { ...source, span: cursor.spanFrom(start) };
}

/** `FROM $2` in a `->>` chain reads the result of the statement before the last. */
function pipedResult(cursor: Cursor): Source {
  const back = Number(cursor.peek()!.value);
  if (!(back >= 1 && back <= cursor.pipedResults)) cursor.fail();
  const { span } = cursor.next();
  const id: Expression = {
    kind: 'call',
    name: ['LAST_QUERY_ID'],
    args: [{ kind: 'literal', value: -back, span }],
    span,
  };
  return { kind: 'function', call: { kind: 'call', name: ['RESULT_SCAN'], args: [id], span }, span };
}

function primary(cursor: Cursor): Source {
  const start = cursor.offset;
  const lateral = cursor.accept('LATERAL');
  if (cursor.at('(')) return parenthesized(cursor, lateral, start);
  if (cursor.accept('TABLE', '(')) {
    if (!cursor.atIdentifier())
      return { kind: 'table', name: cursor.indirectName(start), span: cursor.spanFrom(start) };
    const source = tableFunction(cursor, cursor.offset);
    cursor.expect(')');
    return source;
  }
  if (lateral) return tableFunction(cursor, cursor.offset);
  if (cursor.peek()?.kind === 'variable') return pipedResult(cursor);
  if (cursor.accept('VALUES')) return { kind: 'values', rows: parseRows(cursor), span: cursor.spanFrom(start) };
  if (atLocation(cursor)) return parseStageSource(cursor);
  if (NOT_A_TABLE_ALIAS.has(cursor.word())) cursor.fail();
  const name = cursor.name();
  return { kind: 'table', name, span: name.span };
}

function sample(cursor: Cursor, source: Source): Source {
  const blocks = !cursor.acceptOne('BERNOULLI', 'ROW') && !!cursor.acceptOne('SYSTEM', 'BLOCK');
  const [size, rows] = cursor.inParentheses(() => [parsePrimary(cursor), cursor.accept('ROWS')] as const);
  const seed = cursor.acceptOne('REPEATABLE', 'SEED') && cursor.inParentheses(parsePrimary);
  return { kind: 'sample', source, size, rows, blocks, seed, span: cursor.spanFrom(source.span.start) };
}

function labelled(cursor: Cursor): Labelled {
  return { value: parseSum(cursor), alias: acceptAlias(cursor) };
}

function pivotValues(cursor: Cursor): SourceOf<'pivot'>['values'] {
  if (cursor.accept('ANY')) return { anyOrderedBy: parseOrderBy(cursor) };
  return atQuery(cursor) ? parseQuery(cursor) : cursor.list(labelled);
}

function pivot(cursor: Cursor, source: Source): Source {
  const aggregate = labelled(cursor);
  cursor.expect('FOR');
  const key = parsePrimary(cursor);
  cursor.expect('IN');
  const values = cursor.inParentheses(pivotValues);
  const otherwise = parseClause(cursor, 'DEFAULT', 'ON', 'NULL');
  cursor.expect(')');
  return { kind: 'pivot', source, aggregate, key, values, otherwise, span: cursor.spanFrom(source.span.start) };
}

function unpivot(cursor: Cursor, source: Source): Source {
  const includeNulls = cursor.acceptOne('INCLUDE NULLS', 'EXCLUDE NULLS') === 'INCLUDE NULLS';
  cursor.expect('(');
  const value = cursor.identifier();
  cursor.expect('FOR');
  const label = cursor.identifier();
  cursor.expect('IN');
  const columns = cursor.parenthesizedList(labelled);
  cursor.expect(')');
  return { kind: 'unpivot', source, includeNulls, value, label, columns, span: cursor.spanFrom(source.span.start) };
}

export function parseSource(cursor: Cursor): Source {
  let source = primary(cursor);
  for (;;) {
    const feature = cursor.word(1) === '(' && NEEDS_AN_ACCOUNT.get(cursor.word());
    if (feature) cursor.refuse(feature);
    if (cursor.acceptOne('SAMPLE', 'TABLESAMPLE')) source = sample(cursor, source);
    else if (cursor.accept('PIVOT', '(')) source = pivot(cursor, source);
    else if (['(', 'INCLUDE', 'EXCLUDE'].includes(cursor.word(1)) && cursor.accept('UNPIVOT'))
      source = unpivot(cursor, source);
    else {
      const name = source.kind === 'aliased' ? undefined : acceptTableAlias(cursor);
      if (name === undefined) return source;
      const alias = { name, columns: cursor.at('(') ? cursor.identifiers() : undefined };
      source = { kind: 'aliased', source, alias, span: cursor.spanFrom(source.span.start) };
    }
  }
}

function join(cursor: Cursor, left: Source): Source | undefined {
  const spanSoFar = () => cursor.spanFrom(left.span.start);
  if (cursor.acceptOne(',', 'CROSS JOIN'))
    return { kind: 'join', type: 'INNER', left, right: parseSource(cursor), span: spanSoFar() };
  const natural = cursor.accept('NATURAL');
  const type = cursor.acceptOne('INNER', 'LEFT', 'RIGHT', 'FULL', 'ASOF');
  if (!natural && !type && !cursor.at('JOIN')) return undefined;
  if (type && type !== 'INNER' && type !== 'ASOF') cursor.accept('OUTER');
  if (cursor.at('SEMI') || cursor.at('ANTI'))
    cursor.fail('Snowflake has no semi or anti join. Use WHERE [NOT] EXISTS.');
  cursor.accept('DIRECTED');
  cursor.expect('JOIN');
  const right = parseSource(cursor);
  if (type === 'ASOF') cursor.expect('MATCH_CONDITION');
  const match = type === 'ASOF' ? cursor.inParentheses(parseExpression) : undefined;
  const on = natural ? undefined : parseClause(cursor, 'ON');
  const using = !natural && !on && cursor.accept('USING') ? cursor.identifiers() : undefined;
  return { kind: 'join', type: type ?? 'INNER', left, right, natural, match, on, using, span: spanSoFar() };
}

export function parseFrom(cursor: Cursor): Source {
  let source = parseSource(cursor);
  for (let joined; (joined = join(cursor, source));) source = joined;
  return source;
}
