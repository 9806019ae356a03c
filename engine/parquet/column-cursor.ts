import type { ColumnMetaData, Compressors, SchemaTree } from 'hyparquet';
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { getMaxDefinitionLevel } from 'hyparquet/src/schema.js';
import type { LeafReading } from './leaf.ts';
import type { ParquetValue } from './types.ts';

interface Page {
  readonly size: number;
  /** Each is empty when every entry has the usual level. */
  readonly definitions: ArrayLike<number>;
  readonly repetitions: ArrayLike<number>;
  readonly values: readonly ParquetValue[];
}

/** Snappy is built into hyparquet. */
const compressors: Compressors = {
  GZIP: decompressGzip,
  ZSTD: (bytes) => decompressZstd(bytes),
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

function converted(physical: ArrayLike<unknown>, convert: LeafReading['convert']): ParquetValue[] {
  return Array.from(physical, (value) => convert(value as never));
}

function* pagesOf(file: Uint8Array, chunk: ColumnMetaData, schemaPath: SchemaTree[], { convert }: LeafReading) {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  const readerOf = (part: Uint8Array) => ({ view: new DataView(part.buffer, part.byteOffset, part.length), offset: 0 });
  const reader = readerOf(bytes);
  const { element, path: pathInSchema } = schemaPath.at(-1)!;
  const decoder = { ...chunk, element, schemaPath, pathInSchema, compressors, parsers: DEFAULT_PARSERS };
  let dictionary: ParquetValue[] = [];

  while (reader.offset < bytes.length - 1) {
    const header = parquetHeader(reader);
    if (!(header.compressed_page_size >= 0)) throw new Error('a page has no size');
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    const unpacked = () => decompressPage(packed, header.uncompressed_page_size, chunk.codec, compressors);
    const { dictionary_page_header: words, data_page_header: v1, data_page_header_v2: v2 } = header;
    if (words) {
      const physical = readPlain(readerOf(unpacked()), chunk.type, words.num_values, element.type_length);
      dictionary = converted(physical, convert);
    }
    const stated = v1 ?? v2;
    if (!stated?.num_values) continue;
    const page = v1 ? readDataPage(unpacked(), v1, decoder) : readDataPageV2(packed, header, decoder);
    const valueOf = stated.encoding.endsWith('_DICTIONARY') ? (index: number) => dictionary[index]! : convert;
    yield {
      size: stated.num_values,
      definitions: page.definitionLevels ?? [],
      repetitions: page.repetitionLevels,
      values: converted(page.dataPage, valueOf),
    } satisfies Page;
  }
}

/** Walks the entries of one leaf column in one row group, holding a page at a time. */
export class ColumnCursor {
  readonly #pages: Iterator<Page, void>;
  readonly #fullyDefined: number;
  #page: Page | void;
  #entry = 0;
  #value = 0;

  constructor(file: Uint8Array, chunk: ColumnMetaData, schemaPath: SchemaTree[], reading: LeafReading) {
    this.#pages = pagesOf(file, chunk, schemaPath, reading);
    this.#fullyDefined = getMaxDefinitionLevel(schemaPath);
    this.#page = this.#pages.next().value;
  }

  /** How many of the optional and repeated nodes above the next entry are present. */
  get definition(): number {
    if (!this.#page) throw new Error('a column has fewer rows than the file states');
    return this.#page.definitions[this.#entry] ?? this.#fullyDefined;
  }

  /** Which of the lists above it the next entry continues: 0 starts a row. */
  get repetition(): number {
    return this.#page?.repetitions[this.#entry] ?? 0;
  }

  take(): ParquetValue {
    const value = this.definition === this.#fullyDefined ? this.#page!.values[this.#value++] : null;
    if (value === undefined) throw new Error('a page has fewer values than it states');
    if (++this.#entry === this.#page!.size) {
      this.#page = this.#pages.next().value;
      this.#entry = this.#value = 0;
    }
    return value;
  }
}
