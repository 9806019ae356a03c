import type { DuckDBBindings, DuckDBConnection, DuckDBRuntime } from '@duckdb/duckdb-wasm/blocking';
import { RecordBatchStreamWriter, tableFromIPC, Utf8, type RecordBatch, type Table } from 'apache-arrow';
import { Bridge, type Module, type WireFunction } from './bridge.ts';

const SETTINGS = [
  "temp_directory = ''",
  // Half of what WASM can address, which leaves room for results and the bridge.
  "memory_limit = '2GiB'",
  'autoinstall_known_extensions = false',
  'autoload_known_extensions = false',
  'enable_external_access = false',
];

/**
 * DuckDB's own stack in WASM memory has 1 MB and no guard, so a deep plan would overwrite its static data. On a larger
 * one, JavaScript's stack runs out first, which is only an exception.
 */
const STACK_BYTES = 16 << 20;

/** One loaded DuckDB. Any number of accounts can live in it. */
export class Database {
  private readonly bindings: DuckDBBindings;
  private readonly module: Module;
  private readonly stackTop: number;
  private connection!: DuckDBConnection;
  private names = 0;
  private disabled = '';

  private constructor(bindings: DuckDBBindings) {
    this.bindings = bindings;
    this.module = (bindings as unknown as { mod: Module }).mod;
    this.stackTop = (this.module._malloc(STACK_BYTES) + STACK_BYTES) & ~15;
    bindings.open({});
    this.connect();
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
    return new Database(bindings);
  }

  /** The size of the WASM memory, which only grows. */
  get memoryBytes(): number {
    return this.module.HEAPU8.length;
  }

  private connect(): void {
    this.module.stackRestore(this.stackTop);
    this.connection = this.bindings.connect();
    this.send('SET max_expression_depth = 4000');
  }

  /** A name that no table has had. */
  freshName(): string {
    return `stored${++this.names}`;
  }

  /** Holds Arrow batches of one schema in a table for as long as `use` runs. */
  withBatches<Result>(batches: readonly RecordBatch[], use: (table: string) => Result): Result {
    const name = this.freshName();
    try {
      batches.forEach((batch, index) => {
        const stream = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
        this.connection.insertArrowFromIPCStream(stream, { name, create: index === 0 });
      });
      return use(name);
    } finally {
      this.run(`DROP TABLE IF EXISTS ${name}`);
    }
  }

  /** Runs DuckDB SQL, in which `host(n, …)` calls `functions[n]`. `disabled` lists optimizer passes to leave out. */
  run(sql: string, functions: readonly WireFunction[] = [], disabled = ''): Table {
    if (disabled !== this.disabled) this.send(`SET disabled_optimizers = '${(this.disabled = disabled)}'`);
    return this.send(sql, functions);
  }

  private send(sql: string, functions: readonly WireFunction[] = []): Table {
    bridge.functions = functions;
    try {
      return tableFromIPC(this.connection.useUnsafe((bindings, id) => bindings.runQuery(id, sql)));
    } catch (error) {
      // DuckDB was cut off in the middle of the statement, and that connection never ends it.
      if (this.module.stackSave() !== this.stackTop) this.connect();
      throw error instanceof Error && error.message.includes(Bridge.FAILED) ? bridge.failure : error;
    } finally {
      bridge.functions = [];
    }
  }
}

// The bindings keep their runtime in one global, so every DuckDB in a process has to share a bridge.
const bridge = new Bridge();
