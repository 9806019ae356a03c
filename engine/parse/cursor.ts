import { syntaxError, tokenize, type Token } from '../../compiler/snowflake/lexer.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { compileError, unsupported } from '../errors.ts';
import { LIMITS, tooDeep } from '../limits.ts';
import type { TimestampKind } from '../types/sql-type.ts';
import type { Name } from './ast.ts';

const MAX_NAME_LENGTH = 255;

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const RESERVED = words(`
  ALL ALTER AND ANY AS BETWEEN BY CHECK COLUMN CONNECT CREATE CURRENT DELETE DISTINCT DROP ELSE EXISTS FOLLOWING FOR FROM
  GRANT GROUP HAVING ILIKE IN INCREMENT INSERT INTERSECT INTO IS LIKE MINUS NOT NULL OF ON OR ORDER QUALIFY REGEXP REVOKE
  RLIKE ROW ROWS SAMPLE SELECT SET SOME START TABLE TABLESAMPLE THEN TO TRIGGER UNION UNIQUE UPDATE VALUES WHENEVER WHERE
  WINDOW WITH`);

/** What the session adds to the meaning of the text. */
export interface Dialect {
  readonly timestamp: TimestampKind;
  /** The text of a session variable, for IDENTIFIER($name). */
  variable(name: string): string;
}

/** A place in a statement's tokens. */
export class Cursor {
  readonly sql: string;
  readonly dialect: Dialect;
  private readonly tokens: readonly Token[];
  /** How many statements come before this one in a `->>` chain. */
  pipedResults = 0;
  private index = 0;
  private depth = 0;

  constructor(sql: string, dialect: Dialect) {
    this.sql = sql;
    this.dialect = dialect;
    this.tokens = tokenize(sql);
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  /** The keyword or symbol ahead, or '' for any other token. */
  word(ahead = 0): string {
    const token = this.peek(ahead);
    return token?.kind === 'word' || token?.kind === 'symbol' ? token.value : '';
  }

  next(): Token {
    const token = this.peek() ?? this.fail();
    this.index++;
    return token;
  }

  at(...sequence: string[]): boolean {
    return this.word() === sequence[0] && sequence.every((word, ahead) => this.word(ahead) === word);
  }

  accept(...sequence: string[]): boolean {
    if (!this.at(...sequence)) return false;
    this.index += sequence.length;
    return true;
  }

  acceptOne<const Word extends string>(...choices: Word[]): Word | undefined {
    const first = this.word();
    return first ? choices.find((choice) => choice.startsWith(first) && this.accept(...choice.split(' '))) : undefined;
  }

  expect(...sequence: string[]): void {
    for (const word of sequence) if (!this.accept(word)) this.fail();
  }

  expectOne<const Word extends string>(...choices: Word[]): Word {
    return this.acceptOne(...choices) ?? this.fail();
  }

  expectEnd(): void {
    if (this.peek()) this.fail();
  }

  fail(suggestion?: string): never {
    const span = this.peek()?.span ?? { start: this.sql.length, end: this.sql.length };
    const isReserved = RESERVED.has(this.word()) && [',', ')', 'FROM', ''].includes(this.word(1));
    const hint = isReserved
      ? `${this.word()} is a reserved word. To use it as a name, put it in double quotes.`
      : undefined;
    throw syntaxError(this.sql, span, `unexpected '${this.textOf(span) || '<EOF>'}'`, suggestion ?? hint);
  }

  /** Snowflake has the feature that starts here, and the engine does not. */
  refuse(feature: string, suggestion = 'Run it on a Snowflake account.'): never {
    throw unsupported(`${feature} in the local engine`, suggestion, this.peek()?.span);
  }

  get offset(): number {
    return this.peek()?.span.start ?? this.sql.length;
  }

  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.tokens[this.index - 1]?.span.end ?? 0) };
  }

  textOf({ start, end }: Span): string {
    return this.sql.slice(start, end);
  }

  /** Every way in which the grammar recurses passes through here. */
  nested<Item>(item: (cursor: Cursor) => Item): Item {
    if (++this.depth > LIMITS.nesting) throw tooDeep('nesting', LIMITS.nesting, this.peek()?.span);
    const result = item(this);
    this.depth--;
    return result;
  }

  list<Item>(item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  inParentheses<Item>(item: (cursor: Cursor) => Item): Item {
    this.expect('(');
    const result = item(this);
    this.expect(')');
    return result;
  }

  /** `(a, b)`, or `()` if `mayBeEmpty`. */
  parenthesizedList<Item>(item: (cursor: Cursor) => Item, mayBeEmpty = false): Item[] {
    return this.inParentheses(() => (mayBeEmpty && this.at(')') ? [] : this.list(item)));
  }

  skipParentheses(): void {
    this.expect('(');
    while (!this.accept(')')) {
      if (this.at('(')) this.nested(() => this.skipParentheses());
      else this.next();
    }
  }

  atIdentifier(ahead = 0): boolean {
    const token = this.peek(ahead);
    return token?.kind === 'quoted' || (token?.kind === 'word' && !RESERVED.has(token.value));
  }

  identifier(): string {
    if (!this.atIdentifier()) this.fail();
    const { value, span } = this.next();
    if (value.length > MAX_NAME_LENGTH) {
      throw compileError(
        `Object name '${value.slice(0, 20)}…' exceeds maximum length limit of ${MAX_NAME_LENGTH} characters.`,
        { span },
      );
    }
    return value;
  }

  identifiers(): string[] {
    return this.parenthesizedList(() => this.identifier());
  }

  /** A dotted name, or IDENTIFIER('…'). In `db..t` the schema is PUBLIC. */
  name(): Name {
    const start = this.offset;
    if (this.accept('IDENTIFIER', '(')) return this.indirectName(start);
    const parts = [this.identifier()];
    while (this.at('.') && (this.atIdentifier(1) || this.word(1) === '.')) {
      this.next();
      if (this.accept('.')) parts.push('PUBLIC');
      parts.push(this.identifier());
    }
    return { parts, span: this.spanFrom(start) };
  }

  /** The name that a string or variable spells, up to the closing parenthesis. */
  indirectName(start: number): Name {
    const text = this.text();
    this.expect(')');
    const span = this.spanFrom(start);
    try {
      const inner = new Cursor(text, this.dialect);
      const { parts } = inner.name();
      inner.expectEnd();
      return { parts, span };
    } catch {
      throw compileError(`invalid identifier '${text}'`, { code: '000904', span });
    }
  }

  /** A string, or a session variable that holds one. */
  text(): string {
    return this.peek()?.kind === 'variable' ? this.dialect.variable(this.next().value) : this.string();
  }

  string(): string {
    return this.peek()?.kind === 'string' ? this.next().value : this.fail();
  }

  integer(): bigint {
    const sign = this.accept('-') ? -1n : 1n;
    const token = this.peek();
    return token?.kind === 'number' && /^\d+$/.test(token.value) ? sign * BigInt(this.next().value) : this.fail();
  }
}
