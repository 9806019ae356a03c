const SECRET_NAME = String.raw`\w*(?:password|passcode|passwd|pwd|token|secret|private_key)\w*`;
/** `"password": "…"`, `password="…"` and `.option("sfPassword", "…")`. */
const SECRET = new RegExp(
  String.raw`(?:\b${SECRET_NAME}["']?\s*[:=]|(?:option|config|set)\(\s*["'][\w.]*${SECRET_NAME}["']\s*,)\s*[rb]?(?:(?:"|""")[^"]|(?:'|''')[^'])|-----BEGIN [A-Z ]*PRIVATE KEY`,
  'i',
);

/** Whether a program seems to have a password or a key written in it, which a link would give away. */
export function holdsCredentials(source: string): boolean {
  // Long words and blanks are cut first, so that the search stays linear.
  return SECRET.test(source.replace(/\w{60,}|\s{60,}/g, (run) => run.slice(-59)));
}
