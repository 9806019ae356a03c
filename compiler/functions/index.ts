import { basicAggregates } from './aggregate/basic.ts';
import type { Family, FunctionDefinition } from './definition.ts';

/** Every Spark function and operator, under the heading that the documentation lists it by. */
export const FAMILIES: Readonly<Record<string, Family>> = {
  Aggregate: { ...basicAggregates },
};

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES).flatMap((family) => Object.entries(family)),
);
