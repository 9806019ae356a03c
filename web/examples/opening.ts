import type { Language } from '../../runtime/outcome.ts';
import pyspark from './top-products/main.py?raw';
import sparkSql from './top-products/main.sql?raw';

/** One program in several languages. */
export type Twins = Partial<Record<Language, string>>;

export const OPENING = { 'spark-sql': sparkSql, pyspark } satisfies Twins;
