import type { Family } from '../definition.ts';
import { digests } from './digests.ts';

export const hashFunctions: Family = { ...digests };
