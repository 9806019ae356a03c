import { looksLikeSnowpark } from '../../runtime/convert/conversion.ts';
import type { Lesson } from '../../runtime/lessons/course.ts';
import type { Language, Outcome } from '../../runtime/outcome.ts';
import type { PreviewOptions, Profile } from '../../runtime/program.ts';
import { SAMPLE_TABLE_INFOS } from '../../runtime/samples/schemas.ts';
import type { DialogName } from '../components/dialogs.ts';
import type { Snapshot } from '../drafts/snapshots.ts';
import type { SourceEditor } from '../editor/source-editor.ts';
import { OPENING, type Twins } from '../examples/opening.ts';
import { sourceToRead } from '../examples/read-table.ts';
import { lessonInAddress, setFragment, setLessonInAddress, takeToken } from '../links/address.ts';
import { decodeLink } from '../links/link.ts';
import { share } from '../links/share.ts';
import { newProject, normalizeSource, type Project, type ProjectFile } from '../project.ts';
import { SandboxHost } from '../sandbox/host.svelte.ts';
import type { Listing } from '../translation/listing.ts';
import { Account } from './account.svelte.ts';
import { Appearance } from './appearance.svelte.ts';
import { Connection, type Target } from './connection.svelte.ts';
import { Drafts } from './drafts.svelte.ts';
import { Files } from './files.svelte.ts';
import { Lessons } from './lessons.svelte.ts';
import { profileNotice, type Notice } from './notice.ts';
import { Offline } from './offline.svelte.ts';
import { Pointer } from './pointer.svelte.ts';
import { Run } from './run.svelte.ts';
import { Stepper } from './stepper.svelte.ts';
import { Translation, type Update } from './translation.svelte.ts';

interface Origin {
  readonly draft?: Snapshot;
  readonly twins?: Twins;
  readonly link?: boolean;
  readonly lesson?: Lesson;
}

/** The state of the page, and all that a user can do to it. */
export class Playground {
  project = $state.raw<Project>(newProject('spark-sql', ''));
  /** Counts the projects that were opened. */
  opened = $state(0);
  notice = $state.raw<Notice>();
  dialog = $state<DialogName>();
  editor?: SourceEditor;

  readonly appearance = new Appearance();
  readonly connection = new Connection();
  readonly drafts = new Drafts({ enabled: !this.appearance.embedded });
  readonly account = new Account(this.connection);
  readonly files = new Files({
    files: () => this.project.files,
    setFiles: (files, isEdit) => this.#setFiles(files, isEdit),
  });
  readonly host = new SandboxHost();
  readonly lessons = new Lessons();
  readonly offline = new Offline();
  readonly translation = new Translation(this.host);
  readonly stepper = new Stepper(this.host, this.translation);
  readonly run = new Run(this.host, this.connection);
  readonly pointer = new Pointer(
    () => this.listing,
    () => this.translation.stepsSource === this.project.source,
  );

  #origin = $state.raw<Origin>({});
  /** The worker has run only this project since it was started for a run on Snowflake. */
  #workerIsTrusted = false;

  constructor() {
    void this.followAddress();
    if (!this.appearance.embedded) this.offline.saveSoon();
  }

  /** The other Spark language, while the source is an unchanged example that has a twin in it. */
  get twin(): Language | undefined {
    const other = this.project.language === 'pyspark' ? 'spark-sql' : 'pyspark';
    return this.#twinIn(other) === undefined ? undefined : other;
  }

  /** The SQL on show: that of one step, or of the whole program. */
  get listing(): Listing {
    return this.stepper.listing ?? this.translation.listing;
  }

  get lesson(): Lesson | undefined {
    return this.#origin.lesson;
  }

  get canStop(): boolean {
    return this.run.active || this.host.busy;
  }

  async followAddress(): Promise<void> {
    const token = takeToken();
    if (token) this.connection.useToken(token);
    const fragment = location.hash;
    try {
      const linked = fragment ? await decodeLink(fragment) : undefined;
      if (linked) return this.open(linked, { link: true });
      const lesson = this.opened ? undefined : lessonInAddress();
      if (lesson !== undefined) return this.openLesson(await this.lessons.find(lesson));
      if (!this.opened) this.#resume();
    } catch (error) {
      if (!this.opened) this.#resume();
      this.notice = { tone: 'error', text: (error as Error).message };
    }
  }

  /** Nothing is saved until the first edit, and then to a draft of its own. */
  open(project: Project, origin: Origin = {}): void {
    this.run.clear();
    // What a link's code left behind in the worker must not meet other code.
    if (origin.link || this.#origin.link) this.host.reset();
    if (origin.link) this.connection.target = 'local';
    else if (!this.appearance.embedded) setFragment('');
    this.#workerIsTrusted = false;
    this.#origin = origin;
    setLessonInAddress(origin.lesson?.id);
    this.drafts.switchTo(origin.draft);
    this.project = { ...project, source: normalizeSource(project.source) };
    this.opened++;
    this.files.opened();
    this.notice = this.dialog = undefined;
    this.translation.clear();
    this.#translate();
  }

  openDraft(draft: Snapshot): void {
    this.open(draft.project, { draft });
  }

  openLesson(lesson: Lesson): void {
    if (!this.lesson) this.appearance.makeRoomForLesson();
    this.open(this.lessons.projectOf(lesson), { lesson });
  }

  leaveLesson(): void {
    this.open(this.project, { draft: this.drafts.current });
  }

  openBlank(): void {
    this.open({ ...this.project, source: '', files: [] });
  }

  edit(source: string): void {
    const before = this.project.source;
    if (source !== before) this.#change({ source }, { typing: true });
    if (looksLikeSnowpark(source) && !looksLikeSnowpark(before)) {
      const actions = [{ label: 'Convert it', act: () => (this.dialog = 'import') }];
      this.notice = {
        tone: 'info',
        text: 'This is Snowpark code. Sparkflake runs PySpark, and can convert it.',
        actions,
      };
    }
  }

  setLanguage(language: Language): void {
    const source = this.#twinIn(language);
    if (source !== undefined) return this.open({ ...this.project, language, source }, { twins: this.#origin.twins });
    // Spark code pins session parameters, which Snowflake SQL would inherit.
    this.connection.useUp();
    this.translation.clear();
    this.#change({ language });
  }

  setProfile(profile: Profile): void {
    const before = this.translation.pending ? undefined : this.translation.latest?.outcome;
    this.#change({ profile }, { onShown: (after) => (this.notice = before && profileNotice(profile, before, after)) });
  }

  async setTarget(target: Target): Promise<void> {
    if (target === 'snowflake' && this.connection.obstacle) {
      await this.connection.check();
      if (this.connection.obstacle) return void (this.dialog = 'connect');
    }
    this.connection.target = target;
    this.#translate();
    if (target === 'snowflake') await this.refreshAccount();
  }

  /** Forgets what is known of the account's tables, and asks again for those that the source needs. */
  async refreshAccount(): Promise<void> {
    if (!(await this.connection.connect())) return;
    this.account.forget();
    // A table of the account hides the sample of its name.
    await this.account.lookUp(SAMPLE_TABLE_INFOS.map(({ name }) => name));
    if (this.run.project !== this.project) this.#translate();
  }

  showTable(name: readonly string[]): void {
    const source = sourceToRead(this.project.language, name);
    this.openInstead({ ...this.project, source }, `You are looking at ${name.join('.')}.`);
    void this.start();
  }

  /** Opens another project, and offers the way back to this one. */
  openInstead(other: Project, text: string): void {
    const [project, origin] = [this.project, { ...this.#origin, draft: this.drafts.current }];
    this.open(other);
    this.notice = { tone: 'info', text, actions: [{ label: 'Go back', act: () => this.open(project, origin) }] };
  }

  editSql(): void {
    const copy: Project = { ...this.project, language: 'snowflake-sql', source: `${this.listing.text}\n` };
    this.openInstead(copy, 'You are editing a copy of the SQL. Your Spark code is unchanged.');
  }

  /** Undefined when it did not start, or was stopped. */
  async start(): Promise<Outcome | undefined> {
    if (this.files.busy) await this.files.settled();
    if (this.files.missing.length) return void (this.dialog = 'files');
    if (this.run.active) return;
    this.stepper.leave();
    this.appearance.setFolded('results', false);
    if (this.connection.target === 'snowflake' && !this.#workerIsTrusted) {
      // A preview of other code may have rigged the worker to send statements of its own.
      this.host.reset();
      this.#workerIsTrusted = true;
    }
    const { project } = this;
    const outcome = await this.run.start(project);
    if (!outcome || outcome.changedSession) this.connection.useUp();
    if (outcome?.changedSession && this.connection.status?.allowWrites) void this.refreshAccount();
    // A run that never reached the source, as when the proxy is down, says nothing about it.
    const reachedSource = outcome && (outcome.steps.length || !outcome.failure || outcome.failure.span);
    if (reachedSource && project === this.project) this.translation.adoptRun(project, this.#previewOptions, outcome);
    return outcome;
  }

  stop(): void {
    this.translation.cancel();
    this.run.stop();
    this.host.reset();
  }

  share(): Promise<void> {
    return share(this.project, (notice) => (this.notice = notice));
  }

  #resume(): void {
    const draft = this.drafts.last();
    if (draft) this.openDraft(draft);
    else this.open(newProject('spark-sql', OPENING['spark-sql']), { twins: OPENING });
  }

  #twinIn(language: Language): string | undefined {
    const { twins } = this.#origin;
    return twins?.[this.project.language] === this.project.source ? twins[language] : undefined;
  }

  #setFiles(files: readonly ProjectFile[], isEdit: boolean): void {
    this.connection.useUp();
    if (isEdit) {
      // With files of its own it is no longer an example, and is saved.
      this.#origin = { ...this.#origin, twins: undefined };
      return this.#change({ files });
    }
    this.project = { ...this.project, files };
    this.#translate();
  }

  #change(changes: Partial<Project>, update?: Update): void {
    this.project = { ...this.project, ...changes };
    if (this.#twinIn(this.project.language) === undefined || this.drafts.current) {
      this.drafts.save(this.project);
      if (!this.appearance.embedded) void this.files.keep();
    }
    // The link in the address is of an earlier state, and a reload must bring back this one.
    if (location.hash && !this.appearance.embedded) setFragment('');
    if (this.notice?.fleeting) this.notice = undefined;
    this.#translate(update);
  }

  get #previewOptions(): PreviewOptions {
    const { target } = this.connection;
    return target === 'local'
      ? { target }
      : { target, account: this.connection.account, accountTables: this.account.tables };
  }

  #translate(update?: Update): void {
    this.stepper.leave();
    const onShown = (outcome: Outcome) => {
      update?.onShown?.(outcome);
      void this.#consultAccount(outcome);
    };
    this.translation.update(this.project, this.#previewOptions, { ...update, onShown });
  }

  /** A preview never reaches Snowflake, so the page asks for the columns of the tables that it did not know. */
  async #consultAccount({ connection, unknownTables = [], failure }: Outcome): Promise<void> {
    if (this.connection.target === 'local') return;
    if (connection !== this.connection.wanted && (connection || !failure)) {
      this.connection.wanted = connection;
      return this.refreshAccount();
    }
    if ((await this.account.lookUp(unknownTables)) && this.run.project !== this.project) this.#translate();
  }
}
