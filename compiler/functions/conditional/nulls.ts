import { computed, constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { NAN } from '../../casts/floats.ts';
import { isExact } from '../../casts/rules.ts';
import { sql } from '../../snowflake/template.ts';
import { DOUBLE, isNested } from '../../types/data-type.ts';
import { sameType } from '../../types/names.ts';
import { rewrite, scalar } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { floating } from '../operator/logic.ts';
import { together } from '../operator/operands.ts';
import { anything, rest } from '../parameters.ts';

const orDefault = rewrite({
  help: 'The first value, or the second if the first is NULL.',
  args: { expr1: anything, expr2: anything },
  to: ({ expr1, expr2 }, call) => call.fn('coalesce', expr1, expr2),
});

function nullIfEqual(value: Typed, other: Typed, call: Invocation): Typed {
  const equal = call.fn('=', value, other);
  const compared = equal.kind === 'call' && equal.function === '=' ? equal.args : [];
  // NULLIF gives back the value that it compared, so that must not have been cast.
  const isPlain = compared[0] && sameType(compared[0].type, value.type) && !isNested(value.type);
  const keepsScale =
    !isExact(value.type) || compared[1]?.type.kind !== 'decimal' || sameType(value.type, compared[1].type);
  if (!isPlain || !keepsScale) return call.fn('if', equal, call.cast(constant(null), value.type), value);
  return computed('nullif', compared, {
    type: value.type,
    emit: (lowering) => sql`NULLIF(${together(compared, lowering)})`,
  });
}

export const nullFunctions: Family = {
  coalesce: scalar({
    help: 'The first of the values that is not NULL.',
    args: { exprs: rest(anything, 1) },
    prepare: ({ exprs }, call) => ({ exprs: call.unify(exprs) }),
    returns: ({ exprs }) => exprs[0]!.type,
    nullable: ({ exprs }) => exprs.every((value) => value.nullable),
    sql: ({ exprs }, { args, lowering }) =>
      exprs.length > 1 ? sql`COALESCE(${together(args.exprs, lowering)})` : exprs[0]!,
  }),
  nvl: orDefault,
  ifnull: orDefault,
  nvl2: scalar({
    help: 'The second argument if the first is not NULL, and otherwise the third.',
    args: { expr1: anything, expr2: anything, expr3: anything },
    prepare({ expr1, expr2, expr3 }, call) {
      const [present, absent] = call.unify([expr2, expr3]);
      return { expr1, expr2: present!, expr3: absent! };
    },
    returns: ({ expr2 }) => expr2.type,
    nullable: ({ expr2, expr3 }) => expr2.nullable || expr3.nullable,
    sql: ({ expr1 }, { args, lowering }) => sql`NVL2(${expr1}, ${together([args.expr2, args.expr3], lowering)})`,
  }),
  nullif: rewrite({
    help: 'NULL if the values are equal, and otherwise the first.',
    args: { expr1: anything, expr2: anything },
    nullable: true,
    to: ({ expr1, expr2 }, call) => nullIfEqual(expr1, expr2, call),
  }),
  nullifzero: rewrite({
    help: 'NULL if the value is zero, and otherwise the value.',
    since: 4,
    args: { expr: anything },
    nullable: true,
    to: ({ expr }, call) => nullIfEqual(expr, constant(0), call),
  }),
  zeroifnull: rewrite({
    help: 'Zero if the value is NULL, and otherwise the value.',
    since: 4,
    args: { expr: anything },
    to: ({ expr }, call) => call.fn('coalesce', expr, constant(0)),
  }),
  nanvl: scalar({
    help: 'The first value, or the second if the first is NaN.',
    args: { expr1: floating, expr2: floating },
    prepare: (args, call) =>
      sameType(args.expr1.type, args.expr2.type)
        ? args
        : { expr1: call.cast(args.expr1, DOUBLE), expr2: call.cast(args.expr2, DOUBLE) },
    returns: ({ expr1 }) => expr1.type,
    sql: ({ expr1, expr2 }) => sql`IFF(${expr1} = ${NAN}, ${expr2}, ${expr1})`,
  }),
};
