import type { ConvertedFile, SourceFile } from './convert/conversion.ts';
import type { WorkspaceFile } from './files/workspace.ts';
import { sparkParquet } from './files/parquet.ts';
import { Lazy, type Component, type Host, type LocalEngine } from './host.ts';
import { captureInspected } from './inspect/inspector.ts';
import type { Outcome } from './outcome.ts';
import type { Notebook, PreviewOptions, Program, RunOptions } from './program.ts';
import { Python } from './python/python.ts';
import type { Database } from './session/database.ts';
import { accountDatabase, localDatabase } from './session/databases.ts';
import { failureOf } from './session/failures.ts';
import { previewDatabase, stopAtValue } from './session/preview-database.ts';
import { runScript } from './session/scripts.ts';
import { Session, SILENT } from './session/session.ts';
import { Workspace } from './session/stage.ts';
import { Transcript } from './session/transcript.ts';
import { writtenFiles } from './session/written-files.ts';

export type { Host, LocalEngine } from './host.ts';

const SMALL_FILE_BYTES = 8 * 2 ** 20;
const PREVIEW_BUDGET_MS = 3000;
const NEEDS_WHEELS = /pandas|numpy|pyarrow|scipy|sklearn|dateutil|pytz|zoneinfo/i;

function notebookOf({ source, ...program }: Program): Notebook {
  return { ...program, cells: [source], withSamples: true };
}

const workspaceOf = ({ files }: Notebook) => new Workspace(files, (bytes) => sparkParquet(bytes).fields);

function needsPython({ language, cells }: Notebook, target?: RunOptions['target']): boolean {
  return language === 'pyspark' || (!target && cells.some((cell) => /\bLANGUAGE\s+PYTHON\b/i.test(cell)));
}

/** Python's folder is filled anew for every preview, so a large file is there only for a program that names it. */
function pythonFiles({ files = [], cells }: Notebook): WorkspaceFile[] {
  return files.filter(
    ({ name, size }) => size <= SMALL_FILE_BYTES || cells.some((cell) => cell.includes(name.split('/')[0]!)),
  );
}

/** Previews and runs programs, one at a time and each in a clean session. Its promises never reject. */
export class Runtime {
  private readonly engine: Lazy<LocalEngine>;
  private readonly python: Lazy<Python>;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Host) {
    this.engine = new Lazy(host, 'engine', () => host.loadEngine());
    this.python = new Lazy(host, 'python', async () => {
      return new Python(...(await Promise.all([host.loadPyodide(), host.pythonSources()])));
    });
  }

  /** Loads a component ahead of need. A failure is reported as progress, and the next use tries again. */
  async prepare(component: Component): Promise<void> {
    await this[component].get().catch(() => {});
  }

  async preview(program: Program, options: PreviewOptions = {}): Promise<Outcome> {
    return (await this.previewCells(notebookOf(program), options))[0]!;
  }

  async run(program: Program, options: RunOptions = {}): Promise<Outcome> {
    return (await this.runCells(notebookOf(program), options))[0]!;
  }

  previewCells(notebook: Notebook, options: PreviewOptions = {}): Promise<Outcome[]> {
    return this.inTurn(notebook, async () => {
      if (notebook.language === 'pyspark') await this.loadPython(notebook);
      let needsEngine = false;
      const openScratch = (workspace: Workspace) => {
        if (options.target === 'snowflake') return stopAtValue();
        needsEngine = !this.engine.current;
        return this.engine.current ? this.openLocal(notebook, workspace) : stopAtValue();
      };
      const attempt = () => {
        const workspace = workspaceOf(notebook);
        const database = previewDatabase(options, { ...notebook, openScratch: () => openScratch(workspace) });
        return this.interpret(notebook, database, workspace, undefined, {
          ...options,
          budgetMs: options.budgetMs ?? PREVIEW_BUDGET_MS,
        });
      };
      const outcomes = attempt();
      if (!needsEngine) return outcomes;
      // Python cannot wait for a download in the middle of a line, so the preview starts again.
      await this.engine.get();
      return attempt();
    });
  }

  runCells(notebook: Notebook, options: RunOptions = {}): Promise<Outcome[]> {
    return this.inTurn(notebook, async () => {
      const { target } = options;
      await Promise.all([needsPython(notebook, target) && this.loadPython(notebook), target ?? this.engine.get()]);
      const transcript = new Transcript(options);
      const workspace = workspaceOf(notebook);
      if (!target) return this.interpret(notebook, this.openLocal(notebook, workspace), workspace, transcript);
      const database = {
        ...workspace.staged(accountDatabase(target, notebook), target),
        connection: options.connection,
        account: options.account,
      };
      return this.interpret(notebook, database, workspace, transcript);
    });
  }

  private async loadPython({ cells }: Notebook): Promise<void> {
    const python = await this.python.get();
    if (python.hasWheels || !cells.some((cell) => NEEDS_WHEELS.test(cell))) return;
    python.installWheels((await this.host.wheels?.()) ?? []);
  }

  /** Converts Snowpark code to PySpark. Unlike the others, this rejects when Python cannot be loaded. */
  async convert(files: readonly SourceFile[]): Promise<ConvertedFile[]> {
    const python = await this.python.get();
    try {
      return python.convert(files);
    } finally {
      if (python.isBroken) this.python.forget();
    }
  }

  private openLocal(notebook: Notebook, workspace: Workspace): Database {
    const warehouse = this.engine.current!.open(this.python.current?.loadUdf);
    return workspace.staged(localDatabase(warehouse, notebook), warehouse);
  }

  private inTurn(notebook: Notebook, task: () => Promise<Outcome[]>): Promise<Outcome[]> {
    const failed = (error: unknown) =>
      notebook.cells.map(() => ({ steps: [], outputs: [], diagnostics: [], failure: failureOf(error) }));
    const outcomes = this.queue.then(task).catch(failed);
    this.queue = outcomes;
    return outcomes;
  }

  private interpret(
    notebook: Notebook,
    database: Database,
    workspace: Workspace,
    transcript?: Transcript,
    { budgetMs, inspect }: PreviewOptions = {},
  ): Outcome[] {
    const { language, cells } = notebook;
    const python = this.python.current;
    try {
      const session = new Session(notebook, database, transcript ?? SILENT, workspace);
      const runPython = needsPython(notebook)
        ? python?.start(session, { files: pythonFiles(notebook), budgetMs })
        : undefined;
      const runCell = language === 'pyspark' ? runPython! : (source: string) => runScript(session, language, source);
      return cells.map((source) => ({
        ...captureInspected(session, () => runCell(source), inspect),
        outputs: transcript?.take() ?? [],
        ...(transcript?.returnsFiles && writtenFiles(session)),
      }));
    } finally {
      if (python?.isBroken) this.python.forget();
      database.close();
    }
  }
}
