import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { encodeBatch } from '../../engine/arrow/encode.ts';
import {
  ARROW_STREAM,
  errorData,
  type Limits,
  QUERY_INFO_HEADER,
  type QueryInfo,
  type Work,
} from '../../engine/arrow/protocol.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { batchMessage, endingMessages, schemaMessage } from '../../engine/arrow/stream.ts';
import { proxyError, publicError } from '../errors.ts';
import type { Learner, TimedAnswer } from '../learner.ts';
import { faultFields } from '../log.ts';
import type { Room } from '../room.ts';
import { onAbort } from '../signals.ts';
import { readWireRow } from '../snowflake/wire.ts';

/** A batch closes at about this many bytes, whether its rows are narrow or wide. */
const BATCH_BYTES = 256 * 1024;
const BYTES_PER_CELL = 8;
const FINISHED = Symbol('finished');

const stopped = () => proxyError('STOPPED', 'The query was stopped.');

async function* batchMessages(answer: TimedAnswer, rowCount: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  let rows: Cell[][] = [];
  let size = 0;
  for await (const row of answer.rows(rowCount, signal)) {
    rows.push(readWireRow(answer.columns, row));
    for (const text of row) size += BYTES_PER_CELL + (text?.length ?? 0);
    if (size < BATCH_BYTES) continue;
    yield batchMessage(encodeBatch(answer.columns, rows));
    [rows, size] = [[], 0];
  }
  if (rows.length > 0) yield batchMessage(encodeBatch(answer.columns, rows));
}

/** By now the status line has gone out, so a failure travels in the stream. */
async function* resultMessages(
  answer: TimedAnswer,
  info: QueryInfo,
  limits: Limits,
  life: AbortController,
): AsyncGenerator<Uint8Array> {
  yield schemaMessage(answer.columns);
  let sent = 0;
  try {
    for await (const message of batchMessages(answer, info.rowCount, life.signal)) {
      if ((sent += message.length) > limits.resultMegabytes * 2 ** 20) {
        const problem = `The result is larger than the proxy's limit of ${limits.resultMegabytes} MB.`;
        throw proxyError('RESULT_TOO_LARGE', problem, 'Select fewer rows or columns.');
      }
      yield message;
    }
    life.abort(FINISHED);
    yield* endingMessages(answer.columns, { info });
  } catch (error) {
    life.abort(error);
    yield* endingMessages(answer.columns, { failure: errorData(publicError(error)) });
  }
}

/** Takes a message only when the socket has room for it, which is what slows Snowflake's chunks to the reader's pace. */
function onDemand(messages: AsyncGenerator<Uint8Array>, cancel: () => void): ReadableStream<Uint8Array> {
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { done, value } = await messages.next();
    if (done) controller.close();
    else controller.enqueue(value);
  }
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

/** A query's life, from the request to its last byte. However it ends, it aborts: that frees all that the query holds. */
function startLife(request: AbortSignal, seconds: number): AbortController {
  const life = new AbortController();
  const timer = setTimeout(() => {
    const problem = `The query was cancelled at the proxy's limit of ${seconds} seconds.`;
    life.abort(
      proxyError(
        'TIME_LIMIT',
        problem,
        'Try it on fewer rows. If even a small query takes this long, Snowflake may be unavailable.',
      ),
    );
  }, seconds * 1000);
  const stopListening = onAbort(request, () => life.abort(stopped()));
  onAbort(life.signal, () => {
    clearTimeout(timer);
    stopListening();
  });
  return life;
}

function outcomeFields(reason: unknown): Record<string, unknown> {
  if (reason === FINISHED) return { outcome: 'ok' };
  return { outcome: publicError(reason).code, ...(reason instanceof SparkflakeError ? {} : faultFields(reason)) };
}

export async function answerQuery(room: Room, learner: Learner, work: Work, request: AbortSignal): Promise<Response> {
  const { limits, log } = room.options;
  const life = startLife(request, limits.statementSeconds);
  const startedAt = performance.now();
  let info: QueryInfo | undefined;
  onAbort(life.signal, () => {
    const fields = { queryId: info?.queryId, rows: info?.rowCount, ms: Math.round(performance.now() - startedAt) };
    log('query', { learner: learner.number, ...fields, ...outcomeFields(life.signal.reason) });
  });
  try {
    room.slots.take(life.signal);
    const answer = await learner.run(work, life);
    const { queryId, elapsedMs, context, totalRows } = answer;
    info = {
      queryId,
      elapsedMs,
      context,
      rowCount: Math.min(totalRows, limits.rows),
      truncated: totalRows > limits.rows,
    };
    const body = onDemand(resultMessages(answer, info, limits, life), () => life.abort(stopped()));
    const headers = { 'Content-Type': ARROW_STREAM, [QUERY_INFO_HEADER]: encodeURIComponent(JSON.stringify(info)) };
    return new Response(body, { headers });
  } catch (error) {
    life.abort(error);
    throw publicError(error);
  }
}
