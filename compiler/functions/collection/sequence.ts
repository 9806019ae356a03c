import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { failIf, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, isIntegral } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import { accepting, optional } from '../parameters.ts';
import { callText } from '../signature.ts';

const LONGEST = 2147483632;
const bound = accepting('INTEGRAL', (type) => isIntegral(type) || type.kind === 'null' || type.kind === 'string');

function range(start: Sql, stop: Sql, step: Sql): Sql {
  const known = step.kind === 'number' ? Number(step.text) : undefined;
  if (!known)
    return sql`ARRAY_GENERATE_RANGE(${start}, ${stop} + IFF(${step} < 0, -1, 1), IFF(${step} = 0, 1, ${step}))`;
  const isSmall = stop.kind === 'number' && Math.abs(Number(stop.text)) < LONGEST;
  const end = isSmall ? operand(Number(stop.text) + Math.sign(known)) : known > 0 ? sql`${stop} + 1` : sql`${stop} - 1`;
  return sql`ARRAY_GENERATE_RANGE(${start}, ${end}, ${known === 1 ? undefined : step})`;
}

export const integerSequence = scalar({
  help: 'An array of the numbers, dates or timestamps from start to stop, both included.',
  args: { start: bound, stop: bound, step: optional(bound) },
  prepare({ start, stop, step }, call) {
    const given = step ? [start, stop, step] : [start, stop];
    const [first, last, stride] = call.unify(given);
    if (isIntegral(first!.type)) return { start: first!, stop: last!, step: stride };
    const problem = `It needs integers, or dates or timestamps with an interval, but has ${typeList(given)}.`;
    throw typeMismatch('SEQUENCE_WRONG_INPUT_TYPES', callText(call), problem);
  },
  returns: ({ start }) => arrayOf(start.type, false),
  note: 'ARRAY_GENERATE_RANGE leaves out its end, and counts down only when it is told to.',
  sql({ start, stop, step }, { args }) {
    const [from, to, by] = [args.start, args.stop, args.step].map(constantNumber);
    const distance = from === undefined || to === undefined ? undefined : to - from;
    const direction = distance === undefined ? sql`IFF(${start} <= ${stop}, 1, -1)` : operand(distance < 0 ? -1 : 1);
    const count = distance === undefined || (step && !by) ? undefined : distance / (by ?? (distance < 0 ? -1 : 1));
    if (count !== undefined && count >= 0 && count < LONGEST) return range(start, stop, step ?? direction);
    if (!step && count === undefined) return sql`ARRAY_GENERATE_RANGE(${start}, ${stop} + ${direction}, ${direction})`;
    const stride = step ?? direction;
    const isIllegal = sql`SIGN(${stop} - ${start}) NOT IN (0, SIGN(${stride})) OR ABS(${stop} - ${start}) / NULLIF(ABS(${stride}), 0) >= ${LONGEST}`;
    const message = 'The step does not lead from start to stop, or the sequence is too long.';
    return range(failIf(isIllegal, 'ILLEGAL_SEQUENCE_BOUNDARIES', message, start), stop, stride);
  },
});
