import type { Span } from '../../compiler/syntax/span.ts';
import type { Outcome } from '../../runtime/outcome.ts';

/** A failure or a diagnostic, as the editor and the list under it show them. */
export interface Problem {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  readonly code?: string;
  readonly span?: Span;
  readonly suggestion?: string;
  readonly replacement?: string;
}

export function problemsOf({ failure, diagnostics }: Outcome): Problem[] {
  const distinct = new Map(diagnostics.map((each) => [`${each.span?.start} ${each.message}`, each]));
  return [...(failure ? [{ ...failure, severity: 'error' as const }] : []), ...distinct.values()];
}
