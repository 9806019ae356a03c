import { COURSE_FILE, COURSE_VERSION, type Course, type Lesson } from '../../runtime/lessons/course.ts';
import { readProgress, writeProgress, type Progress } from '../lessons/progress.ts';
import { fromBase64Url } from '../links/base64.ts';
import { newFile, type Project } from '../project.ts';
import { browserStore } from '../storage.ts';

/** The course that this server offers, and how far the learner has come. */
export class Lessons {
  /** Empty until `load` has finished. */
  all = $state.raw<readonly Lesson[]>([]);
  /** The last change of progress could not be saved. */
  unsaved = $state(false);

  readonly #store = browserStore('localStorage');
  /** This tab's changes, which hold even where the browser stores nothing. */
  #changed = $state.raw<Readonly<Record<string, Progress>>>({});

  async load(): Promise<void> {
    const course: Course | undefined = await fetch(COURSE_FILE)
      .then((response) => response.json())
      .catch(() => undefined);
    if (course?.version !== COURSE_VERSION)
      throw new Error('The lessons could not be loaded. Check the connection and reload.');
    this.all = course.lessons;
  }

  async find(id: string): Promise<Lesson> {
    await this.load();
    const lesson = this.all.find((other) => other.id === id);
    if (!lesson) throw new Error(`There is no lesson named ${id} here. See Lessons for those that are.`);
    return lesson;
  }

  readonly progressOf = (id: string): Progress => {
    const own = Object.hasOwn(this.#changed, id) ? this.#changed[id] : undefined;
    return (this.unsaved && own) || readProgress(this.#store, id);
  };

  record(id: string, change: Partial<Progress>): void {
    const progress = { ...this.progressOf(id), ...change };
    this.#changed = { ...this.#changed, [id]: progress };
    try {
      writeProgress(this.#store, id, progress);
    } catch {
      this.unsaved = true;
    }
  }

  /** The lesson as the learner left it. */
  projectOf({ id, starter, profile, data }: Lesson): Project {
    const files = data.map(({ name, base64 }) => {
      const file = newFile(name, new Blob([fromBase64Url(base64)]));
      // The same id each time, so that drafts do not store the data again and again.
      return { ...file, id: `lesson/${id}/${name}/${file.size}` };
    });
    return { ...(this.progressOf(id).work ?? starter), profile, files };
  }
}
