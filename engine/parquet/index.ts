export { isParquet, readParquet, type ParquetFile } from './read.ts';
export type { ParquetField, ParquetRow, ParquetType, ParquetValue } from './types.ts';
export { writeParquet, type ParquetOptions } from './write.ts';
