import { render } from '../print/layout.ts';
import { printExpression } from '../print/expression.ts';
import { emptyScope } from '../print/scope.ts';
import type { Routine, Sql } from '../snowflake/ast.ts';
import { call, keyword, noted, type Operand } from '../snowflake/build.ts';
import { bodyLiteral } from '../snowflake/strings.ts';

interface SqlHelperSpec {
  /** In upper case, starting with `SPARK_`. */
  readonly name: string;
  /** As they are declared: `x FLOAT, places INT`. */
  readonly parameters: string;
  readonly returns: string;
  readonly why: string;
  /** One Snowflake expression. */
  readonly body: string;
}

/** A temporary SQL function, for an expression too long to read in place. Unlike JavaScript, it may stand in a lambda. */
export function sqlHelper({ name, parameters, returns, why, body }: SqlHelperSpec): (...args: Operand[]) => Sql {
  const definition = `CREATE OR REPLACE TEMPORARY FUNCTION ${name}(${parameters})\nRETURNS ${returns}\nAS ${bodyLiteral(body.trim())}`;
  const routine: Routine = { name, language: 'SQL', note: why, definition };
  return (...args) => noted({ ...call(name, ...args), routine }, why);
}

/** `build(value)` behind a SQL function of one parameter. It stays in place if it calls a helper itself. */
export function asSqlHelper(value: Sql, spec: Omit<SqlHelperSpec, 'body'>, build: (value: Sql) => Sql): Sql {
  const scope = emptyScope();
  const { text } = render(printExpression(build(keyword(spec.parameters.split(' ')[0]!)), scope));
  return scope.routines.size > 0 ? noted(build(value), spec.why) : sqlHelper({ ...spec, body: text })(value);
}
