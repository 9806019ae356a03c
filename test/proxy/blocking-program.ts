// Runs its arguments on the connection "class", with no await between them, as a Python program would.
import { openConnection } from '../../cli/connection.ts';
import type { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { allRows } from '../../engine/arrow/index.ts';

await openConnection('unknown').catch((error: SparkflakeError) => console.log(error.code));
const warehouse = await openConnection('class');
for (const sql of process.argv.slice(2)) {
  try {
    const rows = allRows(warehouse.execute(sql));
    console.log(`${rows.length} rows, to ${rows.at(-1)![0]}`);
  } catch (error) {
    const { code, span } = error as SparkflakeError;
    console.log(`${code} at ${span?.start}`);
  }
}
warehouse.close();
