import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, BOOLEAN, INT, STRING } from '../../types/data-type.ts';
import { constantNumber } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { int, text, withDefault } from '../parameters.ts';
import { unlessNull } from '../string/shared.ts';
import { knownRegex, scriptPattern } from './argument.ts';
import { extractAll, extractFirst, findMatch } from './helpers.ts';
import { toJavaScript } from './javascript.ts';
import { nativeMatcher, nativeTest, patternSql } from './native.ts';
import { alwaysCaptures, mayBeEmpty } from './pattern.ts';

const SUPPLEMENTARY = '[\u{10000}-\u{10ffff}]';

/** The arguments after the subject with which Snowflake's functions find this group, if they can. */
function nativeArguments(
  regexp: Typed,
  index: number | undefined,
  all: boolean,
): (Sql | string | number)[] | undefined {
  const regex = knownRegex(regexp);
  if (!regex || index === undefined || index < 0 || index > regex.groupCount) return undefined;
  if (all && !alwaysCaptures(regex.pattern, index)) return undefined;
  const matcher = nativeMatcher(regex.pattern, { groups: [index], all });
  const group = matcher?.groups.get(index);
  return matcher && [patternSql(matcher.source), ...(group ? [1, 1, 'e', group] : [])];
}

/** The pattern and the group for a JavaScript helper. */
function scriptArguments(regexp: Sql, idx: Sql, args: { regexp: Typed; idx: Typed }): (Sql | string | number)[] {
  const [regex, index] = [knownRegex(args.regexp), constantNumber(args.idx)];
  if (!regex || index === undefined || index < 0 || index > regex.groupCount) {
    return [scriptPattern(regexp, args.regexp, true), cast(idx, 'FLOAT')];
  }
  const { source, groups } = toJavaScript(regex.pattern, [index]);
  return [source, groups.get(index)!];
}

const rlike = scalar({
  help: 'Whether a Java regular expression matches anywhere in the text.',
  args: { str: text, regexp: text },
  returns: BOOLEAN,
  label: ({ str, regexp }, { name }) => `${name.toUpperCase()}(${str.label}, ${regexp.label})`,
  sql({ str, regexp }, { args }) {
    const regex = knownRegex(args.regexp);
    return (regex && nativeTest(str, regex.pattern)) ?? sql`${findMatch(str, scriptPattern(regexp, args.regexp))} > 0`;
  },
});

export const matching: Family = {
  rlike,
  regexp: rlike,
  regexp_like: rlike,
  regexp_extract: scalar({
    help: 'A group of the first match of a Java regular expression, or empty text.',
    args: { str: text, regexp: text, idx: withDefault(int, 1) },
    returns: STRING,
    sql({ str, regexp, idx }, { args }) {
      const native = nativeArguments(args.regexp, constantNumber(args.idx), false);
      if (!native) return extractFirst(str, ...scriptArguments(regexp, idx, args));
      return noted(
        sql`COALESCE(REGEXP_SUBSTR(${str}, ${native}), ${unlessNull('', [str, args.str])})`,
        'Where nothing matches, Spark gives empty text and Snowflake gives NULL.',
      );
    },
  }),
  regexp_extract_all: scalar({
    help: 'A group of every match of a Java regular expression.',
    args: { str: text, regexp: text, idx: withDefault(int, 1) },
    returns: arrayOf(STRING),
    sql({ str, regexp, idx }, { args }) {
      const native = nativeArguments(args.regexp, constantNumber(args.idx), true);
      return native
        ? sql`REGEXP_SUBSTR_ALL(${str}, ${native})`
        : extractAll(str, ...scriptArguments(regexp, idx, args));
    },
  }),
  regexp_substr: scalar({
    help: 'The first match of a Java regular expression, or NULL when there is none or it is empty.',
    args: { str: text, regexp: text },
    returns: STRING,
    nullable: true,
    sql({ str, regexp }, { args }) {
      const native = nativeArguments(args.regexp, 0, false);
      if (!native) return sql`NULLIF(${extractFirst(str, scriptPattern(regexp, args.regexp), 0)}, '')`;
      const found = sql`REGEXP_SUBSTR(${str}, ${native})`;
      return mayBeEmpty(knownRegex(args.regexp)!.pattern) ? sql`NULLIF(${found}, '')` : found;
    },
  }),
  regexp_count: scalar({
    help: 'How many times a Java regular expression matches.',
    args: { str: text, regexp: text },
    returns: INT,
    sql({ str, regexp }, { args }) {
      const native = nativeArguments(args.regexp, 0, true);
      if (native) return sql`REGEXP_COUNT(${str}, ${native[0]})`;
      return sql`ARRAY_SIZE(${extractAll(str, scriptPattern(regexp, args.regexp), 0)})`;
    },
  }),
  regexp_instr: scalar({
    help: 'Where a Java regular expression first matches, counting from 1, or 0.',
    args: { str: text, regexp: text, idx: withDefault(int, 0) },
    returns: INT,
    // Spark takes a group index, but gives the start of the whole match whatever it is.
    sql({ str, regexp, idx }, { args }) {
      const native = nativeArguments(args.regexp, 0, true);
      const found = native && sql`REGEXP_INSTR(${str}, ${native[0]})`;
      const position = found
        ? noted(
            sql`${found} + REGEXP_COUNT(LEFT(${str}, ${found} - 1), ${SUPPLEMENTARY})`,
            'Spark counts this position in UTF-16 units, so an emoji before the match counts twice.',
          )
        : cast(findMatch(str, scriptPattern(regexp, args.regexp)), 'INT');
      return unlessNull(position, [idx, args.idx]);
    },
  }),
};
