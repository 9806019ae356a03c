import { callLabel, constant, labelled } from '../../compiler/analyze/nodes.ts';
import type { Typed } from '../../compiler/analyze/typed.ts';
import type { Family } from '../../compiler/functions/definition.ts';
import { DOUBLE } from '../../compiler/types/data-type.ts';

/** What `pyspark.sql.functions` has and Spark SQL does not. The `#` keeps a name out of SQL's reach, as for a UDF. */
export const FRAME_FUNCTIONS: Family = {
  'product#0': {
    kind: 'aggregate',
    help: 'The product of the values.',
    parameters: 'expr',
    fit: () => 'exact',
    resolve({ args, fn, cast, lambda }) {
      const value = args[0] as Typed;
      const factors = fn('collect_list', cast(value, DOUBLE));
      const multiply = lambda('product factor', (product, factor) => fn('*', product, factor));
      const product = fn('aggregate', factors, cast(constant(1), DOUBLE), multiply);
      const result = fn('when', fn('>', fn('count', value), constant(0)), product);
      return labelled(result, callLabel('product', [value]));
    },
  },
};
