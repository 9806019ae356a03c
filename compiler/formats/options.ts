import { analysisError } from '../analyze/errors.ts';
import type { Typed } from '../analyze/typed.ts';
import { requireConstant } from '../functions/constants.ts';
import { unsupported } from '../syntax/errors.ts';

export type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

export function invalidOption(name: string, problem: string): Error {
  return analysisError('INVALID_OPTIONS.INVALID_VALUE', `The option ${name} ${problem}.`);
}

/** The options of a JSON or CSV function, reader or writer. Names ignore case, and the last of a name wins. */
export class Options {
  private readonly values: ReadonlyMap<string, string>;

  constructor(entries: Iterable<readonly [string, string]> = []) {
    this.values = new Map([...entries].map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** The same for equal options. */
  get key(): string {
    return JSON.stringify([...this.values]);
  }

  /** The value of the first of `names` that is set. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.values.get(name.toLowerCase())).find((value) => value !== undefined);
  }

  flag(name: string, otherwise = false): boolean {
    const value = this.text(name)?.toLowerCase() ?? String(otherwise);
    if (value !== 'true' && value !== 'false') throw invalidOption(name, `must be true or false, not "${value}"`);
    return value === 'true';
  }

  /** Empty when the option switches the character off. */
  character(name: string, otherwise: string): string {
    const value = this.text(name) ?? otherwise;
    if (value.length > 1) throw invalidOption(name, 'cannot be more than one character');
    return value === '\0' ? '' : value;
  }

  /** Spark takes a mode that it does not know for PERMISSIVE. */
  get mode(): ParseMode {
    const mode = this.text('mode')?.toUpperCase();
    return mode === 'FAILFAST' || mode === 'DROPMALFORMED' ? mode : 'PERMISSIVE';
  }

  /** For an option that would change the answer, and that we have only at its default. */
  refuseUnless(name: string, usual: RegExp, wayRound: string): void {
    const value = this.text(name);
    if (value !== undefined && !usual.test(value)) throw unsupported(`The option ${name}=${value}`, wayRound);
  }
}

/** Reads a function's `map('name', 'value')` argument. */
export function optionsOf(argument: Typed | undefined): Options {
  if (!argument) return new Options();
  const { type, span } = argument;
  if (argument.kind !== 'call' || argument.function !== 'map' || type.kind !== 'map') {
    throw analysisError('INVALID_OPTIONS.NON_MAP_FUNCTION', 'Options must be written with the map() function.', {
      span,
    });
  }
  if (argument.args.length > 0 && (type.key.kind !== 'string' || type.value.kind !== 'string')) {
    throw analysisError('INVALID_OPTIONS.NON_STRING_TYPE', 'The keys and values of options must be strings.', { span });
  }
  const entries = requireConstant(argument, 'An option') as [string, string | null][];
  return new Options(entries.filter((entry): entry is [string, string] => entry[1] !== null));
}
