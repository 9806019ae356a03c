import type { Language } from '../outcome.ts';
import type { Profile } from '../program.ts';

/** The page fetches the whole course as this one file. */
export const COURSE_FILE = 'lessons.json';
export const COURSE_VERSION = 1;

export interface Code {
  readonly language: Language;
  readonly source: string;
}

/** What a check holds an answer to, besides column names and values. */
export interface CheckRules {
  readonly ordered: boolean;
  readonly types: boolean;
}

export interface Lesson extends CheckRules {
  /** The name of its folder. */
  readonly id: string;
  readonly title: string;
  /** Markdown, as is `hint`. */
  readonly text: string;
  readonly hint: string;
  readonly profile: Profile;
  readonly starter: Code;
  readonly solution: Code;
  readonly data: readonly { readonly name: string; readonly base64: string }[];
}

export interface Course {
  readonly version: typeof COURSE_VERSION;
  readonly lessons: readonly Lesson[];
}
