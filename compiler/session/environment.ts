import { AnalyzedPlans, type Analysis } from '../analyze/analysis.ts';
import type { FileSystem } from '../files/file-system.ts';
import { Catalog, type TableInfo } from './catalog.ts';
import { Conf, settingsOf } from './conf.ts';
import { PROFILES, type Profile, type ProfileName } from './profiles.ts';

/** How the session on a Snowflake account starts. */
export interface AccountSettings {
  /** The stored name of its current schema. */
  readonly schema?: string | null;
  /** It may create nothing permanent, so tables and views are made temporary. */
  readonly temporaryOnly?: boolean;
}

export interface EnvironmentOptions {
  readonly account?: AccountSettings;
  readonly profile?: ProfileName;
  readonly conf?: Readonly<Record<string, string>>;
  readonly tables?: readonly TableInfo[];
  readonly fileSystem?: FileSystem;
  /** Asked for a table that is not among `tables`. */
  readonly findTable?: (name: readonly string[]) => TableInfo | undefined;
}

/** What the compiler knows of the Snowflake session that runs its SQL. */
export interface SnowflakeState {
  readonly temporaryOnly?: boolean;
  queryTag?: string;
  /** The user has taken over the session's parameters. */
  skipsConfiguration: boolean;
  /** The last ALTER SESSION that was committed. */
  configuredAs?: string;
}

/** All that one Spark session has declared so far. */
export interface Environment {
  readonly profile: Profile;
  readonly conf: Conf;
  readonly catalog: Catalog;
  readonly snowflake: SnowflakeState;
  readonly plans: AnalyzedPlans;
}

export function createEnvironment(options: EnvironmentOptions = {}): Environment {
  const conf = new Conf();
  for (const [key, value] of Object.entries(options.conf ?? {})) conf.set(key, value);
  const catalog = new Catalog(options.findTable);
  const { schema, temporaryOnly } = options.account ?? {};
  if (schema && schema !== 'PUBLIC') catalog.schemas.add((catalog.currentSchema = schema.toLowerCase()));
  catalog.files.system = options.fileSystem ?? catalog.files.system;
  for (const table of options.tables ?? []) catalog.addTable(table);
  const profile = PROFILES[options.profile ?? 'snowpark-connect'];
  return {
    profile,
    conf,
    catalog,
    snowflake: { temporaryOnly, skipsConfiguration: false },
    plans: new AnalyzedPlans(),
  };
}

export function startAnalysis({ catalog, conf, profile, plans }: Environment): Analysis {
  return { catalog, settings: settingsOf(conf, profile), plans, diagnostics: new Set() };
}
