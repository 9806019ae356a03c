import type { Family } from '../definition.ts';
import { editing } from './edit.ts';
import { matching } from './match.ts';

export const regexFunctions: Family = { ...matching, ...editing };
