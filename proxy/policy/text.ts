import { type Token, tokenize } from '../../compiler/snowflake/lexer.ts';
import { proxyError } from '../errors.ts';
import { isSymbol, isWord, refuse } from './reader.ts';

const COMMENT = /(?:--|\/\/)[^\n]*\n?|\/\*[^]*?\*\//g;
/** A break that some lexers end a line at and others do not, or the start of a comment inside another. */
const DOUBTFUL_COMMENT = /^(?:--|\/\/)[^]*?(?:\r(?!\n)|[\0\v\f\u0085\u2028\u2029])|^\/\*[^]*?\/\*/;
const PLAIN_STAGE_PATH = /@(?:(?!--|\/\/|\$\$)[\w$.~%/=-])+(?=[\s(),;]|$)/y;

/** The policy sees what our lexer sees. Text that Snowflake's lexer might split differently could hide things from it. */
function refuseDoubtfulText(sql: string, tokens: readonly Token[]): void {
  for (let index = 0; index <= tokens.length; index++) {
    const token = tokens[index];
    const gap = sql.slice(tokens[index - 1]?.span.end ?? 0, token?.span.start);
    if (gap.length > 1 && gap.match(COMMENT)?.some((comment) => DOUBTFUL_COMMENT.test(comment))) {
      refuse(
        token,
        'The proxy cannot tell for certain where a comment ends.',
        'Remove nested comments and unusual line breaks.',
      );
    }
    if (!token || !isSymbol(token, '@')) continue;
    PLAIN_STAGE_PATH.lastIndex = token.span.start;
    if (!PLAIN_STAGE_PATH.test(sql)) {
      refuse(token, 'The proxy cannot tell for certain where this stage path ends.', 'Put the path in single quotes.');
    }
  }
}

/** The driver reads and writes the proxy's own files for any text that starts with these three letters. */
function refuseTransfer(text: string): void {
  const [verb] = /^(?:PUT|GET)/.exec(text.trim().slice(0, 3).toUpperCase()) ?? [];
  if (verb)
    refuse(
      undefined,
      `${verb} is never allowed: it would reach the proxy's own files.`,
      'Add a file in the page instead.',
    );
}

/** The tokens of the one statement in `sql`, without its closing semicolon. */
export function statementTokens(sql: string): Token[] {
  refuseTransfer(sql);
  const tokens = tokenize(sql);
  refuseTransfer(tokens[0]?.value ?? '');
  refuseDoubtfulText(sql, tokens);
  while (isSymbol(tokens.at(-1), ';')) tokens.pop();
  if (tokens.length === 0) throw proxyError('BAD_REQUEST', 'The statement is empty.');

  const separator = tokens.find((token) => isSymbol(token, ';') || isSymbol(token, '->>'));
  const isBlock =
    isWord(tokens[0], 'DECLARE') || (isWord(tokens[0], 'BEGIN') && tokens.some((token) => isWord(token, 'END')));
  if (isBlock) refuse(tokens[0], 'The proxy does not run scripting blocks.', 'Send the statements one at a time.');
  if (separator) refuse(separator, 'The proxy never runs several statements as one.', 'Send them one at a time.');
  return tokens;
}
