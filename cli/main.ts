import { readFileSync } from 'node:fs';
import { SparkflakeError } from '../compiler/syntax/errors.ts';
import { nearest } from '../compiler/syntax/suggest.ts';
import { UsageError } from './arguments.ts';

interface Command {
  readonly summary: string;
  /** Loads only its own code. Resolves to the exit code, or to nothing for 0. */
  run(args: string[]): Promise<number | void>;
}

const COMMANDS: Readonly<Record<string, Command>> = {
  serve: {
    summary: 'Serves the page, and the proxy to Snowflake',
    run: async (args) => (await import('./serve.ts')).serve(args),
  },
  compile: {
    summary: 'Prints the Snowflake SQL of a .py or .sql file',
    run: async (args) => (await import('./compile.ts')).compile(args),
  },
  run: {
    summary: 'Runs a .py or .sql file, and prints what Spark would',
    run: async (args) => (await import('./run.ts')).run(args),
  },
  convert: {
    summary: 'Converts Snowpark code to PySpark, with a migration report',
    run: async (args) => (await import('./convert.ts')).convert(args),
  },
  batch: {
    summary: 'Runs many programs, given as one JSON object a line',
    run: async (args) => (await import('./batch.ts')).batch(args),
  },
};

const USAGE = `Usage: sparkflake <command> [options]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary}`)
  .join('\n')}

"sparkflake <command> --help" lists a command's options.
`;

async function main([name = '--help', ...args]: string[]): Promise<number | void> {
  if (['--help', '-h', 'help'].includes(name)) return void process.stdout.write(USAGE);
  if (name === '--version') {
    return console.log(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version);
  }
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name]!.run(args);
  const [guess] = nearest(name, Object.keys(COMMANDS));
  throw new UsageError(`There is no command "${name}". ${guess ? `Did you mean "${guess}"?` : 'See --help.'}`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ?? 0;
} catch (error) {
  if (!(error instanceof UsageError || error instanceof SparkflakeError)) throw error;
  const suggestion = error instanceof SparkflakeError ? error.suggestion : undefined;
  console.error(`sparkflake: ${[error.message, suggestion].filter(Boolean).join(' ')}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
