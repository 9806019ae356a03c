import { SparkflakeError } from '../../compiler/syntax/errors.ts';

/** A number as it was written, since a double would lose digits. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** `undefined` is an SQL NULL inside an ARRAY. */
export type Json = undefined | null | boolean | string | JsonNumber | Json[] | Map<string, Json>;

const TOKEN = /\s*([[\]{}:,"]|[^\s[\]{}:,"]+)/y;
const WORDS = new Map<string, Json>(Object.entries({ undefined: undefined, null: null, true: true, false: false }));

/** Reads the JSON that Snowflake writes, which may hold `undefined`, `NaN` and `Infinity`. */
export function parseJson(text: string): Json {
  let position = 0;

  function next(): string {
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) throw new SparkflakeError('internal', `A result's JSON ends early: ${text.slice(0, 80)}`);
    position = TOKEN.lastIndex;
    return token;
  }

  function string(): string {
    const start = position - 1;
    while (position < text.length && text[position] !== '"') position += text[position] === '\\' ? 2 : 1;
    const quoted = text.slice(start, ++position);
    return quoted.includes('\\') ? (JSON.parse(quoted) as string) : quoted.slice(1, -1);
  }

  function eachItem(closer: string, read: (token: string) => void): void {
    for (let token = next(); token !== closer; token = next()) if (token !== ',') read(token);
  }

  function value(token: string): Json {
    if (token === '"') return string();
    if (token === '[') {
      const items: Json[] = [];
      eachItem(']', (first) => items.push(value(first)));
      return items;
    }
    if (token === '{') {
      const members = new Map<string, Json>();
      eachItem('}', () => {
        const key = string();
        next();
        members.set(key, value(next()));
      });
      return members;
    }
    return WORDS.has(token) ? WORDS.get(token) : new JsonNumber(token);
  }

  return value(next());
}

/** Compact JSON. `numberText` may respell each number. */
export function jsonText(json: Json, numberText = (text: string) => text): string {
  if (json instanceof JsonNumber) return numberText(json.text);
  if (Array.isArray(json)) return `[${json.map((item) => jsonText(item, numberText)).join(',')}]`;
  if (!(json instanceof Map)) return JSON.stringify(json ?? null);
  const members = Array.from(json, ([key, member]) => `${JSON.stringify(key)}:${jsonText(member, numberText)}`);
  return `{${members.join(',')}}`;
}
