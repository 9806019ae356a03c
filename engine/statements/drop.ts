import { displayName, missing } from '../catalog/catalog.ts';
import { signatureOf, type DatabaseEntry, type Schema } from '../catalog/objects.ts';
import { compileError } from '../errors.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { status, titleCase, type Execution, type Outcome, type SessionState } from './state.ts';

export function dropSchema(schema: Schema, { catalog, store }: SessionState): void {
  for (const namespace of catalog.namespaces(schema)) store.clear(namespace);
  const { schemas } = catalog.databases.get(schema.database)!;
  schemas.delete(schema.name);
  if (catalog.home.database === schema.database && catalog.home.schema === schema.name) {
    catalog.home = { database: schema.database, schema: schemas.get('PUBLIC')?.name };
  }
}

export function dropDatabase(database: DatabaseEntry, state: SessionState): void {
  for (const schema of [...database.schemas.values()]) dropSchema(schema, state);
  state.catalog.databases.delete(database.name);
  if (state.catalog.home.database === database.name) state.catalog.home = {};
}

/** Says whether there was anything to drop. */
function dropObject({ object, name, signature = [] }: StatementOf<'drop'>, state: SessionState): boolean {
  const { catalog, store } = state;
  const own = name.parts.at(-1)!;
  if (object === 'DATABASE' || object === 'SCHEMA') {
    const found = object === 'DATABASE' ? catalog.databases.get(own) : catalog.databaseOf(name, 1).schemas.get(own);
    if (found && 'schemas' in found) dropDatabase(found, state);
    else if (found) dropSchema(found, state);
    return !!found;
  }
  if (object === 'FUNCTION')
    return !!catalog.find(name, ({ functions }) => functions.delete(signatureOf(own, signature)));
  if (object === 'SEQUENCE') return !!catalog.find(name, ({ sequences }) => sequences.delete(own));
  if (object === 'STAGE') return !!catalog.find(name, ({ stages }) => stages.delete(own));
  if (object === 'FILE FORMAT') return !!catalog.find(name, ({ fileFormats }) => fileFormats.delete(own));
  const found = catalog.findRelation(name);
  if (!found) return false;
  if (found.item.kind !== object) {
    throw compileError(`Object found is of type '${found.item.kind}', not specified type '${object}'.`, {
      code: '002203',
      span: name.span,
    });
  }
  store.free(found.item);
  return found.namespace.relations.delete(own);
}

export function drop(statement: StatementOf<'drop'>, { state }: Execution): Outcome {
  const name = displayName(statement.name.parts.at(-1)!);
  if (dropObject(statement, state)) return status(`${name} successfully dropped.`);
  if (!statement.ifExists) throw missing(titleCase(statement.object), statement.name);
  return status(`Drop statement executed successfully (${name} already dropped).`);
}
