import { SESSION_CATALOG } from '../../session/catalog.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { INT, LONG, STRING, type DataType } from '../../types/data-type.ts';
import { refused, scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';

/** The release whose meaning the compiler follows. Spark puts a commit hash after it. */
const SPARK_VERSION = `3.5.0 ${'0'.repeat(40)}`;

interface Fact {
  readonly help: string;
  readonly sql: (call: Invocation) => Sql;
  readonly returns?: DataType;
  readonly label?: string;
  readonly note?: string;
  readonly volatile?: boolean;
}

function fact({ returns = STRING, label, ...spec }: Fact): FunctionDefinition {
  return scalar({
    ...spec,
    args: {},
    returns,
    label: (_, { name }) => label ?? `${name}()`,
    sql: (_, { call }) => spec.sql(call),
  });
}

const user = fact({ help: 'The name of the Snowflake user.', label: 'current_user()', sql: () => sql`CURRENT_USER()` });
const schema = fact({
  help: 'The name of the current schema.',
  label: 'current_database()',
  sql: ({ currentSchema }) => operand(currentSchema),
  note: "This is Spark's name for the schema. CURRENT_SCHEMA() gives Snowflake's.",
});
const fileFact = (help: string): FunctionDefinition =>
  refused(help, 'Rows do not remember their file. Read each file apart, and add its name with lit().');

export const contextFunctions: Family = {
  current_user: user,
  user,
  session_user: { ...user, since: 4 },
  current_database: schema,
  current_schema: schema,
  current_catalog: fact({ help: 'The name of the current catalog.', sql: () => operand(SESSION_CATALOG) }),
  version: fact({ help: 'The version of Spark whose meaning is followed.', sql: () => operand(SPARK_VERSION) }),
  uuid: fact({ help: 'A random UUID as text.', volatile: true, sql: () => sql`UUID_STRING()` }),
  monotonically_increasing_id: fact({
    help: 'A number that grows from row to row, perhaps with gaps.',
    returns: LONG,
    volatile: true,
    sql: () => sql`SEQ8()`,
  }),
  spark_partition_id: fact({
    help: 'The partition of the row, which is always 0.',
    returns: INT,
    label: 'SPARK_PARTITION_ID()',
    sql: () => sql`0::INT`,
    note: 'Snowflake shares out the work itself, so all rows count as one partition.',
  }),
  input_file_name: fileFact('The name of the file that the row came from.'),
  input_file_block_start: fileFact("Where the row's block starts in its file."),
  input_file_block_length: fileFact("The length of the row's block in its file."),
};
