import { bindQuery } from '../bind/query.ts';
import type { BoundQuery } from '../bind/scope.ts';
import { displayName } from '../catalog/catalog.ts';
import {
  currentNanos,
  newDatabase,
  newSchema,
  type Namespace,
  type Table,
  type TableColumn,
} from '../catalog/objects.ts';
import { storedColumns } from '../catalog/store.ts';
import { compileError } from '../errors.ts';
import type { ColumnDefinition, Creation, StatementOf } from '../parse/statement-ast.ts';
import { VARCHAR } from '../types/sql-type.ts';
import { assign, checkDistinct, defaultOf } from './assign.ts';
import { dropDatabase, dropSchema } from './drop.ts';
import { status, titleCase, type Execution, type Outcome } from './state.ts';

export function ownName({ name }: Pick<Creation, 'name'>): string {
  return name.parts.at(-1)!;
}

export function alreadyExists({ name }: Pick<Creation, 'name'>, as = ''): Error {
  return compileError(`Object '${displayName(...name.parts)}' already exists${as}.`, {
    code: '002002',
    span: name.span,
  });
}

/** Applies OR REPLACE and IF NOT EXISTS to `make`. */
export function creating(object: string, creation: Creation, exists: boolean, make: (name: string) => void): Outcome {
  const name = ownName(creation);
  if (exists && creation.ifNotExists) return status(`${name} already exists, statement succeeded.`);
  if (exists && !creation.orReplace) throw alreadyExists(creation);
  make(name);
  return status(`${titleCase(object)} ${name} successfully created.`);
}

export function namespaceFor(
  { name, temporary }: Pick<Creation, 'name' | 'temporary'>,
  { state: { catalog } }: Execution,
): Namespace {
  return catalog.namespace(catalog.schemaOf(name), temporary);
}

function creatingRelation(
  object: 'TABLE' | 'VIEW',
  creation: Creation,
  namespace: Namespace,
  make: (name: string) => void,
): Outcome {
  const old = namespace.relations.get(ownName(creation));
  if (old && old.kind !== object) throw alreadyExists(creation, ` as ${old.kind}`);
  return creating(object, creation, !!old, make);
}

export function tableColumn(definition: ColumnDefinition, execution: Execution): TableColumn {
  const { name, type, identity } = definition;
  if (!type) throw compileError(`Column '${name}' needs a data type.`);
  if (identity && type.kind !== 'NUMBER' && type.kind !== 'FLOAT')
    throw compileError(`Cannot use AUTOINCREMENT on column '${name}', which is not numeric.`);
  const column = { ...definition, type, counter: identity && { next: identity.start, step: identity.step } };
  // Binding the default now reports its errors now.
  defaultOf(column, execution);
  return column;
}

function columnsFrom(query: BoundQuery, written: readonly ColumnDefinition[], execution: Execution): TableColumn[] {
  if (written.length > 0 && written.length !== query.columns.length)
    throw compileError('Invalid column definition list', { code: '002026' });
  const columns = query.columns.map(({ name, type }, index) =>
    tableColumn(
      { name, ...written[index], type: written[index]?.type ?? (type.kind === 'NULL' ? VARCHAR : type) },
      execution,
    ),
  );
  checkDistinct(columns.map(({ name }) => name));
  return columns;
}

function contentsOf(
  { columns: written, query, copy }: StatementOf<'createTable'>,
  execution: Execution,
): Pick<Table, 'columns' | 'storage'> {
  const { emitter, state } = execution;
  if (copy) {
    const { item } = copy.withRows ? state.catalog.table(copy.of) : state.catalog.relation(copy.of);
    const columns = item.columns.map((column) => ({ ...column, counter: column.counter && { ...column.counter } }));
    const hasRows = copy.withRows && item.kind === 'TABLE';
    return {
      columns,
      storage: hasRows
        ? state.store.create(columns, storedColumns(columns), item.storage, emitter)
        : state.store.createEmpty(columns),
    };
  }
  if (!query) {
    checkDistinct(written.map(({ name }) => name));
    const columns = written.map((column) => tableColumn(column, execution));
    return { columns, storage: state.store.createEmpty(columns) };
  }
  const bound = bindQuery(query, execution);
  const columns = columnsFrom(bound, written, execution);
  const values = bound.columns.map((value, index) => assign(value, columns[index]!, execution).sql);
  return { columns, storage: state.store.create(columns, values, `(${bound.sql})`, emitter) };
}

export function createTable(statement: StatementOf<'createTable'>, execution: Execution): Outcome {
  const namespace = namespaceFor(statement, execution);
  return creatingRelation('TABLE', statement, namespace, (name) => {
    const contents = contentsOf(statement, execution);
    execution.state.store.replace(namespace, {
      kind: 'TABLE',
      name,
      createdOn: currentNanos(),
      comment: statement.comment,
      ...contents,
    });
  });
}

export function createView(statement: StatementOf<'createView'>, execution: Execution): Outcome {
  const { catalog, store } = execution.state;
  const { query, text, comment } = statement;
  const namespace = namespaceFor(statement, execution);
  return creatingRelation('VIEW', statement, namespace, (name) => {
    const schema = catalog.schemaOf(statement.name);
    const bound = bindQuery(query, { ...execution, home: { database: schema.database, schema: schema.name } });
    const old = namespace.relations.get(name);
    // A view that reads the one it replaces would read itself from then on.
    if (old?.kind === 'VIEW' && execution.session.views.has(old))
      throw compileError('A view cannot refer to itself.', { span: query.span });
    store.replace(namespace, {
      kind: 'VIEW',
      name,
      createdOn: currentNanos(),
      comment,
      query,
      text,
      columns: columnsFrom(bound, statement.columns, execution),
    });
  });
}

export function createSequence(statement: StatementOf<'createSequence'>, execution: Execution): Outcome {
  const { sequences } = namespaceFor(statement, execution);
  const counter = { next: statement.start, step: statement.step };
  return creating('SEQUENCE', statement, sequences.has(ownName(statement)), (name) =>
    sequences.set(name, { name, createdOn: currentNanos(), counter }),
  );
}

/** As in Snowflake, a new database or schema becomes the current one. */
export function createContainer(statement: StatementOf<'createContainer'>, { state }: Execution): Outcome {
  const { catalog } = state;
  if (statement.object === 'DATABASE') {
    const old = catalog.databases.get(ownName(statement));
    return creating('DATABASE', statement, !!old, (name) => {
      if (old) dropDatabase(old, state);
      catalog.databases.set(name, newDatabase(name, statement.comment));
      catalog.home = { database: name, schema: 'PUBLIC' };
    });
  }
  const database = catalog.databaseOf(statement.name, 1);
  const old = database.schemas.get(ownName(statement));
  return creating('SCHEMA', statement, !!old, (name) => {
    if (old) dropSchema(old, state);
    database.schemas.set(name, newSchema(database.name, name, statement.comment));
    catalog.home = { database: database.name, schema: name };
  });
}
