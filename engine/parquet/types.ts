export type ParquetType =
  | { readonly kind: 'boolean' | 'float' | 'double' | 'string' | 'json' | 'binary' | 'date' | 'time' }
  | { readonly kind: 'integer'; readonly bits: 8 | 16 | 32 | 64 }
  | { readonly kind: 'decimal'; readonly precision: number; readonly scale: number }
  /** `isInstant`: a moment in UTC, and not a wall clock. */
  | { readonly kind: 'timestamp'; readonly isInstant: boolean; readonly unit?: 'MILLIS' | 'MICROS' | 'NANOS' }
  | { readonly kind: 'list'; readonly element: ParquetType }
  | { readonly kind: 'map'; readonly key: ParquetType; readonly value: ParquetType }
  | { readonly kind: 'struct'; readonly fields: readonly ParquetField[] };

export interface ParquetField {
  readonly name: string;
  readonly type: ParquetType;
}

/**
 * - a bigint: an integer, a decimal (unscaled), and a time or a timestamp (nanoseconds)
 * - a number: a float, a double and a date (days since 1970)
 * - a list: a list's items, a struct's fields, or a map's `[key, value]` pairs
 */
export type ParquetValue = null | boolean | number | bigint | string | Uint8Array | readonly ParquetValue[];
export type ParquetRow = readonly ParquetValue[];

export const NANOS_PER = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n } as const;
