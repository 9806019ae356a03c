import { missing, type Catalog, type Home } from '../catalog/catalog.ts';
import type { Stage, StagedFile } from '../catalog/objects.ts';
import { compileError, runtimeError, unsupported } from '../errors.ts';
import { patternOf } from '../functions/string/pattern.ts';
import type { Name } from '../parse/ast.ts';
import { Cursor } from '../parse/cursor.ts';
import type { Location, OptionList, OptionValue } from '../parse/stage.ts';
import { compareText } from '../values/compare.ts';
import { DEFAULT_FORMAT, fileFormatOf, invalidOption, textOf, type FileFormat } from './file-format.ts';

export function stageNamed(name: Name, catalog: Catalog, home?: Home): Stage {
  const found = catalog.find(name, ({ stages }, last) => stages.get(last), home);
  if (!found) throw missing('Stage', name);
  return found.item;
}

/** The value of a FILE_FORMAT option: a name, or options in parentheses. */
export function formatFrom(
  value: OptionValue | undefined,
  place: Name,
  catalog: Catalog,
  home?: Home,
): FileFormat | undefined {
  if (value === undefined) return undefined;
  if (value instanceof Map)
    return fileFormatOf(value, formatFrom((value as OptionList).get('FORMAT_NAME'), place, catalog, home));
  const cursor = new Cursor(textOf('FILE_FORMAT', value), { timestamp: 'TIMESTAMP_NTZ', variable: String });
  if (!cursor.atIdentifier()) throw invalidOption('FILE_FORMAT', value);
  const name = { parts: cursor.name().parts, span: place.span };
  const found = catalog.find(name, ({ fileFormats }, last) => fileFormats.get(last), home);
  if (!found) throw missing('File format', name);
  return found.item;
}

/** `known` are the options that Snowflake has there and the engine does not. */
export function checkOptions(options: OptionList, allowed: string, known = ''): void {
  for (const name of options.keys()) {
    if (known.split(' ').includes(name))
      throw unsupported(`${name} in the local engine`, 'Run it on a Snowflake account.');
    if (!allowed.split(' ').includes(name)) throw compileError(`invalid parameter '${name}'`, { code: '001006' });
  }
}

export interface Selection {
  readonly stage: Stage;
  /** In the order of their paths. */
  readonly files: readonly StagedFile[];
  readonly format: FileFormat;
}

/** The files that a location and its PATTERN or FILES mean, and how to read them. */
export function select({ stage: name, path }: Location, options: OptionList, catalog: Catalog, home?: Home): Selection {
  const stage = stageNamed(name, catalog, home);
  const [pattern, listed] = [options.get('PATTERN'), options.get('FILES')];
  const shape = pattern === undefined ? undefined : patternOf(textOf('PATTERN', pattern));
  const named =
    listed &&
    (Array.isArray(listed) ? (listed as string[]) : [textOf('FILES', listed)]).map((file) => {
      const found = stage.files.get(path && !path.endsWith('/') ? `${path}/${file}` : path + file);
      if (!found) throw runtimeError(`Remote file '${file}' was not found.`, '100112');
      return found;
    });
  const files = (named || [...stage.files.values()])
    .filter((file) => file.path.startsWith(path) && (!shape || shape.regex.matcher(file.path).matches()))
    .sort((a, b) => compareText(a.path, b.path));
  return {
    stage,
    files,
    format: formatFrom(options.get('FILE_FORMAT'), name, catalog, home) ?? stage.format ?? DEFAULT_FORMAT,
  };
}
