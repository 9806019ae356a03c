import { AGGREGATES } from '../snowflake/aggregates.ts';
import type { BinaryOperator, Bound, Call, Over, SortItem, Sql } from '../snowflake/ast.ts';
import { meaningOf } from '../snowflake/identifiers.ts';
import { stringLiteral } from '../snowflake/strings.ts';
import { SparkflakeError, unsupported } from '../syntax/errors.ts';
import { bracketed, commas, group, indent, joined, line, mapped, sequence, type Doc } from './layout.ts';
import { printQuery } from './query.ts';
import { withParameters, type PrintScope } from './scope.ts';

const [OR, AND, NOT, COMPARISON, CONCATENATION, SUM, PRODUCT, SIGN, POSTFIX, ATOM] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const LEVELS: Partial<Record<BinaryOperator, number>> = {
  OR,
  AND,
  '||': CONCATENATION,
  '+': SUM,
  '-': SUM,
  '*': PRODUCT,
  '/': PRODUCT,
  '%': PRODUCT,
};

const MAX_NODES = 3_000_000;

function levelOf(node: Sql): number {
  switch (node.kind) {
    case 'binary':
      return LEVELS[node.operator] ?? COMPARISON;
    case 'unary':
      return node.operator === 'NOT' ? NOT : SIGN;
    case 'number':
      return node.text.startsWith('-') ? SIGN : ATOM;
    case 'isNull':
    case 'between':
    case 'in':
    case 'like':
      return COMPARISON;
    case 'subquery':
      return node.exists ? COMPARISON : ATOM;
    case 'string':
      return node.prefix === 'DATE' ? SIGN : ATOM;
    case 'call':
      return node.over || node.withinGroup ? SIGN : ATOM;
    case 'case':
      return SIGN;
    default:
      return ATOM;
  }
}

/** Prints `node`, in brackets if it binds less tightly than `lowest`. */
export function printExpression(node: Sql, scope: PrintScope, lowest = 0): Doc {
  const alias = scope.aliases?.get(node);
  if (alias) return alias;
  if (++scope.printed.nodes > MAX_NODES) {
    throw new SparkflakeError('limit', `The SQL would have more than ${MAX_NODES.toLocaleString('en')} parts.`, {
      suggestion: 'Compute the inner parts of deeply nested expressions as columns of their own.',
    });
  }
  const doc = mapped(node, printBare(node, scope));
  return lowest && levelOf(node) < lowest ? bracketed(doc) : doc;
}

function printColumn({ source, name }: Sql & { kind: 'column' }, scope: PrintScope): Doc {
  if (source === scope.sole && !(scope.shadows.size && scope.shadows.has(meaningOf(name)))) return name;
  scope.qualified.add(source);
  return `${inScope(scope.sources.get(source), name)}.${name}`;
}

function printBare(node: Sql, scope: PrintScope): Doc {
  switch (node.kind) {
    case 'number':
    case 'keyword':
      return node.text;
    case 'string':
      return (node.prefix ? `${node.prefix}${node.prefix === 'X' ? '' : ' '}` : '') + stringLiteral(node.value);
    case 'column':
      return printColumn(node, scope);
    case 'call':
      return printCall(node, scope);
    case 'binary':
      return printBinary(node, scope);
    default:
      return printConstruct(node, scope);
  }
}

type Construct = Exclude<Sql, { kind: 'number' | 'keyword' | 'string' | 'column' | 'call' | 'binary' }>;

function printConstruct(node: Construct, scope: PrintScope): Doc {
  const print = (child: Sql, lowest = 0): Doc => printExpression(child, scope, lowest);
  const side = (child: Sql): Doc => print(child, CONCATENATION);
  const negation = 'negated' in node && node.negated ? ' NOT' : '';
  switch (node.kind) {
    case 'parameter':
      return inScope(scope.parameters.get(node.parameter), node.parameter.hint);
    case 'lambda': {
      const inner = withParameters(scope, node.parameters);
      const names = node.parameters.map((parameter) => inner.parameters.get(parameter)).join(', ');
      return sequence(node.parameters.length > 1 ? `(${names})` : names, ' -> ', printExpression(node.body, inner));
    }
    case 'namedArgument':
      return sequence(`${node.name} => `, print(node.value));
    case 'unary':
      if (node.operator === '-') return sequence('-', print(node.operand, POSTFIX));
      return sequence('NOT ', print(node.operand, node.operand.kind === 'subquery' ? 0 : CONCATENATION));
    case 'isNull':
      return sequence(side(node.operand), ` IS${negation} NULL`);
    case 'between':
      return sequence(side(node.operand), `${negation} BETWEEN `, side(node.low), ' AND ', side(node.high));
    case 'in':
      return sequence(side(node.operand), `${negation} IN `, print(node.set));
    case 'like': {
      const escape = node.escape ? sequence(' ESCAPE ', print(node.escape)) : '';
      return sequence(side(node.operand), `${negation} ${node.operator} `, side(node.pattern), escape);
    }
    case 'case': {
      const arms = node.branches.map(([when, then]) => group('WHEN ', print(when), indent(line, 'THEN ', print(then))));
      if (node.otherwise) arms.push(sequence('ELSE ', print(node.otherwise)));
      const subject = node.operand ? sequence(' ', side(node.operand)) : '';
      return group('CASE', subject, indent(line, joined(arms, line)), line, 'END');
    }
    case 'cast':
      if (node.try) return bracketed(sequence(print(node.operand), ` AS ${node.type}`), 'TRY_CAST(');
      return sequence(print(node.operand, POSTFIX), `::${node.type}`);
    case 'index':
      return printIndex(node.operand, node.index, scope);
    case 'list':
      return bracketed(commas(node.items.map((item) => print(item))));
    case 'subquery':
      return bracketed(printQuery(node.query, scope), node.exists ? 'EXISTS (' : '(');
  }
}

function inScope(name: string | undefined, what: string): string {
  if (name === undefined) throw new SparkflakeError('internal', `${what} is out of scope in the generated SQL.`);
  return name;
}

function printBinary(node: Sql & { kind: 'binary' }, scope: PrintScope): Doc {
  const level = levelOf(node);
  // AND inside OR, and arithmetic inside ||, get brackets that the grammar does not need but a reader does.
  const lowest = level === OR ? NOT : level === CONCATENATION ? SIGN : level + 1;
  const continues = (part: Sql): part is typeof node =>
    part.kind === 'binary' && levelOf(part) === level && !part.note && !scope.aliases?.has(part);
  if (level <= AND) {
    const operands: Doc[] = [];
    for (const pending = [node.right, node.left]; pending.length;) {
      const part = pending.pop()!;
      if (continues(part)) pending.push(part.right, part.left);
      else operands.push(printExpression(part, scope, lowest));
    }
    const [first, ...others] = operands;
    return group(
      first!,
      indent(
        line,
        joined(
          others.map((other) => sequence(`${node.operator} `, other)),
          line,
        ),
      ),
    );
  }
  if (level === COMPARISON) {
    const right = printExpression(node.right, scope, lowest);
    return sequence(printExpression(node.left, scope, lowest), ` ${node.operator} `, right);
  }
  const rest: Doc[] = [];
  let link = node;
  for (;;) {
    rest.push(sequence(`${link.operator} `, printExpression(link.right, scope, lowest)));
    if (!continues(link.left)) break;
    link = link.left;
  }
  const tail = joined(rest.reverse(), line);
  const head = printExpression(link.left, scope, lowest);
  return group(head, indent(line, tail));
}

function printIndex(target: Sql, index: Sql, scope: PrintScope): Doc {
  if (target.kind !== 'column' && target.kind !== 'index' && target.kind !== 'parameter') {
    return bracketed(commas([target, index].map((part) => printExpression(part, scope))), 'GET(');
  }
  const isPlainKey = index.kind === 'string' && /^[a-z_]\w*$/i.test(index.value);
  if (isPlainKey && target.kind === 'column') return sequence(printExpression(target, scope), `:${index.value}`);
  return sequence(printExpression(target, scope), '[', printExpression(index, scope), ']');
}

function printCall(node: Call, outer: PrintScope): Doc {
  if (node.routine) {
    if (outer.parameters.size && node.routine.language !== 'SQL') {
      throw unsupported(
        `Calling ${node.name} inside a lambda`,
        'Snowflake allows no JavaScript or Python function there. Explode the array, apply the function and collect the results.',
        node.span,
      );
    }
    outer.routines.set(node.routine.name, node.routine);
  }
  const scope = outer.aliases && !node.over && AGGREGATES.has(node.name) ? { ...outer, aliases: undefined } : outer;
  const args = commas(node.args.map((arg) => printExpression(arg, scope)));
  return sequence(
    node.args.length
      ? bracketed(node.distinct ? sequence('DISTINCT ', args) : args, `${node.name}(`)
      : `${node.name}()`,
    node.ignoreNulls ? ' IGNORE NULLS' : '',
    node.withinGroup?.length ? bracketed(printOrder(node.withinGroup, scope), ' WITHIN GROUP (') : '',
    node.over ? printOver(node.over, scope) : '',
  );
}

function printOver({ partitionBy, orderBy, frame }: Over, scope: PrintScope): Doc {
  const bound = (edge: Bound): Doc =>
    'offset' in edge ? sequence(printExpression(edge.offset, scope), ` ${edge.kind}`) : edge.kind;
  const parts: Doc[] = [];
  if (partitionBy.length)
    parts.push(
      clause(
        'PARTITION BY',
        partitionBy.map((key) => printExpression(key, scope)),
      ),
    );
  if (orderBy.length) parts.push(printOrder(orderBy, scope));
  if (frame) parts.push(sequence(`${frame.unit} BETWEEN `, bound(frame.start), ' AND ', bound(frame.end)));
  return parts.length ? bracketed(joined(parts, line), ' OVER (') : ' OVER ()';
}

export function clause(keyword: string, items: readonly Doc[]): Doc {
  return items.length === 1 ? sequence(`${keyword} `, items[0]!) : group(keyword, indent(line, commas(items)));
}

export function printOrder(order: readonly SortItem[], scope: PrintScope): Doc {
  const items = order.map((item) => {
    const nulls = item.nullsFirst === undefined ? '' : ` NULLS ${item.nullsFirst ? 'FIRST' : 'LAST'}`;
    const key = mapped({ span: item.span }, printExpression(item.expression, scope));
    return sequence(key, item.descending ? ' DESC' : '', nulls && mapped({ note: item.note }, nulls));
  });
  return clause('ORDER BY', items);
}
