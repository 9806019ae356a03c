import type { JavaRegex } from './pattern.ts';

/** Text to insert, and the numbers of the groups to copy. */
export type Replacement = readonly (string | number)[];

/** Undefined for one that Java rejects, which it does only once something matches. */
export function parseReplacement(text: string, regex: JavaRegex): Replacement | undefined {
  const parts: (string | number | undefined)[] = [];
  for (const [token, escaped, name, digits] of text.matchAll(/\\(.)|\$\{(\w+)\}|\$(\d+)|./gsu)) {
    if (name) parts.push(regex.groupNames.get(name));
    else if (digits) {
      let length = digits.length;
      while (Number(digits.slice(0, length)) > regex.groupCount) length--;
      parts.push(length ? Number(digits.slice(0, length)) : undefined, ...digits.slice(length));
    } else parts.push(token === '$' || token === '\\' ? undefined : (escaped ?? token));
  }
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

export const groupsIn = (replacement: Replacement): number[] => replacement.filter((part) => typeof part === 'number');

/** Undefined when it needs a group past the ninth. */
export function posixReplacement(replacement: Replacement, groups: ReadonlyMap<number, number>): string | undefined {
  if (groupsIn(replacement).some((index) => groups.get(index)! > 9)) return undefined;
  return replacement
    .map((part) => (typeof part === 'number' ? `\\${groups.get(part)}` : part.replace('\\', '\\\\')))
    .join('');
}

export function javaReplacement(replacement: Replacement, groups: ReadonlyMap<number, number>): string {
  return replacement
    .map((part, index) => {
      if (typeof part === 'number') return `$${groups.get(part)}`;
      return part.replace(typeof replacement[index - 1] === 'number' ? /[\\$\d]/ : /[\\$]/, '\\$&');
    })
    .join('');
}
