import type { Analysis } from '../analyze/analysis.ts';
import { analysisError, quotedName } from '../analyze/errors.ts';
import { schemaIdentifier } from '../lower/sources.ts';
import type { CreateSchema, DropSchema, Use } from '../plan/statement.ts';
import { DEFAULT_SCHEMA, SESSION_CATALOG } from '../session/catalog.ts';
import { unsupported } from '../syntax/errors.ts';
import type { Planned, Session } from './planned.ts';

// A Spark database is a Snowflake schema in the session's current database.

export function schemaNamed(name: readonly string[]): string {
  const parts = name.length > 1 && name[0]!.toLowerCase() === SESSION_CATALOG ? name.slice(1) : name;
  if (parts.length === 1) return parts[0]!.toLowerCase();
  throw unsupported(
    `The schema ${quotedName(name)} of another database`,
    'Switch database with SnowflakeSession.use_database first.',
  );
}

/** An account may have schemas that this session has not seen, so there Snowflake is left to judge. */
export function requireSchema(schema: string, { catalog }: Analysis): string {
  if (catalog.schemas.has(schema) || catalog.findTable) return schema;
  throw analysisError('SCHEMA_NOT_FOUND', `The schema ${quotedName([schema])} cannot be found.`, {
    suggestion: `The schemas here are ${[...catalog.schemas].join(', ')}.`,
  });
}

export function requireSchemaOf(table: readonly string[], analysis: Analysis): void {
  const qualified = analysis.catalog.qualify(table);
  if (qualified.length === 2) requireSchema(qualified[0]!.toLowerCase(), analysis);
}

export function planCreateSchema(node: CreateSchema, { catalog }: Session): Planned {
  const schema = schemaNamed(node.name);
  if (catalog.schemas.has(schema) && !node.ifNotExists) {
    throw analysisError('SCHEMA_ALREADY_EXISTS', `The schema ${quotedName([schema])} already exists.`);
  }
  const create = `CREATE SCHEMA ${node.ifNotExists ? 'IF NOT EXISTS ' : ''}${schemaIdentifier(schema)}`;
  // Snowflake switches to a schema that it has just created, and Spark does not.
  const stay = `USE SCHEMA ${schemaIdentifier(catalog.currentSchema)}`;
  return { statements: [() => create, () => stay], commit: () => void catalog.schemas.add(schema) };
}

export function planDropSchema(node: DropSchema, session: Session): Planned {
  const { catalog } = session;
  const schema = schemaNamed(node.name);
  if (!node.ifExists) requireSchema(schema, session);
  if (schema === DEFAULT_SCHEMA)
    throw analysisError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default schema cannot be dropped.');
  const tables = catalog.tables().filter(({ name }) => name.length === 2 && name[0]!.toLowerCase() === schema);
  if (tables.length && !node.cascade) {
    throw analysisError('SCHEMA_NOT_EMPTY', `The schema ${quotedName([schema])} still has tables.`, {
      suggestion: 'Add CASCADE to drop them too.',
    });
  }
  // Snowflake's RESTRICT guards only foreign keys, so it would drop tables that this session does not know of.
  if (!node.cascade && catalog.findTable)
    throw unsupported('DROP SCHEMA without CASCADE on an account', 'Add CASCADE if its tables may go too.');
  return {
    statements: [() => `DROP SCHEMA ${node.ifExists ? 'IF EXISTS ' : ''}${schemaIdentifier(schema)}`],
    commit() {
      catalog.schemas.delete(schema);
      for (const { name } of tables) catalog.dropTable(name);
    },
  };
}

export function planUse(node: Use, session: Session): Planned {
  if (node.name.length === 1 && node.name[0]!.toLowerCase() === SESSION_CATALOG) return {};
  if (node.catalog)
    throw unsupported(
      'Another catalog',
      'Snowflake is the only one. Switch database with SnowflakeSession.use_database.',
    );
  const schema = requireSchema(schemaNamed(node.name), session);
  return {
    statements: [() => `USE SCHEMA ${schemaIdentifier(schema)}`],
    commit: () => void (session.catalog.currentSchema = schema),
  };
}
