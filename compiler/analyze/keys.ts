import { spend } from '../syntax/budget.ts';
import { memo } from '../syntax/fast.ts';
import { simpleString } from '../types/names.ts';
import type { Typed, TypedSort } from './typed.ts';

/** A column's id, or text that two expressions share exactly when they always have the same value. */
export type Key = number | string;

const keys = memo<Typed, Key>();
const serials = new WeakMap<object, number>();
let lastSerial = 0;

function serialOf(thing: object): number {
  if (!serials.has(thing)) serials.set(thing, ++lastSerial);
  return serials.get(thing)!;
}

/** Long keys are cut to 96 bits of hash, so that a key never grows with the depth of its expression. */
function digest(text: string): string {
  if (text.length < 200) return text;
  spend(text.length / 50);
  let [a, b, c] = [0x811c9dc5, 0x9e3779b9, 0x85ebca6b];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul((b ^ code) + (b >>> 15), 0x5bd1e995);
    c = Math.imul((c ^ code) + (c >>> 13), 0xc2b2ae35);
  }
  return `~${text.length}:${a}:${b}:${c}`;
}

export function keyOf(expression: Typed): Key {
  if (expression.kind === 'column') return expression.id;
  let key = keys.get(expression);
  if (key === undefined) keys.set(expression, (key = digest(describe(expression))));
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
