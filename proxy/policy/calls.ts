import type { Token } from '../../compiler/snowflake/lexer.ts';
import { isName, isSymbol, isWord, Reader, refuse } from './reader.ts';
import { objectKey, type Scope } from './scope.ts';

export const ELSEWHERE = 'Run it in a Snowflake worksheet of your own.';

const TABLE_FUNCTIONS = new Set([
  'FLATTEN',
  'GENERATOR',
  'SPLIT_TO_TABLE',
  'STRTOK_SPLIT_TO_TABLE',
  'RESULT_SCAN',
  'INFER_SCHEMA',
]);

/** Functions that no statement may call, with the reason. */
const REFUSED_CALLS: readonly (readonly [RegExp, string])[] = [
  [/^SYSTEM\$(?!TYPEOF$)/, 'SYSTEM$ functions can act on the account and on other sessions'],
  [/^TO_QUERY$/, 'it runs SQL that the proxy cannot see'],
  [
    /^(QUERY|LOGIN)_HISTORY(_BY_\w+)?$|^GET_QUERY_OPERATOR_STATS$/,
    "all learners share one user, and so one another's history",
  ],
  [/^AI_[A-Z_]+$/, "AI functions are billed outside the warehouse's resource monitor"],
  [/^GET_PRESIGNED_URL$/, 'it makes a link to a file that works outside the account'],
];

/** Options, each followed by `=`, that lead out of the account or leave something behind in it. */
const REFUSED_OPTIONS = new Set([
  'EXTERNAL_ACCESS_INTEGRATIONS',
  'TARGET_PATH',
  'STORAGE_INTEGRATION',
  'API_INTEGRATION',
]);

const SERVICES = new Set(['SEARCH OPTIMIZATION', 'METRIC FUNCTION']);

/** Whether the call whose arguments start at `start` has only `LAST_QUERY_ID()` or `LAST_QUERY_ID(n)`. */
function scansOwnResult(tokens: readonly Token[], start: number): boolean {
  const reader = new Reader(tokens, start);
  if (!reader.accept('LAST_QUERY_ID') || !reader.acceptSymbol('(')) return false;
  reader.acceptSymbol('-');
  if (reader.next?.kind === 'number') reader.take();
  return reader.acceptSymbol(')') && reader.acceptSymbol(')');
}

/** TABLE(name(…)) also calls stored procedures, and nothing in the text tells them from table functions. */
function checkTableFunction(tokens: readonly Token[], start: number, { temporary, context }: Scope): void {
  const reader = new Reader(tokens, start);
  const { kind } = reader.next ?? {};
  if ((kind === 'string' || kind === 'variable') && isSymbol(tokens[start + 1], ')')) return;
  const parts = reader.name();
  if (parts?.length === 1 && TABLE_FUNCTIONS.has(parts[0]!)) return;
  if (parts && temporary.has(objectKey({ family: 'function', parts }, context))) return;
  const allowed = `${[...TABLE_FUNCTIONS].join(', ')} and your own temporary functions`;
  refuse(
    tokens[start],
    'The proxy cannot tell this table function from a stored procedure.',
    `TABLE() may call ${allowed}.`,
  );
}

function checkCall(tokens: readonly Token[], index: number, scope: Scope): void {
  const token = tokens[index]!;
  const name = token.value.toUpperCase();
  const reason = REFUSED_CALLS.find(([pattern]) => pattern.test(name))?.[1];
  if (reason) refuse(token, `The proxy does not allow ${name}: ${reason}.`, ELSEWHERE);
  if (name === 'RESULT_SCAN' && !scansOwnResult(tokens, index + 2)) {
    refuse(token, "RESULT_SCAN could read another learner's result.", 'Write RESULT_SCAN(LAST_QUERY_ID()).');
  }
  if (name === 'PROCEDURE' && isWord(tokens[index - 1], 'AS'))
    refuse(token, 'The proxy does not run procedures.', ELSEWHERE);
  if (name === 'IDENTIFIER') {
    const isSimple = isSymbol(tokens[index + 3], ')');
    if (!isSimple || isSymbol(tokens[index + 4], '(')) {
      refuse(token, 'The proxy cannot check a function that is named by IDENTIFIER().', 'Write the name itself.');
    }
  }
  if (isWord(token, 'TABLE') && !isWord(tokens[index - 1], 'RETURNS')) checkTableFunction(tokens, index + 2, scope);
}

/** Looks at every token, since an expression can stand almost anywhere. */
export function checkCalls(tokens: readonly Token[], scope: Scope): void {
  tokens.forEach((token, index) => {
    if (!isName(token)) return;
    const following = tokens[index + 1];
    if (isSymbol(following, '(')) checkCall(tokens, index, scope);
    if (isSymbol(following, '=') && REFUSED_OPTIONS.has(token.value)) {
      refuse(token, `The proxy does not allow ${token.value}: it reaches beyond the session.`, ELSEWHERE);
    }
    if (following?.kind === 'word' && SERVICES.has(`${token.value} ${following.value}`)) {
      refuse(token, 'The proxy never starts a service that bills on its own.', ELSEWHERE);
    }
    if (token.value === 'CORTEX' && isSymbol(following, '.')) {
      refuse(
        token,
        "The proxy does not allow Cortex: it is billed outside the warehouse's resource monitor.",
        ELSEWHERE,
      );
    }
  });
}
