import type { Family } from '../definition.ts';
import { choosing } from './choosing.ts';
import { collecting } from './collecting.ts';
import { counting } from './counting.ts';
import { grouping } from './grouping.ts';
import { percentiles } from './percentiles.ts';
import { sketches } from './sketches.ts';
import { statistics } from './statistics.ts';
import { sums } from './sums.ts';

export const aggregateFunctions: Family = {
  ...counting,
  ...sums,
  ...choosing,
  ...collecting,
  ...percentiles,
  ...statistics,
  ...grouping,
  ...sketches,
};
