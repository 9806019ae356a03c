import { AGGREGATES } from '../engine/functions/core/aggregates.ts';
import { TABLE_FUNCTIONS } from '../engine/functions/core/table-functions.ts';
import { WINDOW_FUNCTIONS } from '../engine/functions/core/window.ts';
import { SCALAR_FUNCTIONS } from '../engine/functions/index.ts';

/** The Snowflake functions that the local engine knows, for an editor to complete. */
export const SNOWFLAKE_FUNCTION_NAMES: readonly string[] = [
  ...new Set([SCALAR_FUNCTIONS, AGGREGATES, WINDOW_FUNCTIONS, TABLE_FUNCTIONS].flatMap((table) => [...table.keys()])),
];
