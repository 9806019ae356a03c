import { MediaQuery } from 'svelte/reactivity';
import { browserStore, remember } from '../storage.ts';

const THEME_KEY = 'sparkflake.v1.theme';

export class Appearance {
  /** The source's share of the width, in percent. */
  split = $state(42);
  /** The one pane that fills the right side. */
  enlarged = $state<string>();

  readonly #store = browserStore('localStorage');
  readonly #prefersDark = new MediaQuery('prefers-color-scheme: dark');
  #chosenTheme = $state(this.#store.getItem(THEME_KEY));

  get theme(): 'light' | 'dark' {
    return (this.#chosenTheme ? this.#chosenTheme === 'dark' : this.#prefersDark.current) ? 'dark' : 'light';
  }

  toggleTheme(): void {
    this.#chosenTheme = this.theme === 'dark' ? 'light' : 'dark';
    remember(this.#store, THEME_KEY, this.#chosenTheme);
  }

  setSplit(percent: number): void {
    this.split = Math.round(Math.max(25, Math.min(70, percent)) * 10) / 10;
  }

  toggleEnlarged(pane: string): void {
    this.enlarged = this.enlarged === pane ? undefined : pane;
  }
}
