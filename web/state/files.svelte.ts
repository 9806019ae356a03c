import { checkedOptions } from '../../runtime/files/options.ts';
import { checkSize } from '../../runtime/files/workspace.ts';
import { inspect, type ImportReport } from '../files/inspect.ts';
import { deleteStoredFile, storedFiles, storeFile, type StoredFile } from '../files/store.ts';
import { newFile, type ProjectFile } from '../project.ts';

export interface FileOwner {
  files(): readonly ProjectFile[];
  /** `isEdit`: the user changed them. Otherwise they only gained what was known elsewhere. */
  setFiles(files: readonly ProjectFile[], isEdit: boolean): void;
}

/** Code and archives are for a program to use, and are not tables. */
const NOT_DATA = /\.(py|sql|zip|whl|jar)$/i;

/** The open project's files: reading them, correcting them and keeping them. */
export class Files {
  /** The name of the file on show. */
  selected = $state<string>();
  /** By file id. */
  reports = $state.raw<Readonly<Record<string, ImportReport>>>({});
  reading = $state.raw<{ readonly name: string; readonly progress: number }>();
  /** Why the last files were refused. */
  refusals = $state.raw<readonly string[]>([]);
  stored = $state.raw<readonly StoredFile[]>([]);
  /** The ids of files that the browser would not store. */
  unsaved = $state.raw<readonly string[]>([]);

  readonly #owner: FileOwner;
  #work: Promise<unknown> = Promise.resolve();
  /** The ids of files that the store has been given, whatever came of it. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is drawn from it
  readonly #offered = new Set<string>();
  #pending = $state(0);
  #abort = new AbortController();

  constructor(owner: FileOwner) {
    this.#owner = owner;
  }

  get all(): readonly ProjectFile[] {
    return this.#owner.files();
  }

  get busy(): boolean {
    return this.#pending > 0;
  }

  /** Named by the link or the draft, and not in this browser. */
  get missing(): ProjectFile[] {
    return this.busy ? [] : this.all.filter(({ content }) => !content);
  }

  async settled(): Promise<void> {
    while (this.busy) await this.#work;
  }

  cancel(): void {
    this.#abort.abort();
    this.#abort = new AbortController();
  }

  /** Finds the contents and the tables of a project that has just been opened. */
  opened(): void {
    this.cancel();
    this.selected = undefined;
    this.reports = {};
    this.refusals = [];
    if (this.all.length === 0) return;
    this.#inTurn(async (signal) => {
      await this.refresh();
      for (const file of this.all) {
        const found = { ...file, content: file.content ?? this.stored.find(({ id }) => id === file.id)?.content };
        const complete = found.content && found.table === undefined ? await this.#read(found, signal) : found;
        if (signal.aborted || !complete) return;
        this.#put(complete, false);
      }
    });
  }

  /** A file takes the place of one with its name, and keeps that one's corrections. */
  add(given: readonly { name: string; content: Blob; id?: string }[]): void {
    this.refusals = [];
    for (const { name, content, id } of given) {
      const refuse = (reason: string) => (this.refusals = [...this.refusals, reason]);
      try {
        checkSize(name, content.size);
      } catch (error) {
        refuse((error as Error).message);
        continue;
      }
      this.#inTurn(async (signal) => {
        // A copy, since a dropped file cannot be read once it changes on disk.
        const copy = id
          ? content
          : await content.arrayBuffer().then(
              (bytes) => new Blob([bytes]),
              () => undefined,
            );
        if (!copy) return refuse(`${name} cannot be read. If it is a folder, drop the files that are in it.`);
        const file = newFile(name, copy, this.all.find((other) => other.name === name)?.options);
        await this.#readAndPut(id ? { ...file, id } : file, signal);
      });
    }
  }

  /** An `undefined` leaves that option to be detected. */
  correct(name: string, changes: Readonly<Record<string, string | undefined>>): void {
    this.#inTurn(async (signal) => {
      const file = this.all.find((each) => each.name === name);
      const options = Object.entries({ ...file?.options, ...changes }).filter(([, value]) => value);
      if (file?.content)
        await this.#readAndPut({ ...file, options: checkedOptions(Object.fromEntries(options)) }, signal);
    });
  }

  /** A draft remembers a file's columns, and not its preview. */
  show(name: string): void {
    this.selected = name;
    this.#inTurn(async (signal) => {
      const file = this.all.find((each) => each.name === name);
      const read = file?.content && !this.reports[file.id] && (await this.#read(file, signal));
      if (read && JSON.stringify(read.table) !== JSON.stringify(file.table)) this.#put(read, true);
    });
  }

  /** It stays in the browser, for other drafts. */
  remove(name: string): void {
    this.#owner.setFiles(
      this.all.filter((file) => file.name !== name),
      true,
    );
  }

  async refresh(): Promise<void> {
    this.stored = await storedFiles();
  }

  async delete(id: string): Promise<void> {
    await deleteStoredFile(id).catch(() => {});
    for (const each of [id, ...this.unsaved]) this.#offered.delete(each);
    this.unsaved = [];
    await this.refresh();
    await this.keep();
  }

  /** Stores the contents that a draft now refers to. */
  async keep(): Promise<void> {
    const isKept = (id: string) => this.#offered.has(id) || this.stored.some((stored) => stored.id === id);
    const fresh = this.all.filter(({ id, content }) => content && !isKept(id));
    for (const { id } of fresh) this.#offered.add(id);
    for (const { id, name, content } of fresh) {
      await storeFile(id, name, content!).catch(() => (this.unsaved = [...this.unsaved, id]));
      await this.refresh();
    }
  }

  #inTurn(task: (signal: AbortSignal) => Promise<unknown>): void {
    const { signal } = this.#abort;
    this.#pending++;
    this.#work = this.#work
      .then(() => (signal.aborted ? undefined : task(signal)))
      .catch(reportError)
      .finally(() => this.#pending--);
  }

  async #read(file: ProjectFile, signal: AbortSignal): Promise<ProjectFile | undefined> {
    const { id, name, content, options } = file;
    const onProgress = (progress: number) => (this.reading = { name, progress });
    onProgress(0);
    const report = NOT_DATA.test(name) ? {} : await inspect({ name, content: content!, options }, onProgress, signal);
    this.reading = undefined;
    if (!report || signal.aborted) return undefined;
    this.reports = { ...this.reports, [id]: report };
    return { ...file, table: report.table ?? null };
  }

  async #readAndPut(file: ProjectFile, signal: AbortSignal): Promise<void> {
    const read = await this.#read(file, signal);
    if (!read) return;
    const isTaken = (table: string) =>
      this.all.some((other) => other.name !== file.name && other.table?.name === table);
    let name = read.table?.name;
    for (let number = 2; name && isTaken(name); number++) name = `${read.table!.name}_${number}`;
    const renamed = read.table &&
      name &&
      name !== read.table.name && { table: { ...read.table, name }, options: { ...read.options, table: name } };
    this.#put({ ...read, ...renamed }, true);
    this.selected = file.name;
  }

  #put(file: ProjectFile, isEdit: boolean): void {
    const at = this.all.findIndex(({ name }) => name === file.name);
    this.#owner.setFiles(at < 0 ? [...this.all, file] : this.all.with(at, file), isEdit);
  }
}
