import type { Twins } from './opening.ts';

export interface Example {
  readonly title: string;
  readonly summary: string;
  readonly twins: Twins;
}

const FILES = import.meta.glob<string>('./*/*.{py,sql}', { query: '?raw', import: 'default', eager: true });
const FILE_NAMES = { pyspark: 'main.py', 'spark-sql': 'main.sql', 'snowflake-sql': 'snowflake.sql' };

function example(folder: string, title: string, summary: string): Example {
  const sources = Object.entries(FILE_NAMES).map(([language, name]) => [language, FILES[`./${folder}/${name}`]]);
  return { title, summary, twins: Object.fromEntries(sources.filter(([, source]) => source)) };
}

export const EXAMPLES: Readonly<Record<string, readonly Example[]>> = {
  'Everyday queries': [
    example('top-products', 'Best sellers', 'Join, filter, group and sort.'),
    example('joins', 'Who spends least', 'A left join, and where NULLs sort.'),
    example('ranking', 'Top two of each category', 'A window function, and QUALIFY.'),
    example('by-month', 'Year to date', 'A cumulative sum that makes a good chart.'),
    example('pivot', 'Rows into columns', 'A pivot by order status.'),
    example('nested', 'Structs, arrays and maps', 'Paths and explode, as FLATTEN.'),
  ],
  'Where Spark and Snowflake differ': [
    example('nulls', 'Bad casts and zeros', 'Spark gives NULL where Snowflake would fail.'),
    example('dates', 'Dates', 'Weekdays, weeks and month ends.'),
    example('types', 'Wider types', 'What Snowpark Connect reports for small types.'),
  ],
  'Beyond queries': [
    example('merge', 'Change a table', 'CREATE, INSERT and MERGE.'),
    example('python-udf', 'A Python UDF', 'Your function becomes CREATE FUNCTION.'),
    example('pass-through', 'Pass-through SQL', 'CONNECT BY from PySpark, with SnowflakeSession.'),
    example('flatten', "Snowflake's own SQL", 'Paths, FLATTEN, GROUP BY ALL and QUALIFY.'),
  ],
};
