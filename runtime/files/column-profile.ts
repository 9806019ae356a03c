import { hasDateOrder } from './moments.ts';
import { isPlainInteger, plainNumber, splitUnit } from './numbers.ts';
import type { ColumnType, ImportOptions } from './options.ts';
import { BooleanReading, DateReading, NumberReading, type Reading, type Sighting } from './readings.ts';

const MISSING = /^(?:null|none|nil|n\/?a|n\.a\.|\\N|[-–—?]|#(?:N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!))$/i;
/** A reading is given up once it has missed this many values, and more than half. */
const PATIENCE = 20;

/** Stands for NULL among numbers, dates and booleans. In a column of text it stays text. */
export const isMissing = (text: string) => text === '' || (text.length <= 7 && MISSING.test(text));

/** All that one pass over a column of text learns about its type. */
export class ColumnProfile {
  /** The values that are neither empty nor a word for "missing". */
  count = 0;
  missingWords = 0;
  firstMissingWord?: Sighting;
  first?: Sighting;
  /** The first value that means one thing with a decimal point and another with a comma, or in each order of dates. */
  twofold?: Sighting;
  /** Set while every value is a number with this same unit. */
  unit?: string;
  hasLeadingZeros = false;
  /** Every value could be a spreadsheet's number for a recent day. */
  looksLikeSerials = true;

  readonly readings: readonly Reading[];
  private alive: readonly Reading[];

  constructor(
    { decimal, dates }: ImportOptions,
    readonly forced?: ColumnType,
  ) {
    const isForced = forced !== undefined;
    const marks = decimal ? [decimal] : (['point', 'comma'] as const);
    const orders = dates ? [dates] : (['day-first', 'month-first'] as const);
    const byType = {
      text: [],
      boolean: [new BooleanReading(isForced)],
      number: marks.map((mark) => new NumberReading(mark, isForced)),
      date: orders.map((order) => new DateReading(order, isForced)),
    };
    this.alive = this.readings = forced ? byType[forced] : Object.values(byType).flat();
  }

  /** The readings that took every value. */
  get fitting(): Reading[] {
    return this.count > 0 || this.forced ? this.readings.filter(({ misses }) => misses === 0) : [];
  }

  /** The reading that took most values, if it took more than half. */
  get nearest(): Reading | undefined {
    return this.alive.filter(({ misses }) => misses * 2 < this.count).sort((a, b) => a.misses - b.misses)[0];
  }

  observe(cell: string, line: number): void {
    if (this.alive.length === 0 && this.unit === undefined) return;
    const text = cell.trim();
    if (isMissing(text)) {
      if (text !== '' && this.missingWords++ === 0) this.firstMissingWord = { text, line };
      return;
    }
    if (this.count++ === 0) [this.first, this.unit] = [{ text, line }, unitOf(text)];
    else if (this.unit !== undefined && this.unit !== unitOf(text)) this.unit = undefined;
    this.looksLikeSerials &&= /^[2-5]\d{4}([.,]\d+)?$/.test(text);
    this.hasLeadingZeros ||= text[0] === '0' && /^0\d+$/.test(text);
    for (const reading of this.alive) reading.observe(text, line);
    if (!this.twofold && !isPlainInteger(text) && this.isTwofold(text)) this.twofold = { text, line };
    if (this.count % PATIENCE === 0) this.alive = this.alive.filter(({ misses }) => misses * 2 <= this.count);
  }

  private isTwofold(text: string): boolean {
    const [one, other] = this.alive.filter(({ misses }) => misses === 0);
    if (one instanceof NumberReading && other instanceof NumberReading) return one.plain(text) !== other.plain(text);
    if (!(one instanceof DateReading && other instanceof DateReading && hasDateOrder(text))) return false;
    return one.moment(text)?.days !== other.moment(text)?.days;
  }
}

function unitOf(text: string): string | undefined {
  const { amount = '', unit } = splitUnit(text) ?? {};
  return (plainNumber(amount, 'point') ?? plainNumber(amount, 'comma')) ? unit : undefined;
}
