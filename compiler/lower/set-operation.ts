import { newColumn } from '../analyze/columns.ts';
import type { TypedRelation, TypedSetOperation } from '../analyze/typed-relation.ts';
import type { SetOperation } from '../snowflake/ast.ts';
import { LONG } from '../types/data-type.ts';
import { columnValues, isRowwise, toQuery, type Block } from './block.ts';
import type { Context } from './context.ts';
import { lowerRelation } from './relation.ts';
import { rowNumber } from './rows.ts';
import { seal, sealUnless } from './seal.ts';

/** `a UNION b UNION c` is one operation with three operands, however long the chain. */
function flatOperands(relation: TypedSetOperation, context: Context): TypedRelation[] {
  const continues = (operand: TypedRelation): operand is TypedSetOperation =>
    operand.kind === 'setOperation' &&
    operand.operator === 'union' &&
    operand.all === relation.all &&
    !context.shared.has(operand);
  if (relation.operator !== 'union') return [...relation.operands];
  const operands: TypedRelation[] = [];
  for (const pending: TypedRelation[] = relation.operands.toReversed(); pending.length;) {
    const next = pending.pop()!;
    if (continues(next)) pending.push(...next.operands.toReversed());
    else operands.push(next);
  }
  return operands;
}

/** Numbers the copies of each row, which makes them distinct. */
function withCopyNumber(input: Block, context: Context): Block {
  const block = sealUnless(isRowwise(input), input, context);
  const column = newColumn({ name: 'copy_number', type: LONG, nullable: false });
  const number = rowNumber(
    columnValues(block).map((value) => value.sql),
    { ...block, order: [] },
  );
  return {
    ...block,
    columns: [...block.columns, column],
    values: new Map([...block.values, [column.id, { name: column.name, sql: number }]]),
  };
}

export function lowerSetOperation(relation: TypedSetOperation, context: Context): Block {
  const { operator, all, columns, span } = relation;
  const countsCopies = all && operator !== 'union';
  const blocks = flatOperands(relation, context).map((operand) => {
    const block = lowerRelation(operand, context);
    return countsCopies ? withCopyNumber(block, context) : block;
  });
  const queries = blocks.map((block, index) => toQuery(block, index ? 'anonymous' : 'inner'));
  const query: SetOperation = {
    kind: 'setOperation',
    operator: operator === 'union' ? (all ? 'UNION ALL' : 'UNION') : operator === 'except' ? 'EXCEPT' : 'INTERSECT',
    operands: queries.map((operand) => operand.query),
    note: countsCopies
      ? `Snowflake has no ${operator.toUpperCase()} ALL, so the copies of each row are numbered to tell them apart.`
      : undefined,
    span,
  };
  const correlated = blocks.some((block) => block.correlated);
  const block: Block = {
    columns,
    values: new Map(),
    order: [],
    name: 'combined',
    correlated,
    span,
    finished: { query, names: queries[0]!.names },
  };
  return countsCopies ? seal(block, context) : block;
}
