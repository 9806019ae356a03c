export { allRows, readColumn, readRows } from './decode.ts';
export { encodeBatch } from './encode.ts';
export type { Cell, QueryResult, ZonedInstant } from './result.ts';
export { arrowType, columnsOf, schemaOf } from './schema.ts';
export { cellText, decimalText } from './text.ts';
