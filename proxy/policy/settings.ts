import { isWord, type Reader, refuse } from './reader.ts';
import type { Scope, UseKind } from './scope.ts';

/** Parameters that only change how values are read, computed or shown. None of them is a limit. */
const PARAMETERS = new Set([
  ...['DATE', 'TIME', 'TIMESTAMP', 'BINARY'].flatMap((type) => [`${type}_INPUT_FORMAT`, `${type}_OUTPUT_FORMAT`]),
  ...['LTZ', 'NTZ', 'TZ'].map((kind) => `TIMESTAMP_${kind}_OUTPUT_FORMAT`),
  ...['TIMEZONE', 'TIMESTAMP_TYPE_MAPPING', 'TIMESTAMP_DAY_IS_ALWAYS_24H', 'TWO_DIGIT_CENTURY_START'],
  ...['WEEK_START', 'WEEK_OF_YEAR_POLICY', 'DEFAULT_NULL_ORDERING', 'JSON_INDENT', 'STRICT_JSON_OUTPUT'],
  ...['ERROR_ON_NONDETERMINISTIC_MERGE', 'ERROR_ON_NONDETERMINISTIC_UPDATE', 'QUERY_TAG', 'USE_CACHED_RESULT'],
]);

/** Reads what follows ALTER SESSION. */
export function checkAlterSession(reader: Reader): void {
  const action = reader.accept('SET', 'UNSET');
  do {
    const name = reader.take();
    const hasValue = action === 'SET' && reader.acceptSymbol('=');
    const value = hasValue ? reader.take() : undefined;
    if (!action || name?.kind !== 'word' || (action === 'SET' && (!value || value.kind === 'symbol'))) {
      refuse(name, 'The proxy cannot read this ALTER SESSION.', "Write it as ALTER SESSION SET TIMEZONE = 'UTC'.");
    }
    // The policy compares names exactly, so this one may only be said again.
    const isRestated = name.value === 'QUOTED_IDENTIFIERS_IGNORE_CASE' && isWord(value, 'FALSE');
    if (!PARAMETERS.has(name.value) && !isRestated) {
      const allowed = 'You may set the time zone, formats, week rules, null ordering and QUERY_TAG.';
      refuse(name, `The proxy does not let a session change ${name.value}.`, allowed);
    }
    reader.acceptSymbol(',');
  } while (reader.next);
}

/** Reads what follows USE. */
export function checkUse(reader: Reader, { allowUse, context }: Scope): void {
  const start = reader.next;
  if (reader.accept('SECONDARY'))
    refuse(start, 'The proxy does not allow secondary roles.', 'Use the role you were given.');
  const keyword = reader.accept('ROLE', 'WAREHOUSE', 'DATABASE', 'SCHEMA');
  const written = reader.name();
  if (!written || reader.next) refuse(start, 'The proxy cannot read this USE.', 'Write it as USE SCHEMA name.');

  const kind = (keyword?.toLowerCase() ?? (written.length > 1 ? 'schema' : 'database')) as UseKind;
  const name = kind === 'schema' && written.length === 1 ? [context.database ?? '', ...written] : written;
  const isListed = (wanted: UseKind, parts: readonly string[]) =>
    allowUse.some((target) => target.kind === wanted && JSON.stringify(target.name) === JSON.stringify(parts));
  if (isListed(kind, name) || (kind === 'schema' && isListed('database', name.slice(0, -1)))) return;
  const shown = name.filter(Boolean).join('.');
  refuse(
    start,
    `The ${kind} ${shown} is not on the proxy's list.`,
    `Whoever runs it can add: --allow-use ${kind}:${shown}`,
  );
}
