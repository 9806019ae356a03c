export { isParquet, readParquet } from './read.ts';
export type { ParquetField, ParquetRow, ParquetType, ParquetValue } from './types.ts';
export { writeParquet } from './write.ts';
