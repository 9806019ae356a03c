import { SparkflakeError } from '../syntax/errors.ts';
import type { Span } from '../syntax/span.ts';

export interface Token extends Span {
  /** An `invalid` token is an error only once the parser meets it, since SET takes any text. */
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'symbol' | 'invalid' | 'end';
  readonly text: string;
  /** What the parser matches on: a word in upper case, or a symbol. Empty for the other kinds. */
  readonly key: string;
  /** The text of the hint comments that follow this token. */
  hints?: string[];
  /** For an opening bracket, the index of the one that closes it. */
  closer?: number;
}

export const MAX_TOKENS = 1_000_000;

const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:E[+-]?\d+)?(?:BD|D|F)?|\d+[LSY])(?!\w)/iy;
const WORD = /\w+/y;
const FOREIGN_WORD = /[\p{L}\p{M}\p{N}_]+/uy;
/** `>>` is two tokens, because it also closes two types. */
const SYMBOL = /<=>|<>|!=|<=|>=|==|=>|->|\|\||\|>|::|!>|!<|[-+*/%~&|^<>=!()[\],.;:?]/y;
const LINE_END = /[\r\n]|$/g;
const COMMENT_MARK = /\/\*(?!\+)|\*\//g;

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Comments nest. */
function endOfComment(text: string, start: number): number | undefined {
  COMMENT_MARK.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = COMMENT_MARK.exec(text);
    if (!mark) return undefined;
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return COMMENT_MARK.lastIndex;
}

function endOfQuotes(text: string, start: number, raw: boolean): number | undefined {
  const quote = text[start];
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === quote) {
      if (quote !== '`' || text[index + 1] !== '`') return index + 1;
      index++;
    } else if (text[index] === '\\' && !raw) index++;
  }
  return undefined;
}

const isQuote = (character: string | undefined): boolean => character === "'" || character === '"';

function scan(text: string, start: number): readonly [Token['kind'], number] {
  const first = text[start]!;
  const raw = (first === 'r' || first === 'R') && isQuote(text[start + 1]);
  if (raw || first === '`' || isQuote(first)) {
    const end = endOfQuotes(text, raw ? start + 1 : start, raw || first === '`');
    return end ? [first === '`' ? 'quoted' : 'string', end] : ['invalid', start + (raw ? 2 : 1)];
  }
  if (first === ',' || first === '(' || first === ')') return ['symbol', start + 1];
  const number = first <= '9' && endOf(NUMBER, text, start);
  if (number) return ['number', number];
  const word = endOf(WORD, text, start);
  if (word && !(text.charCodeAt(word) > 127 && endOf(FOREIGN_WORD, text, word))) return ['word', word];
  const symbol = endOf(SYMBOL, text, start);
  if (symbol) return ['symbol', symbol];
  return ['invalid', endOf(FOREIGN_WORD, text, start) ?? start + String.fromCodePoint(text.codePointAt(start)!).length];
}

function tooManyTokens({ start, end }: Token): SparkflakeError {
  return new SparkflakeError('limit', `The SQL has more than ${MAX_TOKENS.toLocaleString('en')} words and signs.`, {
    code: 'SOURCE_TOO_LONG',
    span: { start, end },
    suggestion: 'Move its data into a file, and read that.',
  });
}

/** The last token is always `end`. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const openBrackets: Token[] = [];
  let start = text.startsWith('\uFEFF') ? 1 : 0;
  while (start < text.length) {
    const first = text[start]!;
    if (first === ' ' || (first >= '\t' && first <= '\r')) {
      start++;
    } else if (first === '-' && text[start + 1] === '-') {
      start = endOf(LINE_END, text, start)!;
    } else if (first === '/' && text[start + 1] === '*') {
      const end = endOfComment(text, start);
      const previous = tokens.at(-1);
      if (!end) tokens.push({ kind: 'invalid', text: '/*', key: '', start, end: start + 2 });
      else if (previous && text[start + 2] === '+') (previous.hints ??= []).push(text.slice(start + 3, end - 2));
      start = end ?? text.length;
    } else {
      const [kind, end] = scan(text, start);
      const written = text.slice(start, end);
      const key = kind === 'word' ? written.toUpperCase() : kind === 'symbol' ? written : '';
      const token: Token = { kind, text: written, key, start, end, hints: undefined, closer: undefined };
      if (key === '(') openBrackets.push(token);
      if (key === ')' && openBrackets.length) openBrackets.pop()!.closer = tokens.length;
      if (tokens.push(token) > MAX_TOKENS) throw tooManyTokens(token);
      start = end;
    }
  }
  tokens.push({
    kind: 'end',
    text: '',
    key: '',
    start: text.length,
    end: text.length,
    hints: undefined,
    closer: undefined,
  });
  return tokens;
}

const ESCAPES: Record<string, string> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

/** The text that a string token stands for. */
export function stringValue({ text }: Token): string {
  if (!isQuote(text[0])) return text.slice(2, -1);
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|.)/gs, (_, escape: string) => {
    if (escape.length === 1) return ESCAPES[escape] ?? escape;
    const code = escape.length === 3 ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
    return code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  });
}

export const isName = (token: Token): boolean => token.kind === 'word' || token.kind === 'quoted';

/** Whether the token can only come after a complete item. */
export const endsItem = ({ kind, key }: Token): boolean => kind === 'end' || key === ',' || key === ')' || key === ';';

export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));
