import { constant } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { NULL_TYPE } from '../../types/data-type.ts';
import { refused, scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { bool, optional, text } from '../parameters.ts';

const NOTE = 'Snowflake has no function that raises an error, so the message is converted to a number, which fails.';

function failure(message: Sql, { nullable }: Typed): Sql {
  const prefix = '[USER_RAISED_EXCEPTION] ';
  if (message.kind === 'string') return operand(prefix + message.value);
  return sql`${prefix} || ${nullable ? sql`NVL(${message}, 'null')` : message}`;
}

const javaMethod = refused(
  'Calls a static Java method.',
  'Snowflake has no JVM to call. Use a built-in function or a Python UDF.',
);

export const failureFunctions: Family = {
  assert_true: scalar({
    help: 'NULL if the condition holds. Otherwise the query fails.',
    args: { expr: bool, message: optional(text) },
    prepare: ({ expr, message }) => ({ expr, message: message ?? constant(`'${expr.label}' is not true!`) }),
    returns: NULL_TYPE,
    nullable: true,
    sql: ({ expr, message }, { args }) =>
      sql`TO_NUMBER(IFF(${expr}, NULL, ${failure(message!, args.message!)}))::VARCHAR`,
    note: NOTE,
  }),
  raise_error: scalar({
    help: 'Fails the query with this message.',
    args: { expr: text },
    returns: NULL_TYPE,
    nullable: true,
    sql: ({ expr }, { args }) => sql`TO_NUMBER(${failure(expr, args.expr)})::VARCHAR`,
    note: NOTE,
  }),
  reflect: javaMethod,
  java_method: javaMethod,
  try_reflect: { ...javaMethod, since: 4 },
};
