import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringLiteral } from '../../compiler/snowflake/strings.ts';
import { errorOf, rowsOf, run, typeOf, valueOf } from './harness.ts';

describe('text and binary values', () => {
  test.each([
    ["CONCAT('a', 1, TRUE), CONCAT('a', NULL), CONCAT(x'0A', x'0B')", 'a1true, NULL, 0A0B'],
    ["CONCAT_WS('-', 'a', 'b'), CONCAT_WS('-', 'a', NULL), CONCAT_WS(x'00', x'0A', x'0B')", 'a-b, NULL, 0A000B'],
    ["LENGTH('a😀'), OCTET_LENGTH('a😀'), BIT_LENGTH('é'), LENGTH(x'0A0B'), RTRIMMED_LENGTH(' a  ')", '2, 5, 16, 2, 2'],
    ["SUBSTR('a😀cd', 2, 2), SUBSTR('abc', 0, 2), SUBSTR('abc', -2), SUBSTR(x'0A0B0C', -1)", '😀c, ab, bc, 0C'],
    ["SUBSTR('abc', -4) || SUBSTR('abc', 1, -1) || SUBSTR('abc', 9) || LEFT('abc', -1) || RIGHT('abc', 0)", ''],
    ["LEFT('abc', 2), RIGHT('abc', 2), RIGHT('abc', 9), INSERT('abcd', 2, 2, '-')", 'ab, bc, abc, a-d'],
    ["LPAD('a', 4, 'xy'), RPAD('abc', 2), LPAD('a', 3, ''), RPAD(x'0A', 2, x'FF')", 'xyxa, ab, a, 0AFF'],
    ["TRIM(' \\ta '), LTRIM('xyaxy', 'yx'), RTRIM('xyaxy', 'yx'), TRIM('xax', '')", '\ta, axy, xya, xax'],
    [
      "UPPER('straße'), LOWER('ÉÀ'), INITCAP('o\\'NEIL-smith jr'), INITCAP('aB-cD', '')",
      "STRASSE, éà, O'neil-Smith Jr, Ab-cd",
    ],
    [
      "REPLACE('aXa', 'a', '$&'), REPLACE('aXa', 'a'), REPLACE('a', '', 'b'), REPLACE('a', 'b', NULL)",
      '$&X$&, X, a, NULL',
    ],
    [
      "TRANSLATE('a😀bc', '😀ca', '12'), REVERSE('a😀'), REVERSE(x'0A0B'), REPEAT('ab', 2), REPEAT('a', -1)",
      '1b2, 😀a, 0B0A, abab, ',
    ],
    ["POSITION('b' IN '😀b'), CHARINDEX('a', 'aba', 2), POSITION('', 'a'), POSITION(x'A0', x'0A0B')", '2, 3, 1, 0'],
    ["CONTAINS(x'0A0B', x'A0'), STARTSWITH('ab', 'a'), ENDSWITH('ab', 'a')", 'false, true, false'],
    ["ASCII('A'), ASCII(''), UNICODE('😀'), CHR(233)", '65, 0, 128512, é'],
    ["SPLIT('a--b--', '--'), SPLIT('ab', ''), STRTOK_TO_ARRAY(',a;;b', ';,')", '["a","b",""], ["ab"], ["a","b"]'],
    ["SPLIT_PART('a.b', '.', 0), SPLIT_PART('a.b', '.', -1), SPLIT_PART('a.b', '.', 3)", 'a, b, '],
    ["STRTOK(' a  b'), STRTOK('a;;b', ';', 2), STRTOK('a', ';', 2), STRTOK('', '')", 'a, b, NULL, NULL'],
    ["EDITDISTANCE('kitten', 'sitting'), EDITDISTANCE('kitten', 'sitting', 2), EDITDISTANCE('😀', '')", '3, 2, 1'],
    [
      "JAROWINKLER_SIMILARITY('MARTHA', 'marhta'), JAROWINKLER_SIMILARITY('a', 'A'), JAROWINKLER_SIMILARITY('', '')",
      '96, 100, 0',
    ],
    ["SOUNDEX('Ashcraft'), SOUNDEX('tymczak'), SOUNDEX('Schmidt'), SOUNDEX_P123('Schmidt')", 'A261, t522, S530, S253'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));

  test('DuckDB gives the same answers over columns as TypeScript does for constants', () => {
    const calls = `UPPER(#1) LOWER(#1) LENGTH(#1) RTRIMMED_LENGTH(#1) TRIM(#1) LTRIM(#1,#2) RTRIM(#1,#2) TRIM(#1,#2)
      SUBSTR(#1,2,2) SUBSTR(#1,3) LEFT(#1,2) RIGHT(#1,2) RIGHT(#1,0) CONCAT(#1,#2) REPLACE(#1,#2,'-') POSITION(#2,#1)
      CONTAINS(#1,#2) STARTSWITH(#1,#2) ENDSWITH(#1,#2) MD5(#1) SHA1(#1) RLIKE(#1,'(a|.ß?)+?','is')`
      .split(/\s+/)
      .join(', ');
    const unit = fc.constantFrom('a', 'B', ' ', '\n', '\u00a0', 'ß', 'İ', '\u0301', '😀');
    const pairs = fc.sample(fc.tuple(fc.string({ unit, maxLength: 5 }), fc.string({ unit, maxLength: 2 })), {
      seed: 1,
      numRuns: 40,
    });
    const literals = pairs.map((pair) => pair.map(stringLiteral));
    const overColumns = run(
      `SELECT ${calls.replaceAll('#', '$')} FROM VALUES ${literals.map((row) => `(${row.join()})`).join()}`,
    );
    const constants = literals.map((row) => run(`SELECT ${calls.replace(/#(\d)/g, (_, at) => row[at - 1]!)}`).rows[0]);
    expect(overColumns.rows).toEqual(constants);
  });
});

describe('regular expressions', () => {
  test.each([
    [
      "'ab' RLIKE 'a', 'ab' REGEXP 'a|ab', RLIKE('', ''), RLIKE('A\\n', 'a.', 'cis'), RLIKE('A', 'a', 'ic')",
      'false, true, true, true, false',
    ],
    [
      "REGEXP_SUBSTR('abc', 'a|ab'), REGEXP_SUBSTR('aaa', 'a+?'), REGEXP_SUBSTR('a', ''), REGEXP_SUBSTR('a1', '[[:digit:]]')",
      'ab, aaa, NULL, 1',
    ],
    ["REGEXP_SUBSTR('k=1 j=2', '(.)=(.)', 1, 2, 'e'), REGEXP_SUBSTR('k=1', '(.)=(.)', 1, 1, 'c', 2)", 'j, 1'],
    [
      "REGEXP_SUBSTR('ab', 'b', 1, 1, 'e'), REGEXP_SUBSTR('ab', '(b)', 1, 1, 'e', 2), REGEXP_SUBSTR('ab', '^b', 2)",
      'b, NULL, b',
    ],
    [
      "REGEXP_SUBSTR_ALL('a1b2c3', $$\\d$$, 1, 2), REGEXP_EXTRACT_ALL('a', 'b'), REGEXP_SUBSTR_ALL('a', 'a', 1, 1, 'e', 1)",
      '["2","3"], [], NULL',
    ],
    [
      "REGEXP_COUNT('aaaa', 'aa'), REGEXP_COUNT('a\\na', '^a$', 1, 'm'), REGEXP_COUNT('😀', '()'), REGEXP_COUNT('a', '')",
      '2, 2, 2, 0',
    ],
    [
      "REGEXP_INSTR('😀ab', 'a(b)'), REGEXP_INSTR('😀ab', 'a(b)', 2, 1, 1), REGEXP_INSTR('ab', 'a(b)', 1, 1, 0, 'e'), REGEXP_INSTR('a', 'b')",
      '2, 4, 2, 0',
    ],
    [
      "REGEXP_REPLACE('a-b', '(.)-(.)', $$\\2\\\\\\1\\0$$), REGEXP_REPLACE('aaa', 'a', 'b', 2, 2), REGEXP_REPLACE('ab', '()', '*')",
      'b\\aa-b, aab, *a*b*',
    ],
    ["REGEXP_COUNT(REPEAT('a', 5000), '(a*)*b')", '0'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

describe('encodings, digests and encryption', () => {
  const [key, block] = ["x'2B7E151628AED2A6ABF7158809CF4F3C'", "x'6BC1BEE22E409F96E93D7E117393172A'"];
  const iv = "x'000102030405060708090A0B0C0D0E0F'";
  test.each([
    [
      "HEX_ENCODE('é'), HEX_ENCODE(x'AB', 0), HEX_DECODE_STRING('c3A9'), TRY_HEX_DECODE_BINARY('A'), TRY_HEX_DECODE_STRING('FF')",
      'C3A9, ab, é, NULL, NULL',
    ],
    ["BASE64_ENCODE(x'FBFF'), BASE64_ENCODE(x'FBFF', 0, '-_.'), BASE64_ENCODE('abcd', 4)", '+/8=, -_8., YWJj\nZA=='],
    [
      "BASE64_DECODE_BINARY('-_8=', '-_'), BASE64_DECODE_STRING('YWJj\\nZA=='), TRY_BASE64_DECODE_BINARY('YWI')",
      'FBFF, abcd, NULL',
    ],
    ["MD5('abc'), MD5_NUMBER_UPPER64('abc')", `900150983cd24fb0d6963f7d28e17f72, ${0x900150983cd24fb0n}`],
    [
      "LEFT(SHA1(x'616263'), 8), LEFT(SHA2('abc'), 8), LEFT(SHA2_BINARY('abc', 384), 4)",
      'a9993e36, ba7816bf, CB00753F',
    ],
    ["UUID_STRING('6ba7b810-9dad-11d1-80b4-00c04fd430c8', 'python.org')", '886313e1-3b8a-5372-9b90-0c9aee199e5d'],
    ["COMPRESS('abc', 'snappy'), DECOMPRESS_STRING(COMPRESS('abc', 'zlib(9)'), 'ZLIB')", '0308616263, abc'],
    // The vectors of NIST SP 800-38A.
    [`ENCRYPT_RAW(${block}, ${key}, NULL, 'AES-ECB/pad:none'):ciphertext`, '"3AD77BB40D7A3660A89ECAF32466EF97"'],
    [`ENCRYPT_RAW(${block}, ${key}, ${iv}, NULL, 'aes-ofb'):ciphertext`, '"3B3FD92EB72DAD20333449F8E83CFB4A"'],
    [`DECRYPT_RAW(x'7649ABAC8119B246CEE98E9B12E9197D', ${key}, ${iv}, NULL, 'AES-CBC/pad:NONE') = ${block}`, 'true'],
    [
      "DECRYPT(ENCRYPT('hi', 'pw', 'me'), 'pw', 'me'), TRY_DECRYPT(ENCRYPT('hi', 'pw', 'me'), 'pw', 'you')",
      '6869, NULL',
    ],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));

  test('each row gets its own UUID', () => {
    expect(rowsOf('SELECT COUNT(DISTINCT UUID_STRING()) FROM TABLE(GENERATOR(ROWCOUNT => 50))')).toBe('50');
    expect(typeOf('UUID_STRING()')).toBe('VARCHAR(36)');
  });
});

describe('addresses and full-text search', () => {
  test.each([
    [
      "PARSE_URL('ftp://me:pw@h.org:21/a/b?x=1&y#top')",
      '{"fragment":"top","host":"me:pw@h.org","parameters":{"x":"1","y":null},"path":"a/b","port":"21","query":"x=1&y","scheme":"ftp"}',
    ],
    ["PARSE_URL('h.org/a', 1), PARSE_URL('urn:a:b'):path", '{"error":"scheme not specified"}, "a:b"'],
    [
      "PARSE_IP('10.0.1.5/24', 'inet'):ipv4_range_end, PARSE_IP('::1.2.3.4', 'INET'):ip_fields",
      '167772671, [0,0,0,16909060]',
    ],
    ["PARSE_IP('10.0.1.5/24', 'CIDR', 1):error IS NULL, PARSE_IP('1::2::3', 'INET', 1):error IS NULL", 'false, false'],
    [
      "SEARCH('Red-fox', 'FOX hen'), SEARCH('redfox', 'fox'), SEARCH((1, 'a', ['b']), 'b'), SEARCH(NULL, 'a')",
      'true, false, true, NULL',
    ],
    ["SEARCH(('a', 'b'), 'a b', SEARCH_MODE => 'AND'), SEARCH('x a,b', 'a b', SEARCH_MODE => 'PHRASE')", 'false, true'],
    ["SEARCH('x a,b', 'a b', SEARCH_MODE => 'EXACT'), SEARCH('x[a]', '[A]', SEARCH_MODE => 'EXACT')", 'false, true'],
    [
      "SEARCH('a.b', 'a', ANALYZER => 'UNICODE_ANALYZER'), SEARCH('a', 'A', ANALYZER => 'NO_OP_ANALYZER')",
      'false, false',
    ],
    [
      "SEARCH_IP('from 010.0.0.9.', '10.0.0.0/28'), SEARCH_IP('at fe80:0::1', 'fe80::1'), SEARCH_IP('10.0.0.90', '10.0.0.9')",
      'true, true, false',
    ],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

test.each([
  ["CONCAT('a', x'0A')", 'analysis', 'Invalid argument types'],
  ["LPAD(x'0A', 2)", 'analysis', 'Invalid argument types'],
  ["TRANSLATE('a', 'a', 'bc')", 'runtime', 'too long'],
  ["REPEAT('ab', 1e9)", 'runtime', 'maximum length'],
  ['CHR(-1)', 'runtime', 'Invalid character code'],
  ["RLIKE('a', '(?i)a')", 'runtime', 'no argument for repetition operator: ?'],
  ["RLIKE('a', '(a')", 'runtime', 'Invalid regular expression'],
  ["RLIKE('aa', $$(a)\\1$$)", 'runtime', 'invalid escape sequence'],
  ["RLIKE('a', $$\\pL$$)", 'runtime', 'invalid escape sequence'],
  ["RLIKE('a', 'a', 'g')", 'runtime', 'unknown option'],
  ["REGEXP_SUBSTR('a', 'a', 0)", 'runtime', 'Position must be positive'],
  ["SHA2('a', 100)", 'runtime', 'digest size'],
  ["ENCRYPT_RAW(x'0A', x'0B', NULL)", 'runtime', 'Key size of 8 bits'],
  ["PARSE_URL('h.org')", 'runtime', 'scheme not specified'],
  ["SEARCH(1, 'a')", 'analysis', 'Invalid argument types'],
  ["SEARCH('a', 'b', 'c')", 'analysis', 'too many arguments'],
  ['HASH(1)', 'unsupported', 'HASH'],
  ["COMPRESS('a', 'BZ2')", 'unsupported', 'BZ2'],
])('%s fails', (sql, kind, message) => {
  expect(errorOf(`SELECT ${sql}`)).toMatchObject({ kind, message: expect.stringContaining(message) });
});
