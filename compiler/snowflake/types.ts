export type TimestampKind = 'TIMESTAMP_NTZ' | 'TIMESTAMP_LTZ' | 'TIMESTAMP_TZ';

/** The type of a Snowflake column. An absent length is the maximum; an absent precision of time is 9. */
export type SnowflakeType =
  | { readonly kind: 'NUMBER'; readonly precision: number; readonly scale: number }
  | { readonly kind: 'VARCHAR' | 'BINARY'; readonly length?: number }
  | { readonly kind: 'TIME' | TimestampKind; readonly precision?: number }
  | { readonly kind: 'FLOAT' | 'BOOLEAN' | 'DATE' | 'VARIANT' | 'ARRAY' | 'OBJECT' };

export interface SnowflakeColumn {
  /** Exactly as Snowflake stores it: upper case unless it was quoted. */
  readonly name: string;
  readonly type: SnowflakeType;
  readonly nullable: boolean;
}

export function snowflakeTypeName(type: SnowflakeType): string {
  if (type.kind === 'NUMBER') return `NUMBER(${type.precision},${type.scale})`;
  const size = 'length' in type ? type.length : 'precision' in type ? type.precision : undefined;
  return size === undefined ? type.kind : `${type.kind}(${size})`;
}
