import type { Analysis } from '../analyze/analysis.ts';
import { analyzeLocalRelation } from '../analyze/sources.ts';
import type { Value } from '../plan/expression.ts';
import { BOOLEAN, STRING } from '../types/data-type.ts';
import { selecting, type Planned } from './planned.ts';

/** Rows that the session itself knows, such as its tables or settings, as a query like any other. */
export function listing(names: readonly string[], rows: readonly (readonly Value[])[], analysis: Analysis): Planned {
  const schema = names.map((name) => ({
    name,
    type: name === 'isTemporary' ? BOOLEAN : STRING,
    nullable: name === 'comment',
  }));
  return selecting(analyzeLocalRelation({ kind: 'localRelation', schema, rows }), analysis);
}
