// Replays the recorded Spark cases on a Snowflake account: `npm run test:live -- --connection NAME [FAMILY…]`.
// It runs under the proxy's default policy, so it can create only temporary objects.
import { parseArgs } from 'node:util';
import { runProgram } from '../../cli/batch.ts';
import { openConnection } from '../../cli/connection.ts';
import type { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { families } from '../spark/cases.ts';
import { replayOf, type Run } from '../spark/replay.ts';

const { values, positionals } = parseArgs({ options: { connection: { type: 'string' } }, allowPositionals: true });

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const unknown = positionals.find((family) => !families().includes(family));
if (unknown) stop(`There is no family "${unknown}". The families are ${families().join(', ')}.`);
const connection = values.connection ?? stop('Name the account: npm run test:live -- --connection NAME [FAMILY…]');

const run: Run = async (statements, conf) => {
  const target = await openConnection(connection).catch((error: SparkflakeError) =>
    stop(`${error.message} ${error.suggestion ?? ''}`),
  );
  // The temporary tables hide any of the account's that have the same names.
  const cells = statements.map((sql) => sql.replace(/^CREATE TABLE (?!IF)/, 'CREATE OR REPLACE TABLE '));
  const program = { language: 'spark-sql', profile: 'spark', conf, cells } as const;
  return (await runProgram(program, { target, account: target.account }).finally(target.close)).cells;
};

let [total, failed] = [0, 0];
for (const family of positionals.length ? positionals : families()) {
  const { cases, check } = replayOf(family, run);
  const before = failed;
  for (const testCase of cases) {
    await check(testCase).catch(({ message }: Error) => {
      failed++;
      console.log(`FAIL ${family} ${testCase.line}: ${testCase.sql}\n${message.replace(/^/gm, '    ')}`);
    });
  }
  total += cases.length;
  console.log(`${family}: ${cases.length - (failed - before)} of ${cases.length}`);
}
console.log(`${total - failed} of ${total} cases agree with Spark on the connection ${connection}.`);
process.exitCode = failed ? 1 : 0;
