import { runtimeError } from '../errors.ts';
import { isArray, isObject, type Nullable } from './value.ts';

export type PathStep = string | number;

const STEP = /\s*(?:\[\s*(?:(\d+)|'([^']*)'|"([^"]*)")\s*\]|[.:]?(?:"((?:[^"]|"")*)"|([^\s.:[\]"]+)))/y;

/** An array's item or an object's field. Anything that is not there is SQL NULL. */
export function getItem(container: Nullable, step: PathStep): Nullable {
  if (typeof step === 'string') return isObject(container) ? container.get(step) : undefined;
  if (step < 0) {
    throw runtimeError(
      `Invalid extraction path '${step}': expecting a field name or a non-negative integer index.`,
      '100073',
    );
  }
  return isArray(container) ? container[step] : undefined;
}

/** Reads a path such as `a.b[0]."c d"`. */
export function parsePath(path: string): PathStep[] {
  const steps: PathStep[] = [];
  for (let at = 0; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const match = STEP.exec(path);
    if (!match) throw runtimeError(`Invalid extraction path '${path}': invalid token at position ${at}.`, '100073');
    const [, index, single, double, quoted, bare] = match;
    steps.push(index ? Number(index) : (single ?? double ?? quoted?.replaceAll('""', '"') ?? bare!));
  }
  return steps;
}

export function extendPath(path: string, step: PathStep): string {
  if (typeof step === 'number') return `${path}[${step}]`;
  return /^[A-Za-z_]\w*$/.test(step) ? (path ? `${path}.${step}` : step) : `${path}['${step}']`;
}
