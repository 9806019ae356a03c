import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { encodeTable } from '../arrow/encode.ts';
import type { Output, Step } from '../outcome.ts';
import type { RunOptions } from '../program.ts';
import type { Listener, Session, Table } from './session.ts';

const DEFAULT_MAX_ROWS = 10_000;
const MAX_PRINTED_CHARACTERS = 10_000_000;

/** Collects a run's outputs, and passes each on as it comes. */
export class Transcript implements Listener {
  readonly maxRows: number;
  private outputs: Output[] = [];
  private printed = 0;

  constructor(private readonly options: RunOptions) {
    this.maxRows = options.maxRows ?? DEFAULT_MAX_ROWS;
  }

  get returnsFiles(): boolean {
    return !!this.options.returnsFiles;
  }

  step(step: Step): void {
    this.options.onStep?.(step);
  }

  text(stream: 'stdout' | 'stderr', text: string): void {
    this.printed += text.length;
    if (this.printed > MAX_PRINTED_CHARACTERS) {
      const message = `The program printed more than ${MAX_PRINTED_CHARACTERS.toLocaleString('en')} characters.`;
      throw new SparkflakeError('limit', message, { code: 'OUTPUT_LIMIT', suggestion: 'Look for an endless loop.' });
    }
    this.options.onOutput?.({ kind: 'text', stream, text });
    const last = this.outputs.at(-1);
    const continues = last?.kind === 'text' && last.stream === stream;
    if (continues) this.outputs.pop();
    this.outputs.push({ kind: 'text', stream, text: continues ? last.text + text : text });
  }

  table({ rows, ...table }: Table, { env, timeZone }: Session): void {
    const largeVarTypes = env.conf.isOn('spark.sql.execution.arrow.useLargeVarTypes');
    const fields = table.columns.map(({ reported }) => reported);
    const arrow = encodeTable(fields, rows, { timeZone, largeVarTypes });
    const output: Output = { kind: 'table', ...table, arrow, timeZone };
    this.outputs.push(output);
    this.options.onOutput?.(output);
  }

  /** What has come since the last call. */
  take(): Output[] {
    this.printed = 0;
    return this.outputs.splice(0);
  }
}
