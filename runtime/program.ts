import type { AccountSettings, TableInfo } from '../compiler/index.ts';
import type { WorkspaceFile } from './files/workspace.ts';
import type { InspectOptions } from './inspect/inspection.ts';
import type { Language, Output, Step } from './outcome.ts';
import type { Warehouse } from './warehouse.ts';

export const LANGUAGES: readonly Language[] = ['pyspark', 'spark-sql', 'snowflake-sql'];
export const PROFILE_NAMES = ['snowpark-connect', 'spark'] as const;

export type Profile = (typeof PROFILE_NAMES)[number];

export interface Settings {
  readonly profile?: Profile;
  readonly conf?: Readonly<Record<string, string>>;
  /** The workspace, which is also Python's working folder. */
  readonly files?: readonly WorkspaceFile[];
}

export interface Program extends Settings {
  readonly language: Language;
  readonly source: string;
}

/** Cells that share one session. A cell's failure does not stop the next one. */
export interface Notebook extends Settings {
  readonly language: Language;
  readonly cells: readonly string[];
  /** Whether the local database starts with the sample tables, or empty. */
  readonly withSamples: boolean;
}

export interface PreviewOptions {
  /** Where a run would go. A preview never reaches Snowflake, so there it stops at the first value that it needs. */
  readonly target?: 'local' | 'snowflake';
  /** Tables of the Snowflake account whose columns are known. */
  readonly accountTables?: readonly TableInfo[];
  readonly account?: AccountSettings;
  /** How long Python may take before the preview stops with a note. */
  readonly budgetMs?: number;
  /** Asks for `Outcome.inspection`. */
  readonly inspect?: InspectOptions;
}

export interface RunOptions {
  /** Absent: the local engine, with a clean database. Pass the same object for as long as its session lasts. */
  readonly target?: Warehouse;
  /** The name of the target's connection. A program that asks for another is refused. */
  readonly connection?: string;
  readonly account?: AccountSettings;
  /** The most rows that a table output holds. */
  readonly maxRows?: number;
  /** Asks for `Outcome.written`. */
  readonly returnsFiles?: boolean;
  /** Called before the step's statements run. */
  readonly onStep?: (step: Step) => void;
  readonly onOutput?: (output: Output) => void;
}
