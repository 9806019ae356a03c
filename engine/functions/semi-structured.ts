import type { FunctionTable } from './define.ts';
import { ARRAY_SETS } from './semi-structured/array-sets.ts';
import { ARRAYS } from './semi-structured/arrays.ts';
import { DOCUMENTS } from './semi-structured/documents.ts';
import { KINDS } from './semi-structured/kinds.ts';
import { OBJECTS } from './semi-structured/objects.ts';

export const SEMI_STRUCTURED: FunctionTable = { ...ARRAYS, ...ARRAY_SETS, ...DOCUMENTS, ...KINDS, ...OBJECTS };
