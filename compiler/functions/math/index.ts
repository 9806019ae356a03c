import type { Family } from '../definition.ts';
import { baseFunctions } from './bases.ts';
import { basicMath } from './basic.ts';
import { randomFunctions } from './random.ts';
import { realFunctions } from './real.ts';
import { roundingFunctions } from './rounding.ts';

export const mathFunctions: Family = {
  ...basicMath,
  ...roundingFunctions,
  ...realFunctions,
  ...baseFunctions,
  ...randomFunctions,
};
