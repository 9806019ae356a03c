import { temporalSequence } from '../datetime/sequence.ts';
import { overloaded } from '../define.ts';
import type { Family } from '../definition.ts';
import { access } from './access.ts';
import { building } from './arrays.ts';
import { searching } from './searching.ts';
import { integerSequence } from './sequence.ts';
import { sorting } from './sorting.ts';

import { maps } from './maps.ts';
import { structs } from './structs.ts';

export const collectionFunctions: Family = {
  ...building,
  ...access,
  ...searching,
  ...sorting,
  sequence: overloaded(integerSequence, temporalSequence),
  ...maps,
  ...structs,
};
