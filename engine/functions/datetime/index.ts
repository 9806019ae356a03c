import { unavailable, type FunctionTable } from '../define.ts';
import { ARITHMETIC } from './arithmetic.ts';
import { CONSTRUCTION } from './construct.ts';
import { CONVERSION } from './convert.ts';
import { EXTRACTION } from './extract.ts';
import { PERIODS } from './periods.ts';

export const DATETIME: FunctionTable = {
  ...ARITHMETIC,
  ...CONSTRUCTION,
  ...CONVERSION,
  ...EXTRACTION,
  ...PERIODS,
  'SCHEDULED_TIME LAST_SUCCESSFUL_SCHEDULED_TIME': unavailable("An alert's schedule"),
};
