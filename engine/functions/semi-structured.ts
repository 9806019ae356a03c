import type { FunctionTable } from './define.ts';
import { ARRAY_SETS } from './semi-structured/array-sets.ts';
import { ARRAYS } from './semi-structured/arrays.ts';
import { DOCUMENTS } from './semi-structured/documents.ts';
import { KINDS } from './semi-structured/kinds.ts';
import { MAPS } from './semi-structured/maps.ts';
import { OBJECTS } from './semi-structured/objects.ts';
import { XML } from './semi-structured/xml.ts';

export const SEMI_STRUCTURED: FunctionTable = {
  ...ARRAYS,
  ...ARRAY_SETS,
  ...DOCUMENTS,
  ...KINDS,
  ...MAPS,
  ...OBJECTS,
  ...XML,
};
