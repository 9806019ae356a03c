import { type Token, tokenize } from '../../compiler/snowflake/lexer.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { checkCalls, ELSEWHERE } from './calls.ts';
import { isName, isSymbol, isWord, Reader, refuse } from './reader.ts';
import { type Effect, objectKey, type ObjectName, type Scope } from './scope.ts';

/** What may ever be created, altered or dropped. The rest is account administration, runs code, or bills on its own. */
const OBJECTS: Readonly<Record<string, ObjectName['family']>> = {
  TABLE: 'table',
  VIEW: 'view',
  FUNCTION: 'function',
  'FILE FORMAT': 'other',
  SEQUENCE: 'other',
  STAGE: 'stage',
  SCHEMA: 'other',
};

const TEMPORARY = ['TEMPORARY', 'TEMP', 'VOLATILE'];
const MODIFIERS = [...TEMPORARY, 'LOCAL', 'GLOBAL', 'TRANSIENT', 'SECURE', 'RECURSIVE', 'AGGREGATE'];
const OTHER_LANGUAGES = ['JAVASCRIPT', 'PYTHON', 'JAVA', 'SCALA'];
const WRITES_SWITCH = 'whoever runs the proxy can start it with --allow-writes';

function objectKind(reader: Reader, verb: string): string {
  const token = reader.next;
  const kind = reader.accept(...Object.keys(OBJECTS));
  if (kind) return kind;
  const reason = 'it is account administration, or makes something that runs or bills on its own';
  return refuse(token, `The proxy never allows ${verb} ${token?.value ?? ''}: ${reason}.`, ELSEWHERE);
}

/** The body of a SQL function is a string, which could hide a call. */
function checkFunctionBody(tokens: readonly Token[], scope: Scope): void {
  let depth = 0;
  const outer = tokens.filter((token) => (depth += Number(isSymbol(token, '(')) - Number(isSymbol(token, ')'))) === 0);
  const after = (word: string) => outer.filter((_, index) => isWord(outer[index - 1], word));
  const languages = after('LANGUAGE');
  if (languages.length === 1 && OTHER_LANGUAGES.includes(languages[0]!.value)) return;
  for (const body of after('AS').filter(({ kind }) => kind === 'string')) {
    try {
      const inner = tokenize(body.value);
      if (inner.some((token) => isSymbol(token, ';')))
        refuse(body, 'The proxy does not run scripting blocks.', ELSEWHERE);
      checkCalls(inner, scope);
    } catch (error) {
      if (error instanceof SparkflakeError) error.span = body.span;
      throw error;
    }
  }
}

function refuseOutsideStage(tokens: readonly Token[]): void {
  const url = tokens.find((token) => isWord(token, 'URL') || isWord(token, 'CLONE'));
  if (url)
    refuse(
      url,
      'The proxy does not allow a stage outside the account.',
      `Leave out ${url.value}, for an internal stage.`,
    );
}

/** Reads the name of what a statement changes. Without --allow-writes, it must be the session's own. */
function checkTarget(
  reader: Reader,
  verb: string,
  scope: Scope,
  family: ObjectName['family'] = 'table',
): ObjectName | undefined {
  const token = reader.next;
  const parts = reader.name();
  const name = parts && { family, parts };
  // A temporary function does not hide a permanent one with other arguments.
  const isOwn =
    name && family !== 'function' && family !== 'other' && scope.temporary.has(objectKey(name, scope.context));
  if (isOwn || scope.allowWrites) return name;
  const message = `The proxy allows ${verb} only on temporary tables, views and stages that this session has created.`;
  return refuse(token, message, `Use CREATE TEMPORARY TABLE first, or ${WRITES_SWITCH}.`);
}

export function checkCreate(reader: Reader, scope: Scope): Effect {
  const start = reader.next;
  const mayAlter = reader.accept('OR REPLACE', 'OR ALTER') === 'OR ALTER';
  let isTemporary = false;
  for (let word; (word = reader.accept(...MODIFIERS));) isTemporary ||= TEMPORARY.includes(word) && !mayAlter;
  const kind = objectKind(reader, 'CREATE');
  if (!scope.allowWrites && (!isTemporary || kind === 'SCHEMA' || kind === 'SEQUENCE')) {
    const suggestion = `Write CREATE TEMPORARY for a table, view or function, or ${WRITES_SWITCH}.`;
    refuse(start, `The proxy does not allow a permanent ${kind.toLowerCase()}.`, suggestion);
  }
  const ifNotExists = reader.accept('IF NOT EXISTS') !== undefined;
  const parts = reader.name();
  if (kind === 'FUNCTION') checkFunctionBody(reader.rest, scope);
  if (kind === 'STAGE') refuseOutsideStage(reader.rest);
  return isTemporary && parts ? { creates: { family: OBJECTS[kind]!, parts }, ifNotExists } : {};
}

export function checkAlter(reader: Reader, scope: Scope): Effect {
  const kind = objectKind(reader, 'ALTER');
  reader.accept('IF EXISTS');
  const target = checkTarget(reader, 'ALTER', scope, OBJECTS[kind]);
  if (kind === 'STAGE') refuseOutsideStage(reader.rest);
  const action = reader.next;
  if (!scope.allowWrites && reader.accept('SWAP WITH')) {
    refuse(action, 'The proxy does not allow swapping tables.', `Rename each of them, or ${WRITES_SWITCH}.`);
  }
  if (!target || !reader.accept('RENAME TO')) return {};
  const parts = reader.name();
  // Where a new name without a schema lands is certain only if the old one had none either.
  const isKnown = parts && (target.parts.length === 1 || parts.length === 3);
  const isOwn = scope.temporary.has(objectKey(target, scope.context));
  return { drops: target, creates: isOwn && isKnown ? { ...target, parts } : undefined };
}

export function checkDrop(reader: Reader, scope: Scope): Effect {
  const kind = objectKind(reader, 'DROP');
  reader.accept('IF EXISTS');
  return { drops: checkTarget(reader, 'DROP', scope, OBJECTS[kind]) };
}

export function checkUndrop(reader: Reader, scope: Scope): Effect {
  const token = reader.next;
  objectKind(reader, 'UNDROP');
  if (!scope.allowWrites) refuse(token, 'The proxy does not allow UNDROP.', `Create it again, or ${WRITES_SWITCH}.`);
  return {};
}

/** The check for a statement that changes the rows of one table, whose name follows these optional words. */
export function rowChange(verb: string, ...phrases: readonly string[]): (reader: Reader, scope: Scope) => Effect {
  return (reader, scope) => {
    for (const phrase of phrases) reader.accept(phrase);
    const token = reader.next;
    if (verb === 'INSERT' && !scope.allowWrites && reader.accept('ALL', 'FIRST')) {
      refuse(
        token,
        'The proxy does not allow an INSERT into several tables.',
        `Use one for each, or ${WRITES_SWITCH}.`,
      );
    }
    checkTarget(reader, verb, scope);
    return {};
  };
}

/** Whether what comes next is `@stage/path`, or the same in quotes, for a temporary stage that the session made. */
function isOwnStage(reader: Reader, { temporary, context }: Scope): boolean {
  const { next } = reader;
  const [, quotedName] = (next?.kind === 'string' && /^@([\w$.]+)(?:\/|$)/.exec(next.value)) || [];
  const inner = quotedName ? new Reader(tokenize(quotedName)) : reader.acceptSymbol('@') ? reader : undefined;
  const parts = inner?.name();
  return parts !== undefined && temporary.has(objectKey({ family: 'stage', parts }, context));
}

/** LIST and REMOVE. */
export function checkStageFiles(reader: Reader, scope: Scope): Effect {
  const token = reader.next;
  if (isOwnStage(reader, scope)) return {};
  const message = 'The proxy lists and removes files only in temporary stages that this session has created.';
  return refuse(token, message, 'Use CREATE TEMPORARY STAGE first.');
}

export function checkCopy(reader: Reader, scope: Scope): Effect {
  const isInto = reader.accept('INTO') !== undefined;
  const token = reader.next;
  if (!isInto || !(isName(token) ? checkTarget(reader, 'COPY', scope) : isOwnStage(reader, scope))) {
    const message = 'The proxy allows unloading data only to a temporary stage that this session has created.';
    refuse(token, message, 'Use CREATE TEMPORARY STAGE first, or download the result.');
  }
  return {};
}
