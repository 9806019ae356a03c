import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { operand } from '../../snowflake/build.ts';
import { constantOf, constantText } from '../constants.ts';
import { translatePattern } from './helpers.ts';
import { toJavaScript } from './javascript.ts';
import { parseJavaRegex, refuseFeature } from './parse.ts';
import type { JavaRegex } from './pattern.ts';

/** A pattern argument, parsed, when it is a constant. */
export function knownRegex(pattern: Typed): JavaRegex | undefined {
  const source = constantText(pattern);
  return source === undefined ? undefined : parseJavaRegex(source);
}

/** A pattern argument for a JavaScript helper that reads no group, or that is told which only as it runs. */
export function scriptPattern(lowered: Sql, pattern: Typed, readsGroups = false): Sql {
  const regex = knownRegex(pattern);
  if (!regex) return constantOf(pattern) === null ? lowered : translatePattern(lowered);
  const read = readsGroups ? Array.from({ length: regex.groupCount }, (_, index) => index + 1) : [];
  const { source, groups } = toJavaScript(regex.pattern, read);
  if (read.some((index) => groups.get(index) !== index)) refuseFeature('an atomic group with a computed group index');
  return operand(source);
}
