import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import { castSql } from '../../casts/index.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, BINARY, DOUBLE, structOf } from '../../types/data-type.ts';
import { transform } from '../collection/items.ts';
import { constantNumber } from '../constants.ts';
import { aggregate, refused } from '../define.ts';
import type { Family } from '../definition.ts';
import { helper } from '../helpers.ts';
import { bytes, foldable, int, long, numeric, strictly } from '../parameters.ts';
import { arrivalOrder, gathered } from './gather.ts';

/** Ben-Haim and Tom-Tov's streaming histogram. Spark breaks ties with Java's generator from a fixed seed. */
const histogram = helper({
  name: 'SPARK_HISTOGRAM',
  parameters: { ITEMS: 'ARRAY', SIZE: 'FLOAT' },
  returns: 'ARRAY',
  why: 'Snowflake has no histogram whose bins move with the data.',
  body: `
let seed = BigInt(31183) ^ BigInt(0x5deece66d);
function bits(count) {
  seed = BigInt.asUintN(48, seed * BigInt(0x5deece66d) + BigInt(11));
  return Number(seed >> BigInt(48 - count));
}
const bins = [];
for (const x of ITEMS) {
  let at = bins.findIndex((bin) => bin[0] >= x);
  if (at >= 0 && bins[at][0] === x) bins[at][1]++;
  else bins.splice(at < 0 ? bins.length : at, 0, [x, 1]);
  if (bins.length <= SIZE) continue;
  let least = Infinity, ties = 0;
  for (let i = 0; i + 1 < bins.length; i++) {
    const gap = bins[i + 1][0] - bins[i][0];
    if (gap < least) [least, at, ties] = [gap, i, 1];
    else if (gap === least && (bits(26) * 2 ** 27 + bits(27)) / 2 ** 53 <= 1 / ++ties) at = i;
  }
  const [a, b] = bins.slice(at);
  const count = a[1] + b[1];
  bins.splice(at, 2, [a[0] * (a[1] / count) + (b[0] / count) * b[1], count]);
}
return bins.length ? bins : undefined;`,
});

const BITMAPS = "Snowflake's bitmaps have another layout than Spark's 4096 bytes.";

const bitmapOf = helper({
  name: 'SPARK_BITMAP',
  parameters: { POSITIONS: 'ARRAY' },
  returns: 'BINARY',
  why: BITMAPS,
  body: `
const bitmap = new Uint8Array(4096);
for (const position of POSITIONS) {
  if (position < 0 || position >= 32768) throw new Error('[INVALID_BITMAP_POSITION] ' + position + ' is outside the bitmap.');
  bitmap[position >> 3] |= 1 << (position & 7);
}
return bitmap;`,
});

const bitmapUnion = helper({
  name: 'SPARK_BITMAP_OR',
  parameters: { BITMAPS: 'ARRAY' },
  returns: 'BINARY',
  why: BITMAPS,
  body: `
const bitmap = new Uint8Array(4096);
for (const hex of BITMAPS) {
  for (let i = 0; 2 * i < hex.length; i++) bitmap[i] |= parseInt(hex.substr(2 * i, 2), 16);
}
return bitmap;`,
});

const sketch = (help: string, wayRound: string) =>
  refused(help, `Snowflake cannot read or write Spark's sketches. ${wayRound}`, 'aggregate');
const DISTINCT_COUNT = 'Use approx_count_distinct.';

export const sketches: Family = {
  histogram_numeric: aggregate({
    help: 'An approximate histogram: an array of bins, each with its centre x and its height y.',
    args: { value: numeric, bins: foldable(int) },
    prepare(args, { name }) {
      if ((constantNumber(args.bins) ?? 0) >= 2) return args;
      throw typeMismatch('VALUE_OUT_OF_RANGE', callLabel(name, [args.value, args.bins]), 'It needs at least 2 bins.');
    },
    returns: ({ value }) =>
      arrayOf(
        structOf([
          { name: 'x', type: value.type, nullable: true },
          { name: 'y', type: DOUBLE, nullable: true },
        ]),
      ),
    sql: ({ value, bins }, { args, call, lowering }) =>
      transform(histogram(gathered(sql`${value}::FLOAT`, arrivalOrder(lowering)), bins), 'bin', (bin) => {
        const centre = castSql(sql`${bin}[0]::FLOAT`, DOUBLE, args.value.type, call.settings);
        return sql`OBJECT_CONSTRUCT('x', ${centre}, 'y', ${bin}[1]::FLOAT)`;
      }),
  }),
  bitmap_construct_agg: aggregate({
    help: 'A bitmap with the bits at these positions set.',
    args: { position: long },
    returns: BINARY,
    nullable: false,
    sql: ({ position }) => bitmapOf(gathered(position)),
  }),
  bitmap_or_agg: aggregate({
    help: 'The union of the bitmaps.',
    args: { bitmap: strictly(bytes) },
    returns: BINARY,
    nullable: false,
    sql: ({ bitmap }) => bitmapUnion(gathered(sql`HEX_ENCODE(${bitmap})`)),
  }),
  count_min_sketch: sketch('A count-min sketch of the values.', 'Count the values with GROUP BY.'),
  hll_sketch_agg: sketch('A HyperLogLog sketch of the values.', DISTINCT_COUNT),
  hll_sketch_estimate: {
    ...sketch('The number of distinct values that a HyperLogLog sketch stands for.', DISTINCT_COUNT),
    kind: 'scalar',
  },
  hll_union: { ...sketch('The union of two HyperLogLog sketches.', DISTINCT_COUNT), kind: 'scalar' },
  hll_union_agg: sketch('The union of HyperLogLog sketches.', DISTINCT_COUNT),
};
