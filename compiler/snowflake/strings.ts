const ESCAPES: Record<string, string> = { "'": "''", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
// eslint-disable-next-line no-control-regex -- control characters are what it looks for
const NEEDS_ESCAPE = /['\\\x00-\x1f\x7f-\x9f\u2028\u2029]/g;

/** A Snowflake string literal that reads back as exactly `value`, on one line. */
export function stringLiteral(value: string): string {
  if (value.search(NEEDS_ESCAPE) < 0) return `'${value}'`;
  const escape = (char: string): string => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${value.replace(NEEDS_ESCAPE, escape)}'`;
}

/** A function's body: between dollar signs when they cannot end it early. */
export function bodyLiteral(body: string): string {
  return body.includes('$$') ? stringLiteral(body) : `$$\n${body}\n$$`;
}
