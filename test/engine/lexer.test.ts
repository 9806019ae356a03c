import { expect, test } from 'vitest';
import { splitStatements, tokenize } from '../../compiler/snowflake/lexer.ts';

test.each([
  ['select a$1, "a""b"', 'word:SELECT word:A$1 symbol:, quoted:a"b'],
  [String.raw`'it''s \'\x41\101\u0041\z\\'`, "string:it's 'AAAz\\"],
  [String.raw`$$a\n'b$$ x'0a'`, "string:a\\n'b binary:0a"],
  ['1 -- a\n// b\r2 /* /* c */ .5e-3', 'number:1 number:2 number:.5e-3'],
  ['$1::t||$v', 'variable:1 symbol::: word:T symbol:|| variable:V'],
])('reads %s', (sql, expected) => {
  const tokens = tokenize(sql).map(({ kind, value }) => `${kind}:${value}`);
  expect(tokens.join(' ')).toBe(expected);
});

test.each(["'a\\'", '"a', '$$a', '/* a', '`a`'])('rejects %s', (sql) => {
  expect(() => tokenize(sql)).toThrow(/syntax error line 1 at position 0/);
});

test('splits a script only at semicolons that are code', () => {
  const sql = "select ';' -- ;\n;; select $$;$$ ";
  expect(splitStatements(sql).map(({ start, end }) => sql.slice(start, end))).toEqual(["select ';'", 'select $$;$$']);
});
