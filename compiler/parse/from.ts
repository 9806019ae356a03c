import type { Expression, FunctionCall } from '../plan/expression.ts';
import type { JoinType, Relation } from '../plan/relation.ts';
import { rowItems } from './build.ts';
import { callArguments } from './calls.ts';
import { wholeNumber } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { conditionAfter, expression } from './expressions.ts';
import { endsItem, words, type Token } from './lexer.ts';
import { snowflakeOnly } from './mistakes.ts';
import { atBareAlias, identifier, nameList, objectName, tableAlias } from './names.ts';
import { pivotClause, unpivotClause } from './pivot.ts';
import { atSubquery, query } from './query.ts';

const JOIN_STARTS = words('JOIN INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL');
const LATERAL_JOINS: readonly JoinType[] = ['inner', 'cross', 'left'];
const NATURAL_JOINS: readonly JoinType[] = ['inner', 'left', 'right', 'full'];
/** How far outside 0 to 1 Spark lets a fraction be. */
const SAMPLE_TOLERANCE = 1e-6;

/** Takes any alias and column names. A subquery is wrapped even without one, which hides the names inside it. */
function aliased(cursor: Cursor, first: Token, input: Relation, always = false): Relation {
  const alias = tableAlias(cursor);
  if (alias === undefined && !always) return input;
  const columnNames = alias !== undefined && cursor.at('(') ? nameList(cursor) : undefined;
  return { kind: 'subqueryAlias', input, alias, columnNames, span: cursor.from(first) };
}

export function inlineTable(cursor: Cursor): Relation {
  const first = cursor.next();
  const rows = cursor.list(expression).map(rowItems);
  return aliased(cursor, first, { kind: 'inlineTable', rows, span: cursor.from(first) });
}

function sampleFraction(cursor: Cursor, first: Token): number {
  if (cursor.accept('BUCKET')) {
    const numerator = wholeNumber(cursor);
    cursor.expect('OUT', 'OF');
    const denominator = wholeNumber(cursor);
    if (cursor.at('ON')) cursor.reject(first, 'Spark cannot sample buckets ON a column or a function.');
    return numerator / denominator;
  }
  const percent = Number((cursor.accept('-') ? '-' : '') + cursor.next().text);
  cursor.expect('PERCENT');
  return percent / 100;
}

function sampleSize(cursor: Cursor, first: Token): number | Expression {
  if (!cursor.at('BUCKET') && cursor.peek(cursor.at('-') ? 2 : 1).key !== 'PERCENT') {
    const count = expression(cursor);
    if (!cursor.accept('ROWS')) cursor.fail('PERCENT or ROWS');
    return count;
  }
  const fraction = sampleFraction(cursor, first);
  if (!(fraction >= -SAMPLE_TOLERANCE && fraction <= 1 + SAMPLE_TOLERANCE)) {
    cursor.reject(first, 'A sample must be from 0 to 100 percent of the rows.');
  }
  return Math.min(1, Math.max(0, fraction));
}

function sampled(cursor: Cursor, input: Relation): Relation {
  const first = cursor.token;
  if (!cursor.accept('TABLESAMPLE')) return input;
  const size = cursor.bracketed(() => sampleSize(cursor, first));
  const seed = cursor.accept('REPEATABLE') ? cursor.bracketed(wholeNumber) : undefined;
  const span = cursor.from(first);
  return typeof size === 'number'
    ? { kind: 'sample', input, fraction: size, seed, span }
    : { kind: 'limit', input, count: size, span };
}

function tableCall(cursor: Cursor, first: Token, name: readonly string[]): FunctionCall {
  if (cursor.at('(', 'TABLE') && !endsItem(cursor.peek(2))) {
    cursor.refuse(first, 'A TABLE argument', 'Call the function for each row with a LATERAL join.');
  }
  return { kind: 'function', name: name.join('.'), ...cursor.bracketed(callArguments), span: cursor.from(first) };
}

function namedRelation(cursor: Cursor): Relation {
  const first = cursor.token;
  if (cursor.at('FLATTEN', '(') || cursor.at('TABLE', '(', 'FLATTEN')) {
    cursor.rejectAs(first, snowflakeOnly('LATERAL FLATTEN', 'In Spark, write LATERAL VIEW explode(column).'));
  }
  if (cursor.at('TABLE', '(', 'GENERATOR', '(')) {
    cursor.rejectAs(first, snowflakeOnly('GENERATOR', 'In Spark, select from range(10).'));
  }
  const name = objectName(cursor);
  if (cursor.at('(') && !atSubquery(cursor)) {
    const call = tableCall(cursor, first, name);
    return { kind: 'tableFunction', call, span: call.span };
  }
  const read: Relation = { kind: 'read', name, span: cursor.from(first) };
  const ahead = cursor.at('FOR') ? 1 : 0;
  if (cursor.peek(ahead + 1).key === 'AS' && cursor.peek(ahead + 2).key === 'OF' && !endsItem(cursor.peek(ahead + 3))) {
    cursor.refuse(cursor.token, 'Time travel with AS OF', "Use Snowflake's AT clause through SnowflakeSession.sql.");
  }
  return sampled(cursor, read);
}

/** A table, a subquery, a bracketed join, VALUES or a table function, with its alias. */
export function relationPrimary(cursor: Cursor): Relation {
  const first = cursor.token;
  if (atSubquery(cursor)) return aliased(cursor, first, sampled(cursor, cursor.bracketed(query)), true);
  if (cursor.at('('))
    return aliased(
      cursor,
      first,
      sampled(
        cursor,
        cursor.bracketed(() => cursor.nested(relation)),
      ),
    );
  const next = cursor.peek(1);
  if (cursor.at('VALUES') && !endsItem(next) && !['AS', 'JOIN', 'WHERE'].includes(next.key)) return inlineTable(cursor);
  return aliased(cursor, first, namedRelation(cursor));
}

function joinType(cursor: Cursor): JoinType {
  const side = cursor.acceptOneOf('INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL');
  const filtering = side === undefined || side === 'LEFT' ? cursor.acceptOneOf('SEMI', 'ANTI') : undefined;
  if (!filtering && (side === 'LEFT' || side === 'RIGHT' || side === 'FULL')) cursor.accept('OUTER');
  cursor.expect('JOIN');
  return (filtering ?? side ?? 'INNER').toLowerCase() as JoinType;
}

function join(cursor: Cursor, left: Relation): Relation {
  const first = cursor.token;
  const natural = cursor.accept('NATURAL') || undefined;
  const written = joinType(cursor);
  const lateral = cursor.accept('LATERAL') || undefined;
  const right = relationPrimary(cursor);
  const condition = natural ? undefined : conditionAfter(cursor, 'ON');
  const using = !natural && !condition && cursor.accept('USING') ? nameList(cursor) : undefined;
  const kind = written.toUpperCase();
  if (natural && !NATURAL_JOINS.includes(written)) {
    cursor.reject(first, `A ${kind} join cannot be NATURAL.`, 'INCOMPATIBLE_JOIN_TYPES');
  }
  if (lateral && (natural || using)) {
    cursor.reject(first, 'A LATERAL join cannot be NATURAL or have USING.', 'UNSUPPORTED_FEATURE.LATERAL_JOIN_USING');
  }
  if (lateral && !LATERAL_JOINS.includes(written)) {
    cursor.reject(first, `A ${kind} join cannot be LATERAL.`, 'INVALID_LATERAL_JOIN_TYPE');
  }
  const type = written === 'cross' && (condition || using) ? 'inner' : written;
  return { kind: 'join', left, right, type, condition, using, natural, lateral, span: cursor.from(first) };
}

/** A comma binds as tightly as JOIN does, so `a, b JOIN c` joins `c` to both. `left` is what came before it. */
function relation(cursor: Cursor, left?: Relation): Relation {
  const first = cursor.token;
  const lateral = cursor.accept('LATERAL') || undefined;
  let result = relationPrimary(cursor);
  if (left) result = { kind: 'join', left, right: result, type: 'cross', lateral, span: cursor.from(first) };
  for (let count = 1; ; count++) {
    cursor.checkChain(count);
    if (JOIN_STARTS.has(cursor.token.key)) result = join(cursor, result);
    else if (cursor.at('PIVOT')) result = pivotClause(cursor, result);
    else if (cursor.at('UNPIVOT')) result = aliased(cursor, first, unpivotClause(cursor, result));
    else return result;
  }
}

export function lateralViews(cursor: Cursor, source: Relation): Relation {
  let input = source;
  for (let count = 1; cursor.at('LATERAL'); count++) {
    cursor.checkChain(count);
    const first = cursor.next();
    cursor.expect('VIEW');
    const outer = cursor.accept('OUTER');
    const generator = tableCall(cursor, cursor.token, objectName(cursor));
    // In `explode(a) AS x`, Spark takes the word AS for the table's alias, and so `x` names the column.
    const alias = cursor.at('AS') ? undefined : identifier(cursor);
    const columnNames = cursor.accept('AS') || atBareAlias(cursor) ? cursor.list(identifier) : [];
    input = { kind: 'generate', input, generator, outer, alias, columnNames, span: cursor.from(first) };
  }
  return input;
}

export function fromClause(cursor: Cursor): Relation {
  cursor.expect('FROM');
  let result = relation(cursor);
  for (let count = 1; cursor.accept(','); count++) {
    cursor.checkChain(count);
    result = relation(cursor, result);
  }
  return lateralViews(cursor, result);
}
