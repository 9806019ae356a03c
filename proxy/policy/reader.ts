import type { Token } from '../../compiler/snowflake/lexer.ts';
import { proxyError } from '../errors.ts';

export const isWord = (token: Token | undefined, value: string) => token?.kind === 'word' && token.value === value;
export const isSymbol = (token: Token | undefined, value: string) => token?.kind === 'symbol' && token.value === value;
export const isName = (token: Token | undefined) => token?.kind === 'word' || token?.kind === 'quoted';

export function refuse(token: Token | undefined, message: string, suggestion: string): never {
  throw proxyError('STATEMENT_REFUSED', message, suggestion, token?.span);
}

/** Reads the head of a statement. */
export class Reader {
  readonly #tokens: readonly Token[];
  #index: number;

  constructor(tokens: readonly Token[], start = 0) {
    this.#tokens = tokens;
    this.#index = start;
  }

  /** Undefined at the end. */
  get next(): Token | undefined {
    return this.#tokens[this.#index];
  }

  get rest(): readonly Token[] {
    return this.#tokens.slice(this.#index);
  }

  take(): Token | undefined {
    return this.#tokens[this.#index++];
  }

  /** Takes the first of the phrases that comes next, such as `OR REPLACE`. */
  accept(...phrases: readonly string[]): string | undefined {
    for (const phrase of phrases) {
      const words = phrase.split(' ');
      if (!words.every((word, offset) => isWord(this.#tokens[this.#index + offset], word))) continue;
      this.#index += words.length;
      return phrase;
    }
    return undefined;
  }

  acceptSymbol(symbol: string): boolean {
    return isSymbol(this.next, symbol) && this.take() !== undefined;
  }

  /** The exact parts of a dotted name. Undefined for one that is computed, as by IDENTIFIER(). */
  name(): string[] | undefined {
    if (isWord(this.next, 'IDENTIFIER') || isWord(this.next, 'TABLE')) return undefined;
    const parts: string[] = [];
    do {
      if (parts.length === 1 && isSymbol(this.next, '.')) parts.push('PUBLIC');
      else if (isName(this.next)) parts.push(this.take()!.value);
      else return undefined;
    } while (this.acceptSymbol('.'));
    return parts;
  }
}
