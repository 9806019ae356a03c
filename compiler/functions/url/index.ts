import type { Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { sql } from '../../snowflake/template.ts';
import { STRING } from '../../types/data-type.ts';
import { constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { optional, strictly, text } from '../parameters.ts';
import { extractAll, translatePattern } from '../regex/helpers.ts';
import { decodeUrl, encodeUrl, urlPart } from './helpers.ts';

/** Spark reads the key as a regular expression. */
function parameterOf(query: Sql, key: Sql, typedKey: Typed): Sql {
  const known = constantText(typedKey);
  if (known && /^[\w-]+$/.test(known)) {
    return sql`SUBSTR(REGEXP_SUBSTR('&' || ${query}, ${`&${known}=[^&]*`}), ${known.length + 3})`;
  }
  return sql`${extractAll(query, translatePattern(sql`'(&|^)' || ${key} || '=([^&]*)'`), 2)}[0]::VARCHAR`;
}

function parseUrl(tries: boolean, help: string): FunctionDefinition {
  return scalar({
    help,
    since: tries ? 4 : undefined,
    args: { url: strictly(text), partToExtract: strictly(text), key: optional(strictly(text)) },
    returns: STRING,
    nullable: true,
    sql({ url, partToExtract: part, key }, { args, call }) {
      const fails = call.settings.ansi && !tries;
      if (!key || !args.key) return urlPart(url, part, fails);
      const query = constantText(args.partToExtract) === 'QUERY' ? part : sql`IFF(${part} = 'QUERY', ${part}, NULL)`;
      return parameterOf(urlPart(url, query, fails), key, args.key);
    },
  });
}

function coder(help: string, lower: (str: Sql) => Sql, since?: 4): FunctionDefinition {
  return scalar({ help, since, args: { str: text }, returns: STRING, nullable: true, sql: ({ str }) => lower(str) });
}

export const urlFunctions: Family = {
  parse_url: parseUrl(
    false,
    'The HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO of a URL, or one value of its query.',
  ),
  try_parse_url: parseUrl(true, 'Like parse_url, but gives NULL for an invalid URL in ANSI mode too.'),
  url_encode: coder('Encodes text as the value of a web form.', encodeUrl),
  url_decode: coder('Decodes the value of a web form.', (str) => decodeUrl(str, true)),
  try_url_decode: coder('Like url_decode, but gives NULL where that fails.', (str) => decodeUrl(str, false), 4),
};
