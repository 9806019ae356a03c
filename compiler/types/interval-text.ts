import type { DataType, DayTimeField, YearMonthField } from './data-type.ts';
import { trimAll } from './datetime-text.ts';

export type IntervalType = Extract<DataType, { kind: 'yearMonthInterval' | 'dayTimeInterval' }>;
type IntervalField = YearMonthField | DayTimeField;

/** Each field in months or microseconds, and the mark that stands before it when it is not the first. */
export const FIELDS: Record<IntervalField, { readonly size: bigint; readonly mark: string }> = {
  year: { size: 12n, mark: '' },
  month: { size: 1n, mark: '-' },
  day: { size: 86_400_000_000n, mark: '' },
  hour: { size: 3_600_000_000n, mark: ' ' },
  minute: { size: 60_000_000n, mark: ':' },
  second: { size: 1_000_000n, mark: ':' },
};
const FIELD_ORDER = Object.keys(FIELDS) as IntervalField[];

/** The units of `1 week 2 hours`: the field that each counts as, and its size. */
const UNITS = new Map<string, readonly [IntervalField, bigint]>([
  ...FIELD_ORDER.map((field) => [field, [field, FIELDS[field].size]] as const),
  ['week', ['day', 7n * FIELDS.day.size]],
  ['millisecond', ['second', 1000n]],
  ['microsecond', ['second', 1n]],
]);

const fits = (value: bigint, bits: number): boolean => BigInt.asIntN(bits, value) === value;
const isYearMonth = (field: IntervalField): boolean => field === 'year' || field === 'month';
const fractionMicros = (digits = ''): bigint => BigInt(digits.slice(0, 6).padEnd(6, '0'));
export const fieldsOf = ({ start, end }: IntervalType): IntervalField[] =>
  FIELD_ORDER.slice(FIELD_ORDER.indexOf(start), FIELD_ORDER.indexOf(end) + 1);
export const qualifier = ({ start, end }: IntervalType): string =>
  (start === end ? start : `${start} to ${end}`).toUpperCase();

interface UnitTotals {
  months: bigint;
  days: bigint;
  micros: bigint;
  readonly fields: Set<IntervalField>;
}

function addUnits(text: string): UnitTotals | undefined {
  const body = trimAll(text)
    .toLowerCase()
    .replace(/^interval\s+/, '');
  const item = /([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d{0,9}))?\s+([a-z]+?)s?(?:\s+|$)/y;
  const totals: UnitTotals = { months: 0n, days: 0n, micros: 0n, fields: new Set() };
  do {
    const [, sign, whole = '', fraction, unitName = ''] = item.exec(body) ?? [];
    const unit = UNITS.get(unitName);
    if (!unit || (fraction && unitName !== 'second')) return undefined;
    const [field, size] = unit;
    const amount = (BigInt(whole) * size + fractionMicros(fraction)) * (sign === '-' ? -1n : 1n);
    if (isYearMonth(field)) totals.months += amount;
    else if (field === 'day') totals.days += amount / FIELDS.day.size;
    else totals.micros += amount;
    totals.fields.add(field);
  } while (item.lastIndex < body.length);
  return fits(totals.months, 32) && fits(totals.days, 32) && fits(totals.micros, 64) ? totals : undefined;
}

/** `1 day 2 hours`, typed by the units in it. Months together with days or less make a calendar interval. */
export function parseUnitsInterval(text: string): { readonly type: DataType; readonly value: string } | undefined {
  const totals = addUnits(text);
  if (!totals) return undefined;
  const used = FIELD_ORDER.filter((field) => totals.fields.has(field));
  const [start, end] = [used[0]!, used.at(-1)!];
  if (isYearMonth(start) !== isYearMonth(end)) {
    return { type: { kind: 'calendarInterval' }, value: `${totals.months} ${totals.days} ${totals.micros}` };
  }
  const value = totals.months + totals.days * FIELDS.day.size + totals.micros;
  const type = { kind: isYearMonth(start) ? 'yearMonthInterval' : 'dayTimeInterval', start, end } as IntervalType;
  return fits(value, 64) ? { type, value: String(value) } : undefined;
}

function parseFields(text: string, type: IntervalType): string | undefined {
  const wrapped = new RegExp(`^INTERVAL\\s+([+-]?)'(.*)'\\s+${qualifier(type).replaceAll(' ', '\\s+')}$`, 'i');
  const [, outerSign, body = text] = wrapped.exec(text) ?? [];
  const fields = fieldsOf(type);
  const later = fields.slice(1).map((field) => FIELDS[field].mark + (field === 'month' ? '(\\d+)' : '(\\d\\d?)'));
  const decimals = type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '';
  const match = new RegExp(`^([+-]?)(\\d+)${later.join('')}${decimals}$`).exec(body);
  if (!match) return undefined;
  let total = fractionMicros(match[fields.length + 2]);
  for (const [index, field] of fields.entries()) {
    const amount = BigInt(match[index + 2]!) * FIELDS[field].size;
    if (index > 0 && amount >= FIELDS[fields[index - 1]!].size) return undefined;
    total += amount;
  }
  if ((outerSign === '-') !== (match[1] === '-')) total = -total;
  return fits(total, type.kind === 'yearMonthInterval' ? 32 : 64) ? String(total) : undefined;
}

/** The plan's value for `CAST(text AS type)`: from `1-2`, `INTERVAL '1 02' DAY TO HOUR` or `1 year 2 days`. */
export function parseInterval(text: string, type: DataType): string | undefined {
  if (type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval') return parseFields(trimAll(text), type);
  const totals = addUnits(text);
  return totals && `${totals.months} ${totals.days} ${totals.micros}`;
}

function secondsText(micros: bigint): string {
  const size = micros < 0n ? -micros : micros;
  const decimals = `.${String(size % 1_000_000n).padStart(6, '0')}`.replace(/\.?0*$/, '');
  return `${micros < 0n ? '-' : ''}${size / 1_000_000n}${decimals}`;
}

function calendarText(value: string): string {
  const [months = 0n, days = 0n, micros = 0n] = value.split(' ').map(BigInt);
  const { hour, minute } = FIELDS;
  const amounts = {
    years: String(months / 12n),
    months: String(months % 12n),
    days: String(days),
    hours: String(micros / hour.size),
    minutes: String((micros % hour.size) / minute.size),
    seconds: secondsText(micros % minute.size),
  };
  const parts = Object.entries(amounts).filter(([, amount]) => amount !== '0');
  return parts.map(([unit, amount]) => `${amount} ${unit}`).join(' ') || '0 seconds';
}

/** What Spark prints for the plan's value of an interval: `INTERVAL '1-2' YEAR TO MONTH`, or `1 years 2 days`. */
export function intervalText(type: DataType, value: string): string {
  if (type.kind !== 'yearMonthInterval' && type.kind !== 'dayTimeInterval') return calendarText(value);
  const total = BigInt(value);
  let rest = total < 0n ? -total : total;
  let text = total < 0n ? '-' : '';
  for (const field of fieldsOf(type)) {
    const { size, mark } = FIELDS[field];
    const amount = field === 'second' ? secondsText(rest) : String(rest / size);
    const padded = size < FIELDS.day.size && !isYearMonth(field) && rest < 10n * size;
    text += (field === type.start ? '' : mark) + (padded ? '0' : '') + amount;
    rest %= size;
  }
  return `INTERVAL '${text}' ${qualifier(type)}`;
}
