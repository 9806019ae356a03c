import type { Family } from '../definition.ts';
import { encryption } from './aes.ts';
import { digests } from './digests.ts';
import { valueHashes } from './values.ts';

export const hashFunctions: Family = { ...digests, ...valueHashes, ...encryption };
