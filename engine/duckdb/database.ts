import type { DuckDBBindings, DuckDBConnection, DuckDBRuntime } from '@duckdb/duckdb-wasm/blocking';
import { tableFromIPC, Utf8, type Table } from 'apache-arrow';
import { Bridge, type WireFunction } from './bridge.ts';

const SETTINGS = [
  'max_expression_depth = 2000',
  "temp_directory = ''",
  'autoinstall_known_extensions = false',
  'autoload_known_extensions = false',
  'enable_external_access = false',
];

/** One loaded DuckDB. Any number of accounts can live in it. */
export class Database {
  private readonly connection: DuckDBConnection;
  private readonly bridge: Bridge;
  private names = 0;

  private constructor(bindings: DuckDBBindings, bridge: Bridge) {
    this.bridge = bridge;
    bindings.open({});
    this.connection = bindings.connect();
    for (const setting of SETTINGS) this.run(`SET ${setting}`);
    this.connection.createScalarFunction('host', new Utf8(), () => null);
  }

  /** `create` makes the platform's bindings from the runtime that it is given. */
  static async load(
    stock: DuckDBRuntime,
    create: (runtime: DuckDBRuntime) => Promise<DuckDBBindings>,
  ): Promise<Database> {
    const bindings = await create({ ...stock, callScalarUDF: bridge.call });
    await bindings.instantiate(() => {});
    return new Database(bindings, bridge);
  }

  /** A name that no table has had. */
  freshName(): string {
    return `stored${++this.names}`;
  }

  /** Runs DuckDB SQL, in which `host(n, …)` calls `functions[n]`. */
  run(sql: string, functions: readonly WireFunction[] = []): Table {
    this.bridge.functions = functions;
    try {
      return tableFromIPC(this.connection.useUnsafe((bindings, id) => bindings.runQuery(id, sql)));
    } catch (error) {
      throw error instanceof Error && error.message.includes(Bridge.FAILED) ? this.bridge.failure : error;
    } finally {
      this.bridge.functions = [];
    }
  }
}

// The bindings keep their runtime in one global, so every DuckDB in a process has to share a bridge.
const bridge = new Bridge();
