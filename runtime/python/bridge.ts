import { placeOf } from '../../compiler/files/locate.ts';
import { columnName, FUNCTIONS, type TableInfo } from '../../compiler/index.ts';
import {
  parseDataType,
  parseExpression,
  parseName,
  parseSchema,
  type ParseOptions,
} from '../../compiler/parse/index.ts';
import type { Expression } from '../../compiler/plan/expression.ts';
import type { Diagnostic } from '../../compiler/syntax/errors.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import { PreviewStopped } from '../session/database.ts';
import { failureOf } from '../session/failures.ts';
import type { Session } from '../session/session.ts';
import { PythonFunctions } from '../udf/functions.ts';
import { schemaTree } from '../values/schema-tree.ts';
import { FRAME_FUNCTIONS } from './frame-functions.ts';
import { Frames } from './frames.ts';
import { parseEmbedded, type EmbeddedSql } from './places.ts';

type Handler = (request: never) => unknown;

const parser =
  (parse: (text: string, options: ParseOptions) => unknown) =>
  ({ sql }: { sql: EmbeddedSql }) =>
    parseEmbedded(sql, parse);

const summaryOf = ({ columns: _, ...summary }: TableInfo) => summary;

function handlersFor(session: Session, frames: Frames): Record<string, Handler> {
  const { conf, catalog, snowflake } = session.env;
  for (const [name, definition] of Object.entries(FRAME_FUNCTIONS)) catalog.functions.set(name, definition);
  const udfs = new PythonFunctions(session.env);
  return {
    relation: frames.add.bind(frames),
    check: frames.check.bind(frames),
    schema: frames.schema.bind(frames),
    columnNames: frames.columnNames.bind(frames),
    countColumns: frames.countColumns.bind(frames),
    inputFiles: frames.inputFiles.bind(frames),
    isLocal: frames.isLocal.bind(frames),
    fingerprint: frames.fingerprint.bind(frames),
    sql: frames.sql.bind(frames),
    passThrough: frames.passThrough.bind(frames),
    command: frames.command.bind(frames),
    collect: frames.collect.bind(frames),
    display: frames.display.bind(frames),
    show: frames.show.bind(frames),
    explain: frames.explain.bind(frames),

    parseExpression: parser(parseExpression),
    parseDataType: parser(parseDataType),
    parseSchema: parser(parseSchema),
    parseName: parser(parseName),
    columnName: ({ expression }: { expression: Expression }) => columnName(expression).replace(/#\d+\(/g, '('),
    schemaTree: ({ fields, levels }: { fields: Field[]; levels: number }) => schemaTree(fields, levels),
    defineUdf: udfs.define.bind(udfs),
    functions: () => [...FUNCTIONS, ...catalog.functions].map(([name, { help }]) => ({ name, help })),
    isFunction: ({ name }: { name: string }) => FUNCTIONS.has(name) || Object.hasOwn(FRAME_FUNCTIONS, name),

    profile: () => session.env.profile,
    askForConnection: ({ name, span }: { name: string; span?: Span }) => session.askForConnection(name, span),
    getConf: ({ key }: { key: string }) => conf.get(key),
    setConf: ({ key, value }: { key: string; value: string }) => conf.set(key, value),
    unsetConf: ({ key }: { key: string }) => conf.unset(key),
    allConf: () => conf.entries(),
    configureSnowflake: ({ state }: { state: Partial<typeof snowflake> }) => void Object.assign(snowflake, state),
    catalog: () => ({
      currentSchema: catalog.currentSchema,
      schemas: [...catalog.schemas],
      tables: catalog.tables().map(summaryOf),
      views: catalog.views().map(({ name }) => name),
    }),
    findTable({ name }: { name: string[] }) {
      const view = catalog.view(name);
      if (view) return { name: view.name, isTemporary: true };
      const table = catalog.table(name);
      return table && summaryOf(table);
    },
    dropView: ({ name }: { name: string[] }) => catalog.dropView(name),

    fileSize: ({ path }: { path: string }) => session.workspace.file(placeOf(path).path)?.size,
    addFile({ path, base64 }: { path: string; base64: string }) {
      const text = atob(base64);
      session.workspace.add(
        placeOf(path).path,
        new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)),
      );
    },

    print: ({ stream, text }: { stream: 'stdout' | 'stderr'; text: string }) => session.listener.text(stream, text),
    note: ({ diagnostic }: { diagnostic: Diagnostic }) => session.note(diagnostic),
  };
}

/** Answers the requests of `sparkflake/bridge.py`. Nothing is thrown across: an error travels as data. */
export class Bridge {
  private readonly frames: Frames;
  private readonly handlers: Record<string, Handler>;
  private stop: PreviewStopped | undefined;

  constructor(private readonly session: Session) {
    this.frames = new Frames(session);
    this.handlers = handlersFor(session, this.frames);
  }

  answer(json: string): string {
    try {
      // A bare `except:` can swallow the first stop.
      if (this.stop) throw this.stop;
      const { method, ...request } = JSON.parse(json) as { method: string };
      return JSON.stringify({ value: this.handlers[method]!(request as never) });
    } catch (error) {
      if (!(error instanceof PreviewStopped)) return JSON.stringify({ failure: failureOf(error) });
      this.stop = error;
      return JSON.stringify({ stop: true });
    }
  }

  /** Throws if the preview was stopped. */
  finishCell(succeeded: boolean): void {
    const { stop, frames, session } = this;
    this.stop = undefined;
    if (stop) throw stop;
    if (!succeeded || frames.hasActed || !frames.last) return;
    session.note({
      severity: 'note',
      code: 'NO_ACTION',
      message: 'DataFrames are lazy: no SQL is sent until an action asks for rows.',
      suggestion: 'Add .show().',
      span: frames.last.span,
    });
  }
}
