import { describe, expect, test } from 'vitest';
import { errorOf, rowsOf, valueOf } from './harness.ts';

const JSON_NULL = "PARSE_JSON('null')";

describe('arrays', () => {
  test.each([
    [`[1, NULL, ${JSON_NULL}, 'a']`, '[1,undefined,null,"a"]'],
    ['ARRAY_CONSTRUCT_COMPACT(NULL, 7)', '[7]'],
    [`ARRAY_COMPACT([NULL, 7, ${JSON_NULL}])`, '[7]'],
    ['ARRAY_APPEND([7], NULL), ARRAY_PREPEND([7], 6), ARRAY_APPEND(NULL, 1)', '[7,undefined], [6,7], NULL'],
    ['ARRAY_CAT([7], [[8]]), ARRAY_CAT([7], NULL)', '[7,[8]], NULL'],
    [
      'ARRAY_INSERT([7, 8], -1, 0), ARRAY_INSERT([7], 2, 0), ARRAY_INSERT([7], -2, 0)',
      '[7,0,8], [7,undefined,0], [0,undefined,7]',
    ],
    ['ARRAY_REMOVE_AT([7, 8], -2), ARRAY_REMOVE_AT([7, 8], -3), ARRAY_REMOVE_AT([7, 8], 2)', '[8], [7,8], [7,8]'],
    ['ARRAY_SLICE([6, 7, 8], -2, 9), ARRAY_SLICE([6, 7], 2, 1), ARRAY_REVERSE([6, 7])', '[7,8], [], [7,6]'],
    ["ARRAY_SIZE([NULL]), ARRAY_SIZE('a'::VARIANT)", '1, NULL'],
    ['ARRAY_GENERATE_RANGE(9, 2, -3), ARRAY_GENERATE_RANGE(3, 1), ARRAY_GENERATE_RANGE(3, 3, 5)', '[9,6,3], [], []'],
    ["ARRAY_REPEAT('a', 2), ARRAY_REPEAT(NULL, 1), ARRAY_REPEAT(1, -1)", '["a","a"], [undefined], []'],
    ['ARRAY_FLATTEN([[7], [NULL, [8]]]), ARRAY_FLATTEN([[7], NULL])', '[7,undefined,[8]], NULL'],
    ["ARRAY_TO_STRING(['a', NULL, [1], 2.5], '-')", 'a--[1]-2.5'],
    ['ARRAYS_ZIP([7], [NULL, 8]), ARRAYS_ZIP([], [])', '[{"$1":7,"$2":null},{"$1":null,"$2":8}], [{}]'],
    ['ARRAY_CONTAINS(2, [2e0::FLOAT]), ARRAY_CONTAINS(NULL, [2]), ARRAY_CONTAINS(NULL, [NULL])', 'true, NULL, true'],
    ["ARRAY_POSITION('b'::VARIANT, ['a', 'b']), ARRAY_POSITION(3, [1])", '1, NULL'],
    ["ARRAY_REMOVE([2, '2', NULL, 2.0], 2), ARRAY_REMOVE([2], NULL)", '["2",undefined], NULL'],
    ['ARRAY_DISTINCT([8, NULL, 8, NULL, 7])', '[8,undefined,7]'],
    ['ARRAY_EXCEPT([7, 7, 8], [7]), ARRAY_INTERSECTION([7, 7, 7, 8], [7, 7])', '[7,8], [7,7]'],
    ['ARRAYS_OVERLAP([NULL], [1, NULL]), ARRAYS_OVERLAP([1], [2])', 'true, false'],
    [
      `ARRAY_SORT([NULL, 10, ${JSON_NULL}, 9]), ARRAY_SORT([9, NULL, 10], FALSE)`,
      '[9,10,null,undefined], [undefined,10,9]',
    ],
    ['ARRAY_MAX([9, NULL, 10]), ARRAY_MIN([NULL, 9, -1.5]), ARRAY_MIN([NULL])', '10, -1.5, NULL'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

describe('objects', () => {
  test.each([
    [`OBJECT_CONSTRUCT('b', 1, 'a', NULL, NULL, 2, 'c', ${JSON_NULL})`, '{"b":1,"c":null}'],
    ["OBJECT_CONSTRUCT_KEEP_NULL('b', 1, 'a', NULL, NULL, 2)", '{"a":null,"b":1}'],
    ["OBJECT_INSERT({'a': 1}, 'b', 2), OBJECT_INSERT({'a': 1}, 'a', NULL, TRUE)", '{"a":1,"b":2}, {}'],
    ["OBJECT_DELETE({'a': 1, 'b': 2}, 'a', 'x'), OBJECT_PICK({'a': 1, 'b': 2}, ['a'])", '{"b":2}, {"a":1}'],
    ["OBJECT_KEYS({'b': 1, 'a': 2})", '["a","b"]'],
    ["ARRAYS_TO_OBJECT(['a', NULL], [NULL, 2])", '{"a":null}'],
    ["GET({'a': 1}, 'A'), GET_IGNORE_CASE({'a': 1}, 'A'), GET([7], 1)", 'NULL, 1, NULL'],
    [`GET_PATH({'a': [{'b c': 7}]}, 'a[0]."b c"')`, '7'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

describe('JSON and kinds', () => {
  test.each([
    ["PARSE_JSON('12345678901234567890123456789012345678')", '12345678901234567890123456789012345678'],
    [`PARSE_JSON(' '), ${JSON_NULL}, STRIP_NULL_VALUE(${JSON_NULL}), TO_JSON(${JSON_NULL})`, 'NULL, null, NULL, null'],
    [`PARSE_JSON('{"a":1,"a":2}', 'd'), TRY_PARSE_JSON('{"a":1,"a":2}')`, '{"a":2}, NULL'],
    ["CHECK_JSON('[1]'), CHECK_JSON('[1')", 'NULL, incomplete array value, pos 3'],
    [`JSON_EXTRACT_PATH_TEXT('{"a":["x"]}', 'a[0]')`, 'x'],
    [
      `TO_ARRAY('a'), TO_ARRAY([1]), TO_ARRAY(${JSON_NULL}), TO_OBJECT(${JSON_NULL}), TO_VARIANT('a')`,
      '["a"], [1], NULL, NULL, "a"',
    ],
    [
      "TYPEOF(1.0), TYPEOF(1.5), TYPEOF(PARSE_JSON('1e0')), TYPEOF([]), TYPEOF(NULL)",
      'INTEGER, DECIMAL, DOUBLE, ARRAY, NULL',
    ],
    [`IS_DOUBLE(1), IS_INTEGER(1.5), IS_NULL_VALUE(${JSON_NULL}), IS_NULL_VALUE(NULL)`, 'true, false, true, NULL'],
    [
      "AS_INTEGER(1.5), AS_DECIMAL(1.55, 3, 1), AS_VARCHAR(1), AS_DOUBLE(2), AS_DATE('2020-01-02'::VARIANT)",
      'NULL, 1.6, NULL, 2, NULL',
    ],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));

  test('columns keep SQL NULL, JSON null and undefined apart', () => {
    const sql =
      "SELECT TYPEOF(PARSE_JSON(column1)[0]), ARRAY_SIZE(PARSE_JSON(column1)) FROM VALUES ('[null]'), ('[,1]'), (NULL)";
    expect(rowsOf(sql)).toBe('NULL_VALUE, 1 | NULL, 2 | NULL, NULL');
  });
});

describe('structured types', () => {
  const prices = "{'10': 1, '9': 2}::MAP(NUMBER, NUMBER)";
  test.each([
    [`MAP_KEYS(${prices}), MAP_SIZE(${prices}), MAP_CONTAINS_KEY(9, ${prices})`, '[9,10], 2, true'],
    [`MAP_DELETE(${prices}, 9), MAP_PICK(${prices}, [9])`, '{"10":1}, {"9":2}'],
    ["MAP_INSERT(MAP_CONSTRUCT('a', 1, NULL, 2), 'b', NULL)", '{"a":1,"b":null}'],
    ["MAP_CAT(MAP_CONSTRUCT('a', 1), MAP_CONSTRUCT('a', 2))['a'] + 1", '3'],
    ["MAP_ENTRIES(MAP_CONSTRUCT('a', 1))", '[{"key":"a","value":1}]'],
    ["ARRAY_APPEND([1]::ARRAY(NUMBER), '2'), ARRAY_CONTAINS('a', ['a']::ARRAY(VARCHAR))", '[1,2], true'],
    ["OBJECT_INSERT({'b': 1}::OBJECT(b NUMBER), 'a', 'x')", '{"b":1,"a":"x"}'],
    ["GET_PATH({'a': ['x']}::OBJECT(a ARRAY(VARCHAR)), 'a[0]')", 'x'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

test('ARRAY_SUM adds arrays by position', () => {
  const sql = 'SELECT ARRAY_SUM([column1, NULL]::ARRAY(FLOAT))::ARRAY(NUMBER) FROM VALUES (1), (NULL), (2)';
  expect(rowsOf(sql)).toBe('[3,undefined]');
});

describe('XML', () => {
  const order = `PARSE_XML('<?xml version="1.0"?><order id="7"> <n>01</n> <n>2.5</n><!-- x --><t>a &amp; <![CDATA[<b>]]></t><e/></order>')`;
  test.each([
    [`TO_XML(${order})`, '<order id="7"><n>01</n><n>2.5</n><t>a &amp; &lt;b&gt;</t><e></e></order>'],
    [`GET(${order}, '@id'), GET(${order}, 'n'), GET(XMLGET(${order}, 'n'), '$')`, '7, [0,1], "01"'],
    [`XMLGET(${order}, 'n', 1)::VARCHAR, XMLGET(${order}, 'order')`, '<n>2.5</n>, NULL'],
    ["GET(PARSE_XML('<a>1</a>', TRUE), '$')", '"1"'],
    ["CHECK_XML('<a/>'), CHECK_XML('<a></b>')", 'NULL, no opening tag for </b>, pos 7'],
    ["TO_XML({'k': [1]})", '<SnowflakeData type="OBJECT"><k type="ARRAY"><e type="INTEGER">1</e></k></SnowflakeData>'],
  ])('%s', (sql, expected) => expect(valueOf(sql)).toBe(expected));
});

test.each([
  ["MAP_KEYS({'a': 1})", /Invalid argument types/],
  ["MAP_CONTAINS_KEY(1, MAP_CONSTRUCT('a', 1))", /Invalid argument types/],
  ['ARRAY_CAT([1], [1]::ARRAY(NUMBER))', /Invalid argument types/],
  ["OBJECT_DELETE({'b': 1}::OBJECT(b NUMBER), 'a')", /to contain field a/],
  ["PARSE_XML('<a><b></b>')", /missing closing tag/],
  ["ARRAY_CONTAINS('a', ['a'])", /Invalid argument types/],
  ['ARRAY_FLATTEN([[1], 2])', /Not an array/],
  ['ARRAY_GENERATE_RANGE(1, 5, 0)', /cannot be 0/],
  ['ARRAY_REPEAT(1, 1e12)', /too large/],
  ["OBJECT_CONSTRUCT('a', 1, 'a', 2)", /Duplicate field key 'a'/],
  ['OBJECT_CONSTRUCT(1, 2)', /for keys/],
  ["OBJECT_INSERT({'a': 1}, 'a', 2)", /Duplicate field key/],
  ["ARRAYS_TO_OBJECT(['a'], [])", /unequal lengths/],
  ["TO_JSON('a')", /Invalid argument types/],
  ['TO_OBJECT([1]::VARIANT)', /Failed to cast/],
  ["PARSE_JSON('{} {}')", /more than one document/],
])('%s is an error', (sql, message) => expect(errorOf(`SELECT ${sql}`).message).toMatch(message));
