import type { TableInfo } from '../../compiler/index.ts';
import { spell, storedName } from '../../compiler/snowflake/identifiers.ts';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import { snowflakeTypeOf, sparkTypeOf } from '../../compiler/types/storage.ts';

interface Executor {
  execute(sql: string): { readonly columns: readonly SnowflakeColumn[] };
}

export function sparkField({ name, type, nullable }: SnowflakeColumn): Field {
  return { name, type: sparkTypeOf(type), nullable };
}

/** Asks Snowflake for a table's columns. */
export function describeTable(executor: Executor, name: readonly string[]): TableInfo | undefined {
  try {
    const spelled = name.map((part) => spell(storedName(part))).join('.');
    const { columns } = executor.execute(`SELECT * FROM ${spelled} LIMIT 0`);
    return { name, columns: columns.map((column) => ({ ...sparkField(column), stored: column.name })) };
  } catch (error) {
    if (!(error instanceof SparkflakeError)) throw error;
    if (/does not exist/i.test(error.message)) return undefined;
    error.span = undefined;
    throw error;
  }
}

/** Whether two descriptions are the same to Snowflake, which keeps neither a Spark name's case nor nested types. */
export function isStoredAlike(a: TableInfo, b: TableInfo): boolean {
  const storage = ({ columns }: TableInfo) =>
    JSON.stringify(columns.map(({ name, stored, type }) => [stored ?? storedName(name), snowflakeTypeOf(type)]));
  return storage(a) === storage(b);
}
