import { unsupported } from '../../syntax/errors.ts';
import { badConstant } from '../string/shared.ts';
import { charactersOf, codeOf, complement, eitherCase, EVERYTHING, LINE_ENDS } from './characters.ts';
import { namedClass, shorthand, VERTICAL_SPACE } from './classes.ts';
import { anyOf, bothOf, choice, noneOf, oneOf, sequence, type JavaRegex, type Pattern } from './pattern.ts';

const MAX_DEPTH = 200;
const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

const BREAK = String.raw`[\n\r\x85\u2028\u2029]`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
/** For `\b`, Java counts the letters and digits of every script, and the accents on them. */
const AFTER_WORD = String.raw`(?<=_|[\p{L}\p{Nd}]\p{Mn}*)`;
const BEFORE_WORD = String.raw`(?=[\p{L}\p{Nd}_]|(?<=[\p{L}\p{Nd}]\p{Mn}*)\p{Mn})`;
const WORD_EDGE = `${AFTER_WORD}(?!${BEFORE_WORD})|(?!${AFTER_WORD})${BEFORE_WORD}`;

const boundary = (source: string): Pattern => ({ kind: 'boundary', source });

export function refuseFeature(feature: string): never {
  throw unsupported(`In a regular expression, ${feature}`, 'Write the pattern without it.');
}

/** Spells out `\Q...\E`, so that the reader need not know of it. */
function unquote(source: string): string {
  return source.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (whole, quoted?: string) =>
    quoted === undefined ? whole : [...quoted].map((character) => `\\x{${codeOf(character).toString(16)}}`).join(''),
  );
}

class PatternReader {
  private readonly text: string;
  private position = 0;
  private flags = '';
  private depth = 0;
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();

  constructor(private readonly source: string) {
    this.text = unquote(source);
  }

  whole(): JavaRegex {
    const pattern = this.alternatives();
    if (this.position < this.text.length) this.fail('A closing bracket has no opening one');
    return { pattern, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private fail(problem: string): never {
    throw badConstant(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `The regular expression '${this.source}' is invalid. ${problem}.`,
      'To match a special character itself, put a backslash before it. In a SQL string, write the backslash twice.',
    );
  }

  /** `token` must be sticky. */
  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const match = token.exec(this.text);
    if (match) this.position = token.lastIndex;
    return match;
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private peek(): string | undefined {
    if (this.has('x')) this.take(/(?:[ \t-\r]|#.*)*/y);
    return this.text[this.position];
  }

  private nested(read: () => Pattern): Pattern {
    if (++this.depth > MAX_DEPTH) refuseFeature(`nesting more than ${MAX_DEPTH} deep`);
    const pattern = read();
    this.depth--;
    return pattern;
  }

  private alternatives(): Pattern {
    const branches: Pattern[] = [];
    do {
      const items: Pattern[] = [];
      while (!'|)'.includes(this.peek() ?? ')')) {
        if (!this.setsFlags()) items.push(this.repeated(this.atom()));
      }
      branches.push(sequence(items));
    } while (this.take(/\|/y));
    return choice(branches);
  }

  private applyFlags(on = '', off = ''): void {
    const expand = (flags: string): string => flags.replace('U', 'Uu');
    this.flags = [...this.flags, ...expand(on)].filter((flag) => !expand(off).includes(flag)).join('');
  }

  private setsFlags(): boolean {
    const match = this.take(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
    if (match) this.applyFlags(match[1], match[2]);
    return !!match;
  }

  private repeated(body: Pattern): Pattern {
    this.peek();
    const match = this.take(/(?:([*+?])|\{(\d+)(,(\d*))?\})([?+]?)/y);
    if (!match) return body;
    const [, sign, from, comma, to, mode] = match;
    const min = sign ? Number(sign === '+') : Number(from);
    const max = sign === '?' ? 1 : sign || to === '' ? Infinity : comma ? Number(to) : min;
    if (max < min || min >= 2 ** 31) this.fail('A repetition has an impossible range');
    const repeat: Pattern = { kind: 'repeat', body, min, max, lazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
  }

  private atom(): Pattern {
    // Java lets a count follow nothing, and then ignores it.
    if (/^\{\d+(,\d*)?\}/.test(this.text.slice(this.position))) return sequence([]);
    const character = this.take(/./suy)![0];
    const unixLines = this.has('d');
    switch (character) {
      case '(':
        return this.nested(() => this.group());
      case '[':
        return this.characterClass();
      case '\\':
        return this.escapedAtom();
      case '.':
        return oneOf(this.has('s') ? EVERYTHING : complement(unixLines ? charactersOf('\n') : LINE_ENDS));
      case '^':
        if (!this.has('m')) return { kind: 'start' };
        return boundary(unixLines ? String.raw`(?<=^|\n)(?!$)` : `(?<=^|${BREAK})${NOT_INSIDE_CRLF}(?!$)`);
      case '$':
        if (!this.has('m')) return this.lastLineEnd();
        return boundary(unixLines ? String.raw`(?=\n|$)` : `(?=${BREAK}|$)${NOT_INSIDE_CRLF}`);
      default:
        if ('*+?{'.includes(character)) this.fail(`'${character}' has nothing to repeat`);
        return this.range(codeOf(character));
    }
  }

  private lastLineEnd(): Pattern {
    return this.has('d') ? boundary(String.raw`(?=\n?$)`) : { kind: 'lastLineEnd' };
  }

  private range(first: number, last = first): Pattern {
    return oneOf(this.has('i') ? eitherCase([[first, last]], this.has('u')) : [[first, last]]);
  }

  private group(): Pattern {
    const outerFlags = this.flags;
    const opening = this.take(/\?(?:(<?[=!])|(>)|([idmsuxU]*)(?:-([idmsuxU]*))?:)|\?<([a-zA-Z][a-zA-Z\d]*)>|(?!\?)/y);
    const [, look, atomic, on, off, name] = opening ?? this.fail('A group starts with an unknown construct');
    const index = look || atomic || on !== undefined ? undefined : ++this.groupCount;
    if (name && this.groupNames.has(name)) this.fail(`Two groups are named ${name}`);
    if (name) this.groupNames.set(name, index!);
    this.applyFlags(on, off);
    const body = this.alternatives();
    if (!this.take(/\)/y)) this.fail('A group is not closed');
    this.flags = outerFlags;
    if (look) return { kind: 'look', opener: look as '=' | '!' | '<=' | '<!', body };
    return atomic ? { kind: 'atomic', body } : index ? { kind: 'group', index, body } : body;
  }

  private escapedAtom(): Pattern {
    if (this.take(/X|G|b\{g\}/y)) refuseFeature('\\X, \\G or \\b{g}');
    const index = this.backreference();
    if (index && this.has('i')) refuseFeature('a back-reference that ignores case');
    if (index) return { kind: 'backreference', index };
    switch (this.take(/[AzZbBR]/y)?.[0]) {
      case 'A':
        return { kind: 'start' };
      case 'z':
        return { kind: 'end' };
      case 'Z':
        return this.lastLineEnd();
      case 'b':
        return boundary(`(?:${WORD_EDGE})`);
      case 'B':
        return boundary(`(?!${WORD_EDGE})`);
      case 'R':
        return choice([sequence([this.range(13), this.range(10)]), VERTICAL_SPACE]);
      default:
        return this.escapedClass() ?? this.range(this.escapedCharacter());
    }
  }

  private backreference(): number | undefined {
    const name = this.take(/k<(\w+)>/y)?.[1];
    if (name) return this.groupNames.get(name) ?? this.fail(`No group is named ${name}`);
    let digits = this.take(/[1-9]/y)?.[0];
    if (!digits) return undefined;
    while (/\d/.test(this.text[this.position] ?? '') && Number(digits + this.text[this.position]) <= this.groupCount) {
      digits += this.text[this.position++];
    }
    return Number(digits);
  }

  private escapedClass(): Pattern | undefined {
    const letter = this.take(/[dswhv]/iy)?.[0];
    if (letter) return shorthand(letter, this.has('U'));
    const match = this.take(/([pP])(?:\{([^}]+)\}|([A-Z]))/y);
    if (!match) return undefined;
    const name = (match[2] ?? match[3])!;
    const named = namedClass(name, this.flags) ?? refuseFeature(`the class \\p{${name}}`);
    return match[1] === 'p' ? named : noneOf(named);
  }

  private escapedCharacter(): number {
    if (this.take(/N\{/y)) refuseFeature('a character given by its name');
    const pair = this.take(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) return codeOf(String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)));
    const hex = this.take(/x[\da-fA-F]{2}|x\{[\da-fA-F]+\}|u[\da-fA-F]{4}/y)?.[0];
    const code = hex && parseInt(hex.replace(/[xu{}]/g, ''), 16);
    if (typeof code === 'number') return code <= 0x10ffff ? code : this.fail('A code point is too large');
    const octal = this.take(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y)?.[0];
    if (octal) return parseInt(octal, 8);
    const control = this.take(/c(.)/suy)?.[1];
    if (control) return codeOf(control) ^ 64;
    const character = this.take(/./suy)?.[0] ?? this.fail('It ends with a backslash');
    if (!/[a-zA-Z\d]/.test(character)) return codeOf(character);
    return CONTROL_ESCAPES[character] ?? this.fail(`\\${character} is not an escape`);
  }

  private characterClass(): Pattern {
    const negated = this.take(/\^/y);
    const operands: Pattern[][] = [[]];
    for (let isFirst = true; this.peek() !== ']' || isFirst; isFirst = false) {
      if (this.take(/&&/y)) operands.push([]);
      else operands.at(-1)!.push(this.take(/\[/y) ? this.nested(() => this.characterClass()) : this.classItem());
    }
    this.position++;
    const [first, ...others] = operands.filter((items) => items.length).map(anyOf);
    const body = others.reduce(bothOf, first ?? this.fail('A character class is empty'));
    return negated ? noneOf(body) : body;
  }

  private classItem(): Pattern {
    const escaped = this.take(/\\/y);
    const named = escaped && this.escapedClass();
    if (named) return named;
    const first = escaped ? this.escapedCharacter() : this.plainCharacter();
    if (!this.take(/-(?![[\]])/y)) return this.range(first);
    const last = this.take(/\\/y) ? this.escapedCharacter() : this.plainCharacter();
    return last < first ? this.fail('A range of characters runs backwards') : this.range(first, last);
  }

  private plainCharacter(): number {
    return codeOf(this.take(/./suy)?.[0] ?? this.fail('A character class is not closed'));
  }
}

/** Reads a pattern as `java.util.regex` does. */
export function parseJavaRegex(source: string): JavaRegex {
  return new PatternReader(source).whole();
}
