import { RE2JS, RE2JSSyntaxException } from 're2js';
import { runtimeError } from '../../errors.ts';

/** A Snowflake regular expression with its parameters. */
export interface Pattern {
  readonly regex: RE2JS;
  /** In RE2's syntax, with the flags inside. */
  readonly source: string;
  readonly isEmpty: boolean;
  /** Whether the parameters ask for a group instead of the whole match. */
  readonly extracts: boolean;
}

const TOKEN = /\\x(?:\{\w*\}|\w\w)|\\[0-7]{1,3}|\\[^]|\[\^?\]?(?:\[:\^?\w+:\]|\\[^]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[^]/gu;
const QUANTIFIER = /^(?:[*+?]|\{.+)$/;
/** What RE2 takes from Perl and Snowflake does not. */
const PERL_ESCAPE = /^\\[pPQEAzC]$/;
const MAX_CACHED = 200;

function invalid(pattern: string, reason: string): Error {
  return runtimeError(`Invalid regular expression: '${pattern}', ${reason}`, '100048');
}

/** POSIX has no `(?…)`, and reads `a+?` as `(a+)?`, where Perl's syntax reads a lazy repeat. */
function fromPosix(pattern: string): string {
  const open: number[] = [];
  let [source, atom, isRepeated] = ['', -1, false];
  for (const token of pattern.match(TOKEN) ?? []) {
    const escape = token.match(/\\[^]/g)?.find((each) => PERL_ESCAPE.test(each));
    if (escape) throw invalid(pattern, `invalid escape sequence: ${escape}`);
    if (QUANTIFIER.test(token)) {
      if (atom < 0) throw invalid(pattern, `no argument for repetition operator: ${token}`);
      if (isRepeated) source = `${source.slice(0, atom)}(?:${source.slice(atom)})`;
    } else {
      if (token === '(') open.push(source.length);
      atom = token === ')' ? (open.pop() ?? -1) : token === '(' || token === '|' ? -1 : source.length;
    }
    isRepeated = QUANTIFIER.test(token);
    source += token;
  }
  return source;
}

function compile(pattern: string, parameters: string): Pattern {
  const unknown = /[^cimes]/.exec(parameters);
  if (unknown)
    throw runtimeError(`Invalid parameter value: ${parameters}. Reason: unknown option '${unknown[0]}'`, '100050');
  const ignoresCase = parameters.lastIndexOf('i') > parameters.lastIndexOf('c');
  const flags = (ignoresCase ? 'i' : '') + parameters.replace(/[^ms]/g, '');
  const source = (flags && `(?${flags})`) + fromPosix(pattern);
  try {
    const regex = RE2JS.compile(source, RE2JS.LONGEST_MATCH);
    return { regex, source, isEmpty: pattern === '', extracts: parameters.includes('e') };
  } catch (error) {
    throw error instanceof RE2JSSyntaxException ? invalid(pattern, error.getDescription()) : error;
  }
}

const cache = new Map<string, Pattern>();

export function patternOf(pattern: string, parameters = 'c'): Pattern {
  const key = `${parameters.length} ${parameters}${pattern}`;
  if (!cache.has(key)) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(key, compile(pattern, parameters));
  }
  return cache.get(key)!;
}
