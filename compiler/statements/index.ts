import { analyze } from '../analyze/relation.ts';
import { viewOfFiles } from '../files/read.ts';
import type { Statement } from '../plan/statement.ts';
import { planAlterTable } from './alter-table.ts';
import { planReset, planSet } from './conf.ts';
import { planCreateTable, planDrop } from './create-table.ts';
import { planCreateView } from './create-view.ts';
import { planDescribe, planDescribeQuery, planExplain, planShow } from './inspect.ts';
import { planInsert } from './insert.ts';
import { planMerge } from './merge.ts';
import { selecting, type Planned, type Session } from './planned.ts';
import { planDelete, planTruncate, planUpdate } from './row-changes.ts';
import { planCreateSchema, planDropSchema, planUse } from './schemas.ts';
import { planCreateFunction } from './sql-function.ts';
import { planWriteFiles } from './write-files.ts';

export function plan(statement: Statement, session: Session): Planned {
  switch (statement.kind) {
    case 'query':
      return selecting(analyze(statement.query, session), session);
    case 'createTable':
      return planCreateTable(statement, session);
    case 'createView':
      return planCreateView(statement, session);
    case 'createFileView':
      return planCreateView(viewOfFiles(statement), session);
    case 'writeFiles':
      return planWriteFiles(statement, session);
    case 'createFunction':
      return planCreateFunction(statement, session);
    case 'createSchema':
      return planCreateSchema(statement, session);
    case 'alterTable':
      return planAlterTable(statement, session);
    case 'drop':
      return planDrop(statement, session);
    case 'dropSchema':
      return planDropSchema(statement, session);
    case 'insert':
      return planInsert(statement, session);
    case 'update':
      return planUpdate(statement, session);
    case 'delete':
      return planDelete(statement, session);
    case 'merge':
      return planMerge(statement, session);
    case 'truncate':
      return planTruncate(statement, session);
    case 'use':
      return planUse(statement, session);
    case 'set':
      return planSet(statement, session);
    case 'reset':
      return planReset(statement, session);
    case 'show':
      return planShow(statement, session);
    case 'describe':
      return planDescribe(statement, session);
    case 'describeQuery':
      return planDescribeQuery(statement, session);
    case 'explain':
      return planExplain(plan(statement.statement, session), session);
    case 'cache': {
      if (statement.table && !session.catalog.view(statement.table)) session.catalog.requireTable(statement.table);
      const message = `${statement.command} has no effect: Snowflake keeps its caches and statistics by itself.`;
      session.diagnostics.add({ severity: 'note', code: 'CACHE_IGNORED', message, span: statement.span });
      return {};
    }
  }
}
