import type { Answer, Case } from '../../spark/cases.ts';
import type { OurAnswer } from '../../spark/compare.ts';

export interface Disagreement {
  readonly query: Case;
  readonly ours: OurAnswer;
  readonly sparks: Answer;
}

const DIFFERENCES: Readonly<Record<string, (found: Disagreement) => boolean>> = {};

export function knownDifference(found: Disagreement): string | undefined {
  return Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name]!(found));
}
