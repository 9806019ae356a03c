// Reads JSON as people save it: one document or many, with comments and closing commas, and numbers kept as written.
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { JsonNumber, type Json } from '../values/json.ts';
import { fileError, quoted } from './options.ts';

export interface JsonRecord {
  readonly value: Json;
  readonly line: number;
  /** The offset after it. */
  readonly end: number;
}

const MAX_DEPTH = 100;
const NUMBER = /-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|Infinity)|NaN/y;
const WORDS = Object.entries({ true: true, false: false, null: null });
const [QUOTE, BACKSLASH, LINE_FEED, SPACE] = [0x22, 0x5c, 0x0a, 0x20];

export class JsonScanner {
  /** The first key that an object has twice. The later value wins. */
  repeatedKey?: { readonly key: string; readonly line: number };
  private at = 0;
  private line = 1;

  /** `text` has only `\n` for line ends. */
  constructor(private readonly text: string) {}

  /** Each value of the file, with the items of a list in place of the list. */
  *records(): Generator<JsonRecord> {
    while (this.peek() !== '') {
      if (!this.accept('[')) yield this.record();
      else for (let isFirst = true; this.continues(']', isFirst); isFirst = false) yield this.record();
      this.accept(',');
    }
  }

  /** The items of one list of the object that is the whole file. */
  *recordsUnder(key: string): Generator<JsonRecord> {
    this.expect('{');
    for (let isFirst = true; this.continues('}', isFirst); isFirst = false) {
      if (this.key() !== key || !this.accept('[')) this.value(1);
      else for (let first = true; this.continues(']', first); first = false) yield this.record();
    }
    if (this.peek() !== '') this.fail('the end of the file');
  }

  /** If the whole file is one object: its keys, and those of them that hold a list of objects. */
  outline(): { keys: string[]; lists: string[] } | undefined {
    if (!this.accept('{')) return undefined;
    const [keys, lists]: [string[], string[]] = [[], []];
    for (let isFirst = true; this.continues('}', isFirst); isFirst = false) {
      keys.push(this.key());
      if (!this.accept('[')) this.value(1);
      else {
        if (this.peek() === '{') lists.push(keys.at(-1)!);
        for (let first = true; this.continues(']', first); first = false) this.value(2);
      }
    }
    return this.peek() === '' ? { keys, lists } : undefined;
  }

  private record(): JsonRecord {
    this.peek();
    const { line } = this;
    return { value: this.value(0), line, end: this.at };
  }

  /** The next character that is neither space nor comment. */
  private peek(): string {
    const { text } = this;
    for (; ; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === LINE_FEED) this.line++;
      else if (text[this.at] === '/') this.skipComment();
      else if (!(code <= SPACE || code === 0xa0 || code === 0xfeff)) return text[this.at] ?? '';
    }
  }

  /** Stops on the comment's last character. */
  private skipComment(): void {
    const isBlock = this.text[this.at + 1] === '*';
    const end = this.text.indexOf(isBlock ? '*/' : '\n', this.at + 2);
    if (isBlock ? end < 0 : this.text[this.at + 1] !== '/') this.fail('a value');
    const last = isBlock ? end + 1 : (end < 0 ? this.text.length : end) - 1;
    for (; this.at < last; this.at++) if (this.text.charCodeAt(this.at) === LINE_FEED) this.line++;
  }

  private accept(char: string): boolean {
    return this.peek() === char && ++this.at > 0;
  }

  private expect(char: string): void {
    if (!this.accept(char)) this.fail(char);
  }

  private fail(wanted: string): never {
    const rest = this.text.slice(this.at, this.at + 20).split('\n')[0]!;
    if (this.at >= this.text.length) throw fileError(`The JSON ends early, on line ${this.line}.`, 'Export it again.');
    throw fileError(
      `Line ${this.line} is not JSON: it has ${quoted(rest)} where it needs ${wanted}.`,
      'Correct or skip it.',
    );
  }

  private continues(closer: string, isFirst: boolean): boolean {
    if (!isFirst && !this.accept(',') && this.peek() !== closer) this.fail(`a comma or ${closer}`);
    return !this.accept(closer);
  }

  private key(): string {
    if (this.peek() !== '"') this.fail('a name in double quotes');
    const key = this.string();
    this.expect(':');
    return key;
  }

  private string(): string {
    const { text, at: start } = this;
    let [end, hasEscape] = [start + 1, false];
    for (let code; (code = text.charCodeAt(end)) !== QUOTE; end++) {
      if (code === LINE_FEED || end >= text.length) this.fail('a closing quote');
      if (code === BACKSLASH) [end, hasEscape] = [end + 1, true];
    }
    try {
      const value: string = hasEscape ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
      this.at = end + 1;
      return value;
    } catch {
      return this.fail('text with valid escapes');
    }
  }

  private value(depth: number): Json {
    if (depth > MAX_DEPTH)
      throw new SparkflakeError('limit', `Line ${this.line} nests more than ${MAX_DEPTH} deep.`, { code: 'TOO_DEEP' });
    if (this.peek() === '"') return this.string();
    if (this.accept('[')) {
      const items: Json[] = [];
      while (this.continues(']', items.length === 0)) items.push(this.value(depth + 1));
      return items;
    }
    if (this.accept('{')) {
      const members = new Map<string, Json>();
      while (this.continues('}', members.size === 0)) {
        const key = this.key();
        if (members.has(key)) this.repeatedKey ??= { key, line: this.line };
        members.set(key, this.value(depth + 1));
      }
      return members;
    }
    NUMBER.lastIndex = this.at;
    if (NUMBER.test(this.text)) return new JsonNumber(this.text.slice(this.at, (this.at = NUMBER.lastIndex)));
    const [word, value] = WORDS.find(([spelling]) => this.text.startsWith(spelling, this.at)) ?? this.fail('a value');
    this.at += word.length;
    return value;
  }
}
