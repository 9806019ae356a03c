import { FUNCTIONS } from '../../compiler/index.ts';
import type { Entry } from './knowledge.ts';

/** Spark SQL's functions, without its operators. */
export const SPARK_FUNCTIONS: readonly Entry[] = [...FUNCTIONS]
  .filter(([name]) => /^[a-z]\w*$/.test(name) && !['and', 'or', 'not', 'in', 'when'].includes(name))
  .map(([name, { parameters, help, refusal, since }]) => ({
    name,
    kind: 'function',
    detail: `(${parameters})`,
    help: [help, since && 'Needs Spark 4.', refusal && `Not supported here. ${refusal}`].filter(Boolean).join(' '),
  }));
