import type { Outcome } from '../runtime/outcome.ts';
import { previewSql } from '../runtime/preview.ts';
import type { Program } from '../runtime/program.ts';
import { PROGRAM_OPTIONS, PROGRAM_OPTIONS_HELP, readArguments, readProgram } from './arguments.ts';
import { readData } from './data.ts';
import { report } from './report.ts';

const USAGE = `Usage: sparkflake compile FILE [options]

Prints the Snowflake SQL of a program. Notes and errors go to standard error.

${PROGRAM_OPTIONS_HELP}
`;

async function preview(program: Program): Promise<Outcome> {
  if (program.language !== 'pyspark') return previewSql(program);
  const [{ Runtime }, { NODE_HOST }] = await Promise.all([
    import('../runtime/runtime.ts'),
    import('../runtime/node-host.ts'),
  ]);
  return new Runtime(NODE_HOST).preview(program, { budgetMs: Infinity });
}

export async function compile(args: string[]): Promise<number | void> {
  const { values, positionals, tokens } = readArguments(args, PROGRAM_OPTIONS);
  if (values.help) return void process.stdout.write(USAGE);
  const file = readProgram(positionals, values);
  const program = { ...file, files: await readData(tokens, file.source) };
  const outcome = await preview(program);
  const statements = outcome.steps.flatMap((step) => step.statements);
  process.stdout.write(statements.map(({ text }) => `${text};\n`).join('\n'));
  return report(program, outcome);
}
