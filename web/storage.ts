export type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

const REFUSED: Store = {
  length: 0,
  key: () => null,
  getItem: () => null,
  removeItem() {},
  setItem() {
    throw new Error('This browser does not let the page store anything.');
  },
};

/** A browser that blocks storage throws at the mere mention of it. */
export function browserStore(kind: 'localStorage' | 'sessionStorage'): Store {
  try {
    return window[kind] ?? REFUSED;
  } catch {
    return REFUSED;
  }
}

/** For conveniences, whose loss needs no warning. */
export function remember(store: Store, key: string, value: string): void {
  try {
    store.setItem(key, value);
  } catch {
    // The value still holds until the page closes.
  }
}
