import * as arrow from 'apache-arrow';
import type { DataType } from '../../compiler/types/data-type.ts';
import { fieldKeys } from '../../compiler/types/storage.ts';

export interface ArrowSettings {
  readonly timeZone: string;
  /** `spark.sql.execution.arrow.useLargeVarTypes`: 64-bit offsets for text and binary. */
  readonly largeVarTypes?: boolean;
}

export function arrowType(type: DataType, settings: ArrowSettings): arrow.DataType {
  const field = (name: string, inner: DataType, nullable: boolean) =>
    new arrow.Field(name, arrowType(inner, settings), nullable);
  switch (type.kind) {
    case 'null':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'byte':
      return new arrow.Int8();
    case 'short':
      return new arrow.Int16();
    case 'integer':
      return new arrow.Int32();
    case 'long':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
    case 'char':
    case 'varchar':
    case 'variant':
      return settings.largeVarTypes ? new arrow.LargeUtf8() : new arrow.Utf8();
    case 'binary':
      return settings.largeVarTypes ? new arrow.LargeBinary() : new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'timestamp':
      return new arrow.TimestampMicrosecond(settings.timeZone);
    case 'timestampNtz':
      return new arrow.TimestampMicrosecond();
    case 'yearMonthInterval':
      return new arrow.IntervalYearMonth();
    case 'dayTimeInterval':
      return new arrow.DurationMicrosecond();
    case 'calendarInterval':
      return new arrow.IntervalMonthDayNano();
    case 'array':
      return new arrow.List(field('element', type.element, type.containsNull));
    case 'map': {
      const pair = new arrow.Struct([
        field('key', type.key, false),
        field('value', type.value, type.valueContainsNull),
      ]);
      return new arrow.Map_(new arrow.Field('entries', pair, false));
    }
    case 'struct': {
      // The Arrow library merges fields that share a name.
      const names = fieldKeys(type);
      return new arrow.Struct(type.fields.map((inner, index) => field(names[index]!, inner.type, inner.nullable)));
    }
  }
}
