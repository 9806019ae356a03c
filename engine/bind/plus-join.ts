import { at, compileError } from '../errors.ts';
import { collect, someNode, type Expression, type ExpressionOf, type Source } from '../parse/ast.ts';
import { bindPredicate } from './expression.ts';
import { checkAliases, nullable } from './join.ts';
import { findColumn, scopeOf, type Context, type Relation } from './scope.ts';
import { bindSource } from './source.ts';

/** The conditions that pad one table, and the table that they join it to. */
interface Padding {
  readonly conditions: Expression[];
  kept?: Relation;
}

export function hasPlus(node: Expression): boolean {
  return someNode(node, (part) => part.kind === 'column' && !!part.padded);
}

function commaList(source: Source): Source[] {
  const isPlain = source.kind === 'join' && source.type === 'INNER' && !source.on && !source.using && !source.natural;
  return isPlain ? [...commaList(source.left), source.right] : [source];
}

function conjuncts(node: Expression): Expression[] {
  return node.kind === 'logical' && node.operator === 'AND' ? node.operands.flatMap(conjuncts) : [node];
}

const nameOf = ({ columns }: Relation) => `'${columns[0]?.qualifier.at(-1) ?? 'values'}'`;
const cycle = (a: Relation, b: Relation) =>
  compileError(`Outer join predicates form a cycle between ${nameOf(a)} and ${nameOf(b)}.`);

function addCondition(condition: Expression, tables: readonly Relation[], paddings: Map<Relation, Padding>): void {
  const names = collect([condition], ({ kind }) => kind === 'column') as ExpressionOf<'column'>[];
  const tablesOf = (padded: boolean) =>
    tables.filter(({ columns }) => names.some((name) => !!name.padded === padded && findColumn(columns, name.parts)));
  const [padded, second] = tablesOf(true);
  if (!padded) throw compileError('(+) can follow only a column of a table in the FROM clause.');
  if (second) throw cycle(padded, second);
  const padding = paddings.get(padded) ?? { conditions: [] };
  for (const kept of tablesOf(false)) {
    if (kept === padded) throw compileError(`Each column of ${nameOf(padded)} in this condition needs (+).`);
    if (kept !== (padding.kept ??= kept)) {
      throw compileError(
        `Table ${nameOf(padded)} is outer joined to multiple tables: ${nameOf(kept)} and ${nameOf(padding.kept)}.`,
      );
    }
  }
  padding.conditions.push(condition);
  paddings.set(padded, padding);
}

/** `FROM a, b WHERE a.x = b.x (+)`, as LEFT JOINs. Gives what is left of the WHERE clause too. */
export function bindPlusJoins(
  from: Source,
  where: Expression,
  context: Context,
): { source: Relation; where?: Expression } {
  const tables = commaList(from).map((source) => bindSource(source, context));
  tables.forEach((table, index) =>
    checkAliases(
      tables.slice(0, index).flatMap(({ columns }) => columns),
      table.columns,
    ),
  );
  const paddings = new Map<Relation, Padding>();
  for (const condition of conjuncts(where).filter(hasPlus))
    at(condition.span, () => addCondition(condition, tables, paddings));
  for (const [table, { kept }] of paddings)
    if (!kept) throw compileError(`(+) joins ${nameOf(table)} to no other table.`);

  const columns = tables.flatMap((table) => nullable(table.columns, paddings.has(table)));
  const scope = { ...scopeOf(context, columns, 'where clause'), allowsPlus: true };
  const operand = ({ sql }: Relation) => `(SELECT * FROM ${sql})`;
  const joined = new Set(tables.filter((table) => !paddings.has(table)));
  let sql = [...joined].map(operand).join(' CROSS JOIN ');
  while (joined.size < tables.length) {
    const waiting = [...paddings].filter(([table]) => !joined.has(table));
    const [table, padding] = waiting.find(([, { kept }]) => joined.has(kept!)) ?? [];
    if (!table || !padding) throw cycle(waiting[0]![0], waiting[0]![1].kept!);
    sql += ` LEFT JOIN ${operand(table)} ON ${padding.conditions.map((node) => bindPredicate(node, scope)).join(' AND ')}`;
    joined.add(table);
  }
  const operands = conjuncts(where).filter((node) => !hasPlus(node));
  return {
    source: { sql, columns },
    where: operands.length > 0 ? { kind: 'logical', operator: 'AND', operands, span: where.span } : undefined,
  };
}
