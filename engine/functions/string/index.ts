import { unavailable, type FunctionTable } from '../define.ts';
import { ADDRESSES } from './addresses.ts';
import { DIGESTS } from './digests.ts';
import { EDITING } from './editing.ts';
import { ENCODING } from './encoding.ts';
import { ENCRYPTION } from './encryption.ts';
import { FINDING } from './finding.ts';
import { PARTS } from './parts.ts';
import { REGEX } from './regex.ts';
import { SIMILARITY } from './similarity.ts';

export const STRING: FunctionTable = {
  ...ADDRESSES,
  ...DIGESTS,
  ...EDITING,
  ...ENCODING,
  ...ENCRYPTION,
  ...FINDING,
  ...PARTS,
  ...REGEX,
  ...SIMILARITY,
  'COLLATE COLLATION': unavailable('Collation', 'Compare LOWER(…) of both sides, or run it on a Snowflake account.'),
  'AI_CLASSIFY AI_COMPLETE AI_COUNT_TOKENS AI_EMBED AI_FILTER AI_REDACT AI_SENTIMENT AI_SIMILARITY AI_TRANSLATE':
    unavailable('A language model'),
};
