import type { Family } from '../definition.ts';
import { branches } from './branches.ts';
import { extremes } from './extremes.ts';
import { nullFunctions } from './nulls.ts';

export const conditionalFunctions: Family = { ...branches, ...nullFunctions, ...extremes };
