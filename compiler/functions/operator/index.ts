import type { Family } from '../definition.ts';
import { arithmeticOperators } from './calculate.ts';
import { comparisonOperators } from './compare.ts';
import { logicalOperators } from './logic.ts';

export const operators: Family = { ...arithmeticOperators, ...comparisonOperators, ...logicalOperators };
