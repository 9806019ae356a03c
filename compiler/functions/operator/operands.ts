import { typeMismatch } from '../../analyze/errors.ts';
import type { Lowering, Typed } from '../../analyze/typed.ts';
import { isExact } from '../../casts/rules.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { isNullLiteral } from '../../snowflake/build.ts';
import type { SparkflakeError } from '../../syntax/errors.ts';
import { isFloating } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { rewrite } from '../define.ts';
import type { FunctionDefinition, Invocation } from '../definition.ts';
import { bindArguments, type Signature, type TypedArguments } from '../signature.ts';

interface SelfLabelled<S extends Signature> extends Pick<FunctionDefinition, 'help' | 'since'> {
  readonly args: S;
  readonly to: (args: TypedArguments<S>, call: Invocation) => Typed;
}

/** Like `rewrite`, for an operator whose column name depends on what it turns into. */
export function selfLabelled<S extends Signature>(spec: SelfLabelled<S>): FunctionDefinition {
  return { ...rewrite(spec), resolve: (call) => spec.to(bindArguments(spec.args, call), call) };
}

export const infixLabel = (left: Typed, symbol: string, right: Typed): string =>
  `(${left.label} ${symbol} ${right.label})`;

export function differentTypes(left: Typed, symbol: string, right: Typed): SparkflakeError {
  const types = `"${sqlName(left.type)}" and "${sqlName(right.type)}"`;
  const problem = `the left and right operands of the binary operator have incompatible types (${types}).`;
  return typeMismatch('BINARY_OP_DIFF_TYPES', infixLabel(left, symbol, right), problem, {
    suggestion: 'Cast one side to the type of the other.',
  });
}

export function wrongTypes(left: Typed, symbol: string, right: Typed, expected: string): SparkflakeError {
  if (left.type.kind !== right.type.kind && right.type.kind !== 'null' && left.type.kind !== 'null') {
    return differentTypes(left, symbol, right);
  }
  const problem = `the binary operator requires the input type "${expected}", not "${sqlName(left.type)}".`;
  const suggestion = symbol === '+' && left.type.kind === 'string' ? 'Join text with concat or ||.' : undefined;
  return typeMismatch('BINARY_OP_WRONG_TYPE', infixLabel(left, symbol, right), problem, { suggestion });
}

/** The exact number under a cast to FLOAT that the user did not write. */
export function unwidened(value: Typed, sql: Sql): Sql | undefined {
  if (sql.kind !== 'cast' || !isFloating(value.type)) return undefined;
  if (value.kind === 'literal') return sql.operand.kind === 'number' ? { ...sql.operand, span: sql.span } : undefined;
  const source = value.kind === 'call' && value.function === 'cast' ? value.args[0]! : undefined;
  return source && isExact(source.type) && source.label === value.label ? sql.operand : undefined;
}

/** Lowers values that meet in one operator, without the casts that Snowflake would add by itself. */
export function together(values: readonly Typed[], lowering: Lowering): Sql[] {
  const full = values.map((value) => lowering.sql(value));
  const lean = full.map((sql, index) =>
    sql.kind === 'cast' && isNullLiteral(sql.operand) ? sql.operand : unwidened(values[index]!, sql),
  );
  if (lean.some((sql) => !sql)) return full.map((sql, index) => lean[index] ?? sql);
  // One of them has to say what the type is.
  const speaker = Math.max(
    values.findIndex((value) => value.kind !== 'literal'),
    0,
  );
  return full.map((sql, index) => (index === speaker ? sql : lean[index]!));
}
