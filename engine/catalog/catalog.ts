import { nearest } from '../../compiler/syntax/suggest.ts';
import { compileError, SparkflakeError } from '../errors.ts';
import type { Name } from '../parse/ast.ts';
import { Namespace, type DatabaseEntry, type Schema, type Table, type UserFunction, type View } from './objects.ts';

/** Where names that are not fully qualified are looked up. */
export interface Home {
  readonly database?: string;
  readonly schema?: string;
}

export interface Located<Item> {
  readonly item: Item;
  readonly schema: Schema;
  readonly namespace: Namespace;
}

export function displayName(...parts: readonly string[]): string {
  return parts.map((part) => (/^[A-Z_][A-Z0-9_$]*$/.test(part) ? part : `"${part.replaceAll('"', '""')}"`)).join('.');
}

export function didYouMean(name: string, candidates: Iterable<string>): { suggestion?: string } {
  const [closest] = nearest(name, candidates);
  return closest === undefined ? {} : { suggestion: `Did you mean ${displayName(closest)}?` };
}

export function missing(what: string, name: Name, candidates: Iterable<string> = []): SparkflakeError {
  const details = { code: '002003', span: name.span, ...didYouMean(name.parts.at(-1)!, candidates) };
  return compileError(`${what} '${displayName(...name.parts)}' does not exist or not authorized.`, details);
}

/** An account's objects as one session sees them: its temporary objects hide lasting ones of the same name. */
export class Catalog {
  readonly databases: Map<string, DatabaseEntry>;
  readonly temporary = new Map<Schema, Namespace>();
  home: Home;

  constructor(databases: Map<string, DatabaseEntry>, home: Home) {
    this.databases = databases;
    this.home = home;
  }

  private unset(what: string, name: Name): never {
    const message = `This session does not have a current ${what}. Call 'USE ${what.toUpperCase()}', or use a qualified name.`;
    throw new SparkflakeError('analysis', message, { code: '090105', span: name.span });
  }

  /** The database of a name whose last `own` parts name something in it. */
  databaseOf(name: Name, own: number, home = this.home): DatabaseEntry {
    if (name.parts.length > own + 1) throw missing('Object', name);
    const database = name.parts.at(-own - 1) ?? home.database ?? this.unset('database', name);
    const found = this.databases.get(database);
    if (!found) throw missing('Database', { ...name, parts: [database] }, this.databases.keys());
    return found;
  }

  /** The schema of a name whose last `own` parts name something in it. */
  schemaOf(name: Name, own = 1, home = this.home): Schema {
    const database = this.databaseOf(name, own + 1, home);
    const schema = name.parts.at(-own - 1) ?? home.schema ?? this.unset('schema', name);
    const found = database.schemas.get(schema);
    if (!found) throw missing('Schema', { ...name, parts: [database.name, schema] }, database.schemas.keys());
    return found;
  }

  namespace(schema: Schema, temporary: boolean): Namespace {
    if (!temporary) return schema.objects;
    if (!this.temporary.has(schema)) this.temporary.set(schema, new Namespace());
    return this.temporary.get(schema)!;
  }

  /** In the order in which they are searched. */
  namespaces(schema: Schema): Namespace[] {
    return [this.namespace(schema, true), schema.objects];
  }

  /** Queries pass their `home`, and then also search PUBLIC, as the default SEARCH_PATH has it. */
  find<Item>(
    name: Name,
    pick: (namespace: Namespace, name: string) => Item | undefined,
    home?: Home,
  ): Located<Item> | undefined {
    const schema = this.schemaOf(name, 1, home);
    const searched = [schema];
    const fallback = name.parts.length === 1 && this.databases.get(schema.database)?.schemas.get('PUBLIC');
    if (fallback && home) searched.push(fallback);
    for (const candidate of searched) {
      for (const namespace of this.namespaces(candidate)) {
        const item = pick(namespace, name.parts.at(-1)!);
        if (item) return { item, schema: candidate, namespace };
      }
    }
    return undefined;
  }

  findRelation(name: Name, home?: Home): Located<Table | View> | undefined {
    return this.find(name, ({ relations }, last) => relations.get(last), home);
  }

  relation(name: Name, what = 'Object', home?: Home): Located<Table | View> {
    const found = this.findRelation(name, home);
    if (found) return found;
    throw missing(
      what,
      name,
      this.namespaces(this.schemaOf(name, 1, home)).flatMap(({ relations }) => [...relations.keys()]),
    );
  }

  table(name: Name): Located<Table> {
    const found = this.relation(name, 'Table');
    if (found.item.kind === 'TABLE') return found as Located<Table>;
    throw compileError(`'${displayName(...name.parts)}' is a view, and this statement needs a table.`, {
      code: '002203',
      span: name.span,
    });
  }

  functions(name: Name, home: Home): Located<UserFunction[]> | undefined {
    if (name.parts.length === 1 && !this.databases.get(home.database ?? '')?.schemas.has(home.schema ?? ''))
      return undefined;
    const named = ({ functions }: Namespace, last: string) => {
      const overloads = [...functions.values()].filter((candidate) => candidate.name === last);
      return overloads.length > 0 ? overloads : undefined;
    };
    return this.find(name, named, home);
  }
}
