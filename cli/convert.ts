import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CONVERTIBLE, type ConvertedFile } from '../runtime/convert/conversion.ts';
import { migrationReport, reportMarkdown } from '../runtime/convert/report.ts';
import { NODE_HOST } from '../runtime/node-host.ts';
import { Runtime } from '../runtime/runtime.ts';
import { oneOf, readArguments, readSource, UsageError } from './arguments.ts';

const USAGE = `Usage: sparkflake convert FILE_OR_FOLDER [options]

Converts Snowpark code to PySpark, and Snowflake's SQL UDFs and simple procedures to Spark SQL. It runs none of it.
For a file it prints the converted code, and its findings go to standard error. For a folder it prints a report.

  --out FOLDER     Writes each file that changed there, and prints the report. It never overwrites a file.
  --report FORMAT  Prints the report as markdown or json, in place of the code
  --language L     python (default) or sql, for - as the file: standard input
`;

const NOT_SOURCES = /^(\..*|node_modules|__pycache__|site-packages)$/;

/** Paths within `root`. Links are not followed, and virtual environments are left out. */
function filesIn(root: string, skipped: string | undefined, folder = ''): string[] {
  const here = resolve(root, folder);
  if (here === skipped || existsSync(join(here, 'pyvenv.cfg'))) return [];
  return readdirSync(here, { withFileTypes: true }).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (NOT_SOURCES.test(entry.name)) return [];
    return entry.isDirectory() ? filesIn(root, skipped, path) : entry.isFile() && CONVERTIBLE.test(path) ? [path] : [];
  });
}

/** A file that cannot be read is a line of the report, not the end of it. */
async function convertFolder(root: string, out: string | undefined): Promise<ConvertedFile[]> {
  const paths = filesIn(root, out && resolve(out)).sort();
  if (paths.length === 0) throw new UsageError(`${root} has no Python, SQL or notebook files outside --out.`);
  const unread: ConvertedFile[] = [];
  const files = paths.flatMap((path) => {
    try {
      return [{ path, text: readSource(join(root, path)) }];
    } catch (error) {
      unread.push({
        path,
        text: '',
        changed: false,
        categories: [],
        findings: [],
        error: { kind: 'syntax', message: (error as Error).message },
      });
      return [];
    }
  });
  return [...(await new Runtime(NODE_HOST).convert(files)), ...unread];
}

function convertFile(source: string, language = 'python'): Promise<ConvertedFile[]> {
  const path =
    source === '-' ? `stdin.${oneOf('--language', ['python', 'sql'], language) === 'sql' ? 'sql' : 'py'}` : source;
  const text = readSource(source);
  if (!CONVERTIBLE.test(path)) throw new UsageError(`${path} is not a .py, .sql or .ipynb file.`);
  return new Runtime(NODE_HOST).convert([{ path, text }]);
}

function write(files: readonly ConvertedFile[], pathOf: (file: ConvertedFile) => string): void {
  const changed = files.filter((file) => file.changed);
  const taken = changed.map(pathOf).find(existsSync);
  if (taken) throw new UsageError(`${taken} exists already, so nothing was written. Give --out a new folder.`);
  for (const file of changed) {
    try {
      mkdirSync(dirname(pathOf(file)), { recursive: true });
      writeFileSync(pathOf(file), file.text, { flag: 'wx' });
    } catch (error) {
      throw new UsageError(`Cannot write ${pathOf(file)}: ${(error as Error).message}.`);
    }
  }
  console.error(`Files written: ${changed.length}`);
}

export async function convert(args: string[]): Promise<number | void> {
  const text = { type: 'string' } as const;
  const { values, positionals } = readArguments(args, { out: text, report: text, language: text });
  if (values.help) return void process.stdout.write(USAGE);
  const [source] = positionals;
  if (source === undefined || positionals.length > 1)
    throw new UsageError('Give one file or folder, or - for standard input.');
  const { out } = values;
  const isFolder = existsSync(source) && statSync(source).isDirectory();
  const wanted = values.report ?? (isFolder || out ? 'markdown' : undefined);
  const format = wanted === undefined ? undefined : oneOf('--report', ['markdown', 'json'], wanted);

  const files = await (isFolder ? convertFolder(source, out) : convertFile(source, values.language));
  if (out) write(files, ({ path }) => join(out, isFolder ? path : basename(path)));
  for (const { path, error, findings } of files) {
    const place = error?.line ? `${path}:${error.line}:${error.column}` : path;
    if (error) console.error(`${place}: ${error.kind} error: ${error.message}`);
    if (!format)
      for (const each of findings) console.error(`${path}:${each.line}:${each.column}: ${each.level}: ${each.message}`);
  }
  const report = migrationReport(files);
  if (format) process.stdout.write(format === 'json' ? `${JSON.stringify(report, null, 2)}\n` : reportMarkdown(report));
  else if (!files[0]!.error) process.stdout.write(files[0]!.text);
  if (!format && report.modules.length === 0)
    console.error(`${files[0]!.path}: note: It has no Snowpark code to convert.`);
  return files.some((file) => file.error) ? 1 : 0;
}
