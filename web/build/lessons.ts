import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { COURSE_FILE } from '../../runtime/lessons/course.ts';
import { readCourse } from '../../runtime/lessons/folder.ts';

/** Puts our course in the site, or the one in the folder that SPARKFLAKE_LESSONS names. */
export function lessons(): Plugin {
  return {
    name: 'lessons',
    generateBundle() {
      const folder = process.env.SPARKFLAKE_LESSONS || fileURLToPath(new URL('../../lessons', import.meta.url));
      this.emitFile({ type: 'asset', fileName: COURSE_FILE, source: JSON.stringify(readCourse(folder)) });
    },
  };
}
