import { computed, literal } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { call as callSql, failIf } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { isNested, STRING } from '../../types/data-type.ts';
import { sameType } from '../../types/names.ts';
import { constantNumber } from '../constants.ts';
import { rewrite, scalar } from '../define.ts';
import type { Invocation } from '../definition.ts';
import { anything, int, rest } from '../parameters.ts';
import { sameKind, textOrBytes } from './shared.ts';

export const elt = scalar({
  help: 'The nth of the inputs, counting from 1.',
  args: { n: int, inputs: rest(textOrBytes, 1) },
  prepare: ({ n, inputs }, call) => ({ n, inputs: sameKind(inputs, call) }),
  returns: ({ inputs }) => inputs[0]!.type,
  nullable: true,
  sql({ n, inputs }, { args, call }) {
    const chosen = sql`DECODE(${n}, ${inputs.flatMap((input, index) => [index + 1, input])})`;
    const known = constantNumber(args.n) ?? 0;
    if (!call.settings.ansi || (known >= 1 && known <= inputs.length)) return chosen;
    const message = `The index is out of bounds. There are ${inputs.length} inputs.`;
    return failIf(sql`${n} NOT BETWEEN 1 AND ${inputs.length}`, 'INVALID_ARRAY_INDEX', message, chosen);
  },
});

function lookUp(expr: Typed, cases: readonly Typed[], call: Invocation): Typed {
  const hasDefault = cases.length % 2 === 1;
  const searches = cases.filter((_, index) => index % 2 === 0 && index < cases.length - 1);
  const given = searches.map((_, index) => cases[2 * index + 1]!);
  // Without a default, Spark supplies a NULL that is text, and so the results become text.
  const results = call.unify([...given, hasDefault ? cases.at(-1)! : literal(STRING, null)]);
  const otherwise = hasDefault ? results.slice(-1) : [];
  const isUniform =
    !isNested(expr.type) && searches.every(({ type }) => type.kind === 'null' || sameType(type, expr.type));
  const tests = isUniform ? searches : searches.map((search) => call.fn('<=>', expr, search));
  const branches = [...tests.flatMap((test, index) => [test, results[index]!]), ...otherwise];
  if (!isUniform) return call.fn('when', ...branches);
  return computed('decode cases', [expr, ...branches], {
    type: results[0]!.type,
    nullable: results.some((result) => result.nullable),
    emit: (lowering) => callSql('DECODE', ...[expr, ...branches].map((part) => lowering.sql(part))),
  });
}

export const decodeCases = rewrite({
  help: 'The result that follows the first search value equal to the expression, or else the default.',
  args: { expr: anything, search: anything, result: anything, more: rest(anything) },
  to: ({ expr, search, result, more }, call) => lookUp(expr, [search, result, ...more], call),
});
