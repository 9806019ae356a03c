import type { Span } from '../../compiler/syntax/span.ts';
import { simpleString } from '../../compiler/types/names.ts';
import type { Outcome } from '../../runtime/outcome.ts';
import { excerpt } from '../format.ts';

export type Verdict = 'refused' | 'fails' | 'unchecked' | 'differs' | 'works';

export interface Finding {
  readonly verdict: Verdict;
  readonly text: string;
  /** The way round it, or the code that works. */
  readonly detail?: string;
  readonly span?: Span;
}

export interface Surveyor {
  /** Undefined when the survey is no longer wanted. */
  preview(source: string): Promise<Outcome | undefined>;
  statementAt(source: string, offset: number): Span | undefined;
  /** What may stand where a statement was. At most one character. */
  readonly filler: string;
}

const MAX_ROUNDS = 20;

const overlaps = (a: Span | undefined, b: Span) => a !== undefined && a.start < b.end && b.start < a.end;

function differences({ diagnostics, steps }: Outcome): Finding[] {
  const noted = diagnostics
    .filter(({ code }) => code !== 'NO_ACTION')
    .map(({ code, message, suggestion, span }): Finding => {
      return {
        verdict: code.startsWith('PREVIEW_') ? 'unchecked' : 'differs',
        text: message,
        detail: suggestion,
        span,
      };
    });
  const retyped = steps.flatMap(({ columns = [], span }): Finding[] => {
    const changes = columns
      .map(({ name, type, reported }) => ({ name, spark: simpleString(type), here: simpleString(reported.type) }))
      .filter(({ spark, here }) => spark !== here);
    const detail = changes.map(({ name, spark, here }) => `${name} is ${here}, not ${spark}.`).join(' ');
    const text = 'Snowpark Connect reports other types than Spark does.';
    return changes.length ? [{ verdict: 'differs', text, detail, span }] : [];
  });
  return [...noted, ...retyped];
}

/** Each step of the plan, and each statement that has none, unless something else was found there. */
function working(source: string, { inspection, steps }: Outcome, others: readonly Finding[]): Finding[] {
  const nodes = inspection?.nodes ?? [];
  const statements = steps.flatMap(({ label, span }) =>
    span && !nodes.some((node) => overlaps(node.span, span)) ? { title: label, span } : [],
  );
  const isInside = (inner: Span | undefined, span: Span) => inner && span.start <= inner.start && inner.end <= span.end;
  return [...nodes, ...statements]
    .filter(({ span }) => !others.some((other) => isInside(other.span, span)))
    .map(({ title, span }) => ({ verdict: 'works', text: title, detail: excerpt(source, span), span }));
}

/** Every other character keeps its place, so that spans stay true to the source. */
function blanked(source: string, { start, end }: Span, filler: string): string {
  const blank = source.slice(start, end).replace(/[^\n]/g, ' ');
  return source.slice(0, start) + filler + blank.slice(filler.length) + source.slice(end);
}

/**
 * What works, differs and is refused in a whole program. A preview ends at its first failure, so the statement that
 * failed is left out and the rest is tried again.
 */
export async function survey(source: string, first: Outcome, surveyor: Surveyor): Promise<Finding[] | undefined> {
  const failures: Finding[] = [];
  let [rest, outcome] = [source, first];
  while (outcome.failure) {
    const { kind, message, suggestion, span } = outcome.failure;
    if (kind === 'unsupported') failures.push({ verdict: 'refused', text: message, detail: suggestion, span });
    else if (!failures.length) failures.push({ verdict: 'fails', text: message, detail: suggestion, span });
    else failures.push({ verdict: 'unchecked', text: message, detail: 'This may follow from an earlier line.', span });

    const statement = span && kind !== 'syntax' ? surveyor.statementAt(rest, span.start) : undefined;
    const shorter = statement ? blanked(rest, statement, surveyor.filler) : rest;
    if (shorter === rest || failures.length === MAX_ROUNDS) {
      failures.push({ verdict: 'unchecked', text: 'The rest of the program was not checked.' });
      break;
    }
    const next = await surveyor.preview(shorter);
    if (!next) return undefined;
    [rest, outcome] = [shorter, next];
  }
  const found = [...failures, ...differences(outcome)];
  const all = [...found, ...working(source, outcome, found)];
  const distinct = new Map(all.map((each) => [`${each.span?.start} ${each.text}`, each]));
  return [...distinct.values()].sort((a, b) => (a.span?.start ?? source.length) - (b.span?.start ?? source.length));
}
