export { allRows, readColumn, readRows } from './decode.ts';
export { encodeBatch } from './encode.ts';
export type { Cell, ZonedInstant } from './result.ts';
export { columnsOf } from './schema.ts';
export { cellText, decimalText } from './text.ts';
