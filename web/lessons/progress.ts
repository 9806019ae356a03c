// Each lesson has a key of its own, so two tabs on different lessons never overwrite each other.
import type { Code, Lesson } from '../../runtime/lessons/course.ts';
import { isKeyOf, LANGUAGES } from '../project.ts';
import type { Store } from '../storage.ts';

const PREFIX = 'sparkflake.v1.lesson.';
const FORMAT = 'sparkflake-progress';

export interface Progress {
  readonly checks: number;
  /** When a check first passed, in ISO 8601. */
  readonly passedAt?: string;
  readonly work?: Code;
}

function checked(data: unknown): Progress {
  const { checks, passedAt, work } = { ...(data as object) } as Record<string, unknown>;
  const { language, source } = { ...(work as object) } as Record<string, unknown>;
  return {
    checks: typeof checks === 'number' ? checks : 0,
    passedAt: typeof passedAt === 'string' ? passedAt : undefined,
    work: isKeyOf(LANGUAGES, language) && typeof source === 'string' ? { language, source } : undefined,
  };
}

function parsed(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

export const readProgress = (store: Store, id: string): Progress => checked(parsed(store.getItem(PREFIX + id)));

/** Throws when the store is full or blocked. */
export function writeProgress(store: Store, id: string, progress: Progress): void {
  store.setItem(PREFIX + id, JSON.stringify(progress));
}

export function exportProgress(lessons: readonly Lesson[], progressOf: (id: string) => Progress): string {
  const entries = lessons.map(({ id, title }) => ({ id, title, ...progressOf(id) }));
  return `${JSON.stringify({ format: FORMAT, version: 1, lessons: entries }, null, 2)}\n`;
}

/** Adds an exported file to what is known. Where both have work or a pass, what is known stays. */
export function importProgress(text: string, progressOf: (id: string) => Progress): [id: string, Progress][] {
  const { format, version, lessons } = { ...(parsed(text) as object) } as Record<string, unknown>;
  if (format !== FORMAT || !Array.isArray(lessons)) throw new Error('This is not a file of exported progress.');
  if (version !== 1) throw new Error('This progress was exported by another version of Sparkflake.');
  return lessons.map((entry) => {
    const id = String(entry?.id);
    const [known, added] = [progressOf(id), checked(entry)];
    const checks = Math.max(known.checks, added.checks);
    return [id, { checks, passedAt: known.passedAt ?? added.passedAt, work: known.work ?? added.work }];
  });
}
