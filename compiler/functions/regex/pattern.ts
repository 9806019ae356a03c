import { complement, EVERYTHING, intersection, onlyCharacter, union, type Characters } from './characters.ts';

/** A Java regular expression, with its flags already applied to the parts that they affect. */
export type Pattern =
  | { readonly kind: 'set'; readonly set: Characters }
  /** One character with a Unicode property, in JavaScript's spelling. */
  | { readonly kind: 'property'; readonly source: string }
  /** `lastLineEnd` is Java's `$`: the end, or just before a line break that ends the text. */
  | { readonly kind: 'start' | 'end' | 'lastLineEnd' }
  /** Any other test of a position, in JavaScript's spelling. */
  | { readonly kind: 'boundary'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'group'; readonly index: number; readonly body: Pattern }
  | Repeat
  | { readonly kind: 'atomic'; readonly body: Pattern }
  | { readonly kind: 'look'; readonly opener: '=' | '!' | '<=' | '<!'; readonly body: Pattern }
  | { readonly kind: 'backreference'; readonly index: number };

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface JavaRegex {
  readonly pattern: Pattern;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

export const oneOf = (set: Characters): Pattern => ({ kind: 'set', set });

export const itemsOf = (pattern: Pattern): readonly Pattern[] =>
  pattern.kind === 'sequence' ? pattern.parts : [pattern];

export function sequence(parts: readonly Pattern[]): Pattern {
  const items = parts.flatMap(itemsOf);
  return items.length === 1 ? items[0]! : { kind: 'sequence', parts: items };
}

export const choice = (parts: readonly Pattern[]): Pattern =>
  parts.length === 1 ? parts[0]! : { kind: 'choice', parts };

// The algebra of character classes. Each argument matches exactly one character.

export function anyOf(classes: readonly Pattern[]): Pattern {
  const sets = classes.flatMap((part) => (part.kind === 'set' ? [part.set] : []));
  const others = classes.filter((part) => part.kind !== 'set');
  return choice(sets.length || !others.length ? [oneOf(union(...sets)), ...others] : others);
}

export function noneOf(body: Pattern): Pattern {
  if (body.kind === 'set') return oneOf(complement(body.set));
  return sequence([{ kind: 'look', opener: '!', body }, oneOf(EVERYTHING)]);
}

export function bothOf(a: Pattern, b: Pattern): Pattern {
  if (a.kind === 'set' && b.kind === 'set') return oneOf(intersection(a.set, b.set));
  return sequence([{ kind: 'look', opener: '=', body: a }, b]);
}

export function childrenOf(pattern: Pattern): readonly Pattern[] {
  return 'parts' in pattern ? pattern.parts : 'body' in pattern ? [pattern.body] : [];
}

export function somePart(pattern: Pattern, test: (part: Pattern) => boolean): boolean {
  return test(pattern) || childrenOf(pattern).some((child) => somePart(child, test));
}

export function mayBeEmpty(pattern: Pattern): boolean {
  if (pattern.kind === 'set' || pattern.kind === 'property') return false;
  if (pattern.kind === 'choice') return pattern.parts.some(mayBeEmpty);
  if (pattern.kind === 'look' || (pattern.kind === 'repeat' && pattern.min === 0)) return true;
  return childrenOf(pattern).every(mayBeEmpty);
}

/** The characters that a match can start with, or end with. */
export function edgeOf(pattern: Pattern, side: 'first' | 'last'): Characters {
  if (pattern.kind === 'set') return pattern.set;
  if (pattern.kind === 'property' || pattern.kind === 'backreference') return EVERYTHING;
  const parts = side === 'first' ? childrenOf(pattern) : childrenOf(pattern).toReversed();
  const solid = pattern.kind === 'sequence' ? parts.findIndex((part) => !mayBeEmpty(part)) : -1;
  return union(...(solid < 0 ? parts : parts.slice(0, solid + 1)).map((part) => edgeOf(part, side)));
}

export const hasGroup = (pattern: Pattern, index: number): boolean =>
  somePart(pattern, (part) => part.kind === 'group' && part.index === index);

/** Whether the group takes part in every match. */
export function alwaysCaptures(pattern: Pattern, index: number): boolean {
  if (index === 0 || (pattern.kind === 'group' && pattern.index === index)) return true;
  if (pattern.kind === 'choice' || (pattern.kind === 'repeat' && pattern.min === 0)) return false;
  if (pattern.kind === 'look' && pattern.opener.endsWith('!')) return false;
  return childrenOf(pattern).some((child) => alwaysCaptures(child, index));
}

/** Whether the group may be skipped or empty in a later round of a loop. Dialects disagree on what it then holds. */
export function capturesUnevenly(pattern: Pattern, index: number): boolean {
  return somePart(
    pattern,
    (part) =>
      part.kind === 'repeat' &&
      part.max > 1 &&
      hasGroup(part.body, index) &&
      (mayBeEmpty(part.body) || !alwaysCaptures(part.body, index)),
  );
}

/** The one text that the pattern matches, if it is that plain. */
export function literalOf(pattern: Pattern): string | undefined {
  const characters = itemsOf(pattern).map((item) => (item.kind === 'set' ? onlyCharacter(item.set) : undefined));
  return characters.includes(undefined) ? undefined : characters.join('');
}
