import { LONG, STRING, DOUBLE, type DataType } from '../types/data-type.ts';

export type ProfileName = 'snowpark-connect' | 'spark';

/** Where the two products differ. The rules are applied at the edges: results, views and the names of features. */
export interface Profile {
  readonly name: ProfileName;
  /** The type that a result reports in place of Spark's own. */
  readonly reportedTypes: Partial<Record<DataType['kind'], DataType>>;
  /** Types that a result or a table may not have. */
  readonly refusedTypes: readonly DataType['kind'][];
  /** Whether a FLOAT is rounded to 32 bits after each step. Snowflake's own floats all have 64. */
  readonly singlePrecision: boolean;
  readonly notesSpark4: boolean;
  /** Spark 4's functions that Snowflake's guide says fail in `spark.sql`. */
  readonly unknownFunctions: readonly string[];
  readonly allowsRepeatedViewColumns: boolean;
  /** Whether a struct enters and leaves a Python UDF as a dict, where Spark has a Row. */
  readonly structsAsDicts: boolean;
  /** Present when no UDF may stand in a lambda: the built-in functions that count as UDFs too. */
  readonly udfsRefusedInLambdas?: readonly string[];
  /** The methods of `spark.catalog` that are refused. */
  readonly refusedCatalogMethods: readonly string[];
  /** Whether Snowpark Connect's limits on files and tables hold: see files/limits.ts. */
  readonly limitsDataSources: boolean;
}

export const PROFILES: Record<ProfileName, Profile> = {
  'snowpark-connect': {
    name: 'snowpark-connect',
    reportedTypes: { byte: LONG, short: LONG, integer: LONG, float: DOUBLE, null: STRING },
    refusedTypes: ['yearMonthInterval', 'dayTimeInterval'],
    singlePrecision: false,
    notesSpark4: true,
    unknownFunctions: ['zeroifnull'],
    allowsRepeatedViewColumns: false,
    structsAsDicts: true,
    udfsRefusedInLambdas: ['bit_count'],
    refusedCatalogMethods: [
      'registerFunction',
      'listFunctions',
      'getFunction',
      'functionExists',
      'createExternalTable',
    ],
    limitsDataSources: true,
  },
  spark: {
    name: 'spark',
    reportedTypes: {},
    refusedTypes: [],
    singlePrecision: true,
    notesSpark4: false,
    unknownFunctions: [],
    allowsRepeatedViewColumns: true,
    structsAsDicts: false,
    refusedCatalogMethods: [],
    limitsDataSources: false,
  },
};
