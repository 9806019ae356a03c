// Reads the names that the editor completes from our Python packages, so that they are declared only there.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Member {
  /** Absent for a property. */
  readonly parameters?: string;
  readonly returns?: string;
  readonly help?: string;
  /** The Spark SQL function that it calls. */
  readonly sqlName?: string;
}

type Members = Record<string, Member>;
/** The public members of each class, and of the modules `functions` and `types`. */
export type PythonApi = Readonly<Record<string, Readonly<Members>>>;

const SQL_PACKAGE = fileURLToPath(new URL('../../runtime/python/packages/pyspark/sql', import.meta.url));

function readSources(folder: string): string[] {
  const paths = readdirSync(join(SQL_PACKAGE, folder), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.py'))
    .map((path) => readFileSync(join(SQL_PACKAGE, folder, path), 'utf8'));
}

/** `self, n: int = 20` gives `n=20`. */
function withoutAnnotations(parameters: string): string {
  let text = parameters.replace(/\s+/g, ' ').replace(/: "[^"]*"/g, '');
  while (/\w\[[^[\]]*\]/.test(text)) text = text.replace(/(\w)\[[^[\]]*\]/g, '$1');
  return text
    .replace(/:[^,=]*/g, '')
    .replace(/\s*=\s*/g, '=')
    .replace(/^ ?(self|cls)\b,? ?|^ |,? ?$/g, '');
}

function membersOf(body: string, indent: string): Members {
  const members: Members = {};
  const definitions = new RegExp(
    `^(${indent}@\\w*property\\n)?${indent}def ([a-zA-Z]\\w*)\\(([^]*?)\\) -> (.*):(?:\\n\\s+"""(.*?)(?:"""|$))?`,
    'gm',
  );
  for (const [, property, name, parameters, returns, help] of body.matchAll(definitions)) {
    members[name!] = {
      parameters: property ? undefined : withoutAnnotations(parameters!),
      returns: /\w+/.exec(returns!)?.[0],
      help,
    };
  }
  for (const [, names, value] of body.matchAll(new RegExp(`^${indent}([a-z][\\w, =]*) = (.*)`, 'gm'))) {
    for (const name of names!.split(/\W+/)) members[name] = Object.hasOwn(members, value!) ? members[value!]! : {};
  }
  const attributes = indent ? (body.match(/^ {8}self\.[\w., ]+(?= = )/gm) ?? []) : [];
  for (const [, name] of attributes.join().matchAll(/self\.([a-z]\w*)/g)) members[name!] ??= {};
  return members;
}

function readClasses(sources: readonly string[]): Record<string, Members> {
  const found = sources.flatMap((source) => [...source.matchAll(/^class (\w+)(?:\((.*)\))?:\n((?:[ \t].*\n|\n)*)/gm)]);
  const classes = new Map(found.filter(([, , bases]) => bases !== 'NamedTuple').map((match) => [match[1]!, match]));
  const inherited = (name: string): Members => {
    const [, , bases = '', body = ''] = classes.get(name) ?? [];
    return Object.assign({}, ...(bases.match(/\w+/g) ?? []).map(inherited), membersOf(body, '    '));
  };
  return Object.fromEntries([...classes.keys()].map((name) => [name, inherited(name)]));
}

function readFunctions(): Members {
  const read = (name: string) => readFileSync(join(SQL_PACKAGE, 'functions', name), 'utf8');
  const functions = membersOf(read('special.py'), '');
  for (const [, , list, names] of read('signatures.py').matchAll(/^ {4}(["'])(.*?)\1: \(?\s*"+([^"]+)"/gm)) {
    const parameters = list!
      .replace(/['"]/g, '')
      .replace(/\?(\S*)/g, (_, value) => `=${value || 'None'}`)
      .replaceAll(' ', ', ');
    for (const [name, sqlName] of names!
      .trim()
      .split(/\s+/)
      .map((entry) => entry.split('>'))) {
      functions[name!] = { parameters, sqlName };
    }
  }
  return functions;
}

export function readPythonApi(): PythonApi {
  const classes = readClasses(readSources('.'));
  const typeNames = Object.keys(readClasses(readSources('types'))).filter((name) =>
    /^[A-Z]\w*(Type|Field)$/.test(name),
  );
  const builder = { returns: 'Builder' };
  return {
    ...classes,
    SparkSession: { ...classes.SparkSession, builder },
    Window: { ...classes.Window, ...classes.WindowSpec },
    functions: readFunctions(),
    types: Object.fromEntries(typeNames.map((name) => [name, {}])),
  };
}
