import type { Settings } from '../settings.ts';
import type { TimestampKind } from '../types/sql-type.ts';
import { binaryFormat, fromHex, toHex } from './binary.ts';
import { compareText } from './compare.ts';
import { formatDatetime, outputFormat } from './datetime-text.ts';
import { decimalText, parseDecimal, withoutTrailingZeros } from './decimal.ts';
import { is, isArray, isObject, type Nullable, type ObjectValue, type Temporal, type Value } from './value.ts';

type Extra = Uint8Array | Temporal;

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const BARE = /[^,\]}]+/y;
const WORDS = new Map<string, Nullable>([
  ['null', null],
  ['true', true],
  ['false', false],
  ['undefined', undefined],
]);

export function sortedEntries(object: ObjectValue): [string, Value][] {
  return [...object].sort(([a], [b]) => compareText(a, b));
}

/** Snowflake shows 16 digits. We add the 17th where it is needed to tell two doubles apart. */
function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const short = value.toExponential(15);
  const text = (Number(short) === value ? short : value.toExponential(16)).replace(/e([-+])(\d)$/, 'e$10$2');
  return Object.is(value, -0) ? `-${text}` : text;
}

function write(value: Nullable, extra: (value: Extra) => string): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number') return doubleText(value);
  if (value === undefined || value === null || typeof value === 'boolean') return String(value);
  if (isArray(value)) return `[${Array.from(value, (item) => write(item, extra)).join(',')}]`;
  if (isObject(value)) {
    return `{${sortedEntries(value)
      .map(([key, item]) => `${JSON.stringify(key)}:${write(item, extra)}`)
      .join(',')}}`;
  }
  return is(value, 'NUMBER') ? decimalText(withoutTrailingZeros(value)) : extra(value);
}

/** The JSON text that Snowflake shows, in which dates, times and binary values look like strings. */
export function toJson(value: Nullable, settings: Settings): string {
  return write(value, (extra) =>
    JSON.stringify(
      extra instanceof Uint8Array
        ? binaryFormat(settings.BINARY_OUTPUT_FORMAT).write(extra)
        : formatDatetime(extra, outputFormat(extra, settings), settings.TIMEZONE),
    ),
  );
}

/**
 * How DuckDB holds a semi-structured value: JSON with sorted keys, so that equal values are equal text. A FLOAT always
 * has an exponent, and what JSON lacks is tagged, as in `@DATE 19000`.
 */
export function toCanonical(value: Nullable): string {
  return write(value, (extra) => {
    if (extra instanceof Uint8Array) return `@BINARY ${toHex(extra)}`;
    if (extra.kind === 'DATE') return `@DATE ${extra.days}`;
    return extra.kind === 'TIME' ? `@TIME ${extra.nanos}` : `@${extra.kind} ${extra.nanos} ${extra.offsetMinutes}`;
  });
}

function readBare(text: string): Nullable {
  if (WORDS.has(text)) return WORDS.get(text);
  if (text[0] !== '@') return /[eIN]/.test(text) ? Number(text) : parseDecimal(text);
  const [kind, first = '', second] = text.slice(1).split(' ');
  if (kind === 'BINARY') return fromHex(first);
  if (kind === 'DATE') return { kind, days: Number(first) };
  if (kind === 'TIME') return { kind, nanos: BigInt(first) };
  return { kind: kind as TimestampKind, nanos: BigInt(first), offsetMinutes: Number(second) };
}

/** Reads what `toCanonical` wrote, and nothing else. */
export function fromCanonical(text: string): Nullable {
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const [token] = pattern.exec(text)!;
    at += token.length;
    return token;
  };
  const readString = (): string => {
    const token = take(STRING);
    return token.includes('\\') ? (JSON.parse(token) as string) : token.slice(1, -1);
  };
  const readItems = <Item>(close: string, item: () => Item): Item[] => {
    const items: Item[] = [];
    if (text[++at] === close) at++;
    else
      do items.push(item());
      while (text[at++] === ',');
    return items;
  };
  const readEntry = (): [string, Value] => {
    const key = readString();
    at++;
    return [key, read() ?? null];
  };
  const read = (): Nullable => {
    if (text[at] === '"') return readString();
    if (text[at] === '[') return readItems(']', read);
    return text[at] === '{' ? new Map(readItems('}', readEntry)) : readBare(take(BARE));
  };
  return read();
}
