import { runProgram, type CellAnswer } from '../../cli/batch.ts';
import type { Judge } from './judge.ts';
import { askPython } from './python.ts';

// Runs the doctests of the installed PySpark against our package, and looks for each of its public names.

const WITH_DOCTESTS = ['dataframe', 'column', 'functions', 'group', 'window', 'session', 'catalog'];
const NAMES_ONLY = ['sql.types', 'sql.conf', 'sql.udf', 'sql.observation', 'errors.exceptions.base', 'conf'];
const LEAST_PERCENT = 90;

interface Example {
  readonly source: string;
  readonly want: string;
  readonly raises: string | null;
}

interface Doctest {
  readonly name: string;
  readonly needs: string | null;
  readonly examples: readonly Example[];
}

interface Module {
  readonly name: string;
  readonly tests: readonly Doctest[];
  /** The module that each name in scope comes from. */
  readonly imports: Readonly<Record<string, string>>;
  readonly modules: readonly string[];
  readonly names: Readonly<Record<string, readonly string[]>>;
}

async function runCells(cells: string[]): Promise<CellAnswer[]> {
  return (await runProgram({ language: 'pyspark', profile: 'spark', cells })).cells;
}

function preamble({ name, imports, modules }: Module): string {
  return `
def _prepare():
    import importlib, json, sys
    for key, home in json.loads(${JSON.stringify(JSON.stringify(imports))}).items():
        if home.startswith("pyspark.sql.") and home in sys.modules or home in ("pyspark.${name}", "pyspark.storagelevel"):
            if hasattr(module := importlib.import_module(home), key):
                globals()[key] = getattr(module, key)
    globals().update({key: sys.modules[key] for key in ${JSON.stringify(modules)} if key in sys.modules})
_prepare()
def _echo(value):
    if value is not None:
        print(repr(value))`;
}

/** As with IGNORE_EXCEPTION_DETAIL, only the class of an exception counts: the messages are our own. */
const className = (text = '') => /^(?:\w+\.)*(\w+)/.exec(text)?.[1] ?? '';

function comparison({ want, raises }: Example, { stdout, error }: CellAnswer): [want: string, got: string] {
  if (raises) return [className(raises), error ? className(error.exception) : stdout];
  return [want, error ? `${error.kind} error: ${error.message}\n` : stdout];
}

/** The first example of each doctest that goes wrong, as a report. */
async function failuresOf(module: Module, tests: readonly Doctest[]): Promise<string[]> {
  const runs = [];
  for (const { name, examples } of tests) {
    const [prepared, ...cells] = await runCells([preamble(module), ...examples.map(({ source }) => source)]);
    if (prepared!.error) throw new Error(prepared!.error.message);
    runs.push(...examples.map((example, at) => ({ name, example, cell: cells[at]! })));
  }
  const compare = runs.map(({ example, cell }) => comparison(example, cell));
  const agrees = askPython<boolean[]>('doctests.py', { compare });
  const failures = new Map<string, string>();
  runs.forEach(({ name, example, cell }, at) => {
    if (failures.has(name) || (agrees[at] && !!cell.error === !!example.raises)) return;
    const [want, got] = compare[at]!;
    failures.set(name, `${name}\n>>> ${example.source}\n${cell.error ? '' : `expected:\n${want}got:\n`}${got}`);
  });
  return [...failures.values()];
}

/** The public names that we lack, and the parameters that ours do not take by name. */
async function missingFrom({ name, names }: Module): Promise<string[]> {
  const [cell] = await runCells([
    `import importlib, inspect, json
module = importlib.import_module("pyspark.${name.replace('.exceptions.base', '')}")
for path, wanted in json.loads(${JSON.stringify(JSON.stringify(names))}).items():
    first, _, member = path.partition(".")
    try:
        found = getattr(module, first)
        found = inspect.getattr_static(found, member) if member else found
    except AttributeError:
        print(path)
        continue
    ours = inspect.signature(found).parameters if wanted and callable(found) else None
    if ours is not None and not any(each.kind == each.VAR_KEYWORD for each in ours.values()):
        for parameter in wanted:
            if parameter not in ours:
                print(f"{path}({parameter}=)")`,
  ]);
  if (cell!.error) return [`pyspark.${name}: ${cell!.error.message}`];
  return cell!.stdout.split('\n').flatMap((path) => (path ? [`pyspark.${name}.${path}`] : []));
}

/** Prints the figure for each module, and returns whether the targets hold. */
export const judge: Judge = async ({ only, verbose }) => {
  const withDoctests = WITH_DOCTESTS.map((name) => `sql.${name}`);
  const modules = askPython<Module[]>('doctests.py', { modules: [...withDoctests, ...NAMES_ONLY] });
  let [passed, total] = [0, 0];
  for (const module of modules.slice(0, withDoctests.length)) {
    const chosen = module.tests.filter(({ name }) => only.test(name));
    const tests = chosen.filter(({ needs }) => !needs);
    const failures = await failuresOf(module, tests);
    const leftOut = chosen.flatMap(({ name, needs }) => (needs ? [`${name.split('.').at(-1)} (${needs})`] : []));
    console.log(`${module.name}: ${tests.length - failures.length} of ${tests.length} doctests pass`);
    if (leftOut.length) console.log(`  left out: ${leftOut.join(', ')}`);
    for (const failure of failures) console.log(verbose ? `\nFAILS ${failure}` : `  fails: ${failure.split('\n')[0]}`);
    [passed, total] = [passed + tests.length - failures.length, total + tests.length];
  }
  const missing = (await Promise.all(modules.map(missingFrom))).flat();
  const names = modules.reduce((sum, module) => sum + Object.keys(module.names).length, 0);
  console.log(`PySpark doctests: ${passed} of ${total} pass (${((100 * passed) / total).toFixed(1)}%)`);
  console.log(`PySpark's public names: ${missing.length} of ${names} missing ${missing.join(' ')}`);
  return 100 * passed >= LEAST_PERCENT * total && missing.length === 0;
};
