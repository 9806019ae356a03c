import type { Span } from '../../compiler/syntax/span.ts';
import { simpleString } from '../../compiler/types/names.ts';
import { expressionAt, type Entry, type Knowledge } from './knowledge.ts';

const MAX_COLUMNS = 14;

export interface Description {
  readonly title: string;
  readonly type?: string;
  readonly help?: string;
  readonly columns?: readonly (readonly [name: string, type: string])[];
}

function listed(columns: Entry['columns']): Description['columns'] {
  const shown = columns?.slice(0, MAX_COLUMNS).map(({ name, type }) => [name, simpleString(type)] as const);
  return shown && shown.length < columns!.length
    ? [...shown, [`and ${columns!.length - shown.length} more`, '']]
    : shown;
}

/** What a hover says of the word at `span`. `entries` are the things that a name there may be. */
export function describe(
  text: string,
  span: Span,
  entries: readonly Entry[],
  knowledge: Knowledge,
): Description | undefined {
  const word = text.slice(span.start, span.end);
  const isCalled = text[span.end] === '(';
  const namesakes = entries.filter(({ name, kind }) => name.toLowerCase() === word.toLowerCase() && kind !== 'keyword');
  const entry = namesakes.find(({ kind }) => (kind === 'function' || kind === 'method') === isCalled);
  if (!entry) return undefined;
  const expression = expressionAt(knowledge, text, span.start);
  const type = expression && simpleString(expression.type);
  const { name, kind, detail, help } = entry;
  if (kind === 'column') {
    // In `a + 1 AS b` or `F.sum("a")`, the expression may be more than this column.
    const covered = expression ? text.slice(expression.span.start, expression.span.end) : '';
    return { title: name, type: /^[\w.`"']+$/.test(covered) ? type : detail };
  }
  if (!isCalled) return entry.columns && { title: name, columns: listed(entry.columns) };
  const nodes = knowledge.source === text ? knowledge.inspection?.nodes : undefined;
  const step = nodes?.findLast((node) => node.span.start === span.start);
  return { title: name + (detail ?? '(…)'), type: step ? undefined : type, help, columns: listed(step?.columns) };
}
