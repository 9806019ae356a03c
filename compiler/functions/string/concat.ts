import { typeList, typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, chain, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, isNested, STRING } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { anything, either, ofType, rest, text } from '../parameters.ts';
import { callText } from '../signature.ts';
import { sameKind } from './shared.ts';

const isArray = (value: Typed): boolean => value.type.kind === 'array';
const joinArrays = (arrays: readonly Sql[]): Sql => arrays.reduce((left, right) => call('ARRAY_CAT', left, right));

function concatArguments(values: readonly Typed[], call: Invocation): Typed[] {
  if (!values.some((value) => isNested(value.type))) return sameKind(values, call);
  if (values.every(isArray)) return call.unify(values);
  const stray = values.some((value) => isNested(value.type) && !isArray(value));
  const problem = `The inputs must all be text, all binary or all arrays, but they are ${typeList(values)}.`;
  throw typeMismatch(stray ? 'UNEXPECTED_INPUT_TYPE' : 'DATA_DIFF_TYPES', callText(call), problem);
}

/** One array of the values that are not NULL, with the items of each array among them. */
function present(values: readonly Sql[], typed: readonly Typed[]): Sql {
  const arrays: Sql[] = [];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const { type, nullable } = typed[start]!;
    if (type.kind === 'array') {
      const items = type.containsNull ? sql`ARRAY_COMPACT(${values[start]})` : values[start]!;
      arrays.push(nullable ? sql`COALESCE(${items}, ARRAY_CONSTRUCT())` : items);
    } else {
      while (end < values.length && !isArray(typed[end]!)) end++;
      arrays.push(sql`ARRAY_CONSTRUCT_COMPACT(${values.slice(start, end)})`);
    }
  }
  return arrays.length ? joinArrays(arrays) : sql`ARRAY_CONSTRUCT()`;
}

export const concatenation: Family = {
  concat: scalar({
    help: 'Joins text, binary values or arrays end to end. One NULL makes the result NULL.',
    args: { values: rest(anything) },
    prepare: ({ values }, call) => ({ values: concatArguments(values, call) }),
    returns: ({ values }) => values[0]?.type ?? STRING,
    sql({ values }, { type }) {
      if (!values.length) return operand('');
      return type.kind === 'array' ? joinArrays(values) : chain('||', values);
    },
  }),
  concat_ws: scalar({
    help: 'Joins text and arrays of text with a separator, skipping NULLs.',
    args: { sep: text, values: rest(either(text, ofType(arrayOf(STRING)))) },
    returns: STRING,
    nullable: ({ sep }) => sep.nullable,
    sql({ sep, values }, { args }) {
      const isPlain = values.length > 0 && args.values.every((value) => !value.nullable && !isArray(value));
      if (isPlain) return sql`CONCAT_WS(${sep}, ${values})`;
      return noted(
        sql`ARRAY_TO_STRING(${present(values, args.values)}, ${sep})`,
        'Spark skips NULLs here. In Snowflake one NULL makes CONCAT_WS return NULL.',
      );
    },
  }),
};
