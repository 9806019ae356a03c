import type { Options } from './options.ts';

/** JSON as it was written: a number is its text, and an object keeps its order and its repeated keys. */
export type Json =
  | { readonly kind: 'null' | 'boolean' | 'integer' | 'float' | 'string'; readonly text: string }
  | { readonly kind: 'array'; readonly items: readonly Json[] }
  | { readonly kind: 'object'; readonly entries: readonly (readonly [string, Json])[] };

/** What Spark may be told to accept besides standard JSON, and whether it does by default. */
const LENIENCIES = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: true,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

export type Dialect = Partial<Record<keyof typeof LENIENCIES, boolean>>;

export function dialectOf(options: Options): Dialect {
  return Object.fromEntries(Object.entries(LENIENCIES).map(([name, usual]) => [name, options.flag(name, usual)]));
}

/** Only where it differs from Spark's default. */
export function unusualOf(dialect: Dialect): [string, boolean][] {
  return Object.entries(dialect).filter(([name, value]) => value !== LENIENCIES[name as keyof Dialect]);
}

const MAX_DEPTH = 1000;
const BLANK = /[ \t\r\n]*/y;
const BLANK_OR_COMMENT = /(?:[ \t\r\n]|\/\/.*|\/\*[^]*?\*\/)*/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y;
const BARE_NAME = /[\w$@#*+\-\p{L}]+/uy;
const BARE_VALUE = /[\w.+-]+/y;
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', '/': '/' }),
);

export class MalformedJson extends Error {}

export class JsonReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect = {},
  ) {}

  get isAtEnd(): boolean {
    return this.peek() === undefined;
  }

  value(depth = 0): Json {
    if (depth > MAX_DEPTH) this.fail();
    if (this.accept('[')) return { kind: 'array', items: this.list(']', () => this.value(depth + 1)) };
    if (this.accept('{'))
      return { kind: 'object', entries: this.list('}', () => [this.key(), this.value(depth + 1)] as const) };
    const string = this.string();
    if (string !== undefined) return { kind: 'string', text: string };
    const text = this.take(BARE_VALUE) ?? this.fail();
    if (text === 'null') return { kind: 'null', text };
    if (text === 'true' || text === 'false') return { kind: 'boolean', text };
    if (this.dialect.allowNonNumericNumbers && /^(NaN|[+-]INF|[+-]?Infinity)$/.test(text))
      return { kind: 'float', text };
    if (!/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) || (/^-?0\d/.test(text) && !this.dialect.allowNumericLeadingZeros))
      this.fail();
    return { kind: /[.e]/i.test(text) ? 'float' : 'integer', text };
  }

  private fail(): never {
    throw new MalformedJson(`The JSON is malformed near character ${this.at + 1}.`);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  private peek(): string | undefined {
    this.take(this.dialect.allowComments ? BLANK_OR_COMMENT : BLANK);
    return this.text[this.at];
  }

  private accept(symbol: string): boolean {
    return this.peek() === symbol && ++this.at > 0;
  }

  private list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(close)) items.push(items.length === 0 || this.accept(',') ? item() : this.fail());
    return items;
  }

  private key(): string {
    const key = this.string() ?? (this.dialect.allowUnquotedFieldNames ? this.take(BARE_NAME) : undefined);
    return key !== undefined && this.accept(':') ? key : this.fail();
  }

  private string(): string | undefined {
    const { allowSingleQuotes, allowUnquotedControlChars, allowBackslashEscapingAnyCharacter } = this.dialect;
    if (this.peek() !== '"' && !(allowSingleQuotes && this.peek() === "'")) return undefined;
    const raw = (this.take(STRING) ?? this.fail()).slice(1, -1);
    if (!allowUnquotedControlChars && /[^ -\uffff]/.test(raw)) this.fail();
    return raw.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, other: string) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      const isAllowed = other !== 'u' && (allowBackslashEscapingAnyCharacter || (allowSingleQuotes && other === "'"));
      return ESCAPES.get(other) ?? (isAllowed ? other : this.fail());
    });
  }
}

/** Undefined unless the whole text is one value in standard JSON. */
export function standardJson(text: string): Json | undefined {
  try {
    const reader = new JsonReader(text);
    const json = reader.value();
    return reader.isAtEnd ? json : undefined;
  } catch (error) {
    if (error instanceof MalformedJson) return undefined;
    throw error;
  }
}

export function everyPart(json: Json, test: (part: Json) => boolean): boolean {
  const parts =
    json.kind === 'array' ? json.items : json.kind === 'object' ? json.entries.map(([, value]) => value) : [];
  return test(json) && parts.every((part) => everyPart(part, test));
}

export const hasDistinctKeys = (json: Json): boolean =>
  json.kind !== 'object' || new Map(json.entries).size === json.entries.length;
