import type { Literal } from '../plan/expression.ts';
import { parseInterval, parseUnitsInterval } from '../types/literals.ts';
import { sqlName } from '../types/names.ts';
import { literal } from './build.ts';
import type { Cursor } from './cursor.ts';
import { stringValue, type Token } from './lexer.ts';
import { intervalFields } from './types.ts';

const UNIT = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO|NANO)?SECOND)S?$/;
const BAD_FORMAT = 'INVALID_INTERVAL_FORMAT';

/** Whether an amount and a unit, such as `-1 DAY`, start `ahead` tokens on. */
export function atAmount(cursor: Cursor, ahead: number): boolean {
  const signs = ['+', '-'].includes(cursor.peek(ahead).key) ? 1 : 0;
  const { kind } = cursor.peek(ahead + signs);
  return (kind === 'number' || kind === 'string') && UNIT.test(cursor.peek(ahead + signs + 1).key);
}

function amount(cursor: Cursor): string {
  const negative = cursor.acceptOneOf('+', '-') === '-';
  const token = cursor.next();
  const text = token.kind === 'string' ? stringValue(token) : token.text;
  if (!negative) return text;
  return text.startsWith('-') ? text.slice(1) : `-${text}`;
}

/** Text such as `1 day 2 hours`, as the literal that began at `first`. */
export function unitsLiteral(cursor: Cursor, first: Token, text: string): Literal | undefined {
  const interval = parseUnitsInterval(text);
  if (interval?.type.kind === 'calendarInterval') {
    const suggestion = 'Add two intervals one after the other, or use make_interval.';
    cursor.reject(first, 'An interval cannot mix years or months with days or time.', BAD_FORMAT, { suggestion });
  }
  return interval && literal(interval.type, interval.value, cursor.from(first));
}

function fromToLiteral(cursor: Cursor, first: Token, text: string): Literal {
  const quoted = cursor.peek(-1).kind === 'string';
  const type = intervalFields(cursor);
  if (!quoted) cursor.reject(first, `The value of an ${sqlName(type)} must be a string.`, BAD_FORMAT);
  const value =
    parseInterval(text, type) ?? cursor.reject(first, `'${text}' is not a valid ${sqlName(type)}.`, BAD_FORMAT);
  return literal(type, value, cursor.from(first));
}

/** `INTERVAL 1 DAY 2 HOURS` or `INTERVAL '1 02' DAY TO HOUR`. */
export function intervalConstant(cursor: Cursor): Literal {
  const first = cursor.next();
  const items: string[] = [];
  let valid = true;
  while (atAmount(cursor, 0)) {
    const text = amount(cursor);
    if (cursor.peek(1).key === 'TO') {
      const interval = fromToLiteral(cursor, first, text);
      if (items.length === 0 && !atAmount(cursor, 0)) return interval;
      cursor.reject(first, 'An interval with TO can have no other units.', BAD_FORMAT);
    }
    valid &&= !/[a-z]/i.test(text);
    items.push(`${text} ${cursor.next().text}`);
  }
  const text = items.join(' ');
  const suggestion = 'Only seconds may have a fraction, and the smallest unit is MICROSECOND.';
  const interval = valid ? unitsLiteral(cursor, first, text) : undefined;
  return interval ?? cursor.reject(first, `'${text}' is not a valid interval.`, BAD_FORMAT, { suggestion });
}
