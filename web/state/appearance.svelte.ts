import { MediaQuery } from 'svelte/reactivity';
import { browserStore, remember } from '../storage.ts';

const THEME_KEY = 'sparkflake.v1.theme';
const DRAWER_KEY = 'sparkflake.v1.drawer';

const PANES = ['sql', 'types', 'results'] as const;
export type PaneName = (typeof PANES)[number];
export type DrawerTab = 'steps' | 'compatibility';

export const ZOOM = { least: 100, usual: 137.5, most: 200, step: 12.5 };

const hasQuery = (name: string) => new RegExp(`[?&]${name}(=|&|$)`).test(location.search);

export class Appearance {
  /** The page is a part of someone else's. */
  readonly embedded = hasQuery('embed');
  presenting = $state(hasQuery('present'));
  /** The size of the text while presenting, in percent. */
  zoom = $state(ZOOM.usual);
  /** The source's share of the width, in percent. */
  split = $state(42);
  folded = $state.raw<readonly PaneName[]>(this.embedded || this.presenting ? ['types'] : []);

  readonly #store = browserStore('localStorage');
  readonly #prefersDark = new MediaQuery('prefers-color-scheme: dark');
  #chosenTheme = $state(/[?&]theme=(light|dark)\b/.exec(location.search)?.[1] ?? this.#store.getItem(THEME_KEY));

  /** What is open under the editor. */
  drawer = $state<DrawerTab | undefined>(this.#firstDrawer());

  get theme(): 'light' | 'dark' {
    return (this.#chosenTheme ? this.#chosenTheme === 'dark' : this.#prefersDark.current) ? 'dark' : 'light';
  }

  toggleTheme(): void {
    this.#chosenTheme = this.theme === 'dark' ? 'light' : 'dark';
    remember(this.#store, THEME_KEY, this.#chosenTheme);
  }

  togglePresenting(): void {
    this.presenting = !this.presenting;
    this.folded = this.presenting ? ['types'] : [];
    this.drawer = this.#firstDrawer();
  }

  makeRoomForLesson(): void {
    this.split = 50;
    this.drawer = undefined;
  }

  setSplit(percent: number): void {
    this.split = Math.round(Math.max(25, Math.min(70, percent)) * 10) / 10;
  }

  toggleDrawer(tab: DrawerTab): void {
    this.drawer = this.drawer === tab ? undefined : tab;
    remember(this.#store, DRAWER_KEY, this.drawer ?? 'closed');
  }

  setFolded(pane: PaneName, folded: boolean): void {
    this.folded = PANES.filter((other) => (other === pane ? folded : this.folded.includes(other)));
  }

  isEnlarged(pane: PaneName): boolean {
    return PANES.every((other) => this.folded.includes(other) !== (other === pane));
  }

  toggleEnlarged(pane: PaneName): void {
    this.folded = this.isEnlarged(pane) ? [] : PANES.filter((other) => other !== pane);
  }

  #firstDrawer(): DrawerTab | undefined {
    if (this.embedded || this.presenting) return undefined;
    const hasRoom = matchMedia('(min-width: 57rem) and (min-height: 48rem)').matches;
    const chosen = this.#store.getItem(DRAWER_KEY) ?? (hasRoom && 'steps');
    return chosen === 'steps' || chosen === 'compatibility' ? chosen : undefined;
  }
}
