import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import { binary, call, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { isNested } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { together } from '../operator/operands.ts';
import { compareNested } from '../operator/ordering.ts';
import { anything, orderable, rest } from '../parameters.ts';

function extreme(name: 'GREATEST' | 'LEAST', help: string): FunctionDefinition {
  return scalar({
    help,
    args: { exprs: rest(anything, 2) },
    prepare({ exprs }, invocation) {
      const unified = invocation.unify(exprs, { promoteText: false });
      const { type } = unified[0]!;
      if (orderable.target(type)) return { exprs: unified };
      const problem = `The \`${invocation.name}\` does not support ordering on type "${sqlName(type)}".`;
      throw typeMismatch('INVALID_ORDERING_TYPE', callLabel(invocation.name, exprs), problem);
    },
    returns: ({ exprs }) => exprs[0]!.type,
    nullable: ({ exprs }) => exprs.every((value) => value.nullable),
    sql({ exprs }, { args, type, lowering }) {
      if (isNested(type)) {
        return exprs.reduce((best, next) => {
          const wins = binary(compareNested(next, best, type), name === 'LEAST' ? '<' : '>', 0);
          return sql`IFF(${best} IS NULL OR ${next} IS NOT NULL AND ${wins}, ${next}, ${best})`;
        });
      }
      const values = together(args.exprs, lowering);
      if (!args.exprs.some((value) => value.nullable)) return call(name, ...values);
      return noted(call(`${name}_IGNORE_NULLS`, ...values), `Spark skips NULLs; Snowflake's ${name} would give NULL.`);
    },
  });
}

export const extremes: Family = {
  greatest: extreme('GREATEST', 'The greatest of the values that are not NULL.'),
  least: extreme('LEAST', 'The least of the values that are not NULL.'),
};
