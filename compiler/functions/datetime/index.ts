import { refused } from '../define.ts';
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

const timesOfDay: Family = Object.fromEntries(
  Object.entries({
    current_time: 'The time of day when the query began.',
    make_time: 'A time of day from its fields.',
    to_time: 'A time of day from text.',
    try_to_time: 'A time of day from text, or NULL.',
    time_diff: 'The whole units between two times of day.',
    time_trunc: 'The start of the hour, minute or other unit of a time of day.',
  }).map(([name, help]) => [name, { ...refused(help, 'There is no TIME type here: use a TIMESTAMP_NTZ.'), since: 4 }]),
);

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
  ...timesOfDay,
};
