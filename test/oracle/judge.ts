export interface Options {
  /** How many cases to generate, where a judge generates them. */
  readonly count?: number;
  readonly seed: string;
  /** Picks cases by name. */
  readonly only: RegExp;
  /** Also prints the cases that are excused. */
  readonly verbose: boolean;
}

/** Prints what it finds, and gives whether we pass. */
export type Judge = (options: Options) => Promise<boolean>;

/** Counts the cases of one judge by their outcome. */
export class Tally {
  private readonly counts = new Map<string, number>();
  private failures = 0;

  constructor(private readonly verbose = false) {}

  count(outcome: string, details?: string): void {
    this.counts.set(outcome, (this.counts.get(outcome) ?? 0) + 1);
    if (details && this.verbose) console.log(`${outcome}: ${details}\n`);
  }

  fail(details: string): void {
    this.failures++;
    console.log(`FAIL ${details}\n`);
  }

  /** Prints the totals. A judge that saw no case does not pass. */
  close(): boolean {
    const lines = [...[...this.counts].sort((a, b) => b[1] - a[1]), ['failed', this.failures] as const];
    for (const [outcome, count] of lines) console.log(`${String(count).padStart(6)}  ${outcome}`);
    return this.failures === 0 && this.counts.size > 0;
  }
}
