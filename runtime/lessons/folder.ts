// Reads a folder of lessons. For Node only: the build and `serve --lessons` use it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Language } from '../outcome.ts';
import { COURSE_VERSION, type Code, type Course, type Lesson } from './course.ts';

/** Every learner downloads all of it. */
const MAX_DATA_MEGABYTES = 20;
const ENDINGS: Record<Language, string> = { pyspark: '.py', 'spark-sql': '.sql', 'snowflake-sql': '.snowflake.sql' };
const SETTINGS: Readonly<Record<string, readonly string[]>> = {
  ordered: ['true', 'false'],
  types: ['true', 'false'],
  profile: ['snowpark-connect', 'spark'],
};

function badLesson(path: string, problem: string): SparkflakeError {
  const suggestion = 'See docs/workshops.md for what a lesson holds.';
  return new SparkflakeError('syntax', `${path} ${problem}.`, { code: 'BAD_LESSON', suggestion });
}

const readText = (path: string) =>
  readFileSync(path, 'utf8')
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n');

/** In the order that a person would put them: `2-b` before `10-a`. Links are left out: they could lead anywhere. */
function entriesOf(folder: string, kind: 'isFile' | 'isDirectory'): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry[kind]() && entry.name[0] !== '.',
  );
  return entries.map(({ name }) => name).sort(new Intl.Collator('en', { numeric: true }).compare);
}

function readCode(folder: string, stem: string): Code {
  const names = entriesOf(folder, 'isFile');
  const [found, another] = Object.entries(ENDINGS).filter(([, ending]) => names.includes(stem + ending));
  const choices = Object.values(ENDINGS).map((ending) => stem + ending);
  if (!found || another) throw badLesson(folder, `needs exactly one of ${choices.join(', ')}`);
  return { language: found[0] as Language, source: readText(join(folder, stem + found[1])) };
}

function readSettings(path: string, frontMatter: string): Record<string, string | undefined> {
  const entries = frontMatter.split('\n').flatMap((line) => {
    const [key = '', value = ''] = line.split(':').map((part) => part.trim());
    if (!key) return [];
    if (!Object.hasOwn(SETTINGS, key)) throw badLesson(path, `has the unknown setting "${key}"`);
    if (!SETTINGS[key]!.includes(value)) throw badLesson(path, `must set ${key} to ${SETTINGS[key]!.join(' or ')}`);
    return [[key, value]];
  });
  return Object.fromEntries(entries);
}

function readLesson(folder: string): Lesson {
  const path = join(folder, 'lesson.md');
  if (!entriesOf(folder, 'isFile').includes('lesson.md')) throw badLesson(folder, 'has no lesson.md');
  const [, frontMatter = '', title, body = ''] = /^(?:---\n([^]*?)---\n)?\s*# (.+)\n([^]*)$/.exec(readText(path)) ?? [];
  if (!title) throw badLesson(path, 'must start with a title, such as "# Joins"');
  const [text = '', ...hint] = body.split(/^## Hint *$/m);
  const settings = readSettings(path, frontMatter);
  const dataFolder = join(folder, 'data');
  const names = entriesOf(folder, 'isDirectory').includes('data') ? entriesOf(dataFolder, 'isFile') : [];
  if (names.reduce((sum, name) => sum + statSync(join(dataFolder, name)).size, 0) > MAX_DATA_MEGABYTES * 2 ** 20) {
    throw badLesson(dataFolder, `holds more than ${MAX_DATA_MEGABYTES} MB`);
  }
  return {
    id: basename(folder),
    title: title.trim(),
    text: text.trim(),
    hint: hint.join('').trim(),
    profile: settings.profile === 'spark' ? 'spark' : 'snowpark-connect',
    ordered: settings.ordered === 'true',
    types: settings.types === 'true',
    starter: readCode(folder, 'starter'),
    solution: readCode(folder, 'solution'),
    data: names.map((name) => ({ name, base64: readFileSync(join(dataFolder, name), 'base64') })),
  };
}

export function readCourse(folder: string): Course {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw badLesson(folder, 'is not a folder');
  const lessons = entriesOf(folder, 'isDirectory').map((name) => readLesson(join(folder, name)));
  if (!lessons.length) throw badLesson(folder, 'holds no lesson: each is a folder of its own inside it');
  return { version: COURSE_VERSION, lessons };
}
