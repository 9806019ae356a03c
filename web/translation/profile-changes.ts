import { simpleString } from '../../compiler/types/names.ts';
import type { Outcome } from '../../runtime/outcome.ts';

const sqlOf = ({ steps }: Outcome) => steps.flatMap(({ statements }) => statements.map(({ text }) => text)).join(';');

function typeChanges(before: Outcome, after: Outcome): string[] {
  return after.steps.flatMap(({ columns = [] }, step) =>
    columns.flatMap(({ name, reported }, index) => {
      const old = before.steps[step]?.columns?.[index];
      const [was, is] = [simpleString((old?.reported ?? reported).type), simpleString(reported.type)];
      return old?.name === name && was !== is ? `${name} is ${is}, not ${was}.` : [];
    }),
  );
}

function messagesOnlyIn(one: Outcome, other: Outcome): string[] {
  const known = new Set(other.diagnostics.map(({ message }) => message));
  return one.diagnostics.map(({ message }) => message).filter((message) => !known.has(message));
}

/** What differs between two previews of one source, a sentence for each thing. */
export function profileChanges(before: Outcome, after: Outcome): string[] {
  if (before.failure?.message !== after.failure?.message) {
    return [after.failure ? `Now refused: ${after.failure.message}` : `No longer refused: ${before.failure!.message}`];
  }
  return [
    ...new Set([
      ...typeChanges(before, after),
      ...messagesOnlyIn(after, before).map((message) => `New: ${message}`),
      ...messagesOnlyIn(before, after).map((message) => `No longer applies: ${message}`),
      ...(sqlOf(before) === sqlOf(after) ? [] : ['The SQL is different.']),
    ]),
  ];
}
