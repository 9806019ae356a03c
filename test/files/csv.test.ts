import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedOptions } from '../../runtime/files/options.ts';
import { checkSize, MAX_FILE_BYTES, tableNameOf } from '../../runtime/files/workspace.ts';
import { imported } from './helpers.ts';

const CLEAN = `id,name,born,paid,zip
1,"Müller, Zoé",1990-01-31,1234.5,01234
2,"Two
lines",2001-12-05,-7.25,80331
3,Cœur,1985-07-04,,00501
`;
const TABLE = {
  schema: 'struct<id:bigint,name:string,born:date,paid:double,zip:string>',
  rows: [
    ['1', 'Müller, Zoé', '1990-01-31', '1234.5', '01234'],
    ['2', 'Two\nlines', '2001-12-05', '-7.25', '80331'],
    ['3', 'Cœur', '1985-07-04', null, '00501'],
  ],
};
const separated = (by: string) => CLEAN.replace(/,(?! Zoé)/g, by);
const dated = (form: string) => CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, form);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['as it is', CLEAN, /^note: .*leading zeros\.$/],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16 with tabs', utf16(`\ufeff${separated('\t')}`)],
  ['big-endian UTF-16 with no mark', utf16(CLEAN).swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('œ', '\x9c'), 'latin1'), /Line 2 is not UTF-8.*"ü"/],
  [
    'a stray byte',
    Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('\xc3\xa9', '\xe9'), 'latin1'),
    /such bytes/,
  ],
  ['gzip', gzipSync(CLEAN)],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR, and none at the end', CLEAN.trim().replaceAll('\n', '\r')],
  ['blank rows', `\n${CLEAN.replace('\n3', '\n  \n,,,,\n3')}\n\n`],
  ['spaces after commas', separated(', '), /Spaces around values/],
  ['a closing separator', CLEAN.replace(/(zip|\d{5})\n/g, '$1,\n')],
  [
    'semicolons and decimal commas',
    separated(';').replace('1234.5', '1.234,5').replace('7.25', '7,25'),
    /read as 1234.5/,
  ],
  ["an accountant's numbers", CLEAN.replace('1234.5', '"1,234.50"').replace('-7.25', '(7.25)')],
  ['a title', `Payments,,,,\nExported,2024-05-01\n\n${CLEAN}`, /starts on line 4.*"Payments"/],
  ['group names above the header', `Person,,,Money,\n${CLEAN}`, /starts on line 2/],
  ["Excel's hint", `sep=|\n${separated('|')}`],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['day first', dated('$3/$2/$1')],
  ['month first', dated('$2/$3/$1')],
  ['dots', dated('$3.$2.$1')],
  [
    'month names',
    dated('$3 $2 $1')
      .replace(' 01 ', ' Jan ')
      .replace(' 12 ', '-Dec-')
      .replace('04 07', '"July 4th,')
      .replace('1985', '1985"'),
  ],
  ['N/A', CLEAN.replace(',,', ',#N/A,'), /"#N\/A" on line 5 was read as NULL/],
])('gives the same table with %s', (_, content, note = /./) => {
  expect(imported('people.csv', content)).toMatchObject({ ...TABLE, notes: expect.stringMatching(note) });
});

test.each([
  ['9223372036854775807|-1', 'bigint', '9223372036854775807|-1'],
  ['9223372036854775808|1', 'decimal(19,0)', '9223372036854775808|1'],
  ['1234567890123456.789|0.5', 'decimal(19,3)', '1234567890123456.789|0.500'],
  ['0.30000000000000004|1e3|NaN|-inf', 'double', '0.30000000000000004|1000.0|NaN|-Infinity'],
  ['1.234|2', 'double', '1.234|2.0'],
  ['12,34,567|1,000', 'bigint', '1234567|1000'],
  ['TRUE|false', 'boolean', 'true|false'],
  ['2024-02-29|2024-03-01 1:05 PM', 'timestamp_ntz', '2024-02-29 00:00:00|2024-03-01 13:05:00'],
  ['2024-03-01T00:30:00.25+01:00', 'timestamp', '2024-02-29 23:30:00.25'],
  ['+4930123456|+4930654321', 'string'],
  ['1.2.10|1.3.11', 'string'],
  ['2023-02-29|2023-02-30', 'string'],
  ['NA|None', 'string'],
  ['1'.repeat(39), 'string'],
])('%s is %s', (values, type, expected = values) => {
  const content = ['n,x', ...values.split('|').map((value, row) => `${row},"${value}"`)].join('\n');
  const { schema, rows } = imported('a.csv', content);
  expect([schema, rows.map((row) => row[1]).join('|')]).toEqual([`struct<n:bigint,x:${type}>`, expected]);
});

test.each([
  [
    'n,x\n1,03/04/2025\n',
    /"03\/04\/2025" on line 2 could have the day or the month first/,
    ['2025-04-03', '2025-03-04'],
  ],
  ['n;x\n1;1.234\n', /"1.234" on line 2 could have a decimal point or a decimal comma/, ['1.234', '1234']],
  ['n,x\n1,$12.50\n2,$3\n', /"\$12.50" on line 2 has a unit/, ['12.5']],
  ['n,x\n1,about 3\n2,4\n3,5\n', /"about 3" on line 2 is not a number/, ['4']],
])('%j stays text, says why, and offers what works', (content, cause, fixed) => {
  const { schema, notes, fixes } = imported('a.csv', content);
  expect([schema, notes]).toEqual(['struct<n:bigint,x:string>', expect.stringMatching(cause)]);
  expect(fixes.map((fix) => imported('a.csv', content, fix).rows[0]![1])).toEqual(fixed);
});

test.each([
  [',a,A,a_2\n0,1,2,3\n', 'struct<_c0:bigint,a:bigint,A_3:bigint,a_2:bigint>', /no name[^]*repeats the name "A"/],
  ['1,x\n2,y\n', 'struct<_c0:bigint,_c1:string>', /looks like values/],
  ['country,2023,2024\nPeru,5,6\n', 'struct<country:string,2023:bigint,2024:bigint>', /^$/],
  ['a,b\n', 'struct<a:string,b:string>', /^$/],
  ['name\nAnn\nLee, Bo\nCy\n', 'struct<name:string>', /^$/],
  [
    'a,b\n1,2\n3\n4,5,6\n7,8\n',
    'struct<a:bigint,b:bigint,_c2:bigint>',
    /missing on line 3[^]*more fields than names on line 4/,
  ],
  ['a,b\nx,1\ny,2\nTotal,3\n', 'struct<a:string,b:bigint>', /Line 4 looks like a row of totals/],
  ['a\tb\n"Weird" Al\t5" disk\n', 'struct<a:string,b:string>', /after its closing quote on line 2/],
  ['a,b\n13/01/2025,03/04/2025\n', 'struct<a:date,b:date>', /day-first, like another column/],
  ['n\n1.0\n2.0\n', 'struct<n:double>', /every number is whole/],
  ['n,due\n1,45322\n', 'struct<n:bigint,due:bigint>', /spreadsheet's number for a date/],
])('%j has the columns %s', (content, schema, note) => {
  expect(imported('a.csv', content)).toMatchObject({ schema, notes: expect.stringMatching(note) });
});

test('options correct what was detected', () => {
  const options = {
    delimiter: '~',
    header: 'no',
    skip: '1,3',
    trim: 'no',
    encoding: 'windows-1251',
    'type._c1': 'date',
  } as const;
  const bytes = Buffer.from('title\n \xc4\xe0~45322\nTotal\n', 'latin1');
  expect(imported('a.csv', bytes, options).rows).toEqual([[' Да', '2024-01-31']]);
});

test("reads the backslashes of Spark's own CSV, and keeps those of a path", () => {
  expect(imported('a.csv', 'n,x\n1,"say \\"a\\", b"\n').rows).toEqual([['1', 'say "a", b']]);
  expect(imported('a.csv', 'x,n\n"C:\\temp\\",1\n').rows).toEqual([['C:\\temp\\', '1']]);
});

test('a .txt file is a table only if its lines split evenly', () => {
  expect(imported('a.txt', 'a\tb\n1\t2\n').rows).toEqual([['1', '2']]);
  expect(imported('a.txt', 'Hello, you\n\nBye\n').rows).toEqual([['Hello, you'], [''], ['Bye']]);
});

test.each([
  ['', {}, 'The file is empty'],
  ['a,b\n1,2\n3,"four\n5,6\n', {}, 'quote on line 3 is never closed'],
  ['PK\x03\x04', {}, 'Excel workbook'],
  ['\0\x01\0\0\x02\0\0\0', {}, 'not text'],
  [gzipSync(CLEAN).subarray(0, 40), {}, 'cut short'],
  ['a\nx\n', { 'type.a': 'number' }, '"x" on line 2 is not a number'],
  ['a\n1\n', { skip: '1-2' }, 'no rows'],
  ['a\n1\n', { skip: 'top' }, 'not a list of lines'],
  ['a\n1\n', { encoding: 'klingon' }, 'no encoding named'],
  ['x,'.repeat(2001), {}, 'more than 2000 columns'],
])('refuses case %#', (content, options, message) =>
  expect(() => imported('a.csv', content, options)).toThrow(message),
);

test('refuses a large file and an unknown option', () => {
  expect(() => checkSize('a.csv', MAX_FILE_BYTES + 1)).toThrow('limit for a file is 200 MB');
  expect(() => checkedOptions({ dates: 'dmy' })).toThrow('day-first, month-first');
  expect(() => checkedOptions({ sep: ';' })).toThrow('no import option');
});

test('a table is named after its file', () => {
  const names = ['Sales Q1 (é).CSV', 'a/b.snappy.parquet', '2024.json', 'log.jsonl.gz', '売上.csv', '.csv'];
  expect(names.map(tableNameOf)).toEqual(['sales_q1_e', 'b', 'data_2024', 'log', '売上', 'csv']);
});

test('any quoted text comes back as it was, whatever the delimiter', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a é,;|\t"\n\\'), maxLength: 8 }).map((value) => `x${value}`);
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), fc.constantFrom(...',;|\t'), (rows, delimiter) => {
      const lines = [['a', 'b'], ...rows].map((row) =>
        row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter),
      );
      expect(imported('a.csv', lines.join('\r\n')).rows).toEqual(rows);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('any jumble is read or refused, and never breaks the reader', () => {
  const jumble = fc.string({
    unit: fc.constantFrom(...'a1,.;"\n\\ -/{}[]:e', '2024-01-31', '```', 'sep=', 'null'),
    maxLength: 30,
  });
  fc.assert(
    fc.property(jumble, fc.constantFrom('a.csv', 'a.json', 'a.txt'), (content, name) => {
      try {
        imported(name, content);
      } catch (error) {
        expect(error).toMatchObject({ code: 'BAD_FILE' });
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
