import type { Family } from '../definition.ts';
import { bitmapFunctions } from './bitmaps.ts';
import { contextFunctions } from './context.ts';
import { failureFunctions } from './failures.ts';

export { typeFunctions } from './type-names.ts';

export const miscFunctions: Family = { ...failureFunctions, ...contextFunctions, ...bitmapFunctions };
