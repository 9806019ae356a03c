import type { Family } from '../definition.ts';
import { basicStrings } from './basic.ts';
import { concatenation } from './concat.ts';
import { likes } from './like.ts';
import { searching } from './search.ts';
import { substrings } from './substring.ts';

export const stringFunctions: Family = { ...basicStrings, ...concatenation, ...likes, ...searching, ...substrings };
