import type { Analysis } from '../analyze/analysis.ts';
import { analysisError } from '../analyze/errors.ts';
import { literally } from '../formats/csv-dialect.ts';
import type { Options } from '../formats/options.ts';
import { unsupported } from '../syntax/errors.ts';
import { nearest } from '../syntax/suggest.ts';
import { WORKSPACE, type StoredFile, type WrittenFolder } from './file-system.ts';

export interface Place {
  readonly stage: string;
  /** With no slash at either end. */
  readonly path: string;
}

/** A column that the names of folders hold, as in `year=2024/`. `values` are as the folders spell them. */
export interface Partition {
  readonly name: string;
  readonly values: readonly string[];
}

export interface Found {
  readonly stage: string;
  readonly files: readonly StoredFile[];
  /** What the files' paths start with, and every file whose path does. */
  readonly prefix: string;
  readonly nearby: readonly StoredFile[];
  readonly partitions: readonly Partition[];
  /** The files' folders, when the program wrote them all. */
  readonly written?: readonly WrittenFolder[];
}

const GLOB = /[*?[{\\]/;

export function placeOf(text: string): Place {
  const [, stage = WORKSPACE, rest] = /^(?:@([^/]*)\/?|file:|dbfs:)?([^]*)$/.exec(text)!;
  if (/^\w+:\/\//.test(rest!)) {
    throw unsupported(
      `The path ${text}`,
      'Snowflake reaches cloud storage through an external stage: create one, and use @stage/path. Or add the file to the workspace.',
    );
  }
  if (!/^(~|%?[\w$.]+|[\w$.]*"[^"]+")$/.test(stage))
    throw analysisError('INVALID_PATH', `@${stage} is not the name of a stage.`);
  const segments = rest!.split('/').filter((segment) => segment && segment !== '.');
  if (segments.includes('..')) throw unsupported('A path with ".."', 'Name the file as the workspace does.');
  return { stage: stage.toLowerCase() === WORKSPACE ? WORKSPACE : stage, path: segments.join('/') };
}

/** Hadoop's wildcards. */
function globSource(glob: string): string {
  return glob.replace(
    /\\([^])|\[([!^]?)([^\]]+)\]|\{([^{}]*)\}|[^]/g,
    (part, escaped?: string, not?: string, set?: string, choices?: string) => {
      if (choices !== undefined) return `(?:${choices.split(',').map(globSource).join('|')})`;
      if (set !== undefined) return `[${not ? '^/' : ''}${set.replace(/[\\[]/g, '\\$&')}]`;
      return part === '*' ? '[^/]*' : part === '?' ? '[^/]' : literally(escaped ?? part);
    },
  );
}

function globPattern(glob: string, ending: string): RegExp {
  try {
    return new RegExp(`^(${globSource(glob)})${ending}`);
  } catch {
    throw analysisError('INVALID_PATH', `The wildcards in ${glob} are malformed.`);
  }
}

const isHidden = (name: string): boolean => (name.startsWith('_') && !name.includes('=')) || name.startsWith('.');

function notFound(place: Place, { catalog }: Analysis): Error {
  const names = [...catalog.files.system.workspace, ...catalog.files.written].map(({ path }) =>
    path.replace(/\/$/, ''),
  );
  const [guess] = nearest(place.path, names);
  const listing =
    names.length > 0
      ? `The files here are ${names.slice(0, 8).join(', ')}.`
      : 'Drop the file on the page, or pass it with --data.';
  const shown = place.stage === WORKSPACE ? place.path : `@${place.stage}/${place.path}`;
  return analysisError('PATH_NOT_FOUND', `Path does not exist: ${shown}.`, {
    suggestion: guess ? `Did you mean ${guess}?` : listing,
  });
}

interface Match {
  readonly file: StoredFile;
  /** The folders between the path that was asked for and the file. */
  readonly folders: readonly string[];
}

function matches(place: Place, options: Options, analysis: Analysis): Match[] {
  const { files } = analysis.catalog;
  const shape = globPattern(place.path, place.path ? '(?:/|$)' : '');
  const under = files.list(place.stage, place.path.split(GLOB)[0]!).filter(({ path }) => shape.test(path));
  if (under.length === 0 && files.folderOf(place.stage, place.path)?.path !== `${place.path}/`) {
    // A program that was written for a disk names its files with their folders.
    const shorter =
      place.stage === WORKSPACE && files.system.workspace.find(({ path }) => place.path.endsWith(`/${path}`));
    if (!shorter) throw notFound(place, analysis);
    analysis.diagnostics.add({
      severity: 'note',
      code: 'PATH_IN_WORKSPACE',
      message: `${place.path} is read from the workspace's ${shorter.path}.`,
    });
    return [{ file: shorter, folders: [] }];
  }
  const [base, recursive, filter] = [
    options.text('basePath'),
    options.flag('recursiveFileLookup'),
    options.text('pathGlobFilter'),
  ];
  return under.flatMap((file) => {
    const below = file.path.replace(shape, '').split('/').filter(Boolean);
    const name = file.path.split('/').at(-1)!;
    if (
      below.some(isHidden) ||
      (isHidden(name) && GLOB.test(place.path)) ||
      (filter && !globPattern(filter, '$').test(name))
    )
      return [];
    if (recursive) return [{ file, folders: [] }];
    if (!below.slice(0, -1).every((folder) => folder.includes('='))) return [];
    const folders = (base === undefined ? below : file.path.slice(placeOf(base).path.length).split('/')).slice(0, -1);
    return [{ file, folders: folders.filter((folder) => folder.includes('=')) }];
  });
}

function partitionsOf(found: readonly Match[]): Partition[] {
  const namesOf = ({ folders }: Match) => folders.map((folder) => folder.split('=')[0]!);
  const names = found[0] ? namesOf(found[0]) : [];
  const odd = found.find((match) => namesOf(match).join('/').toLowerCase() !== names.join('/').toLowerCase());
  if (odd) {
    throw analysisError(
      'CONFLICTING_PARTITION_COLUMN_NAMES',
      `${found[0]!.file.path} and ${odd.file.path} are partitioned by different columns.`,
    );
  }
  return names.map((name, index) => ({
    name,
    values: [...new Set(found.map(({ folders }) => folders[index]!.slice(name.length + 1)))],
  }));
}

/** The one file's path, or the deepest folder that holds all of them. */
function commonPrefix(paths: readonly string[]): string {
  if (paths.length === 1) return paths[0]!;
  return paths.reduce(
    (prefix, path) => {
      while (!path.startsWith(prefix)) prefix = prefix.replace(/[^/]*\/?$/, '');
      return prefix;
    },
    paths[0]!.replace(/[^/]*$/, ''),
  );
}

/** The files that Spark would read for these paths. */
export function locate(paths: readonly string[], options: Options, analysis: Analysis): Found {
  const places = paths.map(placeOf);
  const [first] = places;
  if (!first) throw analysisError('UNABLE_TO_INFER_SCHEMA', 'There is no path to read.');
  const { stage } = first;
  if (places.some((place) => place.stage !== stage))
    throw unsupported('Reading from several stages at once', 'Read each, and use unionByName.');
  for (const name of ['modifiedBefore', 'modifiedAfter']) options.refuseUnless(name, /^$/, 'Choose the files by name.');
  const found = places.flatMap((place) => matches(place, options, analysis));
  const files = found.map(({ file }) => file).sort((a, b) => (a.path < b.path ? -1 : 1));
  if (new Set(files.map(({ path }) => path)).size < files.length)
    throw unsupported('Reading a file twice in one call', 'Use union.');
  const known = analysis.catalog.files;
  const folders = [...new Set((files.length > 0 ? files : [first]).map(({ path }) => known.folderOf(stage, path)))];
  const written = folders.every((folder) => folder !== undefined) ? folders : undefined;
  const whole = places.length === 1 && written?.[0]!.path === `${first.path}/`;
  const prefix = whole || files.length === 0 ? `${first.path}/` : commonPrefix(files.map(({ path }) => path));
  return { stage, files, prefix, nearby: known.list(stage, prefix), partitions: partitionsOf(found), written };
}
