import { runtimeError } from '../../errors.ts';

/** The digits of a fixed-position model, as `0`, `9`, `X` and `,`. */
export interface FixedDigits {
  readonly kind: 'fixed';
  readonly whole: string;
  /** Absent without a decimal point. */
  readonly fraction?: string;
  /** As written: `EE` to `EEEEEEE`, in either case. */
  readonly exponent?: string;
  readonly hex?: 'X' | 'x';
}

export interface MinimalDigits {
  readonly kind: 'TM' | 'TM9' | 'TME';
  readonly lowerCase: boolean;
  readonly maxDecimals?: number;
  readonly groupSize?: number;
}

export type Digits = FixedDigits | MinimalDigits;

export type Element = (
  Digits | { readonly kind: 'literal'; readonly text: string } | { readonly kind: 'S' | 'MI' | '%' | '_' }
) & {
  /** Whether FM and FX are in force here. */
  readonly compact: boolean;
  readonly exact: boolean;
};

export interface Model {
  readonly elements: readonly Element[];
  readonly dollar: boolean;
  readonly blankZero: boolean;
  /** Where the sign goes: beside the first digit (a leading S, or no sign element), or at its element. */
  readonly sign: 'default' | 'floating' | 'placed';
}

const TOKEN =
  /"((?:[^"]|"")*)"|(TM9\((?:\d+|ALL),\d+\)|TM[9E]?)|([09X][09X,G]*(?:[.D][09]*)?|[.D][09]+)(E{2,7})?|(FM|FX|MI|[S$B%_])|([.,;:=/() -])/giy;
const MAX_CACHED = 200;
const cache = new Map<string, Model>();

function minimalDigits(token: string): MinimalDigits {
  const [name = '', decimals, groupSize] = token.toUpperCase().split(/[(,)]/);
  return {
    kind: name as MinimalDigits['kind'],
    lowerCase: token.startsWith('t'),
    maxDecimals: decimals && decimals !== 'ALL' ? Number(decimals) : undefined,
    groupSize: Number(groupSize) || undefined,
  };
}

function fixedDigits(token: string, exponent: string | undefined): FixedDigits {
  const [whole = '', fraction] = token.toUpperCase().replaceAll('G', ',').split(/[.D]/);
  return { kind: 'fixed', whole, fraction, exponent, hex: /x/i.exec(token)?.[0] as FixedDigits['hex'] };
}

function parse(format: string): Model {
  const bad = (problem: string) => runtimeError(`Bad numeric format model '${format}': ${problem}`, '100096');
  const elements: Element[] = [];
  const seen: string[] = [];
  const modes = { compact: false, exact: false };
  let end = 0;
  for (const [token, quoted, minimal, fixed, exponent, word, symbol] of format.matchAll(TOKEN)) {
    end += token.length;
    const name = word?.toUpperCase();
    if (name === 'FM') modes.compact = !modes.compact;
    else if (name === 'FX') modes.exact = !modes.exact;
    else if (name) {
      if (name !== '_') seen.push(name === 'MI' ? 'S' : name);
      if (name !== '$' && name !== 'B') elements.push({ kind: name as 'S' | 'MI' | '%' | '_', ...modes });
    } else if (minimal ?? fixed) {
      const digits = minimal ? minimalDigits(minimal) : fixedDigits(fixed!, exponent);
      if (
        digits.kind === 'fixed' &&
        digits.hex &&
        (digits.fraction !== undefined || exponent || digits.whole.includes('9'))
      )
        throw bad('hexadecimal digits cannot be mixed with decimal ones, a fraction or an exponent');
      seen.push('digits');
      elements.push({ ...digits, ...modes });
    } else elements.push({ kind: 'literal', text: symbol ?? quoted!.replaceAll('""', '"'), ...modes });
  }
  if (end < format.length) throw bad(`invalid numeric format keyword: '${format.slice(end)}'`);
  if (!seen.includes('digits')) throw bad('no digit format elements in a numeric format');
  if (new Set(seen).size < seen.length) throw bad('it has more than one number, sign or currency element');
  const floats = elements.some(({ kind }) => kind === 'S') && seen.indexOf('S') < seen.indexOf('digits');
  return {
    elements,
    dollar: seen.includes('$'),
    blankZero: seen.includes('B'),
    sign: floats ? 'floating' : seen.includes('S') ? 'placed' : 'default',
  };
}

export function numberModel(format: string): Model {
  if (cache.size > MAX_CACHED) cache.clear();
  if (!cache.has(format)) cache.set(format, parse(format));
  return cache.get(format)!;
}
