// Decides from tokens whether a statement may go to Snowflake. Whatever is not listed here is refused.
import { tokenize } from '../../compiler/snowflake/lexer.ts';
import { proxyError } from '../errors.ts';
import { checkCalls, ELSEWHERE } from './calls.ts';
import { isSymbol, isWord, Reader, refuse } from './reader.ts';
import type { Effect, Scope, UseKind, UseTarget } from './scope.ts';
import { checkAlterSession, checkUse } from './settings.ts';
import { statementTokens } from './text.ts';
import { checkAlter, checkCopy, checkCreate, checkDrop, checkStageFiles, checkUndrop, rowChange } from './writes.ts';

/** Is given a reader that has passed the statement's first word. */
type Check = (reader: Reader, scope: Scope) => Effect | void;

const SHOWN = [
  ...[
    'TABLES',
    'VIEWS',
    'OBJECTS',
    'COLUMNS',
    'SCHEMAS',
    'DATABASES',
    'WAREHOUSES',
    'SEQUENCES',
    'STAGES',
    'FILE FORMATS',
  ],
  ...['FUNCTIONS', 'USER FUNCTIONS', 'PARAMETERS', 'VARIABLES', 'PRIMARY KEYS', 'UNIQUE KEYS', 'IMPORTED KEYS'],
];
const DESCRIBED = ['TABLE', 'VIEW', 'FUNCTION', 'SCHEMA', 'DATABASE', 'SEQUENCE', 'FILE FORMAT', 'RESULT'];
/** Snowflake reserves these, so outside brackets they can only start a second statement. */
const WRITING_WORDS = ['INTO', 'UPDATE', 'DELETE', 'CREATE', 'DROP', 'ALTER', 'GRANT', 'REVOKE'];

function checkQuery({ rest }: Reader): void {
  const writing = rest.find((token, index) => {
    const isPathStep = isSymbol(rest[index - 1], ':') || isSymbol(rest[index - 1], '.');
    return token.kind === 'word' && WRITING_WORDS.includes(token.value) && !isPathStep;
  });
  if (writing)
    refuse(
      writing,
      `The proxy does not allow ${writing.value} inside a query.`,
      'If it is a name, put it in double quotes.',
    );
}

function listing(verb: string, kinds: readonly string[]): Check {
  return (reader) => {
    reader.accept('TERSE');
    if (reader.accept(...kinds)) return;
    refuse(
      reader.next,
      `The proxy does not allow ${verb} ${reader.next?.value ?? ''}.`,
      `${verb} works for ${kinds.join(', ')}.`,
    );
  };
}

const checkTransaction: Check = (reader) => {
  reader.accept('TRANSACTION', 'WORK');
  if (reader.accept('NAME')) reader.name();
  if (reader.next)
    refuse(reader.next, 'The proxy does not run scripting blocks.', 'Send the statements one at a time.');
};

const checkExplain: Check = (reader, scope) => {
  if (reader.accept('USING')) reader.take();
  if (isWord(reader.next, 'EXPLAIN')) refuse(reader.next, 'EXPLAIN cannot explain itself.', 'Write it once.');
  checkKind(reader, scope);
};

const STATEMENTS: Readonly<Record<string, Check>> = {
  SELECT: checkQuery,
  WITH: checkQuery,
  VALUES: checkQuery,
  SET: checkQuery,
  UNSET: checkQuery,
  EXPLAIN: checkExplain,
  SHOW: listing('SHOW', SHOWN),
  DESCRIBE: listing('DESCRIBE', DESCRIBED),
  DESC: listing('DESCRIBE', DESCRIBED),
  USE: checkUse,
  BEGIN: checkTransaction,
  START: checkTransaction,
  COMMIT: checkTransaction,
  ROLLBACK: checkTransaction,
  CREATE: checkCreate,
  ALTER: (reader, scope) => (reader.accept('SESSION') ? checkAlterSession(reader) : checkAlter(reader, scope)),
  DROP: checkDrop,
  UNDROP: checkUndrop,
  INSERT: rowChange('INSERT', 'OVERWRITE', 'INTO'),
  UPDATE: rowChange('UPDATE'),
  DELETE: rowChange('DELETE', 'FROM'),
  MERGE: rowChange('MERGE', 'INTO'),
  TRUNCATE: rowChange('TRUNCATE', 'TABLE', 'IF EXISTS'),
  COPY: checkCopy,
  LIST: checkStageFiles,
  LS: checkStageFiles,
  REMOVE: checkStageFiles,
  RM: checkStageFiles,
};

const REASONS: Readonly<Record<string, string>> = {
  CALL: 'a procedure can run SQL that the proxy cannot see',
  EXECUTE: 'it runs SQL that the proxy cannot see',
  GRANT: 'it is account administration',
  REVOKE: 'it is account administration',
};

function checkKind(reader: Reader, scope: Scope): Effect {
  while (reader.acceptSymbol('('));
  const first = reader.take();
  const word = first?.kind === 'word' ? first.value : '';
  const check = STATEMENTS[word];
  if (check) return check(reader, scope) ?? {};
  if (REASONS[word]) refuse(first, `The proxy does not allow ${word}: ${REASONS[word]}.`, ELSEWHERE);
  const message = `The proxy runs no statement that starts with ${word || 'this'}.`;
  return refuse(first, message, 'Check the spelling. It runs queries, temporary objects, session settings and USE.');
}

/** Throws unless the session may run `sql`. */
export function checkStatement(sql: string, scope: Scope): Effect {
  const tokens = statementTokens(sql);
  const effect = checkKind(new Reader(tokens), scope);
  checkCalls(tokens, scope);
  return effect;
}

/** Reads `warehouse:SMALL_WH` or `schema:SALES."Raw"`. */
export function parseUseTarget(text: string): UseTarget {
  const [, kind, written = ''] = /^(role|warehouse|database|schema):([\w$.]+|.*".*)$/i.exec(text) ?? [];
  const reader = new Reader(tokenize(written));
  const name = reader.name();
  const useKind = kind?.toLowerCase() as UseKind;
  if (name?.length === (useKind === 'schema' ? 2 : 1) && !reader.next) return { kind: useKind, name };
  const forms = 'Write role:NAME, warehouse:NAME, database:NAME or schema:DATABASE.NAME.';
  throw proxyError('BAD_SETTING', `"${text}" does not name something to USE.`, forms);
}
