// TPC-H through the compiler and the engine, beside the same text run plainly on the same DuckDB.
import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { compile, createEnvironment } from '../../compiler/index.ts';
import { parseStatement } from '../../compiler/parse/index.ts';
import { allRows, encodeBatch } from '../../engine/arrow/index.ts';
import { openAccount } from '../../engine/index.ts';
import { loadDuckDb } from '../../engine/node.ts';
import { NO_QUERIES, QUERY_FILE } from '../tpc/query-file.ts';
import { tpchData } from '../tpc/tpch-data.ts';

const BATCH_ROWS = 50_000;

const { values: options } = parseArgs({
  options: {
    scale: { type: 'string', default: '0.1' },
    rounds: { type: 'string', default: '5' },
  },
  strict: false,
});
if (!existsSync(QUERY_FILE)) {
  console.log(NO_QUERIES);
  process.exit();
}

const programs = readFileSync(QUERY_FILE, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as { id: string; cells: { source: string }[] });
const statements = programs.find(({ id }) => id === 'tpch')!.cells.map(({ source }) => source);
const database = await loadDuckDb();
const session = openAccount(database).openSession();
const environment = createEnvironment({ profile: 'spark' });

function ours(sql: string) {
  const compiled = compile(parseStatement(sql), environment);
  const results = compiled.statements.map(({ text }) => session.execute(text));
  compiled.commit();
  return results.length > 0 ? allRows(results.at(-1)!).length : 0;
}

const plain = (sql: string) =>
  database
    .run(sql)
    .toArray()
    .map((row) => Object.values(row as object)).length;

function load(): void {
  for (const [table, rows] of Object.entries(tpchData(Number(options.scale)))) {
    const { columns } = session.execute(`SELECT * FROM ${table}`);
    const starts = Array.from({ length: Math.ceil(rows.length / BATCH_ROWS) }, (_, index) => index * BATCH_ROWS);
    const batches = starts.map((start) => encodeBatch(columns, rows.slice(start, start + BATCH_ROWS)));
    session.load({ name: [table.toUpperCase()], columns, batches });
    database.withBatches(batches, (name) => database.run(`INSERT INTO ${table} FROM ${name}`));
  }
}

/** Processor time, which other work on the machine disturbs least. */
function measure(run: () => number): { ms: number; rows: number } {
  const before = process.cpuUsage();
  const rows = run();
  const { user, system } = process.cpuUsage(before);
  return { ms: (user + system) / 1000, rows };
}

const isTable = (sql: string) => /^create table/i.test(sql.trim());
for (const sql of statements.filter(isTable)) for (const run of [ours, plain]) run(sql);
load();

const totals = [0, 0];
let number = 0;
for (const sql of statements.filter((text) => !isTable(text))) {
  if (!/^(select|with)/i.test(sql.trim())) {
    for (const run of [ours, plain]) run(sql);
    continue;
  }
  const rounds = Array.from({ length: Number(options.rounds) }, () =>
    [ours, plain].map((run) => measure(() => run(sql))),
  );
  const [own, peer] = totals.map((_, side) => Math.min(...rounds.map((round) => round[side]!.ms))) as [number, number];
  const [ownRows, peerRows] = rounds[0]!.map(({ rows }) => rows);
  if (ownRows !== peerRows)
    throw new Error(`Query ${number + 1} gave ${ownRows} rows, and ${peerRows} when run plainly.`);
  totals[0]! += own;
  totals[1]! += peer;
  console.log(`  Q${++number}: ${own.toFixed(0)} ms, plain ${peer.toFixed(0)} ms, ${ownRows} rows`);
}
const [own, peer] = totals as [number, number];
console.log(
  `TPC-H at scale ${options.scale}: ${own.toFixed(0)} ms, plain DuckDB-WASM ${peer.toFixed(0)} ms (${(own / peer).toFixed(2)} times)`,
);
