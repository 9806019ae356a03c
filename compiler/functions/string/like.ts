import { analysisError } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { chain, failIf, not, noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { constantText, requireConstant } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { foldable, optional, rest, text } from '../parameters.ts';
import { charactersOf } from '../regex/characters.ts';
import { posixSet } from '../regex/posix.ts';

type Operator = 'LIKE' | 'ILIKE';

const ESCAPE_RULE = 'The escape character may only come before _, % or itself.';

function checkPattern(pattern: string, escape: string): void {
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    if (characters[index] !== escape) continue;
    const next = characters[++index];
    if (next === '_' || next === '%' || next === escape) continue;
    const subclass = next === undefined ? 'ESC_AT_THE_END' : 'ESC_IN_THE_MIDDLE';
    throw analysisError(`INVALID_FORMAT.${subclass}`, `The pattern '${pattern}' is invalid. ${ESCAPE_RULE}`, {
      suggestion: `To match ${escape} itself, write it twice.`,
    });
  }
}

function escapeOf(escape: Typed | undefined): string {
  const value = escape ? requireConstant(escape, 'The escape character of LIKE') : '\\';
  if (typeof value === 'string' && value.length === 1) return value;
  throw analysisError('INVALID_ESCAPE_CHAR', 'The escape character must be exactly one character.');
}

function matches(operator: Operator, subject: Sql, pattern: Sql, typed: Typed, escape: string): Sql {
  const plain = { kind: 'like', operator, operand: subject, pattern, negated: false } as const;
  const known = constantText(typed);
  if (known !== undefined && !known.includes(escape)) return plain;
  const note = escape === '\\' ? 'Spark escapes with a backslash by default. Snowflake has no default.' : undefined;
  if (known !== undefined) return noted<Sql>({ ...plain, escape: operand(escape) }, note);
  const escaped = posixSet(charactersOf(escape)) + posixSet(charactersOf(`_%${escape}`));
  const isInvalid = sql`${subject} IS NOT NULL AND CONTAINS(REGEXP_REPLACE(${pattern}, ${escaped}), ${escape})`;
  const checked = failIf(isInvalid, 'INVALID_FORMAT', ESCAPE_RULE, pattern);
  return noted<Sql>({ ...plain, pattern: checked, escape: operand(escape) }, note);
}

function like(operator: Operator, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { str: text, pattern: text, escape: optional(foldable(text)) },
    prepare(args) {
      checkPattern(constantText(args.pattern) ?? '', escapeOf(args.escape));
      return args;
    },
    returns: BOOLEAN,
    label: ({ str, pattern }) =>
      operator === 'LIKE' ? `${str.label} LIKE ${pattern.label}` : `ilike(${str.label}, ${pattern.label})`,
    sql: ({ str, pattern }, { args }) => matches(operator, str, pattern, args.pattern, escapeOf(args.escape)),
  });
}

function quantified(joiner: 'AND' | 'OR', negated: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { str: text, patterns: rest(text, 1) },
    prepare(args) {
      for (const pattern of args.patterns) checkPattern(constantText(pattern) ?? '', '\\');
      return args;
    },
    returns: BOOLEAN,
    nullable: true,
    label: ({ str }, { name }) => `${name}(${str.label})`,
    sql({ str, patterns }, { args }) {
      const tests = patterns.map((pattern, index) => matches('LIKE', str, pattern, args.patterns[index]!, '\\'));
      return chain(joiner, negated ? tests.map(not) : tests);
    },
  });
}

export const likes: Family = {
  like: like('LIKE', 'Whether the text fits a pattern in which _ is any character and % is any text.'),
  ilike: like('ILIKE', 'Whether the text fits a LIKE pattern, ignoring case.'),
  likeany: quantified('OR', false, 'LIKE ANY: whether the text fits one of the patterns.'),
  likeall: quantified('AND', false, 'LIKE ALL: whether the text fits every pattern.'),
  notlikeany: quantified('OR', true, 'NOT LIKE ANY: whether there is a pattern that the text does not fit.'),
  notlikeall: quantified('AND', true, 'NOT LIKE ALL: whether the text fits none of the patterns.'),
};
