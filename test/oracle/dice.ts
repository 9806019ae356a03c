import { createHash } from 'node:crypto';

/** Seeded choices. Each case has its own dice, so that adding a function changes no other's cases. */
export class Dice {
  private state: number;

  constructor(seed: string) {
    this.state = createHash('sha256').update(seed).digest().readUInt32LE(0) || 1;
  }

  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** Between `fewest` and `most` different choices. */
  some<T>(choices: readonly T[], fewest: number, most: number): T[] {
    const left = [...choices];
    const length = Math.min(this.between(fewest, most), left.length);
    return Array.from({ length }, () => left.splice(this.below(left.length), 1)[0]!);
  }
}
