import type { Family } from '../definition.ts';
import { arithmetic } from './arithmetic.ts';
import { epoch } from './epoch.ts';
import { fields } from './fields.ts';
import { intervals } from './intervals.ts';
import { make } from './make.ts';
import { periods } from './periods.ts';
import { textConversions } from './text.ts';
import { windows } from './windows.ts';
import { zones } from './zones.ts';

export const datetimeFunctions: Family = {
  ...fields,
  ...arithmetic,
  ...periods,
  ...make,
  ...intervals,
  ...textConversions,
  ...epoch,
  ...zones,
  ...windows,
};
