// A result as an Arrow IPC stream. Its last batch has no rows, and says in its metadata how the query ended:
// Arrow alone cannot tell a whole stream from one that was cut between two batches.
import { RecordBatch, RecordBatchReader, RecordBatchStreamWriter } from 'apache-arrow';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { encodeBatch } from './encode.ts';
import { type ErrorData, errorFrom, type QueryInfo } from './protocol.ts';
import type { QueryResult } from './result.ts';
import { columnsOf } from './schema.ts';

export type Ending = { readonly info: QueryInfo } | { readonly failure: ErrorData };

const ENDING_KEY = 'sparkflake:ending';
const PREFIX_BYTES = 8;
const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
/** Announces a message and stops short of it, so that a reader who ignores our metadata fails too. */
const BROKEN_OFF = Uint8Array.of(255, 255, 255, 255, 8, 0, 0, 0, 0);

/** Arrow's writer makes whole streams; this takes one apart. */
function messagesOf(batch: RecordBatch): { schema: Uint8Array; batch: Uint8Array } {
  const bytes = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
  const schemaEnd = PREFIX_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getInt32(4, true);
  return { schema: bytes.subarray(0, schemaEnd), batch: bytes.subarray(schemaEnd, -END_OF_STREAM.length) };
}

export function schemaMessage(columns: readonly SnowflakeColumn[]): Uint8Array {
  return messagesOf(encodeBatch(columns, [])).schema;
}

export function batchMessage(batch: RecordBatch): Uint8Array {
  return messagesOf(batch).batch;
}

export function endingMessages(columns: readonly SnowflakeColumn[], ending: Ending): Uint8Array[] {
  const { schema, data } = encodeBatch(columns, []);
  const last = new RecordBatch(schema, data, new Map([[ENDING_KEY, JSON.stringify(ending)]]));
  return [batchMessage(last), 'info' in ending ? END_OF_STREAM : BROKEN_OFF];
}

export type RemoteResult = QueryResult & QueryInfo;

function* thenRefuse(batches: readonly RecordBatch[], rowCount: number): Generator<RecordBatch> {
  yield* batches;
  throw new SparkflakeError('limit', `The result was truncated at the proxy's limit of ${rowCount} rows.`, {
    code: 'ROW_LIMIT',
    suggestion: 'Filter, aggregate or limit the query, or start the proxy with a higher --max-rows.',
  });
}

/**
 * Throws if the query failed on the way or the bytes stop short. The batches of a truncated result throw after the last
 * one, so that whoever needs every row cannot take a part for the whole.
 */
export function readStream(bytes: Uint8Array): RemoteResult {
  const batches: RecordBatch[] = [];
  let last: RecordBatch | undefined;
  let cause = 'it has no ending';
  try {
    for (const batch of RecordBatchReader.from(bytes)) {
      if (batch.metadata.has(ENDING_KEY)) last = batch;
      else batches.push(batch);
    }
  } catch (error) {
    cause = error instanceof Error ? error.message : String(error);
  }
  if (!last) {
    const details = { code: 'RESULT_CUT_SHORT', suggestion: 'Run it again.' };
    throw new SparkflakeError('runtime', `The result was cut short on its way from the proxy (${cause}).`, details);
  }
  const ending = JSON.parse(last.metadata.get(ENDING_KEY)!) as Ending;
  if ('failure' in ending) throw errorFrom(ending.failure);
  const { info } = ending;
  return {
    ...info,
    columns: columnsOf(last.schema),
    batches: info.truncated ? thenRefuse(batches, info.rowCount) : batches,
  };
}
