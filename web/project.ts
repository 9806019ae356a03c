import type { Field } from '../compiler/types/data-type.ts';
import type { ImportOptions } from '../runtime/files/options.ts';
import type { Language } from '../runtime/outcome.ts';
import type { Profile } from '../runtime/program.ts';

export interface TableSummary {
  readonly name: string;
  readonly columns: readonly Field[];
  readonly rowCount: number;
}

export interface ProjectFile {
  /** Names its content in the browser's store. */
  readonly id: string;
  readonly name: string;
  readonly size: number;
  readonly options: ImportOptions;
  /** Absent until it is fetched from the store, and for good if this browser does not have it. */
  readonly content?: Blob;
  /** `null` if it makes none, and absent until it has been read. */
  readonly table?: TableSummary | null;
}

/** All that decides a result: what a link or a draft holds. */
export interface Project {
  readonly language: Language;
  readonly profile: Profile;
  readonly source: string;
  readonly files: readonly ProjectFile[];
}

export const LANGUAGES: Record<Language, string> = {
  pyspark: 'PySpark',
  'spark-sql': 'Spark SQL',
  'snowflake-sql': 'Snowflake SQL',
};

export const PROFILES: Record<Profile, string> = {
  'snowpark-connect': 'Snowpark Connect',
  spark: 'Apache Spark',
};

export function newProject(language: Language, source: string): Project {
  return { language, source, profile: 'snowpark-connect', files: [] };
}

export function newFile(name: string, content: Blob, options: ImportOptions = {}): ProjectFile {
  const id = Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('');
  return { id, name, size: content.size, options, content };
}

export function isKeyOf<Key extends string>(table: Record<Key, unknown>, value: unknown): value is Key {
  return typeof value === 'string' && Object.hasOwn(table, value);
}

/** The editor holds lines that end in `\n`, and spans must count the same characters as it does. */
export function normalizeSource(source: string): string {
  return source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}
