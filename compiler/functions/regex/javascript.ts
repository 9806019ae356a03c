import { complement, DIGITS, onlyCharacter, sameCharacters, WORD, type Characters } from './characters.ts';
import { refuseFeature } from './parse.ts';
import {
  alwaysCaptures,
  capturesUnevenly,
  childrenOf,
  hasGroup,
  mayBeEmpty,
  somePart,
  type Pattern,
} from './pattern.ts';
import { quantifierOf } from './posix.ts';

const LAST_LINE_END = String.raw`(?=(?:\r\n|[\n\r\x85\u2028\u2029])?$)(?!(?<=\r)\n)`;

function spelled(code: number, special: RegExp): string {
  const character = String.fromCodePoint(code);
  return /[\p{C}\p{Zl}\p{Zp}]/u.test(character) ? `\\u{${code.toString(16)}}` : character.replace(special, '\\$&');
}

function javaScriptSet(set: Characters): string {
  if (onlyCharacter(set)) return spelled(set[0]![0], /[\\^$.|?*+()[\]{}]/);
  if (sameCharacters(set, DIGITS)) return '\\d';
  if (sameCharacters(set, WORD)) return '\\w';
  const negated = set.at(-1)?.[1] === 0x10ffff;
  const items = (negated ? complement(set) : set).map((ends) =>
    [...new Set(ends)].map((code) => spelled(code, /[\\^[\]-]/)).join('-'),
  );
  return `[${negated ? '^' : ''}${items.join('')}]`;
}

/** Whether it would rather match nothing than something. Java ends a loop on that, and JavaScript tries again. */
function prefersNothing(pattern: Pattern): boolean {
  return somePart(
    pattern,
    (part) =>
      (part.kind === 'repeat' && part.lazy) || (part.kind === 'choice' && part.parts.slice(0, -1).some(mayBeEmpty)),
  );
}

const refersTo = (pattern: Pattern, index: number): boolean =>
  somePart(pattern, (part) => part.kind === 'backreference' && part.index === index);

/** A reference to a group that took no part fails in Java, and matches nothing in JavaScript. */
function isSetBeforeUse(pattern: Pattern, index: number): boolean {
  if (pattern.kind === 'backreference') return pattern.index !== index;
  const parts = childrenOf(pattern);
  const setter = pattern.kind === 'sequence' ? parts.findIndex((part) => alwaysCaptures(part, index)) : -1;
  return parts.slice(0, setter < 0 ? undefined : setter + 1).every((part) => isSetBeforeUse(part, index));
}

function checkPart(whole: Pattern, part: Pattern, read: readonly number[]): void {
  if (part.kind === 'backreference' && !isSetBeforeUse(whole, part.index)) {
    refuseFeature('a back-reference to a group that may not have matched');
  }
  if (part.kind === 'repeat' && part.min < part.max && mayBeEmpty(part.body) && prefersNothing(part.body)) {
    refuseFeature('repeating something that prefers to match nothing');
  }
  if (part.kind === 'group' && (read.includes(part.index) || refersTo(whole, part.index))) {
    if (capturesUnevenly(whole, part.index)) refuseFeature('reading a group that a repetition may skip or leave empty');
  }
  // JavaScript matches a look-behind from right to left.
  if (part.kind === 'look' && part.opener.startsWith('<')) {
    const isOrdered = somePart(part.body, ({ kind }) => kind === 'atomic' || kind === 'backreference');
    if (isOrdered || read.some((index) => hasGroup(part.body, index))) refuseFeature('capturing in a look-behind');
  }
}

export interface JavaScriptRegex {
  /** For the flag `u`. */
  readonly source: string;
  /** JavaScript's number for each of Java's groups. They differ after an atomic group, which needs one of its own. */
  readonly groups: ReadonlyMap<number, number>;
}

/** Refuses what JavaScript would match differently. `read` lists the groups whose text is used. */
export function toJavaScript(pattern: Pattern, read: readonly number[]): JavaScriptRegex {
  const groups = new Map([[0, 0]]);
  let count = 0;

  function write(part: Pattern): string {
    checkPart(pattern, part, read);
    switch (part.kind) {
      case 'set':
        return javaScriptSet(part.set);
      case 'property':
      case 'boundary':
        return part.source;
      case 'start':
        return '^';
      case 'end':
        return '$';
      case 'lastLineEnd':
        return LAST_LINE_END;
      case 'sequence':
        return part.parts.map((item) => (item.kind === 'choice' ? `(?:${write(item)})` : write(item))).join('');
      case 'choice':
        return part.parts.map(write).join('|');
      case 'group':
        groups.set(part.index, ++count);
        return `(${write(part.body)})`;
      case 'repeat': {
        const body = ['set', 'property', 'group'].includes(part.body.kind)
          ? write(part.body)
          : `(?:${write(part.body)})`;
        return body + quantifierOf(part) + (part.lazy ? '?' : '');
      }
      case 'atomic': {
        const own = ++count;
        return `(?=(${write(part.body)}))(?:\\${own})`;
      }
      case 'look':
        return `(?${part.opener}${write(part.body)})`;
      case 'backreference':
        return `(?:\\${groups.get(part.index)})`;
    }
  }

  return { source: write(pattern), groups };
}
