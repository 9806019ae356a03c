import { join } from 'node:path';

/** The TPC's query texts are not ours to pass on, so they are read from outside the project. See docs/figures.md. */
export const QUERY_FILE =
  process.env.SPARKFLAKE_TPC_QUERIES ?? join(import.meta.dirname, '../../../shared/conformance/cases/tpc.jsonl');

export const NO_QUERIES = 'Skipped: set SPARKFLAKE_TPC_QUERIES to a file of the TPC queries. See docs/figures.md.';
