import { refused } from '../define.ts';
import type { Family } from '../definition.ts';
import { basicStrings } from './basic.ts';
import { binaryText } from './binary-text.ts';
import { characterFunctions } from './characters.ts';
import { charsets } from './charsets.ts';
import { elt } from './choose.ts';
import { concatenation } from './concat.ts';
import { formatString } from './format.ts';
import { likes } from './like.ts';
import { stringParts } from './parts.ts';
import { searching } from './search.ts';
import { sentences } from './sentences.ts';
import { substrings } from './substring.ts';

const NO_COLLATIONS = 'Text is always compared by its bytes. Compare lower(a) with lower(b) to ignore case.';

export const stringFunctions: Family = {
  ...basicStrings,
  ...binaryText,
  ...characterFunctions,
  ...charsets,
  ...concatenation,
  ...likes,
  ...searching,
  ...stringParts,
  ...substrings,
  elt,
  format_string: formatString,
  printf: formatString,
  sentences,
  collate: { ...refused('Gives text a collation.', NO_COLLATIONS), since: 4 },
  collation: { ...refused('The name of the collation of text.', NO_COLLATIONS), since: 4 },
};
