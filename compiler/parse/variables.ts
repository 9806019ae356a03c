import type { Statement } from '../plan/statement.ts';
import { checkSourceLength } from '../syntax/source.ts';
import type { Span } from '../syntax/span.ts';
import { parseScript, type ParseOptions } from './index.ts';
import { tokenize } from './lexer.ts';

// Before it parses, Spark replaces each `${name}` with the value of that setting, inside strings too.

interface Settings {
  get(key: string): string | undefined;
}

const VARIABLE = /\$\{(?:(\w+?):)?(\S+?)\}/g;
const SETTING_PREFIXES = new Set([undefined, 'spark', 'sparkconf', 'hivevar', 'hiveconf']);

/** Runs a parser on text with its variables replaced. Spans still point into the text as it was written. */
export function parseWithVariables<T>(
  text: string,
  settings: Settings,
  options: ParseOptions,
  parse: (text: string, options: ParseOptions) => T,
): T {
  if (!text.includes('${') || settings.get('spark.sql.variable.substitute')?.toLowerCase() === 'false')
    return parse(text, options);
  const edits: { readonly from: Span; readonly to: Span }[] = [];
  let shift = 0;
  const replaced = text.replace(VARIABLE, (written, prefix: string | undefined, name: string, start: number) => {
    if (!SETTING_PREFIXES.has(prefix)) return written;
    const value = settings.get(name) ?? '';
    edits.push({
      from: { start, end: start + written.length },
      to: { start: start + shift, end: start + shift + value.length },
    });
    shift += value.length - written.length;
    return value;
  });
  const written = (offset: number, edge: keyof Span): number => {
    const edit = edits.findLast(({ to }) => (edge === 'start' ? to.start <= offset : to.start < offset));
    return !edit ? offset : offset < edit.to.end ? edit.from[edge] : edit.from.end + offset - edit.to.end;
  };
  const place = ({ start, end }: Span): Span => {
    const span = { start: written(start, 'start'), end: Math.max(written(end, 'end'), written(start, 'start')) };
    return options.place?.(span) ?? span;
  };
  return parse(replaced, { ...options, place });
}

/** A script's statements. One that has variables is parsed only when its turn comes, so that it sees earlier SETs. */
export function* statementsOf(script: string, settings: Settings): Generator<Statement> {
  if (!script.includes('${')) return yield* parseScript(script);
  checkSourceLength(script);
  let from = 0;
  for (const { key, kind, end } of tokenize(script)) {
    if (key !== ';' && kind !== 'end') continue;
    const offset = from;
    const place = (span: Span): Span => ({ start: span.start + offset, end: span.end + offset });
    yield* parseWithVariables(script.slice(offset, end), settings, { place }, parseScript);
    from = end;
  }
}
