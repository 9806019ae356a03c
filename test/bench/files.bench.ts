// How the time to import a file and query it grows with its size: `node --import tsx test/bench/files.bench.ts [MB MB]`.
// It counts the process's CPU time, so that a busy machine does not skew the ratio.
import { runProgram } from '../../cli/batch.ts';
import { importTable } from '../../runtime/files/import.ts';

const [SMALL_MB = 10, LARGE_MB = 100] = process.argv.slice(2).map(Number);
/** A fifth more than in proportion. */
const MOST_RATIO = (1.2 * LARGE_MB) / SMALL_MB;

const day = (row: number) => `2024-${String((row % 12) + 1).padStart(2, '0')}-${(row % 19) + 10}`;
const FORMATS = {
  csv: (row: number) =>
    row
      ? `${row},"Müller, customer ${row % 997}",${day(row)},${row % 5000}.25,a note on order ${row}`
      : 'id,name,day,amount,note',
  jsonl: (row: number) =>
    JSON.stringify({
      id: row,
      name: `Müller ${row % 997}`,
      day: day(row),
      amount: (row % 5000) + 0.25,
      tags: ['a', 'b'],
    }),
};

function fileOf(line: (row: number) => string, megabytes: number): Uint8Array {
  const bytes = Buffer.alloc(megabytes * 2 ** 20);
  let size = 0;
  for (let row = 0; size < bytes.length - 200; row++) size += bytes.write(`${line(row)}\n`, size);
  return bytes.subarray(0, size);
}

async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function measure(name: string, bytes: Uint8Array) {
  let table!: ReturnType<typeof importTable>;
  const detect = await cpuSeconds(() => (table = importTable(name, bytes)));
  const files = [{ name, size: bytes.length, read: () => bytes, table }];
  async function query(): Promise<void> {
    const [cell] = (await runProgram({ language: 'spark-sql', files, cells: ['SELECT count(day) FROM t'] })).cells;
    if (cell!.rows?.[0]?.[0] !== String(table.rowCount)) throw new Error(JSON.stringify(cell!.error ?? cell!.rows));
  }
  return { rows: table.rowCount, detect, first: await cpuSeconds(query), again: await cpuSeconds(query) };
}

for (const [format, line] of Object.entries(FORMATS)) {
  await measure(`t.${format}`, fileOf(line, 2));
  const totals: number[] = [];
  for (const megabytes of [SMALL_MB, LARGE_MB]) {
    const { rows, detect, first, again } = await measure(`t.${format}`, fileOf(line, megabytes));
    totals.push(detect + first);
    const times = `import ${detect.toFixed(1)} s, first run ${first.toFixed(1)} s, later runs ${again.toFixed(1)} s`;
    console.log(`${format}, ${megabytes} MB, ${rows} rows: ${times}`);
  }
  const ratio = totals[1]! / totals[0]!;
  console.log(`${format}: ${LARGE_MB} MB takes ${ratio.toFixed(1)} times as long as ${SMALL_MB} MB`);
  if (ratio > MOST_RATIO) process.exitCode = 1;
}
console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
