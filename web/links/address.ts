/** Reads the proxy's token from a join link, and removes it so that a copied address does not give it away. */
export function takeToken(): string | undefined {
  const parts = location.hash.slice(1).split('&');
  const token = new URLSearchParams(parts.find((part) => part.startsWith('token='))).get('token');
  if (token === null) return undefined;
  setFragment(parts.filter((part) => !part.startsWith('token=')).join('&'));
  return token;
}

export function setFragment(fragment: string): void {
  history.replaceState(null, '', location.pathname + location.search + (fragment && `#${fragment}`));
}

export function linkTo(fragment: string, search = ''): string {
  return `${location.origin}${location.pathname}${search}#${fragment}`;
}

export function lessonInAddress(): string | undefined {
  return new URLSearchParams(location.search).get('lesson') ?? undefined;
}

/** With the lesson in the address, a reload comes back to it, and a trainer can send people there. */
export function setLessonInAddress(id: string | undefined): void {
  if (id === lessonInAddress()) return;
  const url = new URL(location.href);
  if (id === undefined) url.searchParams.delete('lesson');
  else url.searchParams.set('lesson', id);
  history.replaceState(null, '', url);
}
