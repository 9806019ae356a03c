// The ways in which a column of text could be read. Each sees every value, and keeps what decides its type.
import { BOOLEAN, DATE, decimal, DOUBLE, LONG, TIMESTAMP, TIMESTAMP_NTZ } from '../../compiler/types/data-type.ts';
import type { DataType } from '../../compiler/types/data-type.ts';
import { parseDecimal } from '../values/numbers.ts';
import type { SparkValue } from '../values/value.ts';
import { epochMicros, readMoment, serialMoment, type Moment } from './moments.ts';
import { plainNumber, splitUnit } from './numbers.ts';
import { quoted, type DateOrder, type DecimalMark } from './options.ts';

export interface Sighting {
  readonly text: string;
  readonly line: number;
}

export interface Typed {
  readonly type: DataType;
  readonly convert: (text: string) => SparkValue;
  /** Each goes on from "In the column X, ". */
  readonly remarks: readonly string[];
}

const MAX_PRECISION = 38;
const DOUBLE_DIGITS = 15;

export abstract class Reading {
  misses = 0;
  firstMiss?: Sighting;

  observe(text: string, line: number): void {
    if (this.accepts(text)) return;
    this.misses++;
    this.firstMiss ??= { text, line };
  }

  protected abstract accepts(text: string): boolean;
  /** Undefined if no type holds all the values exactly. */
  abstract typed(): Typed | undefined;
}

export class BooleanReading extends Reading {
  constructor(private readonly isForced = false) {
    super();
  }

  protected accepts(text: string): boolean {
    return (this.isForced ? /^(true|false|yes|no|[tfyn10])$/i : /^(true|false)$/i).test(text);
  }

  typed(): Typed {
    return { type: BOOLEAN, convert: (text) => /^[ty1]/i.test(text), remarks: [] };
  }
}

const significantDigits = (plain: string) => plain.replace(/[eE].*|\D/g, '').replace(/^0+|0+$/g, '');

function isExactAsDouble(plain: string): boolean {
  if (plain.length <= DOUBLE_DIGITS) return true;
  const digits = significantDigits(plain);
  const value = Number(plain);
  if (digits === significantDigits(String(value))) return true;
  return (
    digits.length <= 17 && digits === significantDigits(value.toPrecision(digits.length || 1)) && plain.includes('.')
  );
}

export class NumberReading extends Reading {
  /** The first value that was not written plainly, and how it was read. */
  private respelled?: string;
  private wholeDigits = 1;
  private scale = 0;
  private isFloating = false;
  private hasFraction = false;
  private fitsLong = true;
  private fitsDouble = true;

  constructor(
    readonly mark: DecimalMark,
    private readonly isForced = false,
  ) {
    super();
  }

  plain(text: string): string | undefined {
    const amount = this.isForced ? (splitUnit(text)?.amount ?? text) : text;
    return plainNumber(amount, this.mark, this.isForced);
  }

  protected accepts(text: string): boolean {
    const plain = this.plain(text);
    if (plain === undefined) return false;
    if (plain !== text && Number(text) !== Number(plain)) this.respelled ??= `${quoted(text)} was read as ${plain}`;
    this.fitsDouble &&= isExactAsDouble(plain);
    if (/[eEnN]/.test(plain)) return (this.isFloating = true);
    const point = plain.indexOf('.');
    this.wholeDigits = Math.max(this.wholeDigits, (point < 0 ? plain.length : point) - Number(plain[0] === '-'));
    this.hasFraction ||= point >= 0 && !Number.isInteger(Number(plain));
    if (point >= 0) this.scale = Math.max(this.scale, plain.length - point - 1);
    else if (plain.length > 18)
      this.fitsLong &&= plain.length <= 20 && BigInt.asIntN(64, BigInt(plain)) === BigInt(plain);
    return true;
  }

  typed(): Typed | undefined {
    const { scale, isFloating, fitsDouble } = this;
    const remarks = this.respelled ? [`${this.respelled}, and others likewise.`] : [];
    const plain = this.respelled ? (text: string) => this.plain(text)! : (text: string) => text;
    const precision = this.wholeDigits + scale;
    if (!isFloating && scale === 0 && this.fitsLong)
      return { type: LONG, convert: (text) => BigInt(this.plain(text)!), remarks };
    if (!isFloating && (!fitsDouble || scale === 0) && precision <= MAX_PRECISION && scale < MAX_PRECISION)
      return { type: decimal(precision, scale), convert: (text) => parseDecimal(this.plain(text)!, scale)!, remarks };
    if (!fitsDouble && !isFloating && !this.isForced) return undefined;
    if (!isFloating && !this.hasFraction)
      remarks.push('every number is whole, but they are written with decimals and so are doubles.');
    if (!fitsDouble) remarks.push('some numbers have more digits than a double holds, and were rounded.');
    return { type: DOUBLE, convert: (text) => Number(plain(text)), remarks };
  }
}

const CAVEATS = {
  century: 'years of two digits were read as 1969 to 2068.',
  nanoseconds: 'times were cut to microseconds, which is all that Spark holds.',
};

export class DateReading extends Reading {
  private hasTime = false;
  private hasZone = false;
  private lacksZone = false;
  private readonly caveats = new Set<string>();

  constructor(
    readonly order: DateOrder,
    private readonly isForced = false,
  ) {
    super();
  }

  moment(text: string): Moment | undefined {
    return readMoment(text, this.order) ?? (this.isForced ? serialMoment(text) : undefined);
  }

  protected accepts(text: string): boolean {
    const moment = this.moment(text);
    if (!moment) return false;
    this.hasTime ||= moment.micros !== undefined;
    if (moment.offsetMinutes === undefined) this.lacksZone = true;
    else this.hasZone = true;
    if (moment.caveat) this.caveats.add(CAVEATS[moment.caveat]);
    return true;
  }

  typed(): Typed {
    const remarks = [...this.caveats];
    if (this.hasZone && this.lacksZone) remarks.push('some times have a zone, and the others were read as UTC.');
    if (!this.hasTime) return { type: DATE, convert: (text) => this.moment(text)!.days, remarks };
    return {
      type: this.hasZone ? TIMESTAMP : TIMESTAMP_NTZ,
      convert: (text) => epochMicros(this.moment(text)!),
      remarks,
    };
  }
}
