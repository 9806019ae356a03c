import {
  fractionDigits,
  isStructured,
  isTimestampKind,
  leadingDigits,
  numberType,
  sameType,
  type SqlType,
} from './sql-type.ts';

/** Snowflake's conversion table. A `!` marks a conversion that has to be written out. */
const CONVERSIONS: Readonly<Record<string, string>> = {
  ARRAY: 'VARCHAR! VARIANT',
  BINARY: 'VARCHAR! VARIANT!',
  BOOLEAN: 'NUMBER! VARCHAR VARIANT',
  DATE: 'TIMESTAMP VARCHAR VARIANT!',
  FLOAT: 'BOOLEAN NUMBER VARCHAR VARIANT',
  NUMBER: 'BOOLEAN FLOAT TIMESTAMP VARCHAR VARIANT',
  OBJECT: 'ARRAY! VARCHAR! VARIANT',
  TIME: 'VARCHAR VARIANT!',
  TIMESTAMP: 'DATE TIME VARCHAR VARIANT!',
  VARCHAR: 'BINARY! BOOLEAN DATE FLOAT NUMBER TIME TIMESTAMP VARIANT!',
  VARIANT: 'ARRAY BINARY! BOOLEAN DATE FLOAT NUMBER OBJECT TIME TIMESTAMP VARCHAR',
};

/** What text becomes when it meets a number and is not a constant. */
export const NUMBER_FROM_TEXT = numberType(18, 5);

const TIMESTAMP_RANK = ['DATE', 'TIMESTAMP_NTZ', 'TIMESTAMP_LTZ', 'TIMESTAMP_TZ'];

function family({ kind }: SqlType): string {
  return isTimestampKind(kind) ? 'TIMESTAMP' : kind;
}

function listed(from: SqlType, entry: string): boolean {
  return CONVERSIONS[family(from)]?.split(' ').includes(entry) ?? false;
}

export function isCoercible(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'NULL') return true;
  if (isStructured(from) || isStructured(to)) return from.kind === to.kind && isStructured(from) === isStructured(to);
  return family(from) === family(to) || listed(from, family(to));
}

export function isCastable(from: SqlType, to: SqlType): boolean {
  if (from.kind === 'NULL' || family(from) === family(to)) return true;
  if (isStructured(from)) return to.kind === 'VARIANT';
  return listed(from, family(to)) || listed(from, `${family(to)}!`);
}

function widerOfKind(a: SqlType, b: SqlType): SqlType | undefined {
  if (a.kind === 'NUMBER' && b.kind === 'NUMBER') {
    const scale = Math.max(a.scale, b.scale);
    return numberType(Math.max(leadingDigits(a), leadingDigits(b)) + scale, scale);
  }
  if (a.kind === 'VARCHAR' || a.kind === 'BINARY') {
    const other = 'length' in b ? b.length : undefined;
    return a.length === undefined || other === undefined
      ? { kind: a.kind }
      : { kind: a.kind, length: Math.max(a.length, other) };
  }
  if (isStructured(a) !== isStructured(b)) return undefined;
  return fractionDigits(a) >= fractionDigits(b) ? a : b;
}

/** `weak` gives way to `strong`, if the two meet in that order. */
function yielding(weak: SqlType, strong: SqlType): SqlType | undefined {
  if (weak.kind === 'NULL') return strong;
  if (!isCoercible(weak, strong)) return undefined;
  if (weak.kind === 'VARCHAR') return strong.kind === 'NUMBER' ? widerOfKind(strong, NUMBER_FROM_TEXT) : strong;
  if (strong.kind === 'VARIANT') return strong;
  if (weak.kind === 'VARIANT') return isCoercible(strong, weak) ? undefined : ({ kind: strong.kind } as SqlType);
  if (weak.kind === 'NUMBER' || weak.kind === 'FLOAT')
    return strong.kind === 'FLOAT' || strong.kind === 'BOOLEAN' ? strong : undefined;
  const rank = TIMESTAMP_RANK.indexOf(weak.kind);
  if (rank < 0 || rank > TIMESTAMP_RANK.indexOf(strong.kind)) return undefined;
  return weak.kind !== 'DATE' && fractionDigits(weak) > fractionDigits(strong)
    ? ({ ...weak, kind: strong.kind } as SqlType)
    : strong;
}

/** The type in which two values are compared or combined, if there is one. */
export function commonType(a: SqlType, b: SqlType): SqlType | undefined {
  if (sameType(a, b)) return a;
  return a.kind === b.kind ? widerOfKind(a, b) : (yielding(a, b) ?? yielding(b, a));
}
