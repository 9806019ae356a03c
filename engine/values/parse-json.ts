import { runtimeError } from '../errors.ts';
import { parseNumberLiteral } from './decimal.ts';
import type { Nullable, Value } from './value.ts';

const BLANK = /\s*/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y;
const BARE = /[^\s,:[\]{}"']+/y;
const MAX_DEPTH = 1000;
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const WORDS = new Map<string, Nullable>([
  ['null', null],
  ['true', true],
  ['false', false],
  ['undefined', undefined],
  ['nan', NaN],
  ['inf', Infinity],
  ['infinity', Infinity],
  ['-inf', -Infinity],
  ['-infinity', -Infinity],
]);

/** Snowflake's lenient JSON: keys may be bare, strings single-quoted, and array items left out. */
class JsonReader {
  private at = 0;
  private readonly text: string;
  private readonly allowDuplicates: boolean;

  constructor(text: string, allowDuplicates: boolean) {
    this.text = text;
    this.allowDuplicates = allowDuplicates;
  }

  document(): Nullable {
    if (this.peek() === undefined) return undefined;
    const value = this.value(0);
    if (this.peek() !== undefined) this.fail('more than one document in the input');
    return value;
  }

  /** A file's values, which may have commas between them. */
  documents(): Nullable[] {
    const values = [];
    for (; this.peek() !== undefined; this.accept(',')) values.push(this.value(0));
    return values;
  }

  private fail(problem: string, position = this.at + 1): never {
    throw runtimeError(`Error parsing JSON: ${problem}, pos ${position}`, '100069');
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  private peek(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 32) this.take(BLANK);
    return this.text[this.at];
  }

  private accept(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.at++;
    return true;
  }

  private string(): string | undefined {
    if (this.peek() !== '"' && this.peek() !== "'") return undefined;
    const token = this.take(STRING) ?? this.fail('unfinished string');
    return token
      .slice(1, -1)
      .replace(/\\(?:u([0-9a-fA-F]{4})|([^]))/g, (_, code: string | undefined, other: string) =>
        code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[other] ?? other),
      );
  }

  private value(depth: number): Nullable {
    if (depth > MAX_DEPTH) this.fail('document is too deeply nested');
    if (this.accept('[')) return this.array(depth + 1);
    if (this.accept('{')) return this.object(depth + 1);
    const string = this.string();
    if (string !== undefined) return string;
    const word = this.take(BARE) ?? this.fail(this.peek() ? `misplaced ${this.peek()}` : 'incomplete value');
    if (WORDS.has(word.toLowerCase())) return WORDS.get(word.toLowerCase());
    const number = parseNumberLiteral(word) ?? this.fail(`unknown keyword "${word}"`);
    return /e/i.test(word) ? Number(word) : number;
  }

  private array(depth: number): Value {
    const items: Nullable[] = [];
    if (this.accept(']')) return items;
    do items.push(this.peek() === ',' || this.peek() === ']' ? undefined : this.value(depth));
    while (this.accept(','));
    if (!this.accept(']')) this.fail(this.peek() ? 'missing comma' : 'incomplete array value');
    return items;
  }

  private object(depth: number): Value {
    const entries = new Map<string, Value>();
    while (!this.accept('}')) {
      const key =
        this.string() ??
        this.take(BARE) ??
        this.fail(this.peek() ? `misplaced ${this.peek()}` : 'incomplete object value');
      if (!this.accept(':')) this.fail('missing colon');
      if (entries.has(key) && !this.allowDuplicates) this.fail(`duplicate object attribute "${key}"`, this.at);
      const value = this.value(depth);
      if (value !== undefined) entries.set(key, value);
      if (!this.accept(',') && this.peek() !== '}')
        this.fail(this.peek() ? 'missing comma' : 'incomplete object value');
    }
    return entries;
  }
}

export function parseJson(text: string, allowDuplicates = false): Nullable {
  return new JsonReader(text, allowDuplicates).document();
}

export function parseJsonDocuments(text: string, allowDuplicates: boolean): Nullable[] {
  return new JsonReader(text, allowDuplicates).documents();
}
