import { arrayOf, BOOLEAN, STRING, structOf, type DataType } from '../../compiler/types/data-type.ts';
import { JsonNumber, jsonText, type Json } from '../values/json.ts';
import type { SparkValue } from '../values/value.ts';
import { ColumnProfile } from './column-profile.ts';
import { columnReader, type TypingContext } from './column-types.ts';
import { asType, quoted, type ColumnType, type ImportOptions } from './options.ts';
import { DateReading } from './readings.ts';

export interface JsonReader {
  readonly type: DataType;
  readonly read: (value: Json) => SparkValue;
}

type Kind = 'text' | 'a number' | 'true or false' | 'a list' | 'an object';

/** An object with more keys than this uses them as data, and would make a struct that is nearly all NULL. */
const MOST_FIELDS = 500;

function kindOf(value: Json): Kind {
  if (typeof value === 'string') return 'text';
  if (value instanceof JsonNumber) return 'a number';
  return typeof value === 'boolean' ? 'true or false' : Array.isArray(value) ? 'a list' : 'an object';
}

const textOf = (value: Json) => (typeof value === 'string' ? value : jsonText(value));

function orNull(type: DataType, read: JsonReader['read']): JsonReader {
  return { type, read: (value) => (value === null || value === undefined ? null : read(value)) };
}
const AS_JSON = orNull(STRING, textOf);

/** In the order of their names, as Spark has them, so that the order of keys in the file does not matter. */
export const byKey = <Value>(members: Map<string, Value>) => [...members].sort(([a], [b]) => (a < b ? -1 : 1));

/** All that was seen at one place of the records. */
export class Shape {
  /** The line where each kind of value first came. */
  private readonly kinds = new Map<Kind, number>();
  private readonly members = new Map<string, Shape>();
  private element?: Shape;
  private numbers?: ColumnProfile;
  /** Only a column's own text is tried as a date. */
  readonly texts?: ColumnProfile;

  constructor(column?: { options: ImportOptions; forced?: ColumnType }) {
    this.texts = column && new ColumnProfile(column.options, column.forced);
  }

  observe(value: Json, line: number): void {
    if (value === null) return;
    if (this.texts?.forced) return this.texts.observe(textOf(value), line);
    const kind = kindOf(value);
    if (!this.kinds.has(kind)) this.kinds.set(kind, line);
    if (typeof value === 'string') this.texts?.observe(value, line);
    else if (value instanceof JsonNumber)
      (this.numbers ??= new ColumnProfile({ decimal: 'point' })).observe(value.text, line);
    else if (Array.isArray(value)) for (const item of value) (this.element ??= new Shape()).observe(item, line);
    else if (value instanceof Map) {
      for (const [key, member] of value) {
        if (!this.members.has(key) && this.members.size <= MOST_FIELDS) this.members.set(key, new Shape());
        this.members.get(key)?.observe(member, line);
      }
    }
  }

  reader(name: string, context: TypingContext): JsonReader {
    const through = (profile: ColumnProfile) => {
      const { type, read } = columnReader(name, profile, context);
      return orNull(type, (value) => read(textOf(value)));
    };
    if (this.texts?.forced) return through(this.texts);
    const [first, second] = this.kinds;
    if (second) {
      const mixture = `${first![0]} on line ${first![1]} and ${second[0]} on line ${second[1]}`;
      context.notes.push({ severity: 'warning', message: `The column ${name} is text, since it has ${mixture}.` });
      return AS_JSON;
    }
    switch (first?.[0]) {
      case 'a number':
        return through(this.numbers!);
      case 'true or false':
        return orNull(BOOLEAN, (value) => value as boolean);
      case 'a list': {
        const { type, read } = this.element?.reader(`${name}[]`, context) ?? AS_JSON;
        return orNull(arrayOf(type), (items) => (items as Json[]).map(read));
      }
      case 'an object':
        return this.structReader(name, context);
      default:
        return this.texts && this.holdsDates(name, context) ? through(this.texts) : AS_JSON;
    }
  }

  /** JSON has no other way to write a date. A number in quotes was put there on purpose, and stays text. */
  private holdsDates(name: string, { notes }: TypingContext): boolean {
    const { nearest, first } = this.texts!;
    if (nearest instanceof DateReading) return true;
    if (nearest?.misses === 0 && /\d/.test(first!.text)) {
      const message = `The column ${name} is text, since its numbers are in quotes, like ${quoted(first!.text)}.`;
      notes.push({ severity: 'note', message, fixes: [asType(name, 'number')] });
    }
    return false;
  }

  private structReader(name: string, context: TypingContext): JsonReader {
    if (this.members.size === 0) return AS_JSON;
    if (this.members.size > MOST_FIELDS) {
      const message = `The column ${name} is JSON text, since its objects have over ${MOST_FIELDS} different keys.`;
      context.notes.push({ severity: 'note', message });
      return AS_JSON;
    }
    const parts = byKey(this.members).map(([key, shape]) => ({ key, ...shape.reader(`${name}.${key}`, context) }));
    const type = structOf(parts.map(({ key, type }) => ({ name: key, type, nullable: true })));
    return orNull(type, (value) => parts.map(({ key, read }) => read((value as Map<string, Json>).get(key))));
  }
}
