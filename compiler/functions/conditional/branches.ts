import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { caseWhen } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { together } from '../operator/operands.ts';
import { anything, rest } from '../parameters.ts';

const isCondition = (index: number, parts: readonly Typed[]): boolean => index % 2 === 0 && index < parts.length - 1;
const resultsOf = (parts: readonly Typed[]): Typed[] => parts.filter((_, index) => !isCondition(index, parts));

function caseLabel(parts: readonly Typed[]): string {
  const word = (index: number): string => (isCondition(index, parts) ? 'WHEN' : index % 2 ? 'THEN' : 'ELSE');
  return `CASE ${parts.map((part, index) => `${word(index)} ${part.label}`).join(' ')} END`;
}

function checkConditions(parts: readonly Typed[]): void {
  if (parts.length < 2)
    throw analysisError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', '`when` needs a condition and a value.');
  const wrong = parts.find((part, index) => isCondition(index, parts) && part.type.kind !== 'boolean');
  if (!wrong) return;
  const problem = `A condition requires the "BOOLEAN" type, however "${wrong.label}" has the type "${sqlName(wrong.type)}".`;
  throw typeMismatch('UNEXPECTED_INPUT_TYPE', caseLabel(parts), problem, { span: wrong.span });
}

export const branches: Family = {
  when: scalar({
    help: 'The value after the first condition that holds, or else the last value, or NULL.',
    args: { branches: rest(anything) },
    prepare({ branches: parts }, call) {
      checkConditions(parts);
      const results = call.unify(resultsOf(parts));
      return {
        branches: parts.map((part, index) =>
          isCondition(index, parts) ? call.cast(part, BOOLEAN) : results[index >> 1]!,
        ),
      };
    },
    returns: ({ branches: parts }) => parts[1]!.type,
    nullable: ({ branches: parts }) => parts.length % 2 === 0 || resultsOf(parts).some((result) => result.nullable),
    label: ({ branches: parts }) => caseLabel(parts),
    sql({ branches: parts }, { args, lowering }) {
      const results = together(resultsOf(args.branches), lowering);
      const otherwise = parts.length % 2 ? results.pop() : undefined;
      return caseWhen(
        results.map((result, index): [Sql, Sql] => [parts[2 * index]!, result]),
        otherwise,
      );
    },
  }),
  if: scalar({
    help: 'The second argument if the condition holds, and otherwise the third.',
    args: { expr1: anything, expr2: anything, expr3: anything },
    prepare({ expr1, expr2, expr3 }, call) {
      const condition = expr1.type.kind === 'null' ? call.cast(expr1, BOOLEAN) : expr1;
      checkConditions([condition, expr2, expr3]);
      const [yes, no] = call.unify([expr2, expr3]);
      return { expr1: condition, expr2: yes!, expr3: no! };
    },
    returns: ({ expr2 }) => expr2.type,
    nullable: ({ expr2, expr3 }) => expr2.nullable || expr3.nullable,
    label: ({ expr1, expr2, expr3 }) => `(IF(${expr1.label}, ${expr2.label}, ${expr3.label}))`,
    sql: ({ expr1 }, { args, lowering }) => sql`IFF(${expr1}, ${together([args.expr2, args.expr3], lowering)})`,
  }),
};
