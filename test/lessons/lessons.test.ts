import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { importTable } from '../../runtime/files/import.ts';
import { tableNameOf } from '../../runtime/files/workspace.ts';
import { checkAnswer } from '../../runtime/lessons/check.ts';
import type { Code, Lesson } from '../../runtime/lessons/course.ts';
import { readCourse } from '../../runtime/lessons/folder.ts';
import { runtime } from '../runtime/helpers.ts';

const { lessons } = readCourse(
  process.env.SPARKFLAKE_LESSONS || fileURLToPath(new URL('../../lessons', import.meta.url)),
);

function run({ profile, data }: Lesson, code: Code) {
  const files = data.map(({ name, base64 }) => {
    const bytes = new Uint8Array(Buffer.from(base64, 'base64'));
    const table = /\.(py|sql|zip|whl)$/.test(name)
      ? undefined
      : { ...importTable(name, bytes, {}), name: tableNameOf(name) };
    return { name, size: bytes.length, read: () => bytes, table };
  });
  return runtime.run({ ...code, profile, files });
}

test.each(lessons.map((lesson) => [lesson.id, lesson] as const))(
  '%s: the solution passes its check, and the starter runs but does not',
  async (_id, lesson) => {
    const [solution, again, starter] = await Promise.all(
      [lesson.solution, lesson.solution, lesson.starter].map((code) => run(lesson, code)),
    );
    expect(checkAnswer(again!, solution!, lesson)).toEqual({ passed: true, message: 'That is the right result.' });
    expect(starter!.failure).toBeUndefined();
    expect(checkAnswer(starter!, solution!, lesson).passed).toBe(false);
    expect(lesson.hint).not.toBe('');
  },
);
