import type { Span } from '../../compiler/syntax/span.ts';
import {
  matchOf,
  matchSource,
  matchSpan,
  matchSql,
  NO_MATCH,
  type Listing,
  type Note,
} from '../translation/listing.ts';

type Target =
  | { readonly side: 'source' | 'sql'; readonly offset: number }
  | { readonly side: 'note'; readonly note: Note }
  | { readonly side: 'plan'; readonly span: Span };

/** What the user points at, and so what lights up in the source and in the SQL. */
export class Pointer {
  #target = $state.raw<Target>();
  readonly #listing: () => Listing;
  readonly #isCurrent: () => boolean;

  readonly match = $derived.by(() => {
    const target = this.#target;
    if (!target) return NO_MATCH;
    if (target.side === 'source') return this.#isCurrent() ? matchSource(this.#listing(), target.offset) : NO_MATCH;
    if (target.side === 'plan') return this.#isCurrent() ? matchSpan(this.#listing(), target.span) : NO_MATCH;
    const match = target.side === 'note' ? matchOf(target.note.mappings) : matchSql(this.#listing(), target.offset);
    return this.#isCurrent() ? match : { ...match, source: [] };
  });

  /** `isCurrent`: the listing came from the source as it is now, so that its spans can be trusted. */
  constructor(listing: () => Listing, isCurrent: () => boolean) {
    this.#listing = listing;
    this.#isCurrent = isCurrent;
  }

  get side(): Target['side'] | undefined {
    return this.#target?.side;
  }

  at(side: 'source' | 'sql', offset: number | undefined): void {
    const target = this.#target;
    if (offset === undefined) {
      if (target?.side === side) this.#target = undefined;
    } else if (target?.side !== side || target.offset !== offset) {
      this.#target = { side, offset };
    }
  }

  atSpan(span?: Span): void {
    this.#target = span && { side: 'plan', span };
  }

  atNote(note?: Note): void {
    this.#target = note && { side: 'note', note };
  }
}
