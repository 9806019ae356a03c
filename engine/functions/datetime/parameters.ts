import type { Emitter } from '../../emit/emitter.ts';
import type { SqlType, TimestampKind } from '../../types/sql-type.ts';
import type { DateValue, Timestamp } from '../../values/value.ts';
import { temporal, type Parameter } from '../parameters.ts';

/** A date or a timestamp, but no TIME. */
export const dated = {
  ...temporal,
  accept: (arg, emitter) => (arg.type.kind === 'TIME' ? undefined : temporal.accept(arg, emitter)),
} as Parameter<DateValue | Timestamp>;

export const TIMESTAMP_KINDS: readonly TimestampKind[] = ['TIMESTAMP_NTZ', 'TIMESTAMP_LTZ', 'TIMESTAMP_TZ'];

/** What the bare word TIMESTAMP means in this session. */
export function mappedKind({ settings }: Pick<Emitter, 'settings'>): TimestampKind {
  return settings.TIMESTAMP_TYPE_MAPPING as TimestampKind;
}

export function withAllDigits({ kind }: SqlType): SqlType {
  return { kind } as SqlType;
}
