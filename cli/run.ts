import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { STRING } from '../compiler/types/data-type.ts';
import { textRows } from '../runtime/arrow/table-reader.ts';
import { NODE_HOST } from '../runtime/node-host.ts';
import type { Output, TableOutput, WrittenFile } from '../runtime/outcome.ts';
import { Runtime } from '../runtime/runtime.ts';
import { showText } from '../runtime/values/show.ts';
import { PROGRAM_OPTIONS, PROGRAM_OPTIONS_HELP, readArguments, readProgram, UsageError } from './arguments.ts';
import { readData } from './data.ts';
import { report } from './report.ts';

const DEFAULT_MAX_ROWS = '1000';

const USAGE = `Usage: sparkflake run FILE [options]

Runs a program and prints what Spark would. The sample tables are there to read.

${PROGRAM_OPTIONS_HELP}
  --max-rows N       The most rows printed for a query or a display() (default: ${DEFAULT_MAX_ROWS})
  --output DIR       Save the files that df.write writes in this folder
  --connection NAME  Run on this connection of connections.toml, in place of the local engine
  --allow-writes     Let the program change permanent objects on that connection
`;

const OPTIONS = {
  ...PROGRAM_OPTIONS,
  'max-rows': { type: 'string', default: DEFAULT_MAX_ROWS },
  output: { type: 'string' },
  connection: { type: 'string' },
  'allow-writes': { type: 'boolean' },
} as const;

function tableText(table: TableOutput): string {
  const fields = table.columns.map((column) => ({ ...column, type: STRING }));
  const options = { truncate: 0, vertical: false, hasMore: table.truncated, timeZone: table.timeZone };
  return showText(fields, textRows(table), options);
}

function print(output: Output): void {
  if (output.kind === 'text') process[output.stream].write(output.text);
  else process.stdout.write(output.printed ?? tableText(output));
}

function save({ name, bytes }: WrittenFile, folder: string): void {
  const path = join(folder, name);
  if (relative(folder, path).split(sep)[0] === '..') throw new UsageError(`${name} would be saved outside ${folder}.`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}

export async function run(args: string[]): Promise<number | void> {
  const { values, positionals, tokens } = readArguments(args, OPTIONS);
  if (values.help) return void process.stdout.write(USAGE);
  if (!/^\d+$/.test(values['max-rows'])) throw new UsageError('--max-rows takes a whole number.');
  const file = readProgram(positionals, values);
  const program = { ...file, files: await readData(tokens, file.source) };
  const target =
    values.connection === undefined
      ? undefined
      : await (
          await import('./connection.ts')
        ).openConnection(values.connection, { allowWrites: values['allow-writes'] });
  try {
    const options = { target, connection: values.connection, maxRows: Number(values['max-rows']), onOutput: print };
    const returnsFiles = values.output !== undefined;
    const outcome = await new Runtime(NODE_HOST).run(program, { ...options, returnsFiles, account: target?.account });
    for (const file of outcome.written ?? []) save(file, values.output!);
    return report(program, outcome);
  } finally {
    target?.close();
  }
}
