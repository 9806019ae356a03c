import type { Sql } from '../../snowflake/ast.ts';
import { noted, operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { charactersOf, includes, LINE_ENDS, overlap, union, type Characters } from './characters.ts';
import {
  capturesUnevenly,
  childrenOf,
  choice,
  edgeOf,
  itemsOf,
  literalOf,
  mayBeEmpty,
  oneOf,
  sequence,
  somePart,
  type Pattern,
} from './pattern.ts';
import { toPosix, type PosixRegex } from './posix.ts';

// Decides when Snowflake's own regular expressions give Java's answer. Java takes the first way to match that it
// tries, and POSIX the longest, so a pattern is only handed over when the two must be the same.

const [CR, LF] = [charactersOf('\r'), charactersOf('\n')];
const END: Pattern = { kind: 'end' };
const LINE_BREAK = choice([sequence([oneOf(CR), oneOf(LF)]), oneOf(LINE_ENDS)]);
const optionally = (body: Pattern): Pattern => ({ kind: 'repeat', body, min: 0, max: 1, lazy: false });

/** Groups that we add have numbers that Java's cannot. */
const WHOLE_MATCH = -1;
export const FINAL_BREAK = -2;

/** The parts of a match in order, without the groups around them. */
function flatten(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' || pattern.kind === 'group' ? childrenOf(pattern).flatMap(flatten) : [pattern];
}

/** For runs of single characters, each as long as it can be, the first match is also the longest. */
function isRuns(pattern: Pattern): boolean {
  return flatten(pattern).every((item) =>
    childrenOf(item).every((body) => item.kind === 'repeat' && body.kind === 'set'),
  );
}

function leadingSets(pattern: Pattern): Characters[] {
  const sets: Characters[] = [];
  for (const item of flatten(pattern)) {
    if (item.kind !== 'set') break;
    sets.push(item.set);
  }
  return sets;
}

function exclusive(a: Pattern, b: Pattern, follow: Characters): boolean {
  const others = leadingSets(b);
  if (leadingSets(a).some((set, index) => others[index] && !overlap(set, others[index]))) return true;
  return !mayBeEmpty(a) && !overlap(edgeOf(a, 'first'), firstOf(b, follow));
}

function firstOf(pattern: Pattern, follow: Characters): Characters {
  return union(edgeOf(pattern, 'first'), mayBeEmpty(pattern) ? follow : []);
}

/** Whether the text alone settles every choice. `follow` holds the characters that can come next. */
function isDeterministic(pattern: Pattern, follow: Characters): boolean {
  if (pattern.kind === 'sequence') {
    let next = follow;
    return pattern.parts.toReversed().every((part) => {
      const after = next;
      next = firstOf(part, next);
      return isDeterministic(part, after);
    });
  }
  if (pattern.kind === 'repeat') {
    const first = edgeOf(pattern.body, 'first');
    if (mayBeEmpty(pattern.body) || (pattern.min < pattern.max && overlap(first, follow))) return false;
    return isDeterministic(pattern.body, pattern.max > 1 ? union(first, follow) : follow);
  }
  return childrenOf(pattern).every(
    (part, index, parts) =>
      isDeterministic(part, follow) && parts.slice(index + 1).every((later) => exclusive(part, later, follow)),
  );
}

function endlessRun(pattern: Pattern): Characters {
  const last = flatten(pattern).findLast((item) => item.kind !== 'lastLineEnd');
  return last?.kind === 'repeat' && last.max === Infinity && last.body.kind === 'set' ? last.body.set : [];
}

/** Spells out each `$` that ends the pattern. That keeps whether it matches, but not where the match ends. */
function consumeFinalBreak(pattern: Pattern, isNeeded: boolean): Pattern {
  const inside = (part: Pattern): Pattern => consumeFinalBreak(part, isNeeded);
  if (pattern.kind === 'lastLineEnd') return isNeeded ? sequence([optionally(LINE_BREAK), END]) : END;
  if (pattern.kind === 'group') return { ...pattern, body: inside(pattern.body) };
  if (pattern.kind === 'choice') return choice(pattern.parts.map(inside));
  if (pattern.kind !== 'sequence') return pattern;
  return sequence([...pattern.parts.slice(0, -1), ...pattern.parts.slice(-1).map(inside)]);
}

/** The pattern as an argument, with the reason when it has grown. */
export function patternSql(source: string): Sql {
  const note = 'In Java, . stops at five kinds of line break, and $ also matches before one that ends the text.';
  return noted(operand(source), source.includes('\u2028') ? note : undefined);
}

/** Whether the pattern matches anywhere in the subject. */
export function nativeTest(subject: Sql, original: Pattern): Sql | undefined {
  const literal = literalOf(original);
  if (literal !== undefined) return sql`CONTAINS(${subject}, ${literal})`;
  const run = endlessRun(original);
  // Java's $ does not match between CR and LF.
  const splitsBreak = overlap(edgeOf(original, 'last'), CR) && !includes(run, LF);
  const items = itemsOf(splitsBreak ? original : consumeFinalBreak(original, !includes(run, LINE_ENDS)));
  const isWhole = items[0]?.kind === 'start' && items.at(-1)?.kind === 'end';
  const pattern = sequence(isWhole ? items.slice(1, -1) : items);
  const source = toPosix(pattern)?.source;
  if (source === undefined) return undefined;
  if (isWhole) return sql`REGEXP_LIKE(${subject}, ${patternSql(pattern.kind === 'choice' ? `(${source})` : source)})`;
  const found = mayBeEmpty(pattern)
    ? sql`REGEXP_LIKE(${subject}, ${patternSql(`(.|\n)*(${source})(.|\n)*`)})`
    : sql`REGEXP_INSTR(${subject}, ${patternSql(source)}) > 0`;
  return noted(found, 'Spark looks for a match anywhere. RLIKE in Snowflake must match the whole text.');
}

export interface Use {
  /** The groups whose text is read. */
  readonly groups: readonly number[];
  /** Whether every match is wanted, or only the first. */
  readonly all: boolean;
}

/**
 * The pattern in Snowflake's dialect, if it finds the same matches and groups there.
 * After a final `$` the match also takes in the text's last line break, as the group `FINAL_BREAK`.
 */
export function nativeMatcher(original: Pattern, use: Use): PosixRegex | undefined {
  const items = itemsOf(original);
  const endsLine = items.at(-1)?.kind === 'lastLineEnd';
  const body = endsLine ? sequence(items.slice(0, -1)) : original;
  if (somePart(body, (part) => part.kind === 'repeat' && part.lazy)) return undefined;
  if (use.groups.some((index) => capturesUnevenly(body, index))) return undefined;
  if (!isRuns(body) && !isDeterministic(body, [])) return undefined;
  // Dialects differ on an empty match that follows another match.
  const matchesOnce = flatten(body)[0]?.kind === 'start';
  if (!items.length || (use.all && mayBeEmpty(body) && !(matchesOnce && endsLine))) return undefined;
  if (!endsLine) return toPosix(body);
  if (overlap(edgeOf(body, 'last'), LINE_ENDS)) {
    // A greedy run that takes line breaks too always reaches the very end.
    return includes(endlessRun(body), LINE_ENDS) ? toPosix(sequence([body, END])) : undefined;
  }
  if (mayBeEmpty(body) && !matchesOnce) return undefined;
  const match: Pattern = use.groups.includes(0) ? { kind: 'group', index: WHOLE_MATCH, body } : body;
  const regex = toPosix(sequence([match, { kind: 'group', index: FINAL_BREAK, body: optionally(LINE_BREAK) }, END]));
  return regex && { ...regex, groups: new Map([...regex.groups, [0, regex.groups.get(WHOLE_MATCH) ?? 0]]) };
}

/** The characters that are a whole match by themselves, wherever they stand. */
export function loneMatches(pattern: Pattern): Characters {
  if (pattern.kind === 'set') return pattern.set;
  if (somePart(pattern, (part) => !childrenOf(part).length && part.kind !== 'set')) return [];
  if (pattern.kind === 'repeat' && pattern.min > 1) return [];
  const solid = pattern.kind === 'sequence' ? pattern.parts.filter((part) => !mayBeEmpty(part)) : [];
  return solid.length > 1 ? [] : union(...(solid.length ? solid : childrenOf(pattern)).map(loneMatches));
}
