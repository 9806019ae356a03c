import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { SparkflakeError } from '../compiler/syntax/errors.ts';
import { checkedOptions, optionsText, type ImportNote, type ImportOptions } from '../runtime/files/options.ts';
import { checkSize, type WorkspaceFile } from '../runtime/files/workspace.ts';
import { reading, UsageError } from './arguments.ts';

interface Token {
  readonly kind: string;
  readonly name?: string;
  readonly value?: string;
}

/** Each `--data` with the `--data-option`s that follow it. */
function requestsIn(tokens: readonly Token[]) {
  const requests: { path: string; options: Map<string, string> }[] = [];
  for (const { name, value = '' } of tokens) {
    if (name === 'data') requests.push({ path: value, options: new Map() });
    if (name !== 'data-option') continue;
    const [, key, text] = /^(type\..*|[^=]+)=(.*)$/s.exec(value) ?? [];
    if (!key || requests.length === 0) throw new UsageError('--data-option takes KEY=VALUE, after its --data.');
    const { options } = requests.at(-1)!;
    options.set(key, key === 'skip' && options.has(key) ? `${options.get(key)},${text}` : text!);
  }
  return requests.map(({ path, options }) => ({ path, options: checkedOptions(Object.fromEntries(options)) }));
}

function fileAt(path: string, name: string): WorkspaceFile {
  const { size } = reading(path, () => statSync(path));
  checkSize(path, size);
  let bytes: Uint8Array | undefined;
  return { name, size, read: () => (bytes ??= reading(path, () => readFileSync(path))) };
}

function filesIn(folder: string): WorkspaceFile[] {
  return reading(folder, () => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
    .filter((path) => !path.split(sep).some((part) => part.startsWith('.')))
    .filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile())
    .sort()
    .map((path) => fileAt(join(folder, path), [basename(resolve(folder)), ...path.split(sep)].join('/')));
}

function printNote(path: string, { severity, message, fixes = [] }: ImportNote): void {
  const ways = fixes.map((fix) => `--data-option ${optionsText(fix).replace(/.*[^\w.,=-].*/s, "'$&'")}`);
  console.error(`${path}: ${severity}: ${message}${ways.length ? ` To change that: ${ways.join(' or ')}` : ''}`);
}

/** A file that makes no table is an error, unless the program names it and so reads it in its own way. */
async function withTable(path: string, options: ImportOptions, source: string): Promise<WorkspaceFile> {
  const file = fileAt(path, basename(path));
  const { importTable } = await import('../runtime/files/import.ts');
  try {
    const table = importTable(file.name, file.read(), options);
    for (const note of table.notes) printNote(path, note);
    return { ...file, table };
  } catch (error) {
    if (!(error instanceof SparkflakeError)) throw error;
    if (!source.includes(file.name)) throw new SparkflakeError(error.kind, `${path}: ${error.message}`, error);
    printNote(path, { severity: 'warning', message: `It is not also a table. ${error.message}` });
    return file;
  }
}

function checkDistinct(what: string, names: readonly (string | undefined)[], advice: string): void {
  const repeated = names.find((name, at) => name !== undefined && names.indexOf(name) !== at);
  if (repeated) throw new UsageError(`Two of the --data files are the ${what} ${repeated}. ${advice}`);
}

/** The files that `--data` names. What their import assumed goes to standard error. */
export async function readData(tokens: readonly Token[], source: string): Promise<WorkspaceFile[]> {
  const files: WorkspaceFile[] = [];
  for (const { path, options } of requestsIn(tokens)) {
    if (reading(path, () => statSync(path)).isDirectory()) files.push(...filesIn(path));
    else files.push(await withTable(path, options, source));
  }
  checkDistinct(
    'file',
    files.map(({ name }) => name),
    'Rename one.',
  );
  checkDistinct(
    'table',
    files.map(({ table }) => table?.name),
    'Add --data-option table=NAME after one.',
  );
  return files;
}
