import type { Expression, WindowSpec } from '../plan/expression.ts';
import { SparkflakeError, unsupported, type ErrorDetails } from '../syntax/errors.ts';
import { checkSourceLength } from '../syntax/source.ts';
import type { Span } from '../syntax/span.ts';
import { tokenize, type Token } from './lexer.ts';
import { explainMistake, type Mistake } from './mistakes.ts';

export interface ParseOptions {
  /** Maps a span of the SQL text to its place in the program that holds the text. */
  readonly place?: (span: Span) => Span;
  /** A list binds `?` markers in order; a record binds `:name` markers. */
  readonly parameters?: readonly Expression[] | Readonly<Record<string, Expression>>;
}

/** `OVER w`, waiting for the WINDOW clause that comes later in the text. */
export interface WindowReference {
  readonly name: string;
  readonly token: Token;
  readonly window: { spec: WindowSpec };
}

export const MAX_NESTING = 200;
/** `a + b + …`, joins and unions need no recursion here, but they do in every later stage. */
export const MAX_CHAIN = 500;

/** The parser's place in the tokens. Methods that take keys match them against consecutive tokens. */
export class Cursor {
  readonly text: string;
  readonly options: ParseOptions;
  readonly tokens: readonly Token[];
  index = 0;
  positionalParameters = 0;
  windowReferences: WindowReference[] = [];
  /** The column name that an expression has when it is selected without an alias. */
  readonly impliedNames = new Map<Expression, string>();
  private depth = 0;

  constructor(text: string, options: ParseOptions) {
    checkSourceLength(text);
    this.text = text;
    this.options = options;
    this.tokens = tokenize(text);
  }

  get token(): Token {
    return this.tokens[this.index]!;
  }

  peek(ahead: number): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  /** The token after the bracket that closes the one `ahead`. */
  afterBrackets(ahead = 0): Token {
    const { closer } = this.peek(ahead);
    return this.tokens.at(closer === undefined ? -1 : closer + 1)!;
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.index++;
    return token;
  }

  at(key: string, ...more: string[]): boolean {
    return this.token.key === key && more.every((next, index) => this.peek(index + 1).key === next);
  }

  get atStatementEnd(): boolean {
    return this.token.kind === 'end' || this.token.key === ';';
  }

  accept(key: string, ...more: string[]): boolean {
    if (this.token.key !== key || !this.at(key, ...more)) return false;
    this.index += 1 + more.length;
    return true;
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) this.fail(/\w/.test(key) ? key : `'${key}'`);
  }

  acceptOneOf<Key extends string>(...choices: Key[]): Key | undefined {
    return (choices as string[]).includes(this.token.key) ? (this.next().key as Key) : undefined;
  }

  expectOneOf<Key extends string>(...choices: Key[]): Key {
    return this.acceptOneOf(...choices) ?? this.fail(`${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`);
  }

  /** One or more items with commas between them. */
  list<T>(item: (cursor: Cursor) => T): T[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  bracketed<T>(content: (cursor: Cursor) => T): T {
    this.expect('(');
    const result = content(this);
    this.expect(')');
    return result;
  }

  bracketedList<T>(item: (cursor: Cursor) => T): T[] {
    return this.bracketed(() => this.list(item));
  }

  /** Like `bracketedList`, but `()` is allowed. */
  bracketedItems<T>(item: (cursor: Cursor) => T): T[] {
    return this.accept('(', ')') ? [] : this.bracketedList(item);
  }

  /** Every recursive rule goes through here, so that deep nesting never overflows the stack. */
  nested<T>(rule: (cursor: Cursor) => T): T {
    if (++this.depth > MAX_NESTING) this.overLimit(`This is nested more than ${MAX_NESTING} levels deep.`);
    const result = rule(this);
    this.depth--;
    return result;
  }

  checkChain(length: number): void {
    if (length > MAX_CHAIN) this.overLimit(`More than ${MAX_CHAIN} operations follow one another here.`);
  }

  overLimit(message: string, suggestion = 'Split it into smaller steps.'): never {
    throw new SparkflakeError('limit', message, {
      code: 'QUERY_TOO_COMPLEX',
      suggestion,
      span: this.place(this.token),
    });
  }

  place({ start, end }: Span): Span {
    return this.options.place?.({ start, end }) ?? { start, end };
  }

  /** From `first` to the last token taken. */
  from(first: Token): Span {
    return this.place({ start: first.start, end: Math.max(first.end, this.tokens[this.index - 1]?.end ?? 0) });
  }

  /** The current token does not fit the grammar. */
  fail(expected?: string): never {
    const { message, span, ...details } = explainMistake(this.tokens, this.index, expected);
    throw new SparkflakeError('syntax', message, { code: 'PARSE_SYNTAX_ERROR', ...details, span: this.place(span!) });
  }

  /** What began at `first` fits the grammar, but Spark's parser rejects it. */
  reject(first: Token, message: string, code = 'PARSE_SYNTAX_ERROR', details: ErrorDetails = {}): never {
    throw new SparkflakeError('syntax', message, { code, ...details, span: this.from(first) });
  }

  rejectAs(first: Token, { message, code, ...details }: Mistake): never {
    this.reject(first, message, code, details);
  }

  /** Spark accepts what began at `first`, and we do not. */
  refuse(first: Token, feature: string, suggestion: string): never {
    throw unsupported(feature, suggestion, this.from(first));
  }
}
