import type { Matcher } from 're2js';
import { quote } from '../../emit/typed.ts';
import { orNull, runtimeError } from '../../errors.ts';
import { ARRAY, BOOLEAN, COUNT, VARCHAR } from '../../types/sql-type.ts';
import { host, type FunctionTable } from '../define.ts';
import { integer, optional, text } from '../parameters.ts';
import { patternOf, type Pattern } from './pattern.ts';
import { lengthOf, sliceOf, withNative, type NativeSql } from './shared.ts';

function atLeast(least: 0 | 1, name: string, value: number): number {
  if (value >= least) return value;
  throw runtimeError(
    `Invalid parameter value: ${value}. Reason: ${name} must be ${least ? 'positive' : 'non-negative'}`,
    '100050',
  );
}

/** The matches from a position and an occurrence on. The text before the position is not seen, even by `^` and `\b`. */
function* matches(subject: string, pattern: Pattern, position = 1, occurrence = 1): Generator<Matcher, undefined> {
  const skipped = atLeast(1, 'Position', position) - 1;
  let unwanted = atLeast(1, 'Occurrence', occurrence) - 1;
  if (pattern.isEmpty || (skipped > 0 && skipped > lengthOf(subject))) return;
  const matcher = pattern.regex.matcher(skipped ? sliceOf(subject, skipped) : subject);
  while (matcher.find()) if (unwanted-- <= 0) yield matcher;
}

/** `undefined` if the pattern has no such group. */
function groupOf({ regex, extracts }: Pattern, group: number | undefined): number | undefined {
  if (group === undefined) return extracts && regex.groupCount() > 0 ? 1 : 0;
  return atLeast(0, 'Group', group) <= regex.groupCount() ? group : undefined;
}

function substr(
  subject: string,
  source: string,
  position?: number,
  occurrence?: number,
  parameters?: string,
  group?: number,
) {
  const pattern = patternOf(source, parameters);
  const [match, index] = [matches(subject, pattern, position, occurrence).next().value, groupOf(pattern, group)];
  return index === undefined ? undefined : (match?.group(index) ?? undefined);
}

function substrAll(
  subject: string,
  source: string,
  position?: number,
  occurrence?: number,
  parameters?: string,
  group?: number,
) {
  const pattern = patternOf(source, parameters);
  const index = groupOf(pattern, group);
  if (index === undefined) return undefined;
  return Array.from(matches(subject, pattern, position, occurrence), (match) => match.group(index) ?? '');
}

function instr(
  subject: string,
  source: string,
  position = 1,
  occurrence = 1,
  option = 0,
  parameters?: string,
  group?: number,
) {
  if (option !== 0 && option !== 1)
    throw runtimeError(`Invalid parameter value: ${option}. Reason: Return option must be 0 or 1`, '100050');
  const pattern = patternOf(source, parameters);
  const [match, index] = [matches(subject, pattern, position, occurrence).next().value, groupOf(pattern, group)];
  if (!match || index === undefined || match.start(index) < 0) return 0;
  return position + lengthOf(match.substring(0, option ? match.end(index) : match.start(index)));
}

function expand(replacement: string, match: Matcher): string {
  return replacement.replace(/\\([^])/g, (escape, next: string) => {
    if (!/\d/.test(next)) return next === '\\' ? next : escape;
    if (Number(next) > match.groupCount())
      throw runtimeError(`Invalid replacement '${replacement}': the pattern has no group ${next}`, '100049');
    return match.group(Number(next)) ?? '';
  });
}

function replace(subject: string, source: string, replacement = '', position = 1, occurrence = 0, parameters?: string) {
  const pattern = patternOf(source, parameters);
  let result = position > 1 ? sliceOf(subject, 0, position - 1) : '';
  const rest = subject.slice(result.length);
  let done = 0;
  for (const match of matches(subject, pattern, position, atLeast(0, 'Occurrence', occurrence) || 1)) {
    result += rest.slice(done, match.start()) + expand(replacement, match);
    done = match.end();
    if (occurrence) break;
  }
  return result + rest.slice(done);
}

/** Whether the whole text matches does not depend on which match an engine prefers, so DuckDB's RE2 can tell. */
const wholeMatchSql: NativeSql = ([subject, ...others]) => {
  const texts = others.map((arg) => arg.constant?.value);
  if (!texts.every((value) => typeof value === 'string')) return undefined;
  const pattern = orNull(() => patternOf(texts[0]!, texts[1]));
  return pattern && `regexp_full_match(${subject!.sql}, ${quote(pattern.source)})`;
};

const [count, flags] = [optional(integer), optional(text)];

export const REGEX: FunctionTable = {
  REGEXP_COUNT: host(
    [text, text, count, flags],
    COUNT,
    (subject, source, position, parameters) => [...matches(subject, patternOf(source, parameters), position)].length,
  ),
  REGEXP_INSTR: host([text, text, count, count, count, flags, count], COUNT, instr),
  'REGEXP_LIKE RLIKE REGEXP': withNative(
    host([text, text, flags], BOOLEAN, (subject, source, parameters) =>
      patternOf(source, parameters).regex.testExact(subject),
    ),
    wholeMatchSql,
  ),
  REGEXP_REPLACE: host([text, text, optional(text), count, count, flags], VARCHAR, replace),
  REGEXP_SUBSTR: host([text, text, count, count, flags, count], VARCHAR, substr),
  'REGEXP_SUBSTR_ALL REGEXP_EXTRACT_ALL': host([text, text, count, count, flags, count], ARRAY, substrAll),
};
