import { Memo } from '../syntax/fast.ts';
import { simpleString } from '../types/names.ts';
import type { Typed, TypedSort } from './typed.ts';

/** A column's id, or a number below zero that two expressions share exactly when they always have the same value. */
export type Key = number | string;

const keys = new Memo<Typed, number>();
const serials = new Memo<string | object, number>();

function serialOf(thing: string | object): number {
  let serial = serials.entries.get(thing);
  if (serial === undefined) serials.entries.set(thing, (serial = -1 - serials.entries.size));
  return serial;
}

export function keyOf(expression: Typed): Key {
  if (expression.kind === 'column') return expression.id;
  let key = keys.entries.get(expression);
  if (key === undefined) keys.entries.set(expression, (key = serialOf(describe(expression))));
  return key;
}

function keysOf(parts: readonly (Typed | undefined)[]): string {
  let text = '';
  for (const part of parts) text += part ? `${keyOf(part)},` : ',';
  return text;
}

const orderKey = (order: readonly TypedSort[]): string =>
  order.map((key) => `${keyOf(key.expression)} ${key.descending} ${key.nullsFirst}`).join();

function describe(expression: Exclude<Typed, { kind: 'column' }>): string {
  switch (expression.kind) {
    case 'literal':
      return `${simpleString(expression.type)} ${typeof expression.value === 'string' ? `${expression.value.length}:${expression.value}` : JSON.stringify(expression.value)}`;
    case 'variable':
      return `λ${expression.slot}`;
    case 'lambda':
      return `λ(${keyOf(expression.body)})`;
    case 'call': {
      const extras = expression.role === 'scalar' ? '' : `${expression.distinct ?? ''}/${keysOf([expression.filter])}`;
      return `${expression.function}:${simpleString(expression.type)}(${keysOf(expression.args)})${extras}`;
    }
    case 'window': {
      const { partitionBy, orderBy, frame } = expression.spec;
      const bounds = frame && [
        frame.unit,
        frame.start.kind,
        frame.end.kind,
        keysOf([frame.start.offset, frame.end.offset]),
      ];
      return `${keyOf(expression.function)} over(${keysOf(partitionBy)};${orderKey(orderBy)};${bounds?.join()})`;
    }
    case 'subquery':
      return `${expression.mode}${serialOf(expression.query)}(${keysOf(expression.values)})`;
    case 'generator':
      return `generator${serialOf(expression.expand)}`;
  }
}
