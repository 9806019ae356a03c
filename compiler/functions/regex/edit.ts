import { typeMismatch } from '../../analyze/errors.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, STRING } from '../../types/data-type.ts';
import { constantNumber, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { foldable, int, text, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';
import { knownRegex, scriptPattern } from './argument.ts';
import { charactersOf, intersection, rangesOf } from './characters.ts';
import { replaceAll, splitAround } from './helpers.ts';
import { toJavaScript } from './javascript.ts';
import { FINAL_BREAK, loneMatches, nativeMatcher, patternSql } from './native.ts';
import { literalOf, type Pattern } from './pattern.ts';
import { groupsIn, javaReplacement, parseReplacement, posixReplacement, type Replacement } from './replacement.ts';

function nativeReplace(subject: Sql, pattern: Pattern, replacement: Replacement): Sql | undefined {
  const groups = groupsIn(replacement);
  const literal = literalOf(pattern);
  if (literal && !groups.length) return sql`REPLACE(${subject}, ${literal}, ${replacement.join('')})`;
  const matcher = nativeMatcher(pattern, { groups, all: true });
  if (!matcher) return undefined;
  const kept = matcher.groups.has(FINAL_BREAK) ? [FINAL_BREAK] : [];
  const written = posixReplacement([...replacement, ...kept], matcher.groups);
  return written === undefined ? undefined : sql`REGEXP_REPLACE(${subject}, ${patternSql(matcher.source)}, ${written})`;
}

function splitOnText(subject: Sql, separator: string, limit: number): Sql {
  if (separator === '') {
    const characters = sql`IFF(${subject} = '', ARRAY_CONSTRUCT(''), REGEXP_SUBSTR_ALL(${subject}, '.', 1, 1, 's'))`;
    const note = 'With an empty separator Spark splits between all characters, and SPLIT does not split at all.';
    return noted(limit > 0 ? sql`ARRAY_SLICE(${characters}, 0, ${limit})` : characters, note);
  }
  const parts = sql`SPLIT(${subject}, ${separator})`;
  if (limit <= 0) return parts;
  const remainder = sql`ARRAY_TO_STRING(ARRAY_SLICE(${parts}, ${limit - 1}, ARRAY_SIZE(${parts})), ${separator})`;
  return noted(
    sql`IFF(ARRAY_SIZE(${parts}) > ${limit}, ARRAY_APPEND(ARRAY_SLICE(${parts}, 0, ${limit - 1}), ${remainder}), ${parts})`,
    'SPLIT has no limit, so the parts past it are joined again.',
  );
}

function nativeSplit(subject: Sql, pattern: Pattern, limit: number): Sql | undefined {
  const literal = literalOf(pattern);
  if (literal !== undefined) return splitOnText(subject, literal, limit);
  // A character that the pattern matches by itself is left nowhere else once every match is replaced with it.
  const lone = loneMatches(pattern);
  const marker = [charactersOf(','), rangesOf(' ~'), lone].flatMap((wanted) => intersection(lone, wanted))[0];
  if (!marker || limit > 0) return undefined;
  const separator = String.fromCodePoint(marker[0]);
  const marked = nativeReplace(subject, pattern, [separator]);
  const note = 'SPLIT takes plain text, not a pattern, so each match is first replaced with one separator.';
  return marked && noted(sql`SPLIT(${marked}, ${separator})`, note);
}

export const editing: Family = {
  regexp_replace: scalar({
    help: 'Replaces every match of a Java regular expression. In the replacement, $1 is the first group.',
    args: { str: text, regexp: text, rep: text, position: withDefault(foldable(int), 1) },
    prepare(args, call) {
      if ((constantNumber(args.position) ?? 1) > 0) return args;
      throw typeMismatch('VALUE_OUT_OF_RANGE', callText(call), 'The position must be 1 or more.');
    },
    returns: STRING,
    sql({ str, regexp, rep, position }, { args }) {
      const [regex, written, start] = [knownRegex(args.regexp), constantText(args.rep), constantNumber(args.position)];
      const replacement = regex && written !== undefined ? parseReplacement(written, regex) : undefined;
      const from = start ?? cast(position, 'FLOAT');
      if (!regex || !replacement) return replaceAll(str, scriptPattern(regexp, args.regexp, true), rep, from);
      const native = start === 1 && nativeReplace(str, regex.pattern, replacement);
      if (native) return native;
      const { source, groups } = toJavaScript(regex.pattern, groupsIn(replacement));
      return replaceAll(str, source, javaReplacement(replacement, groups), from);
    },
  }),
  split: scalar({
    help: 'Splits text around the matches of a Java regular expression, into at most `limit` parts if that is positive.',
    args: { str: text, regex: text, limit: withDefault(int, -1) },
    returns: arrayOf(STRING, false),
    sql({ str, regex, limit }, { args }) {
      const [known, most] = [knownRegex(args.regex), constantNumber(args.limit)];
      // Only a pattern with nothing in it splits into characters; `(?:)` leaves an empty part at the end.
      const isOdd = known && literalOf(known.pattern) === '' && constantText(args.regex) !== '';
      if (isOdd) return splitAround(str, '(?:)', cast(limit, 'FLOAT'));
      const native = known && most !== undefined ? nativeSplit(str, known.pattern, most) : undefined;
      return native ?? splitAround(str, scriptPattern(regex, args.regex), most ?? cast(limit, 'FLOAT'));
    },
  }),
};
