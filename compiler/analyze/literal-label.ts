import type { Value } from '../plan/expression.ts';
import { isFloating, isInterval, type DataType } from '../types/data-type.ts';
import { intervalText } from '../types/literals.ts';
import { javaNumberText } from '../types/number-text.ts';

const PREFIXES: Partial<Record<DataType['kind'], string>> = {
  date: 'DATE ',
  timestamp: 'TIMESTAMP ',
  timestampNtz: 'TIMESTAMP_NTZ ',
};

/** Java prints a decimal under a millionth with an exponent. */
const TINY = /(?<!\d)0\.0{6}0*(\d+)$/;

function tinyText(digits: string, whole: string): string {
  const scale = whole.length - whole.indexOf('.') - 1;
  return `${digits.replace(/^(\d)(?=\d)/, '$1.')}E${digits.length - 1 - scale}`;
}

/** A literal as it appears in one of Spark's column names. */
export function literalLabel(type: DataType, value: Value): string {
  if (value === null) return 'NULL';
  if (typeof value !== 'string') {
    const itemType = (index: number): DataType =>
      type.kind === 'array' ? type.element : type.kind === 'struct' ? type.fields[index]!.type : { kind: 'string' };
    return `${type.kind.toUpperCase()}(${value.map((item, index) => literalLabel(itemType(index), item)).join(', ')})`;
  }
  if (type.kind === 'calendarInterval') return `INTERVAL '${intervalText(type, value)}'`;
  if (isInterval(type)) return intervalText(type, value);
  if (isFloating(type)) return javaNumberText(Number(value), type.kind === 'float');
  if (type.kind === 'decimal') return value.replace(TINY, (_, digits: string) => tinyText(digits, value));
  if (type.kind === 'binary') return `X'${value.toUpperCase()}'`;
  const prefix = PREFIXES[type.kind];
  return prefix ? `${prefix}'${value.replace(/ \+00:00$/, '')}'` : value;
}
