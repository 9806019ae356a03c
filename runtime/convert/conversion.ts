export interface SourceFile {
  /** Its extension says how it is read. */
  readonly path: string;
  readonly text: string;
}

export type Category = 'dataframe' | 'udf' | 'procedure' | 'ml' | 'container';

export interface Finding {
  /** In the original file, from 1. */
  readonly line: number;
  readonly column: number;
  /** `manual`: left as it was. `check`: converted, but the result may differ. `note`: converted, and worth knowing. */
  readonly level: 'manual' | 'check' | 'note';
  readonly message: string;
}

/** `text` is the original when nothing changed or there is an error. */
export interface ConvertedFile extends SourceFile {
  readonly changed: boolean;
  readonly categories: readonly Category[];
  readonly findings: readonly Finding[];
  readonly error?: {
    readonly kind: 'syntax' | 'limit' | 'internal';
    readonly message: string;
    readonly line?: number;
    readonly column?: number;
  };
}

/** The last four are only listed in the report. */
export const CONVERTIBLE = /\.(py|sql|ipynb|java|scala|ya?ml)$/i;

export function looksLikeSnowpark(source: string): boolean {
  return /^\s*(from|import)\s+snowflake\.snowpark\b|^\s*from\s+snowflake\s+import\s+snowpark\b/m.test(source);
}
