import type { Language } from '../runtime/outcome.ts';
import type { Profile } from '../runtime/program.ts';

export interface ProjectFile {
  readonly name: string;
  readonly bytes: Uint8Array;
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

export function isKeyOf<Key extends string>(table: Record<Key, unknown>, value: unknown): value is Key {
  return typeof value === 'string' && Object.hasOwn(table, value);
}

/** The editor holds lines that end in `\n`, and spans must count the same characters as it does. */
export function normalizeSource(source: string): string {
  return source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}
