import type { PyodideAPI } from 'pyodide';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { checkSourceLength, strayCharacter } from '../../compiler/syntax/source.ts';
import type { ConvertedFile, SourceFile } from '../convert/conversion.ts';
import type { UdfLoader } from '../host.ts';
import type { Failure } from '../outcome.ts';
import type { PreviewOptions, Settings } from '../program.ts';
import { PreviewStopped } from '../session/database.ts';
import { ProgramFailed } from '../session/failures.ts';
import type { Session } from '../session/session.ts';
import { Bridge } from './bridge.ts';

const PACKAGES = '/sparkflake';
const WHEELS = '/wheels/site-packages';
const WORKSPACE = '/workspace';

type StartOptions = Pick<Settings, 'files'> & Pick<PreviewOptions, 'budgetMs'>;

/** `sparkflake/runner.py`. */
interface Runner {
  start(budgetSeconds: number | undefined): void;
  /** Returns JSON: a failure, `{ timedOutAt }`, or nothing for success. */
  run_cell(source: string): string | undefined;
  convert(filesJson: string): string;
  load_udf(udfJson: string): (argumentsJson: string) => string;
}

function timeout(budgetMs: number, span: Failure['span']): PreviewStopped {
  return new PreviewStopped({
    severity: 'warning',
    code: 'PREVIEW_TIMED_OUT',
    message: `The preview stopped here after ${budgetMs / 1000} seconds.`,
    suggestion: 'Look for an endless loop. Run has no time limit.',
    span,
  });
}

/** CPython gives only the code of a pasted character, which may not even show on the screen. */
function namingStrays(failure: Failure, source: string): Failure {
  const isAboutCharacter = failure.kind === 'syntax' && /invalid (non-printable )?character/.test(failure.message);
  const stray = isAboutCharacter && failure.span && strayCharacter(source[failure.span.start] ?? '');
  if (!stray) return failure;
  const { name, ...fix } = stray;
  return { ...failure, ...fix, message: `SyntaxError: This is ${name}, which Python does not accept.` };
}

/** One Python interpreter with our packages in it, which serves one session after another. */
export class Python {
  /** The interpreter crashed, and must be loaded again. */
  isBroken = false;
  hasWheels = false;
  private readonly runner: Runner;
  private bridge: Bridge | undefined;

  constructor(
    private readonly pyodide: PyodideAPI,
    sources: Readonly<Record<string, string>>,
  ) {
    this.write(PACKAGES, sources);
    pyodide.registerJsModule('sparkflake_host', { request: (json: string) => this.bridge!.answer(json) });
    pyodide.runPython(`import sys; sys.path[:0] = ['${PACKAGES}', '${WHEELS}']`);
    this.runner = pyodide.pyimport('sparkflake.runner');
  }

  installWheels(wheels: readonly Uint8Array[]): void {
    for (const wheel of wheels) this.pyodide.unpackArchive(wheel, 'wheel', { extractDir: WHEELS });
    this.hasWheels = true;
  }

  /** Clears Python's state, and returns the way to run each cell of a session. A cell throws when it fails. */
  start(session: Session, { files = [], budgetMs }: StartOptions): (source: string) => void {
    const bridge = (this.bridge = new Bridge(session));
    this.guarded(() => this.runner.start(budgetMs && budgetMs / 1000));
    this.write(WORKSPACE, Object.fromEntries(files.map((file) => [file.name, file.read()])));
    return (source) => {
      checkSourceLength(source);
      const ending = this.guarded(() => this.runner.run_cell(source));
      bridge.finishCell(ending === undefined);
      if (ending === undefined) return;
      const result = JSON.parse(ending) as Failure | { timedOutAt: Failure['span'] | null };
      throw 'timedOutAt' in result
        ? timeout(budgetMs!, result.timedOutAt ?? undefined)
        : new ProgramFailed(namingStrays(result, source));
    };
  }

  /** Converts Snowpark code, without running it. */
  convert(files: readonly SourceFile[]): ConvertedFile[] {
    return JSON.parse(this.guarded(() => this.runner.convert(JSON.stringify(files))));
  }

  /** Runs a Python UDF for the local engine. */
  readonly loadUdf: UdfLoader = (udf) => {
    const call = this.guarded(() => this.runner.load_udf(JSON.stringify(udf)));
    return (argumentsJson) => {
      const answer = this.guarded(() => call(argumentsJson));
      if (answer.startsWith('!')) throw new Error(answer.slice(1));
      return answer;
    };
  };

  private write(folder: string, files: Readonly<Record<string, string | Uint8Array>>): void {
    for (const [name, content] of Object.entries(files)) {
      if (name.split('/').some((part) => ['', '.', '..'].includes(part))) {
        throw new SparkflakeError('runtime', `"${name}" cannot be the name of a file in the workspace.`);
      }
      const path = `${folder}/${name}`;
      this.pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf('/')));
      this.pyodide.FS.writeFile(path, content);
    }
  }

  /** The runner catches all that a program raises, so whatever gets past it has ended the interpreter. */
  private guarded<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      this.isBroken = true;
      const reason = error instanceof Error ? error.message.trim().split('\n').at(-1) : String(error);
      throw new SparkflakeError('limit', `Python crashed: ${reason}`, {
        code: 'PYTHON_CRASHED',
        suggestion: 'Look for very deep recursion or a very large value. Python starts afresh for the next program.',
      });
    }
  }
}
