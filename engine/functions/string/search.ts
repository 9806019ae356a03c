import { compileError } from '../../errors.ts';
import { networkOf } from './addresses.ts';

/** Tells whether one searched text matches. */
export type Finder = (data: string) => boolean;

export interface SearchFunction {
  /** The named arguments, with the values that each may take. The first is the default. */
  readonly options: Readonly<Record<string, readonly string[]>>;
  finder(query: string, options: Readonly<Record<string, string>>): Finder;
}

const DELIMITER = /[ [\];<>(){}|!,'"*&?+/:=@.\-$%\\_\n\r\t]/;

function defaultTokens(value: string): string[] {
  return value.toLowerCase().split(DELIMITER).filter(Boolean);
}

function unicodeTokens(value: string): string[] {
  const segments = new Intl.Segmenter('en', { granularity: 'word' }).segment(value.toLowerCase());
  return [...segments].filter(({ isWordLike }) => isWordLike).map(({ segment }) => segment);
}

/** Whether `query` stands in `data` without cutting a token in two. */
function hasExactly(data: string, query: string): boolean {
  const isBoundary = (at: number) => at === 0 || at === data.length || DELIMITER.test(data.slice(at - 1, at + 1));
  for (let at = data.indexOf(query); at >= 0; at = data.indexOf(query, at + 1)) {
    if (isBoundary(at) && isBoundary(at + query.length)) return true;
  }
  return false;
}

const search: SearchFunction = {
  options: {
    ANALYZER: ['DEFAULT_ANALYZER', 'UNICODE_ANALYZER', 'NO_OP_ANALYZER'],
    SEARCH_MODE: ['OR', 'AND', 'PHRASE', 'EXACT'],
  },
  finder(query, { ANALYZER: analyzer, SEARCH_MODE: mode }) {
    if (analyzer === 'NO_OP_ANALYZER') return (data) => data === query;
    const tokensOf = analyzer === 'UNICODE_ANALYZER' ? unicodeTokens : defaultTokens;
    if (mode === 'EXACT' && tokensOf === unicodeTokens)
      throw compileError('The search mode EXACT cannot be used with UNICODE_ANALYZER.');
    const wanted = tokensOf(query);
    if (wanted.length === 0) return () => false;
    if (mode === 'EXACT') return (data) => hasExactly(data.toLowerCase(), query.toLowerCase());
    return (data) => {
      const found = tokensOf(data);
      if (mode === 'PHRASE') return found.some((_, start) => wanted.every((token, at) => found[start + at] === token));
      return wanted[mode === 'AND' ? 'every' : 'some']((token) => found.includes(token));
    };
  },
};

const ADDRESS_SHAPES = {
  32: /(?<![\d.])\d+(?:\.\d+){3}(?!\.?\d)/g,
  128: /[\da-f]*(?::[\da-f]*){2,7}(?:(?:\.\d+){3})?/gi,
};

const searchIp: SearchFunction = {
  options: {},
  finder(query) {
    const range = networkOf(query);
    if (!range) throw compileError(`Invalid IP address or range for function 'SEARCH_IP': '${query}'`);
    return (data) =>
      (data.match(ADDRESS_SHAPES[range.bits]) ?? []).some((written) => {
        const address = networkOf(written)?.address;
        return address !== undefined && address >= range.first && address <= range.last;
      });
  },
};

export const SEARCH_FUNCTIONS: ReadonlyMap<string, SearchFunction> = new Map([
  ['SEARCH', search],
  ['SEARCH_IP', searchIp],
]);
