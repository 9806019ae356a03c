import type { Emitter } from '../emit/emitter.ts';
import type { Typed } from '../emit/typed.ts';
import { compileError } from '../errors.ts';
import { CONDITIONAL } from './core/conditional.ts';
import { CONTEXT } from './core/context.ts';
import { DATETIME } from './datetime/index.ts';
import { indexByName, resolve, type Overload } from './define.ts';
import { NUMERIC } from './numeric/index.ts';
import { SEMI_STRUCTURED } from './semi-structured.ts';
import { STRING } from './string/index.ts';

export const SCALAR_FUNCTIONS = indexByName(CONDITIONAL, CONTEXT, DATETIME, NUMERIC, SEMI_STRUCTURED, STRING);

export function overloadsOf(name: string): readonly Overload[] {
  return [SCALAR_FUNCTIONS.get(name) ?? []].flat();
}

export function callScalar(name: string, args: readonly Typed[], emitter: Emitter): Typed {
  if (!SCALAR_FUNCTIONS.has(name)) throw compileError(`Unknown function ${name}.`, { code: '002140' });
  const call = resolve(name, overloadsOf(name), args, emitter);
  return call.overload.build(call.args, emitter);
}
