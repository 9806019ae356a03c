import { positionAt } from '../../compiler/syntax/span.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { allRows } from '../../engine/arrow/index.ts';
import type { SessionContext } from '../../engine/arrow/protocol.ts';
import { type Account, openAccount } from '../../engine/index.ts';
import { loadDuckDb } from '../../engine/node.ts';
import { type Rowset, rowsetOf, textRowset } from './rowset.ts';

export interface BackendSession {
  readonly context: SessionContext;
  execute(sql: string): Rowset;
  upload(stage: string, path: string, bytes: Uint8Array): void;
  close(): void;
}

let database: ReturnType<typeof loadDuckDb> | undefined;

export async function newAccount(): Promise<Account> {
  return openAccount(await (database ??= loadDuckDb()));
}

/** A session of our engine, with the roles and warehouses that the engine has no use for. */
export function openSession(account: Account, login: URLSearchParams): BackendSession {
  const session = account.openSession();
  const chosen = {
    role: login.get('roleName')?.toUpperCase() ?? 'PUBLIC',
    warehouse: login.get('warehouse')?.toUpperCase() ?? null,
  };
  function place() {
    const [database, schema] = allRows(session.execute('SELECT CURRENT_DATABASE(), CURRENT_SCHEMA()'))[0]!;
    return { database: database as string | null, schema: schema as string | null };
  }
  let current = place();

  return {
    get context() {
      return { ...chosen, ...current };
    },
    execute(sql) {
      const [isAboutRoles, kind, name] = /^USE (?:(ROLE|WAREHOUSE) (\w+)|SECONDARY ROLES NONE)$/i.exec(sql) ?? [];
      if (kind && name) chosen[kind.toLowerCase() as keyof typeof chosen] = name.toUpperCase();
      if (isAboutRoles) return textRowset('status', 'Statement executed successfully.');
      const result = session.execute(sql);
      const rowset = rowsetOf(result.columns, allRows(result));
      if (/\b(USE|SCHEMA|DATABASE)\b/i.test(sql)) current = place();
      return rowset;
    },
    upload: (stage, path, bytes) => session.upload(stage, path, bytes),
    close: () => session.close(),
  };
}

/** An error of the engine as Snowflake would send it: a place is only ever in the message. */
export function errorBody(error: unknown, sql: string) {
  const { kind, code, span } = error instanceof SparkflakeError ? error : ({} as Partial<SparkflakeError>);
  let message = error instanceof Error ? error.message : String(error);
  if (span && kind === 'analysis' && !/line \d+ at position/.test(message)) {
    const { line, column } = positionAt(sql, span.start);
    const rest = message.replace(/^SQL compilation error:\s*/, '');
    message = `SQL compilation error: error line ${line} at position ${column - 1}\n${rest}`;
  }
  const sqlState = kind === 'runtime' ? '22000' : '42000';
  return { success: false, code: /^\d+$/.test(code ?? '') ? code : '000603', message, data: { sqlState } };
}
