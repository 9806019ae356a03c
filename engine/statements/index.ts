import { bindQuery } from '../bind/query.ts';
import type { Statement, StatementOf } from '../parse/statement-ast.ts';
import { alterTable } from './alter-table.ts';
import { merge, updateOrDelete } from './change-rows.ts';
import { load, unload } from './copy.ts';
import { createFunction } from './create-function.ts';
import { createContainer, createSequence, createTable, createView } from './create.ts';
import { drop } from './drop.ts';
import { insertMany } from './insert-many.ts';
import { insert, truncate } from './insert.ts';
import { alterSession, setVariables, unsetVariables, use } from './session-state.ts';
import { describe, show } from './show.ts';
import { createFileFormat, createStage, listFiles, removeFiles } from './stages.ts';
import { status, type Execution, type Outcome } from './state.ts';

/** The session itself runs EXECUTE IMMEDIATE. */
export type Direct = Exclude<Statement, { kind: 'immediate' }>;

const HANDLERS: { readonly [Kind in Direct['kind']]: (statement: StatementOf<Kind>, execution: Execution) => Outcome } =
  {
    query: bindQuery,
    createContainer,
    createTable,
    createView,
    createFunction,
    createSequence,
    createStage,
    createFileFormat,
    listFiles,
    removeFiles,
    load,
    unload,
    drop,
    alterTable,
    truncate,
    insert,
    insertMany,
    update: updateOrDelete,
    delete: updateOrDelete,
    merge,
    use,
    setVariables,
    unsetVariables,
    alterSession,
    transaction({ action }, { state: { store } }) {
      if (action === 'BEGIN') store.begin();
      else store.finish(action);
      return status();
    },
    describe,
    show,
  };

export function perform(statement: Direct, execution: Execution): Outcome {
  // DDL commits any open transaction, as it does in Snowflake.
  if (/^(create|drop|alterTable)/.test(statement.kind)) execution.state.store.finish('COMMIT');
  return (HANDLERS[statement.kind] as (statement: Statement, execution: Execution) => Outcome)(statement, execution);
}
