import { compileError } from '../errors.ts';
import { datePartNamed, DAYS_IN, MONTHS_IN, NANOS_IN, type DatePart } from '../values/date-parts.ts';
import type { IntervalTerm } from './ast.ts';
import type { Cursor } from './cursor.ts';

const FIELDS: readonly DatePart[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

function acceptField(cursor: Cursor): DatePart | undefined {
  const field = FIELDS.find((part) => cursor.accept(part.toUpperCase()));
  if (field && cursor.at('(')) cursor.skipParentheses();
  return field;
}

/** `'1 year, 2 days'`, where a bare number counts seconds. */
function constantTerms(text: string): (IntervalTerm | undefined)[] {
  return text.split(',').map((term) => {
    const [, count, unit] = /^\s*([-+]?\d+)\s*([a-z]*)\s*$/i.exec(term) ?? [];
    const part = datePartNamed(unit || 'second');
    return count && part && (MONTHS_IN[part] ?? DAYS_IN[part] ?? NANOS_IN[part])
      ? { part, count: BigInt(count) }
      : undefined;
  });
}

/** `'1 02:03:04.5' DAY TO SECOND`. */
function fieldTerms(text: string, first: DatePart, last: DatePart): (IntervalTerm | undefined)[] {
  const [, minus, whole = '', fraction] = /^\s*(?:\+|(-))?(\d+(?:[- :]\d+)*)(?:\.(\d{1,9}))?\s*$/.exec(text) ?? [];
  const parts = FIELDS.slice(FIELDS.indexOf(first), FIELDS.indexOf(last) + 1);
  const counts = whole.split(/[- :]/);
  const mixesKinds = parts.includes('month') && parts.includes('day');
  if (!whole || mixesKinds || counts.length !== parts.length || (fraction && last !== 'second')) return [undefined];
  const terms = parts.map((part, index) => ({ part, count: BigInt(counts[index]!) }));
  if (fraction) terms.push({ part: 'nanosecond', count: BigInt(fraction.padEnd(9, '0')) });
  // A day of a typed interval is 24 hours, which is why it turns a DATE into a timestamp.
  return terms
    .map(({ part, count }) => (part === 'day' ? { part: 'hour' as const, count: count * 24n } : { part, count }))
    .map(({ part, count }) => ({ part, count: minus ? -count : count }));
}

/** What follows the word INTERVAL. */
export function parseInterval(cursor: Cursor): { terms: IntervalTerm[]; typed: boolean } {
  const start = cursor.offset;
  const text = cursor.string();
  const first = acceptField(cursor);
  const last = first && cursor.accept('TO') ? (acceptField(cursor) ?? cursor.fail()) : first;
  const terms = first && last ? fieldTerms(text, first, last) : constantTerms(text);
  if (terms.every((term) => term !== undefined)) return { terms, typed: !!first };
  throw compileError(`'${text}' is not a valid interval.`, { span: cursor.spanFrom(start) });
}
