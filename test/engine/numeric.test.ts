import { describe, expect, test } from 'vitest';
import { mersenneTwister } from '../../engine/functions/numeric/generators.ts';
import { errorOf, rowsOf, typeOf, valueOf } from './harness.ts';

describe('numeric functions', () => {
  test.each([
    ['ABS(-2.50), ABS(-3::FLOAT), SIGN(-0.001), SIGN(0), SIGN(7::FLOAT)', '2.5, 3, -1, 0, 1'],
    [
      'CEIL(-1.9), CEIL(1.234, 2), CEIL(101, -2), FLOOR(-1.1), FLOOR(-1.234, 1), FLOOR(5, 9)',
      '-1, 1.24, 200, -2, -1.3, 5',
    ],
    ['TRUNC(-9.6), TRUNCATE(987.654, -1), TRUNC(9.87::FLOAT, 1), ROUND(1, NULL)', '-9, 980, 9.8, NULL'],
    ['ROUND(-0.5), ROUND(9.99, 1), ROUND(55, -2), ROUND(1.005::FLOAT, 2), ROUND(1.005, 2)', '-1, 10.0, 100, 1, 1.01'],
    ["ROUND(4.5, 0, 'HALF_TO_EVEN'), ROUND(-5.5, 0, 'half_to_even'), ROUND(250, -2, 'HALF_TO_EVEN')", '4, -6, 200'],
    ["ROUND(SCALE => 1, EXPR => 0.25), ROUND(0.25, 1, ROUNDING_MODE => 'HALF_TO_EVEN')", '0.3, 0.2'],
    [
      'MOD(-7, 3), MOD(7.5, 2), DIV0(3, 4), DIV0(3, 0), DIV0(3, NULL), DIV0NULL(3, NULL)',
      '-1, 1.5, 0.750000, 0.000000, NULL, 0.000000',
    ],
    ['FACTORIAL(0), FACTORIAL(33)', '1, 8683317618811886495518194401280000000'],
    [
      'LOG(10, 1000), LOG(2, 0.25), POWER(2, 10), SQUARE(-3), SQRT(6.25), CBRT(-27), COT(0)',
      '3, -2, 1024, 9, 2.5, -3, inf',
    ],
    ['DEGREES(PI()), COS(0), ATAN2(0, 1), ROUND(HAVERSINE(0, 0, 0, 180))', '180, 1, 0, 20015'],
    [
      'WIDTH_BUCKET(-1, 0, 10, 5), WIDTH_BUCKET(4, 0, 10, 5), WIDTH_BUCKET(10, 0, 10, 5), WIDTH_BUCKET(9, 10, 0, 5)',
      '0, 3, 6, 1',
    ],
    [
      "BITAND(12, 10), BIT_OR(12, '2.6'), BITXOR(-1, 5), BITNOT(0), BITAND(1, 'x'), GETBIT(-2, 100)",
      '8, 15, -6, -1, NULL, 1',
    ],
    ['BITSHIFTLEFT(1, 70), BITSHIFTRIGHT(-9, 1), BITSHIFTLEFT(1, 128)', '1180591620717411303424, -5, 0'],
    [
      "BITOR(x'0F', x'F000', 'LEFT'), BITOR(x'0F', x'F000', 'right'), BITNOT(x'0F'), BITSHIFTLEFT(x'81FF', 1)",
      'F00F, FF00, F0, 03FE',
    ],
    ['LENGTH(RANDSTR(7, RANDOM())), RANDSTR(9, 4) = RANDSTR(9, 4), NORMAL(5, 0, 3), ZIPF(2, 1, 8)', '7, true, 5, 1'],
  ])('%s', (expression, expected) => expect(valueOf(expression).toLowerCase()).toBe(expected.toLowerCase()));

  test.each([
    ['TRUNC(3.14, 1)', 'NUMBER(4,1)'],
    ['TRUNC(33.33, -1)', 'NUMBER(5,0)'],
    ['ROUND(3.14::FLOAT, 1)', 'FLOAT'],
    ['UNIFORM(0::FLOAT, 1, RANDOM())', 'FLOAT'],
  ])('%s is a %s', (expression, type) => expect(typeOf(expression)).toBe(type));

  test.each([
    ['SQRT(-1)', /Invalid floating point operation/],
    ['LN(0)', /Invalid floating point operation/],
    ['LOG(1, 5)', /Invalid floating point operation/],
    ['ASIN(1.5)', /Invalid floating point operation/],
    ['MOD(1, 0)', /Division by zero/],
    ['FACTORIAL(34)', /from 0 to 33/],
    ["ROUND(2.5::FLOAT, 0, 'HALF_TO_EVEN')", /Invalid argument types/],
    ["ROUND(2.5, 0, 'UP')", /Invalid rounding mode/],
    [`ROUND(${'9'.repeat(38)}, -1)`, /out of representable range/],
    ["BITAND(x'01', x'0102')", /lengths of two variable-sized fields/],
    ['WIDTH_BUCKET(1, 2, 2, 3)', /must not be equal/],
    ['UNIFORM(column1, 5, RANDOM()) FROM VALUES (1), (2)', /needs to be constant/],
  ])('%s fails', (expression, message) => expect(errorOf(`SELECT ${expression}`).message).toMatch(message));

  test.each([
    [
      'ROUND(x), ROUND(x, 1), CEIL(x), FLOOR(x), TRUNC(x), ABS(x), SIGN(x), DIV0(1, x)',
      'NUMBER(3,2)',
      ['9.99', '-9.95', '-0.5', '0', 'NULL'],
    ],
    [
      'ROUND(x), ROUND(x, 1), CEIL(x), FLOOR(x), TRUNC(x), ABS(x), SIGN(x), RADIANS(x), DEGREES(x)',
      'FLOAT',
      ['2.5', '-2.5', "'inf'", "'NaN'"],
    ],
    [
      'ABS(x), BITAND(x, -2), BITOR(x, 5), BITXOR(x, -1), BITNOT(x), CEIL(x)',
      'INT',
      ['-9223372036854775808', '1e30', '7'],
    ],
  ])('%s is the same over a column of %s as over constants', (list, type, values) => {
    const constants = values.map((value) => valueOf(list.replace(/\bx\b/g, `(${value})::${type}`)));
    const rows = values.map((value) => `((${value})::${type})`).join(', ');
    expect(rowsOf(`CREATE TABLE t (x ${type}); INSERT INTO t VALUES ${rows}; SELECT ${list} FROM t`)).toBe(
      constants.join(' | '),
    );
  });

  test('RANDOM differs by row, and repeats within a row for one seed', () => {
    const draws = 'SELECT RANDOM() a, RANDOM() b, RANDOM(3) c, RANDOM(3) d FROM TABLE(GENERATOR(ROWCOUNT => 50))';
    expect(
      rowsOf(`SELECT COUNT(DISTINCT a), COUNT_IF(a <> b), COUNT(DISTINCT c), COUNT_IF(c = d) FROM (${draws})`),
    ).toBe('50, 50, 50, 50');
  });

  test('UNIFORM reaches both of its ends', () => {
    expect(rowsOf('SELECT DISTINCT UNIFORM(-1, 1, RANDOM(1)) FROM TABLE(GENERATOR(ROWCOUNT => 99)) ORDER BY 1')).toBe(
      '-1 | 0 | 1',
    );
  });

  test("the generator gives the check value of C++'s mt19937_64", () => {
    const next = mersenneTwister(5489n);
    expect(Array.from({ length: 10_000 }, next).at(-1)).toBe(9981545732273789042n);
  });
});

describe('conversion functions', () => {
  test.each([
    [
      "TO_NUMBER('7.5'), TO_DECIMAL(' 7.456 ', 5, 2), TO_NUMERIC(7.5::FLOAT, 3), TRY_TO_NUMBER('123', 2)",
      '8, 7.46, 8, NULL',
    ],
    [
      "TO_DOUBLE('-inf'), TRY_TO_DOUBLE('1x'), TO_DOUBLE('1,5', '9,9'), TO_DOUBLE(0.1)::NUMBER(38, 20)",
      '-inf, NULL, 15, 0.10000000000000000555',
    ],
    ["TO_BOOLEAN('Off'), TO_BOOLEAN(-2), TRY_TO_BOOLEAN('maybe')", 'false, true, NULL'],
    [
      "TO_CHAR(TO_BINARY('é', 'UTF-8'), 'BASE64'), TRY_TO_BINARY('xyz'), TO_VARCHAR(TO_BINARY('41'), 'utf-8')",
      'w6k=, NULL, A',
    ],
    [
      'TO_VARCHAR(2 / 3::FLOAT), TO_VARCHAR(200 / 3::FLOAT), TO_CHAR(1e20::FLOAT), TO_CHAR(1.50::NUMBER(4, 2))',
      '0.6666666667, 66.666666667, 1e+20, 1.50',
    ],
  ])('%s', (expression, expected) => expect(valueOf(expression)).toBe(expected));

  test.each([
    ['34', '99', ' 34'],
    ['-8', '99', ' -8'],
    ['-8', 'MI99', '- 8'],
    ['8', '99S', ' 8+'],
    ['8', 'S99', ' +8'],
    ['-8', '$99', ' -$8'],
    ['0.25', 'B9.999', '  .25 '],
    ['4321.567', '99,999.00', '  4,321.57'],
    ['21.5', 'FM9G990D90', '21.50'],
    ['5', '0,000', ' 0,005'],
    ['4321', '$99.9', ' $##.#'],
    ["'inf'::FLOAT", '99', ' ##'],
    ['99960', '9.99EEEE', ' 1.  E+05'],
    ['0.0123', 'FM9.99ee', '1.23e-2'],
    ['255', '000x', '00ff'],
    ['-2', '0XXX', 'FFFE'],
    ['-2', 'S0X', '-02'],
    ['0.125', 'TM9%', '12.5%'],
    ['1234567.891', 'TM9(2,3)', '1,234,567.89'],
    ['5000000', 'tm', '5e6'],
    ['-0.05', '"<"TME">"', '<-5E-2>'],
  ])('%s in %s', (value, format, text) => expect(valueOf(`TO_CHAR(${value}, '${format}')`)).toBe(text));

  test.each([
    ['$4,321.5', '$99,999.99', '4321.50'],
    ['4321', '9,999', '4321.00'],
    ['43,21', '9,999', 'NULL'],
    ['4321', 'FX9,999', 'NULL'],
    ['21', '000', 'NULL'],
    ['321', '99', 'NULL'],
    ['- 1.5', '9.9', '-1.50'],
    ['7-', 'MI9|9MI', '-7.00'],
    ['.5', 'B9.9', '0.50'],
    ['fF', 'XXX', '255.00'],
    ['1e2', 'TM9', 'NULL'],
    ['1e2', '9EE|AUTO', '100.00'],
    ['25%', '99%', '0.25'],
  ])('%s read as %s', (text, format, value) =>
    expect(valueOf(`TRY_TO_NUMBER('${text}', '${format}', 9, 2)`)).toBe(value),
  );

  test.each([
    ["TO_NUMBER('1x', '99')", /Can't parse '1x' as number with format '99'/],
    ["TO_CHAR(1, 'YYYY')", /Bad numeric format model/],
    ["TO_NUMBER('1', 39)", /Invalid number precision/],
    ['TRY_TO_DOUBLE(1)', /TRY_CAST cannot be used/],
    ["TO_CHAR('a', 'b')", /Invalid argument types/],
  ])('%s fails', (expression, message) => expect(errorOf(`SELECT ${expression}`).message).toMatch(message));
});
