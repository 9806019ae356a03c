import type { ConvertedFile } from '../../runtime/convert/conversion.ts';
import { errorText, migrationReport } from '../../runtime/convert/report.ts';
import { normalizeSource } from '../project.ts';
import { SandboxHost } from '../sandbox/host.svelte.ts';

const PAUSE_MS = 250;
const MAX_FILE_BYTES = 1_000_000;
const SQL =
  /^\s*(?:CREATE|USE|ALTER|DROP|GRANT)\s+(?:OR|SECURE|TEMP\w*|FUNCTION|PROCEDURE|SERVICE|COMPUTE|SCHEMA|DATABASE)\b/im;
const PYTHON = /^\s*(?:import|def|from [\w.]+ import) |\bsession\.sql\(/m;

/** The state of "Import Snowpark". */
export class Importer {
  source = $state('');
  converted = $state.raw<ConvertedFile>();
  problem = $state<string>();
  pending = $state(false);
  readonly report = $derived(migrationReport(this.converted ? [this.converted] : []));

  /** A worker of its own, since the code may hold credentials and the page's worker may have run a stranger's. */
  readonly host = new SandboxHost();
  #fileName = $state<string>();
  #timer?: ReturnType<typeof setTimeout>;
  #turn = 0;

  get isSql(): boolean {
    return this.#fileName
      ? /\.sql$/i.test(this.#fileName)
      : SQL.test(this.source) && !PYTHON.test(this.source.replace(/\$\$[^]*?\$\$/g, ''));
  }

  /** The converted code, while it is that of the source on show. */
  get result(): string | undefined {
    return this.pending || this.problem ? undefined : this.converted?.text;
  }

  edit(source: string, fileName?: string): void {
    if (source === this.source) return;
    this.source = source;
    this.#fileName = fileName;
    this.pending = source.trim() !== '';
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    if (this.pending) this.#timer = setTimeout(() => void this.#convert(turn), PAUSE_MS);
    else this.converted = this.problem = undefined;
  }

  async read(file: File): Promise<void> {
    if (!/\.(py|sql)$/i.test(file.name) || file.size > MAX_FILE_BYTES) {
      this.problem = `${file.name} is not a .py or .sql file of up to 1 MB. The command "sparkflake convert" takes notebooks and folders too.`;
      return;
    }
    try {
      const text = new TextDecoder('utf-8', { fatal: true }).decode(await file.arrayBuffer());
      this.edit(normalizeSource(text), file.name);
    } catch {
      this.problem = `${file.name} cannot be read as UTF-8 text.`;
    }
  }

  close(): void {
    this.#turn++;
    clearTimeout(this.#timer);
    this.host.reset();
  }

  async #convert(turn: number): Promise<void> {
    const isWanted = () => turn === this.#turn;
    const path = this.#fileName ?? (this.isSql ? 'pasted.sql' : 'pasted.py');
    const done = await this.host.convert({ path, text: this.source }, isWanted);
    if (!isWanted()) return;
    const error = done?.converted?.error;
    this.converted = error ? undefined : done?.converted;
    this.problem = error ? errorText(error) : done?.failure?.message;
    this.pending = false;
  }
}
