import type { TypedJoin } from '../analyze/typed-relation.ts';
import type { Join, Source } from '../snowflake/ast.ts';
import { not, noted, TRUE } from '../snowflake/build.ts';
import { measure } from '../snowflake/walk.ts';
import { both, isLimited, isRowwise, onlyColumns, takeValues, type Block } from './block.ts';
import type { Context } from './context.ts';
import { lowerRelation } from './relation.ts';
import { seal, sealUnless } from './seal.ts';
import { directLowering } from './step.ts';
import { existsIn } from './subquery.ts';

const KEYWORDS = { inner: 'JOIN', cross: 'JOIN', left: 'LEFT JOIN', right: 'RIGHT JOIN', full: 'FULL JOIN' } as const;

function hasFlatten({ from }: Block): boolean {
  for (; from?.kind === 'join'; from = from.left) if (from.type === ',') return true;
  return from?.kind === 'function';
}

/** Whether a side's clauses can become the join's own. `padded`: the join may fill it with NULLs. */
function canMerge(side: Block, padded: boolean): boolean {
  const isSteady = !side.where || !measure(side.where).volatile;
  return (
    !!side.from && isRowwise(side) && onlyColumns(side) && !hasFlatten(side) && isSteady && !(padded && side.where)
  );
}

function lowerSide(side: Block, padded: boolean, context: Context, isRight = false): Block {
  const unordered = side.order.length && !isLimited(side) ? { ...side, order: [] } : side;
  return sealUnless(canMerge(unordered, padded) && !(isRight && side.from?.kind === 'join'), unordered, context);
}

function lowerLateral(relation: TypedJoin, left: Block, context: Context): Block {
  const inner: Context = { ...context, outer: (id) => left.values.get(id)?.sql ?? context.outer?.(id) };
  const sealed = seal({ ...lowerRelation(relation.right, inner), correlated: true }, inner);
  // The block's columns already point at this source, so it is marked in place.
  Object.assign(sealed.from!, { lateral: true });
  return { ...sealed, correlated: !!context.outer };
}

export function lowerJoin(relation: TypedJoin, context: Context): Block {
  const { type, condition, span } = relation;
  const left = lowerSide(lowerRelation(relation.left, context), type === 'right' || type === 'full', context);
  const isFilter = type === 'semi' || type === 'anti';
  const right = relation.lateral
    ? lowerLateral(relation, left, context)
    : lowerSide(lowerRelation(relation.right, context), type === 'left' || type === 'full', context, !isFilter);
  const values = isFilter || relation.lateral ? new Map(left.values) : takeValues(left);
  right.values.forEach((value, key) => values.set(key, value));
  const lowering = directLowering(values, context);
  const on = condition && lowering.sql(condition);
  const correlated = left.correlated || right.correlated || lowering.place.findings.correlated;

  if (isFilter) {
    const exists = existsIn({ ...right, where: both(right.where, on) });
    const test = noted(
      { ...(type === 'semi' ? exists : not(exists)), span },
      `Snowflake has no ${type.toUpperCase()} JOIN.`,
    );
    return { ...left, where: both(left.where, test), order: [], correlated };
  }
  const isInner = type === 'inner' || type === 'cross';
  // Snowflake takes no ON after LATERAL, and subqueries belong in WHERE.
  const movesToWhere = isInner && (relation.lateral || (on && measure(on).subquery));
  const keyword: Join['type'] =
    isInner && (!on || movesToWhere) ? (relation.lateral ? ',' : 'CROSS JOIN') : KEYWORDS[type];
  return {
    from: {
      kind: 'join',
      type: keyword,
      left: left.from!,
      right: right.from as Source,
      on: movesToWhere ? undefined : (on ?? (isInner ? undefined : TRUE)),
      span,
    },
    where: both(both(left.where, right.where), movesToWhere ? on : undefined),
    columns: relation.columns,
    values,
    holdsOnlyColumns: values,
    order: [],
    correlated,
    name: 'joined',
  };
}
